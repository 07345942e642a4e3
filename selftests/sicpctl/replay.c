// SPDX-License-Identifier: GPL-2.0-only
/*
 * sicp-replay FILE...: put the answers in files of "sicpctl report" through the
 * dialect tables, and fail where the result is not what the file says.
 */
#include <stdio.h>
#include <stdlib.h>

#include "forms.h"

struct replay {
	const char *path;
	unsigned int line;
	const struct sicp_framing *framing;
	const struct sicp_ctl *forms[FORMS_MAX];
	struct sicp_msg query;
	struct sicp_msg reply;
	unsigned int values;
	bool failed;
};

static __printf(2, 3) void complain(struct replay *replay, const char *format, ...)
{
	va_list args;

	fprintf(stderr, "%s:%u: ", replay->path, replay->line);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	replay->failed = true;
}

static void read_message(struct replay *replay, const char *hex, struct sicp_msg *msg)
{
	u8 bytes[SICP_RAW_SIZE];
	size_t len = 0;
	int used;

	while (len < sizeof(bytes) && sscanf(hex, "%2hhx%n", &bytes[len], &used) == 1) {
		hex += used;
		len++;
	}
	if (*hex || !replay->framing || sicp_msg_from_raw(replay->framing, bytes, len, msg))
		complain(replay, "these bytes are no message");
}

/* @rest is a control's name and its value, or with @fails the name of an errno. */
static void check_value(struct replay *replay, char *rest, bool fails)
{
	const char *name = strsep(&rest, " "), *got;
	const struct sicp_ctl **form;
	struct sicp_ioc_value value;
	int error;

	for (form = replay->forms; *form; form++)
		if (!strcmp((*form)->name, name) && form_is_asked(*form, &replay->query))
			break;
	if (!*form || replay->reply.code != replay->query.code) {
		complain(replay, "%s is not in this answer", name);
		return;
	}

	error = sicp_ctl_decode(*form, SICP_IN_REPORT, &replay->reply, &value);
	got = !error ? value.text : error == -EOPNOTSUPP ? "EOPNOTSUPP" : strerrorname_np(-error);
	if (fails != !!error || strcmp(got, rest ?: ""))
		complain(replay, "%s reads as '%s', not '%s'", name, got, rest ?: "");
	replay->values++;
}

static void take_line(struct replay *replay, char *rest)
{
	const char *word = strsep(&rest, " ");

	if (!*word || *word == '#' || !strcmp(word, "id") || !strcmp(word, "!"))
		return;
	if (!rest) {
		complain(replay, "'%s' lacks its value", word);
	} else if (!strcmp(word, "sicp-report") && !strcmp(rest, "1")) {
		return;
	} else if (!strcmp(word, "framing") && sicp_framing_find(rest)) {
		replay->framing = sicp_framing_find(rest);
	} else if (!strcmp(word, "dialect") && sicp_dialect_find(rest)) {
		forms_of(sicp_dialect_find(rest), replay->forms);
	} else if (!strcmp(word, ">")) {
		read_message(replay, rest, &replay->query);
		replay->reply = (struct sicp_msg){};
	} else if (!strcmp(word, "<")) {
		read_message(replay, rest, &replay->reply);
	} else if (!strcmp(word, "=") || !strcmp(word, "?")) {
		check_value(replay, rest, *word == '?');
	} else {
		complain(replay, "'%s %s' is not understood", word, rest);
	}
}

static bool replay_file(const char *path)
{
	struct replay replay = { .path = path };
	FILE *file = fopen(path, "r");
	char line[1024];

	while (file && fgets(line, sizeof(line), file)) {
		replay.line++;
		line[strcspn(line, "\r\n")] = '\0';
		take_line(&replay, line);
	}
	if (file)
		fclose(file);
	if (!replay.values)
		complain(&replay, "no value was read");
	return !replay.failed;
}

int main(int argc, char **argv)
{
	bool good = argc > 1;

	while (*++argv)
		good &= replay_file(*argv);
	return !good;
}

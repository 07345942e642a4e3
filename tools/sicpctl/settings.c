// SPDX-License-Identifier: GPL-2.0-only
/* Reading a dump file, and the order in which its settings work. */
#include <stdlib.h>
#include <unistd.h>

#include "admin/text.h"
#include "protocol/text.h"
#include "settings.h"

/* More than this is some other kind of file. */
#define COMPLAINTS_MAX	10

/* Whatever is not here is a lock or a level, and comes after these in its stage. */
static const struct {
	const char *control;
	enum stage stage;
} order[] = {
	{ "input_auto", STAGE_INPUT_RULES },	/* may switch the input */
	{ "failover", STAGE_INPUT_RULES },
	{ "input", STAGE_INPUT },		/* each has its own picture settings */
	{ "picture_style", STAGE_MODES },	/* loads levels and a colour */
	{ "pip_mode", STAGE_MODES },
	{ "volume_limits", STAGE_MODES },	/* bound the volume */
	{ "volume_out_limits", STAGE_MODES },
	{ "color_temp", STAGE_COLOR },		/* loads gains */
	{ "tiling", STAGE_LEVELS },
	{ "tiling_size", STAGE_LEVELS },	/* bounds the position */
	{ "tiling_position", STAGE_LEVELS },
};

static void place(struct setting *setting)
{
	const char *last_word = strrchr(setting->control, '_');
	struct sicp_span text = { setting->text, strlen(setting->text) };

	for (setting->rank = 0; setting->rank < ARRAY_SIZE(order); setting->rank++) {
		if (!strcmp(order[setting->rank].control, setting->control)) {
			setting->stage = order[setting->rank].stage;
			return;
		}
	}
	if (!strcmp(setting->control, "power"))
		setting->stage = sicp_parse_switch(sicp_span_trim(text)) == 1 ? STAGE_POWER_ON :
										STAGE_POWER_OFF;
	else if (last_word && !strcmp(last_word, "_lock"))
		setting->stage = STAGE_LOCKS;
	else
		setting->stage = STAGE_LEVELS;
}

static int by_turn(const void *first, const void *second)
{
	const struct setting *a = first, *b = second;

	if (a->stage != b->stage)
		return (int)a->stage - (int)b->stage;
	return (int)a->rank - (int)b->rank ?: (int)a->line - (int)b->line;
}

/* A schedule that was pasted from a web page has no-break spaces between its words. */
static char *with_plain_spaces(const char *value)
{
	char *text = must(strdup(value)), *at = text;

	while ((at = strstr(at, "\u00a0"))) {
		memmove(at, at + 1, strlen(at));
		*at = ' ';
	}
	return text;
}

static int take_setting(struct settings *settings, const struct sicp_text *text,
			struct sicp_why *why)
{
	const struct sicp_line *line = &text->line;
	struct setting *setting;
	size_t i;

	for (i = 0; i < settings->count; i++)
		if (!strcmp(settings->at[i].control, line->key))
			return sicp_text_blame(text, why, "%s is already set on line %u", line->key,
					       settings->at[i].line);
	if (settings->count == SICP_CTLS_MAX)
		return sicp_text_blame(text, why, "no display has this many settings");

	settings->at = must(reallocarray(settings->at, settings->count + 1, sizeof(*setting)));
	setting = &settings->at[settings->count++];
	*setting = (struct setting){
		.control = must(strdup(line->key)),
		.text = with_plain_spaces(line->value),
		.line = line->number,
	};
	place(setting);
	return 0;
}

static int take_header(struct settings *settings, const struct sicp_text *text,
		       struct sicp_why *why)
{
	const struct sicp_line *line = &text->line;
	const struct sicp_dialect *const *dialect;
	unsigned int first, last;

	if (!strcmp(line->key, "format")) {
		if (parse_range(line->value, &first, &last) && first == last && last == DUMP_FORMAT)
			return 0;
		return sicp_text_blame(text, why, "this sicpctl reads format %d, not '%.40s'",
				       DUMP_FORMAT, line->value);
	}
	if (strcmp(line->key, "dialect"))
		return sicp_text_blame(text, why,
				       "[dump] has format and dialect, not '%s'; controls go under [settings]",
				       line->key);

	for (dialect = sicp_dialects; *dialect; dialect++) {
		if (!strcasecmp((*dialect)->name, line->value)) {
			settings->dialect = *dialect;
			return 0;
		}
	}
	return sicp_text_blame(text, why, "'%.40s' is not a dialect", line->value);
}

static int take_line(struct settings *settings, const struct sicp_text *text, struct sicp_why *why)
{
	const struct sicp_line *line = &text->line;
	bool header = !strcmp(line->section, "dump");

	if (!header && *line->section && strcmp(line->section, "settings"))
		return !line->heading ? 0 :
		       sicp_text_blame(text, why, "expected [dump] or [settings], not [%s]",
				       line->section);
	if (line->heading)
		return 0;
	return header ? take_header(settings, text, why) : take_setting(settings, text, why);
}

static int take_lines(struct settings *settings, struct sicp_text *text)
{
	unsigned int complaints = 0;
	struct sicp_why why;
	int ret;

	if (text->data[0] == '{') {
		usage_error("%s: this is JSON; apply reads what dump prints without --json",
			    text->name);
		return EXIT_USAGE;
	}
	while (complaints < COMPLAINTS_MAX && (ret = sicp_text_next(text, &why))) {
		if (ret < 0 || take_line(settings, text, &why)) {
			usage_error("%s", why.text);
			complaints++;
		}
	}
	if (!complaints && !settings->count)
		return usage_error("%s: the file has no settings", text->name);
	return complaints ? EXIT_USAGE : 0;
}

int settings_read(struct settings *settings, const char *path)
{
	bool piped = !strcmp(path, "-");
	struct sicp_text text;
	struct sicp_why why;
	int ret;

	*settings = (struct settings){ .name = piped ? "standard input" : path };
	ret = piped ? sicp_text_read(&text, settings->name, STDIN_FILENO, &why) :
		      sicp_text_load(&text, path, &why);
	if (ret < 0) {
		fail(ret, "%s", why.text);
		return EXIT_USAGE;
	}

	ret = take_lines(settings, &text);
	sicp_text_free(&text);
	if (!ret)
		qsort(settings->at, settings->count, sizeof(*settings->at), by_turn);
	return ret;
}

void settings_free(struct settings *settings)
{
	size_t i;

	for (i = 0; i < settings->count; i++) {
		free(settings->at[i].control);
		free(settings->at[i].text);
	}
	free(settings->at);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * "sicpctl --complete WORD...", for the shell: prints what the last word could
 * become. It opens no port and sends nothing.
 */
#include <glob.h>
#include <stdlib.h>

#include "protocol/dialect.h"
#include "target.h"

static const char *typed;

/* Offers the first @kept characters of what was typed, and @word after them. */
static void offer(size_t kept, const char *word, const char *end)
{
	/* The shell would put these on the command line unquoted. */
	if (!strncmp(word, typed + kept, strlen(typed + kept)) &&
	    !strpbrk(word, " \t\n\"'`$\\;&|<>(){}*?[!#~"))
		say("%.*s%s%s", (int)kept, typed, word, end);
}

static void offer_words(size_t kept, const char *words)
{
	char *copy = must(strdup(words)), *rest = copy, *word;

	/* What is in capitals stands for something else. */
	while ((word = strsep(&rest, "|")))
		if (*word >= 'a')
			offer(kept, word, "");
	free(copy);
}

static void offer_ports(size_t kept)
{
	glob_t found;
	size_t i;

	if (glob("/dev/{ttyUSB*,ttyACM*,ttyAMA*,ttyS*,serial/by-id/*}", GLOB_BRACE, NULL, &found))
		return;
	for (i = 0; i < found.gl_pathc; i++)
		offer(kept, found.gl_pathv[i], "");
	globfree(&found);
}

static void offer_targets(void)
{
	const char *comma = strrchr(typed, ','), *item = comma ? comma + 1 : typed;
	struct sicp_list *list;
	const char *name;
	size_t i, n;

	if (strchr(item, '@')) {
		offer_ports(strchr(item, '@') + 1 - typed);
		return;
	}
	list = sicp_list_attached();
	for (i = 0; list && i < sicp_list_get_count(list); i++)
		for (n = 0; (name = sicp_list_get_name(list, i, n)); n++)
			offer(item - typed, name, "");
	sicp_list_free(list);
}

static void offer_control(const struct sicp_ctl *ctl, u32 access)
{
	size_t len = strlen(ctl->name);
	const struct sicp_named *choice;

	if ((sicp_ctl_access(ctl) & access) != access)
		return;
	if (access != SICP_CONTROL_WRITE || !strchr(typed, '=')) {
		offer(0, ctl->name, access == SICP_CONTROL_WRITE ? "=" : "");
		return;
	}
	if (strncmp(typed, ctl->name, len) || typed[len] != '=')
		return;

	if (ctl->type == SICP_TYPE_CLOCK)
		offer(len + 1, "now", "");
	/* A word that is asked for as a safeguard has to be typed. */
	for (choice = ctl->choices; choice && choice->name; choice++)
		if (ctl->type != SICP_TYPE_SCHEDULE && strcmp(choice->name, "confirm"))
			offer(len + 1, choice->name, "");
}

/* That of the first display in @target, if it is attached. */
static const struct sicp_dialect *attached_dialect(const char *target)
{
	char *first = must(strndup(target, strcspn(target, ",")));
	struct sicp_display *display = strchr(target, '@') ? NULL : sicp_display_open(first, NULL);
	struct sicp_ioc_info info = {};

	if (display)
		sicp_display_get_info(display, &info);
	sicp_display_close(display);
	free(first);
	return sicp_dialect_find(info.dialect);
}

/* With no dialect to go by, those of all; the shell drops what is repeated. */
static void offer_controls(const struct sicp_dialect *only, u32 access)
{
	const struct sicp_dialect *const *dialect;
	size_t i;

	for (dialect = sicp_dialects; *dialect; dialect++)
		for (i = 0; (!only || *dialect == only) && i < (*dialect)->count; i++)
			offer_control(&(*dialect)->ctls[i], access);
}

static void offer_option_value(const struct verb_option *option, size_t kept)
{
	size_t i;

	for (i = 0; !strcmp(option->name, "dialect") && sicp_dialects[i]; i++)
		offer(kept, sicp_dialects[i]->name, "");
	for (i = 0; !strcmp(option->name, "framing") && sicp_framings[i]; i++)
		offer(kept, sicp_framings[i]->name, "");
	offer_words(kept, option->arg);
}

/* Whether @word is, up to any '=', an option of @verb that takes a value. */
static bool takes_value(const struct verb *verb, const char *word, struct verb_option *option)
{
	size_t len = strcspn(word, "="), i;

	for (i = 0; !strncmp(word, "--", 2) && verb_option_at(verb, i, option); i++)
		if (strlen(option->name) == len - 2 && !strncmp(option->name, word + 2, len - 2))
			return option->arg;
	return false;
}

static void offer_options(const struct verb *verb)
{
	struct verb_option option;
	size_t i;

	if (strchr(typed, '=') && takes_value(verb, typed, &option))
		offer_option_value(&option, strcspn(typed, "=") + 1);
	for (i = 0; verb_option_at(verb, i, &option); i++) {
		struct phrase word = {};

		phrase_add(&word, "", "--%s", option.name);
		offer(0, word.text, "");
	}
}

/* The word of the verb's usage that stands for its @index'th argument, or "". */
static const char *argument_kind(struct phrase *kind, const struct verb *verb, int index)
{
	const char *word = verb->args;

	while (index && strchr(word, ' ')) {
		word = strchr(word, ' ') + 1;
		index--;
	}
	word += *word == '[';
	if (!index || verb->max_args == MANY)
		phrase_add(kind, "", "%.*s", (int)strcspn(word, " .]"), word);
	return kind->text;
}

static void offer_arguments(const struct verb *verb, int argc, char **argv)
{
	const struct sicp_dialect *dialect = NULL;
	const char *first = "", *kind;
	struct verb_option option;
	struct phrase word = {};
	int at, index = 0;

	for (at = 0; at < argc - 1; at++) {
		if (argv[at][0] != '-' || !argv[at][1]) {
			first = index++ ? first : argv[at];
		} else if (takes_value(verb, argv[at], &option)) {
			const char *equals = strchr(argv[at], '=');
			const char *value = equals ? equals + 1 : argv[++at];

			if (at == argc - 1) {
				offer_option_value(&option, 0);
				return;
			}
			if (!strcmp(option.name, "dialect"))
				dialect = sicp_dialect_find(value);
		}
	}

	kind = argument_kind(&word, verb, index);
	if (typed[0] == '-')
		offer_options(verb);
	else if (!strcmp(kind, "TARGET"))
		offer_targets();
	else if (!strncmp(kind, "PORT", 4))
		offer_ports(0);
	else if (!strncmp(kind, "CONTROL", 7))
		offer_controls(attached_dialect(first) ?: dialect, kind[7] ? SICP_CONTROL_WRITE :
			       verb == &verb_get ? SICP_CONTROL_READ : 0);
	else
		offer_words(0, kind);
}

int complete(int argc, char **argv)
{
	size_t i;

	if (!argc)
		return 0;
	typed = argv[argc - 1];
	if (argc > 1 && verb_find(argv[0])) {
		offer_arguments(verb_find(argv[0]), argc - 1, argv + 1);
	} else if (argc == 1 || !strcmp(argv[0], "help")) {
		for (i = 0; i < verb_count; i++)
			offer(0, verbs[i]->name, "");
		if (argc == 1 && *typed) {
			offer(0, "--help", "");
			offer(0, "--version", "");
		}
	}
	return 0;
}

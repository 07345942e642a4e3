// SPDX-License-Identifier: GPL-2.0-only
/* Options: those that verbs share, and the parsing of all of them. */
#include <ctype.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "admin/conf.h"
#include "protocol/dialect.h"
#include "sicpctl.h"

#define BAUD_MIN	1200
#define BAUD_MAX	230400
#define GROUP_MAX	254

struct options options;

struct shared_option {
	unsigned int bit;
	const char *name;
	const char *arg;
	const char *help;
	unsigned int *number;
	unsigned int min;
	unsigned int max;
};

#define FLAG(b, n, h)		{ .bit = (b), .name = (n), .help = (h) }
#define WORD(b, n, a, h)	{ .bit = (b), .name = (n), .arg = (a), .help = (h) }

static const struct shared_option shared[] = {
	FLAG(OPT_DRY_RUN, "dry-run", "show what would be written, and write nothing"),
	{ OPT_GROUP, "group", "N", "with the target all: only this Philips group",
	  &options.group, 1, GROUP_MAX },
	WORD(OPT_IDS, "ids", "IDS", "only these monitor IDs, such as 1-4,7"),
	FLAG(OPT_THOROUGH, "thorough", "wait out each ID, as the manuals ask; slow"),
	WORD(OPT_DIALECT, "dialect", "NAME", "the displays' command set (default: ask them)"),
	WORD(OPT_FRAMING, "framing", "NAME", "the port's packet format (default: the dialect's)"),
	{ OPT_BAUD, "baud", "N", "the port's speed (default: the framing's)",
	  &options.baud, BAUD_MIN, BAUD_MAX },
	{ OPT_TIMEOUT, "timeout", "MS", "how long to wait for an answer (default 500)",
	  &options.timeout_ms, SICP_TIMEOUT_MS_MIN, SICP_TIMEOUT_MS_MAX },
	{ OPT_RETRIES, "retries", "N", "further tries after the first (default 2)",
	  &options.retries, 0, SICP_RETRIES_MAX },
	{ OPT_GAP, "gap", "MS", "pause between commands (default 0)",
	  &options.gap_ms, 0, SICP_GAP_MS_MAX },
	FLAG(OPT_JSON, "json", "print JSON, errors included"),
};

bool verb_option_at(const struct verb *verb, size_t index, struct verb_option *option)
{
	const struct verb_option *own;
	const struct shared_option *s;

	for (own = verb->own; own && own->name; own++) {
		if (!index--) {
			*option = *own;
			return true;
		}
	}
	for (s = shared; s < shared + ARRAY_SIZE(shared); s++) {
		if ((verb->shared & s->bit) && !index--) {
			*option = (struct verb_option){ s->name, s->arg, s->help, NULL };
			return true;
		}
	}
	*option = (struct verb_option){ "help", NULL, "show this text", NULL };
	return !index;
}

/* Returns what follows the digits, or NULL if there are none or too many. */
static const char *read_digits(const char *text, unsigned int *number)
{
	size_t len = strspn(text, "0123456789");

	if (!len || len > 9)
		return NULL;
	*number = strtoul(text, NULL, 10);
	return text + len;
}

int parse_number(const char *what, const char *text, unsigned int min, unsigned int max,
		 unsigned int *number)
{
	const char *end = read_digits(text, number);

	if (!end || *end || *number < min || *number > max)
		return usage_error("%s takes a number from %u to %u, not '%s'", what, min, max,
				   text);
	return 0;
}

bool parse_range(const char *text, unsigned int *first, unsigned int *last)
{
	text = read_digits(text, first);
	if (!text)
		return false;
	*last = *first;
	if (*text == '-')
		text = read_digits(text + 1, last);
	return text && !*text;
}

static int parse_ids(const char *text)
{
	const char *end = sicp_ids_read(text, options.ids);

	if (!end || *end)
		return usage_error("--ids takes IDs from 1 to 255, such as 1-4,7, not '%s'", text);
	return 0;
}

static const char *dialect_name(size_t index)
{
	return sicp_dialects[index] ? sicp_dialects[index]->name : NULL;
}

static const char *framing_name(size_t index)
{
	return sicp_framings[index] ? sicp_framings[index]->name : NULL;
}

static int parse_name(const char *kind, const char *(*name_at)(size_t), const char *text,
		      const char **name)
{
	struct guess guess = { .typed = text };
	struct phrase all = {};
	size_t i;

	for (i = 0; (*name = name_at(i)); i++) {
		if (!strcasecmp(*name, text))
			return 0;
		guess_offer(&guess, *name);
		phrase_add(&all, ", ", "%s", *name);
	}
	usage_error("'%s' is not a %s", text, kind);
	if (*guess.best)
		hint("Did you mean '%s'?", guess.best);
	hint("The %ss are %s.", kind, all.text);
	return EXIT_USAGE;
}

static int take_shared(const char *name, const char *value)
{
	const struct shared_option *s;
	struct phrase what = {};

	for (s = shared; s < shared + ARRAY_SIZE(shared); s++) {
		if (strcmp(s->name, name))
			continue;
		options.given |= s->bit;
		phrase_add(&what, "", "--%s", name);
		if (s->number)
			return parse_number(what.text, value, s->min, s->max, s->number);
		if (s->bit == OPT_IDS)
			return parse_ids(value);
		if (s->bit == OPT_DIALECT)
			return parse_name(name, dialect_name, value, &options.dialect);
		if (s->bit == OPT_FRAMING)
			return parse_name(name, framing_name, value, &options.framing);
	}
	return 0;
}

/* Names are matched whole: an abbreviation would break when an option is added. */
static int find_option(const struct verb *verb, const char *word, struct verb_option *option)
{
	struct guess guess = { .typed = word + strspn(word, "-") };
	size_t i;

	for (i = 0; verb_option_at(verb, i, option); i++) {
		if (word[1] == '-' && !strcmp(option->name, word + 2))
			return 0;
		guess_offer(&guess, option->name);
	}
	usage_error("%s has no option '%s'", verb->name, word);
	if (*guess.best)
		hint("Did you mean '--%s'?", guess.best);
	else
		hint("'sicpctl %s --help' lists its options.", verb->name);
	return EXIT_USAGE;
}

/* Takes the option at argv[*at], and moves past its argument if that is a word. */
static int take_option(const struct verb *verb, char **argv, int *at)
{
	const char *value = strchr(argv[*at], '=');
	struct verb_option option;
	struct phrase word = {};

	phrase_add(&word, "", "%.*s", (int)strcspn(argv[*at], "="), argv[*at]);
	if (find_option(verb, word.text, &option))
		return EXIT_USAGE;
	if (value && !option.arg)
		return usage_error("%s takes no value", word.text);

	if (value)
		value++;
	else
		value = option.arg ? argv[++*at] : "";
	if (!value)
		return usage_error("%s needs a value: %s %s", word.text, word.text, option.arg);

	if (!option.value)
		return take_shared(option.name, value);
	*option.value = value;
	return 0;
}

/* Leaves the other arguments at the start of @argv, and their number in @argc. */
int parse_options(const struct verb *verb, int *argc, char **argv)
{
	bool ended = false;
	int at, kept = 0;

	for (at = 0; at < *argc; at++) {
		if (ended || argv[at][0] != '-' || !argv[at][1] || isdigit((u8)argv[at][1]))
			argv[kept++] = argv[at];
		else if (!strcmp(argv[at], "--"))
			ended = true;
		else if (take_option(verb, argv, &at))
			return EXIT_USAGE;
	}
	argv[kept] = NULL;
	*argc = kept;

	if (options.dialect && options.framing &&
	    !sicp_dialect_runs_on(sicp_dialect_find(options.dialect),
				  sicp_framing_find(options.framing)))
		return usage_error("the dialect %s does not run on the framing %s",
				   options.dialect, options.framing);
	return 0;
}

static int show_progress(void *data, const char *stage, unsigned int done, unsigned int total)
{
	/* Ports are opened side by side, and there is one line to draw on. */
	if (gettid() == getpid())
		progress_show(stage, done, total);
	return 0;
}

struct sicp_options *library_options(void)
{
	struct sicp_options *to = must(sicp_options_new());
	unsigned int id;

	sicp_options_set_progress(to, show_progress, NULL);
	sicp_options_set_thorough(to, given(OPT_THOROUGH));
	for (id = 1; id < SICP_IDS; id++)
		if (options.ids[id])
			sicp_options_add_id(to, id);

	if ((options.dialect && sicp_options_set_dialect(to, options.dialect)) ||
	    (options.framing && sicp_options_set_framing(to, options.framing)) ||
	    (given(OPT_BAUD) && sicp_options_set_baud(to, options.baud)) ||
	    (given(OPT_TIMEOUT) && sicp_options_set_timeout_ms(to, options.timeout_ms)) ||
	    (given(OPT_RETRIES) && sicp_options_set_retries(to, options.retries)) ||
	    (given(OPT_GAP) && sicp_options_set_gap_ms(to, options.gap_ms)) ||
	    (given(OPT_GROUP) && sicp_options_set_group(to, options.group))) {
		usage_error("%s", sicp_last_error());
		sicp_options_free(to);
		return NULL;
	}
	return to;
}

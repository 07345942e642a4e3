// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl report */
#include <stdlib.h>

#include "forms.h"
#include "target.h"

#define REPORT_FORMAT	1
/* A shorter text would turn up in other answers by chance. */
#define SECRET_MIN	4

/**
 * struct exchange - a query and its answer
 * @query: what was asked
 * @raw: both as the driver has them
 * @private: the answer tells this display from others of its model
 */
struct exchange {
	struct sicp_msg query;
	struct sicp_ioc_raw raw;
	bool private;
};

struct survey {
	const struct sicp_framing *framing;
	const struct sicp_ctl *forms[FORMS_MAX];
	struct exchange exchanges[FORMS_MAX];
	size_t count;
};

#define for_each_exchange(e, survey) \
	for ((e) = (survey)->exchanges; (e) < (survey)->exchanges + (survey)->count; (e)++)

/* Returns the exchange that has @query, which is added only once. */
static struct exchange *add_query(struct survey *survey, const struct sicp_msg *query)
{
	struct exchange *e;

	for_each_exchange(e, survey)
		if (!memcmp(&e->query, query, sizeof(*query)))
			return e;
	survey->count++;
	e->query = *query;
	e->raw.flags = SICP_RAW_RETRY;
	e->raw.request_len = sicp_msg_to_raw(survey->framing, query, e->raw.request);
	return e;
}

/* The power query comes first: every display answers it. */
static void plan(struct survey *survey)
{
	const struct sicp_ctl **form;
	struct sicp_msg query;

	add_query(survey, &survey->framing->probe);
	for (form = survey->forms; *form; form++) {
		const char *name = (*form)->name;

		if (!(sicp_ctl_access(*form) & SICP_CONTROL_READ))
			continue;
		sicp_msg_from_template(&query, &(*form)->cmd->get);
		add_query(survey, &query)->private |= !strcmp(name, "serial") ||
						      !strcmp(name, "mac") || !strcmp(name, "ip");
	}
}

/* Silence to a later query is a finding, not a failure. */
static int ask(const struct target *t, struct survey *survey)
{
	struct exchange *e;

	for_each_exchange(e, survey) {
		progress_show("asking", e - survey->exchanges, survey->count);
		e->raw.error = sicp_display_raw(t->display, &e->raw) ? -errno : 0;
		if (e->raw.error == -ENODEV || e->raw.error == -EACCES ||
		    (e == survey->exchanges && is_unreachable(e->raw.error)))
			return e->raw.error;
	}
	return 0;
}

static bool is_padding(u8 byte)
{
	return !byte || byte == ' ';
}

/* Length, padding and separators stay: tables can be wrong about those. */
static void blank(u8 *bytes, size_t len)
{
	for (; len--; bytes++)
		if (!is_padding(*bytes) && *bytes != '.' && *bytes != ':')
			*bytes = '0';
}

/* A display's name may have its serial number in it, so every answer is searched. */
static void mask_everywhere(struct survey *survey, const u8 *secret, size_t len)
{
	struct exchange *e;
	u8 *at;

	for_each_exchange(e, survey) {
		const u8 *end = e->raw.reply + e->raw.reply_len;

		for (at = e->raw.reply; !e->private && (at = memmem(at, end - at, secret, len)); at++)
			blank(at, len);
	}
}

static void mask(struct survey *survey)
{
	size_t head = survey->framing->typed ? 2 : 1;
	struct exchange *e;

	for_each_exchange(e, survey) {
		u8 *start = e->raw.reply + head, *end = e->raw.reply + e->raw.reply_len;

		if (!e->private || e->raw.error)
			continue;
		while (start < end && is_padding(*start))
			start++;
		while (start < end && is_padding(end[-1]))
			end--;
		if (end - start >= SECRET_MIN)
			mask_everywhere(survey, start, end - start);
		if (start < end)
			blank(start, end - start);
	}
}

static void print_values(const struct survey *survey, const struct exchange *e,
			 json_object *values)
{
	const struct sicp_ctl *const *form;
	struct sicp_ioc_value value;
	struct sicp_msg reply;

	if (sicp_msg_from_raw(survey->framing, e->raw.reply, e->raw.reply_len, &reply) ||
	    reply.code != e->query.code)
		return;
	for (form = survey->forms; *form; form++) {
		if (!form_is_asked(*form, &e->query))
			continue;
		value.error = sicp_ctl_decode(*form, SICP_IN_REPORT, &reply, &value);
		if (!value.error && (*form)->type == SICP_TYPE_NUMBER &&
		    value.number[0] < SICP_NUMBER_CODE)
			add_scaled(values, (*form)->name, value.number[0], (*form)->decimals);
		else
			add_text(values, (*form)->name, value.error ? NULL : value.text);
		if (value.error)
			say("? %s %s", (*form)->name, error_code(value.error));
		else
			say("= %s%s%s", (*form)->name, *value.text ? " " : "", value.text);
	}
}

static void print_exchange(const struct survey *survey, const struct exchange *e, json_object *json)
{
	json_object *values;
	struct phrase hex;

	add_text(json, "request", phrase_hex(&hex, e->raw.request, e->raw.request_len));
	say("%s", "");
	say("> %s", hex.text);

	phrase_hex(&hex, e->raw.reply, e->raw.reply_len);
	add_text(json, "reply", *hex.text ? hex.text : NULL);
	if (*hex.text)
		say("< %s", hex.text);

	add_text(json, "error", e->raw.error ? error_code(e->raw.error) : NULL);
	values = add_object(json, "values");
	if (e->raw.error)
		say("! %s", error_code(e->raw.error));
	else
		print_values(survey, e, values);
}

/* Neither the display's name nor its port is printed: they may hold a host's name. */
static void print(const struct target *t, const struct survey *survey)
{
	json_object *exchanges = add_array(document(), "exchanges");
	const struct exchange *e;

	say("sicp-report %d", REPORT_FORMAT);
	say("# Made by sicpctl %s. Serial number and addresses are replaced by zeroes.",
	    SICP_VERSION);
	say("# Where the display's own menu shows something else, correct the '=' line.");
	say("framing %s", t->info.framing);
	say("dialect %s", t->info.dialect);
	say("id %u", t->info.id);

	add_text(document(), "framing", t->info.framing);
	add_text(document(), "dialect", t->info.dialect);
	add_number(document(), "id", t->info.id);
	for_each_exchange(e, survey)
		print_exchange(survey, e, add_object(exchanges, NULL));
}

static int report_target(struct targets *targets)
{
	struct target *t = targets->at;
	const struct sicp_dialect *dialect = sicp_dialect_find(t->info.dialect);
	struct survey *survey = must(calloc(1, sizeof(*survey)));
	int error;

	t->work = survey;
	if (!t->display)
		return EXIT_FAILURE;
	survey->framing = sicp_framing_find(t->info.framing);
	if (!dialect || !survey->framing)
		return fail(ENOENT, "the module knows the dialect '%s', but this sicpctl does not",
			    t->info.dialect);

	forms_of(dialect, survey->forms);
	plan(survey);
	error = ask(t, survey);
	if (error) {
		explain_exchange(t, NULL, error);
		return EXIT_FAILURE;
	}
	mask(survey);
	print(t, survey);
	return 0;
}

static int report(int argc, char **argv)
{
	/* What a failure leaves */
	add_text(document(), "framing", NULL);
	add_text(document(), "dialect", NULL);
	add_text(document(), "id", NULL);
	add_array(document(), "exchanges");
	return with_targets(argv[0], TARGET_ONE | TARGET_UNLISTED, report_target);
}

const struct verb verb_report = {
	.name = "report",
	.args = "TARGET",
	.summary = "record a display's answers, to correct our tables",
	.help = "Sends one display every query of its dialect, and nothing else. Prints each\n"
		"answer's bytes and how they were read, with serial number and addresses\n"
		"masked. Switch the display on first, and choose an external input.\n",
	.examples = "sicpctl report 1 >display.report\n"
		    "sicpctl report 1@/dev/ttyUSB0 >display.report\n",
	.shared = OPT_LINE | OPT_JSON,
	.min_args = 1,
	.max_args = 1,
	.run = report,
};

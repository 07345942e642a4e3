// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl dump */
#include "settings.h"
#include "target.h"

/* What a display reports while it has no layout. Writing it back would not undo one. */
static bool is_placeholder(const struct sicp_ioc_value *value)
{
	return !strncmp(value->control, "tiling_", 7) && value->number[0] == SICP_NUMBER_NONE;
}

/* With most of the settings missing, a dump would pass for a whole one all the same. */
static bool is_worth_printing(struct target *t)
{
	bool off = false, refused = false;
	size_t i;

	for (i = 0; i < t->count; i++) {
		const struct sicp_ioc_value *value = &t->values[i];

		if (is_unreachable(value->error)) {
			explain_exchange(t, NULL, value->error);
			return false;
		}
		off |= !value->error && !strcmp(value->control, "power") && !value->number[0];
		refused |= value->error == -EREMOTEIO;
	}
	if (off && refused) {
		blame(t, NULL, EREMOTEIO, "it is in standby, and does not tell all its settings");
		hint("Switch it on first.");
	}
	return !t->failed;
}

static void print(struct target *t)
{
	struct phrase refused = {};
	size_t i;

	say("# A display's settings, for 'sicpctl apply'. Delete what is not to be copied.");
	say("[dump]");
	say("format = %d", DUMP_FORMAT);
	say("dialect = %s", t->info.dialect);
	say("%s", "");
	say("[settings]");
	for (i = 0; i < t->count; i++) {
		const struct sicp_ioc_value *value = &t->values[i];

		if (value->error && !is_refusal(value->error))
			explain_exchange(t, value->control, value->error);

		if (value->error)
			say("# %s: %s", value->control,
			    is_refusal(value->error) ? refusal_word(value->error) : "unreadable");
		else if (is_placeholder(value))
			say("# %s: %s", value->control, value->text);
		else
			say("%s = %s", value->control, value->text);
		if (value->error == -EREMOTEIO)
			phrase_add(&refused, ", ", "%s", value->control);
	}
	if (*refused.text)
		note("%s: left out, since the display refused to tell: %s", t->name, refused.text);
}

static int dump_target(struct targets *targets)
{
	struct target *t = targets->at;

	if (t->display) {
		values_add_all(t, SICP_CONTROL_SETTING);
		values_get(t, t->values, t->count);
	}
	if (is_worth_printing(t))
		print(t);
	else
		t->count = 0;
	add_values(t);
	return 0;
}

static int dump(int argc, char **argv)
{
	return with_targets(argv[0], TARGET_ONE, dump_target);
}

const struct verb verb_dump = {
	.name = "dump",
	.args = "TARGET",
	.summary = "print a display's settings, for apply",
	.help = "Prints the settings of one display as a file that apply takes. Actions, the\n"
		"clock, and what identifies the display are not among them.\n",
	.examples = "sicpctl dump 1 >lobby.sicp\n"
		    "sicpctl dump 1 | sicpctl apply 2-9 -\n",
	.shared = OPT_LINE | OPT_JSON,
	.min_args = 1,
	.max_args = 1,
	.run = dump,
};

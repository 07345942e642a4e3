// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl status */
#include "target.h"

static void read_all(struct target *t)
{
	values_add_all(t, SICP_CONTROL_READ);
	values_get(t, t->values, t->count);
}

/* What a model lacks, or does not tell in its present state, is no failure. */
static void show(struct target *t)
{
	struct table table = {};
	size_t i, answers = 0;

	for (i = 0; i < t->count; i++)
		answers += !is_unreachable(t->values[i].error);
	if (answers)
		say("%s: %s, ID %u on %s", t->name, t->info.dialect, t->info.id, t->info.tty);

	for (i = 0; i < t->count; i++) {
		struct sicp_ioc_value *value = &t->values[i];

		if (value->error && !is_refusal(value->error))
			continue;
		table_cell(&table, "  %s", value->control);
		if (value->error)
			table_cell(&table, "(%s)", refusal_word(value->error));
		else
			table_cell(&table, "%s", value->text);
		table_end_row(&table);
		value->error = 0;
	}
	table_print(&table);
	explain_values(t, t->values, t->count);
}

static int show_targets(struct targets *targets)
{
	struct target *t;

	if (!targets->count) {
		fail(ENODEV, "no display is attached");
		hint("Use 'sicpctl attach PORT' first, or name a display as ID@PORT.");
		return EXIT_FAILURE;
	}

	run_together(targets, read_all);
	for_each_target(t, targets) {
		add_values(t);
		show(t);
	}
	return 0;
}

static int status(int argc, char **argv)
{
	return with_targets(argv[0], TARGET_EACH, show_targets);
}

const struct verb verb_status = {
	.name = "status",
	.args = "[TARGET]",
	.summary = "read everything that displays can report",
	.help = "Reads every readable control; without TARGET, of every attached display.\n"
		"What a display lacks or refuses is marked, and is no failure.\n",
	.examples = "sicpctl status lobby\n"
		    "sicpctl status 1-4@/dev/ttyUSB0 --json\n",
	.shared = OPT_LINE | OPT_JSON,
	.max_args = 1,
	.run = status,
};

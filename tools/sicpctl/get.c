// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl get */
#include <stdlib.h>

#include "target.h"

static char **names;
static int name_count;

/* A control that some of the displays have is no usage error: the others fail alone. */
static int add_control(struct targets *targets, const char *name)
{
	bool readable = false, any = false;
	struct target *t;

	for_each_target(t, targets) {
		any |= !!t->display;
		readable |= t->display && !control_check(t, name, SICP_CONTROL_READ);
	}
	for_each_target(t, targets) {
		int error = t->display ? control_check(t, name, SICP_CONTROL_READ) : t->error;

		if (!error)
			value_add(t, name, NULL);
		else if (t->display)
			explain_input(t, "", name, NULL, error);
		if (t->display && !readable)
			break;
	}
	return any && !readable ? EXIT_USAGE : 0;
}

static void read_one(struct target *t)
{
	values_get(t, t->values, t->count);
}

static int get_targets(struct targets *targets)
{
	struct table table = {};
	struct target *t;
	int status = 0, i;
	size_t n;

	for (i = 0; i < name_count; i++) {
		char *name = control_name(names[i], strlen(names[i]));

		status |= add_control(targets, name);
		free(name);
	}
	if (status)
		return status;

	run_together(targets, read_one);
	for_each_target(t, targets) {
		explain_values(t, t->values, t->count);
		add_values(t);
		for (n = 0; n < t->count; n++) {
			if (t->values[n].error)
				continue;
			if (targets->several)
				table_cell(&table, "%s", t->name);
			if (name_count > 1)
				table_cell(&table, "%s", t->values[n].control);
			table_cell(&table, "%s", t->values[n].text);
			table_end_row(&table);
		}
	}
	table_print(&table);
	return 0;
}

static int get(int argc, char **argv)
{
	int i;

	for (i = 1; i < argc; i++) {
		if (strchr(argv[i], '=')) {
			usage_error("expected the name of a control, not '%s'", argv[i]);
			hint("To change a value, use 'sicpctl set'.");
			return EXIT_USAGE;
		}
	}
	names = argv + 1;
	name_count = argc - 1;
	return check_controls_exist(argv[0], names) ?:
	       with_targets(argv[0], TARGET_EACH, get_targets);
}

const struct verb verb_get = {
	.name = "get",
	.args = "TARGET CONTROL...",
	.summary = "read controls",
	.help = "Asks the displays for these controls. One control of one display prints as\n"
		"the bare value. Here 'all' stands for each display of the port.\n",
	.examples = "sicpctl get 1 power\n"
		    "sicpctl get 1-9 power input --json\n"
		    "sicpctl get 1@/dev/ttyUSB0 volume --dialect planar-vm\n",
	.shared = OPT_LINE | OPT_JSON,
	.min_args = 2,
	.max_args = MANY,
	.run = get,
};

// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl controls */
#include <stdlib.h>

#include "target.h"

static char **names;

static const char *type_name(u32 type)
{
	static const char *const types[] = {
		[SICP_TYPE_BOOL] = "bool",	[SICP_TYPE_NUMBER] = "number",
		[SICP_TYPE_CHOICE] = "choice",	[SICP_TYPE_TEXT] = "text",
		[SICP_TYPE_SIZE] = "size",	[SICP_TYPE_LIMITS] = "limits",
		[SICP_TYPE_CLOCK] = "clock",	[SICP_TYPE_SCHEDULE] = "schedule",
		[SICP_TYPE_LIST] = "list",
	};

	return type < ARRAY_SIZE(types) ? types[type] : NULL;
}

static void add_control(json_object *array, const struct target *t,
			const struct sicp_ioc_control *control)
{
	json_object *entry = add_object(array, NULL), *choices;
	struct sicp_ioc_choice choice;
	unsigned int i;

	add_text(entry, "name", control->name);
	add_text(entry, "type", type_name(control->type));
	add_bool(entry, "read", control->flags & SICP_CONTROL_READ);
	add_bool(entry, "write", control->flags & SICP_CONTROL_WRITE);
	add_bool(entry, "action", control->flags & SICP_CONTROL_ACTION);
	add_bool(entry, "setting", control->flags & SICP_CONTROL_SETTING);
	add_bool(entry, "confirm", control->flags & SICP_CONTROL_CONFIRM);
	if (control->type == SICP_TYPE_NUMBER || control->type == SICP_TYPE_LIMITS) {
		add_scaled(entry, "min", control->min, control->decimals);
		add_scaled(entry, "max", control->max, control->decimals);
		add_scaled(entry, "step", control->step, control->decimals);
	} else if (control->type == SICP_TYPE_SIZE) {
		add_number(entry, "columns", control->max);
		add_number(entry, "rows", control->max_rows);
	}
	choices = add_array(entry, "choices");
	for (i = 0; !sicp_display_get_choice(t->display, control->name, i, &choice); i++)
		add_text(choices, NULL, choice.name);
}

static int choose(struct target *t)
{
	int status = 0;
	char **typed;

	if (!*names)
		values_add_all(t, 0);
	for (typed = names; *typed; typed++) {
		char *name = control_name(*typed, strlen(*typed));
		int error = control_check(t, name, 0);

		if (error) {
			explain_input(t, "", name, NULL, error);
			status = EXIT_USAGE;
		} else {
			value_add(t, name, NULL);
		}
		free(name);
	}
	return status;
}

static void show(struct target *t)
{
	json_object *array = add_array(t->json, "controls");
	struct sicp_ioc_control control;
	struct table table = {};
	struct phrase values;
	size_t i;

	if (t->count)
		table_heading(&table, "CONTROL ACCESS VALUES");
	for (i = 0; i < t->count; i++) {
		if (sicp_display_find_control(t->display, t->values[i].control, &control))
			continue;
		add_control(array, t, &control);
		table_cell(&table, "%s", control.name);
		table_cell(&table, "%s", !(control.flags & SICP_CONTROL_WRITE) ? "get" :
			   control.flags & SICP_CONTROL_READ ? "get set" : "set");
		table_cell(&table, "%s", describe_values(&values, t, &control));
	}
	table_print(&table);
}

static int show_targets(struct targets *targets)
{
	struct target *t;

	for_each_target(t, targets)
		if (t->display && choose(t))
			return EXIT_USAGE;
	for_each_target(t, targets) {
		if (targets->several && t->display)
			say("%s:", t->name);
		show(t);
	}
	return 0;
}

static int controls(int argc, char **argv)
{
	names = argv + 1;
	return check_controls_exist(argv[0], names) ?: with_targets(argv[0], 0, show_targets);
}

const struct verb verb_controls = {
	.name = "controls",
	.args = "TARGET [CONTROL...]",
	.summary = "show what a display accepts",
	.help = "Shows the controls of the display's dialect and their values; a model may\n"
		"lack some. For 'all', shows what can be broadcast.\n",
	.examples = "sicpctl controls 1\n"
		    "sicpctl controls lobby input --json\n",
	.shared = OPT_LINE | OPT_JSON,
	.min_args = 1,
	.max_args = MANY,
	.run = controls,
};

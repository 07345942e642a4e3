// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl wall */
#include <stdlib.h>
#include <strings.h>
#include <sys/param.h>

#include "target.h"

#define SIDE_MAX	255
#define LABEL_MAX	24

static const char *bezel;
/* Both 0 to end tiling. */
static unsigned int columns, rows;

static int plan_value(struct target *t, const char *control, const char *text)
{
	int error = value_check(t, control, text, value_add(t, "", NULL));

	if (error)
		explain_input(t, "", control, text, error);
	return error;
}

/* Tiling comes first: some displays take a layout only while it is on. */
static int plan(struct target *t, size_t position)
{
	char size[24], place[24];

	if (!columns)
		return plan_value(t, "tiling", "off");

	snprintf(size, sizeof(size), "%ux%u", columns, rows);
	snprintf(place, sizeof(place), "%zu", position);
	return plan_value(t, "tiling", "on") ?: plan_value(t, "tiling_size", size) ?:
	       plan_value(t, "tiling_position", place) ?:
	       bezel ? plan_value(t, "tiling_bezel", bezel) : 0;
}

static void write_one(struct target *t)
{
	values_set(t, t->values, t->count);
}

/* Without its PORT, if that is the same for the whole wall. */
static int label_len(const struct targets *targets, const struct target *t)
{
	const struct target *other;

	for_each_target(other, targets)
		if (!t->port || !same_port(t, other))
			return (int)MIN(strlen(t->name), LABEL_MAX);
	return (int)(t->port - t->name - 1);
}

static void draw(const struct targets *targets)
{
	static const char dashes[] = "----------------------------------------";
	struct phrase rule = {}, line = {};
	const struct target *t;
	unsigned int column;
	int width = 0;

	for_each_target(t, targets)
		width = MAX(width, label_len(targets, t) + (t->failed ? 7 : 0));
	for (column = 0; column < columns; column++)
		phrase_add(&rule, "", "+%.*s", width + 4, dashes);

	say("%s+", rule.text);
	for_each_target(t, targets) {
		int len = label_len(targets, t);

		phrase_add(&line, "", "|  %.*s%-*s  ", len, t->name, width - len,
			   t->failed ? " FAILED" : "");
		if ((t - targets->at + 1) % columns)
			continue;
		say("%s|", line.text);
		say("%s+", rule.text);
		line.text[0] = '\0';
	}
}

static int tile_targets(struct targets *targets)
{
	struct target *t;

	if (columns && targets->count != (size_t)columns * rows)
		return usage_error("a %ux%u wall needs %u different displays, and TARGET has %zu",
				   columns, rows, columns * rows, targets->count);
	for_each_target(t, targets)
		if (t->display && plan(t, t - targets->at + 1))
			return EXIT_USAGE;

	if (!given(OPT_DRY_RUN))
		run_together(targets, write_one);
	add_bool(document(), "dry_run", given(OPT_DRY_RUN));
	for_each_target(t, targets) {
		explain_values(t, t->values, t->count);
		add_values(t);
		if (columns) {
			add_number(t->json, "column", (t - targets->at) % columns + 1);
			add_number(t->json, "row", (t - targets->at) / columns + 1);
		}
	}
	if (columns)
		draw(targets);
	if (given(OPT_DRY_RUN))
		say("This was a dry run: nothing was written.");
	return 0;
}

static int parse_layout(const char *text)
{
	char *copy = must(strdup(text)), *rest = copy;
	const char *first = strsep(&rest, "xX");
	int status;

	if (!rest)
		status = usage_error("expected COLUMNSxROWS, such as 3x3, or off; not '%s'", text);
	else
		status = parse_number("COLUMNS", first, 1, SIDE_MAX, &columns) ?:
			 parse_number("ROWS", rest, 1, SIDE_MAX, &rows);
	free(copy);
	return status;
}

static int wall(int argc, char **argv)
{
	if (strcasecmp(argv[0], "off") && parse_layout(argv[0]))
		return EXIT_USAGE;
	if (bezel && !columns)
		return usage_error("--bezel goes with a layout, not with 'off'");
	return with_targets(argv[1], TARGET_EACH, tile_targets);
}

static const struct verb_option own[] = {
	{ "bezel", "on|off", "compensate for the frames (default: as it is)", &bezel },
	{}
};

const struct verb verb_wall = {
	.name = "wall",
	.args = "COLUMNSxROWS|off TARGET",
	.summary = "spread one picture over a video wall",
	.help = "Sets tiling on each display and draws the layout. Name the displays row by row\n"
		"from the top left, as seen from the front; a range may run backwards.\n",
	.examples = "sicpctl wall 3x3 1-9\n"
		    "sicpctl wall 3x2 1-3,6-4 --bezel on\n"
		    "sicpctl wall off 1-9\n",
	.shared = OPT_LINE | OPT_DRY_RUN | OPT_JSON,
	.own = own,
	.min_args = 2,
	.max_args = 2,
	.run = wall,
};

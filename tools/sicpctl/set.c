// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl set */
#include <stdlib.h>
#include <strings.h>
#include <time.h>

#include "target.h"

struct assignment {
	char *control;
	const char *text;
	bool now;
};

static struct assignment *assignments;
static size_t assignment_count;
static bool sets_clock;

static const char *local_time(char *text, size_t size)
{
	time_t now = time(NULL);
	struct tm tm;

	strftime(text, size, "%Y-%m-%d %H:%M:%S", localtime_r(&now, &tm));
	return text;
}

/* Stops at the first display that objects: the others would say the same. */
static int check(struct targets *targets, const struct assignment *assignment)
{
	const char *text = assignment->text;
	struct target *t;
	char now[32];
	int error;

	if (assignment->now)
		text = local_time(now, sizeof(now));
	for_each_target(t, targets) {
		if (!t->display)
			continue;
		error = value_check(t, assignment->control, text, value_add(t, "", NULL));
		if (error) {
			explain_input(t, "", assignment->control, text, error);
			return error == -ENODEV || error == -EBUSY ? EXIT_FAILURE : EXIT_USAGE;
		}
	}
	return 0;
}

/* Displays that share an ID cannot be told apart again from here. */
static int check_ids_stay_apart(struct targets *targets)
{
	struct target *t, *other;

	for_each_target(t, targets) {
		for (other = t + 1; t->display && other < targets->at + targets->count; other++) {
			if (other->display && same_port(t, other)) {
				blame(other, "monitor_id", EINVAL, "%s would get the same ID", t->name);
				hint("Change the ID of one display at a time.");
				return EXIT_USAGE;
			}
		}
	}
	return 0;
}

/* The time is taken when all that comes before it has been written. */
static void write_one(struct target *t)
{
	size_t from = 0, i;

	for (i = 0; i < t->count; i++) {
		if (!assignments[i].now)
			continue;
		values_set(t, t->values + from, i - from);
		local_time(t->values[i].text, sizeof(t->values[i].text));
		from = i;
	}
	values_set(t, t->values + from, t->count - from);
}

static int set_targets(struct targets *targets)
{
	struct target *t;
	int status = 0;
	size_t i;

	for (i = 0; i < assignment_count; i++)
		status = check(targets, &assignments[i]) ?: status;
	for (i = 0; i < assignment_count && !status; i++)
		if (!strcmp(assignments[i].control, "monitor_id"))
			status = check_ids_stay_apart(targets);
	if (status)
		return status;

	/* A time that waited in a port's queue would be wrong when it arrived. */
	if (sets_clock)
		run_by_port(targets, write_one);
	else
		run_together(targets, write_one);

	for_each_target(t, targets) {
		explain_values(t, t->values, t->count);
		add_values(t);
	}
	return 0;
}

static int parse_assignment(const char *word, struct assignment *assignment)
{
	const char *equals = strchr(word, '=');

	if (!equals || equals == word) {
		usage_error("expected CONTROL=VALUE, not '%s'", word);
		hint("Write power=on, and quote a value that has blanks: 'input=HDMI 1'.");
		return EXIT_USAGE;
	}
	assignment->control = control_name(word, equals - word);
	assignment->text = equals + 1;
	assignment->now = !strcmp(assignment->control, "clock") && !strcasecmp(equals + 1, "now");
	sets_clock |= assignment->now;
	return 0;
}

static int set(int argc, char **argv)
{
	int status = 0;
	size_t i;

	assignment_count = argc - 1;
	assignments = must(calloc(assignment_count, sizeof(*assignments)));
	for (i = 0; i < assignment_count && !status; i++)
		status = parse_assignment(argv[i + 1], &assignments[i]) ?:
			 check_control_exists(argv[0], "", assignments[i].control);
	if (!status)
		status = with_targets(argv[0], 0, set_targets);

	for (i = 0; i < assignment_count; i++)
		free(assignments[i].control);
	free(assignments);
	return status;
}

const struct verb verb_set = {
	.name = "set",
	.args = "TARGET CONTROL=VALUE...",
	.summary = "write controls",
	.help = "Writes these values in order, and returns once each display has confirmed\n"
		"them. If one is wrong for any display, nothing is written. 'all' is a\n"
		"broadcast, which no display confirms. clock=now is this machine's local time.\n",
	.examples = "sicpctl set 1 power=on\n"
		    "sicpctl set 1-9 input=hdmi1 brightness=70%\n"
		    "sicpctl set lobby clock=now\n"
		    "sicpctl set all power=off --group 3\n",
	.shared = OPT_LINE | OPT_GROUP | OPT_JSON,
	.min_args = 2,
	.max_args = MANY,
	.run = set,
};

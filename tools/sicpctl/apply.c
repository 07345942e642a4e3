// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl apply */
#include <stdlib.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#include "settings.h"
#include "target.h"

/* Displays have been seen to say nothing for 90 s after power-on, 1.5 s after a switch. */
#define BOOT_SECONDS	100
#define SWITCH_SECONDS	6
#define POLL_US		250000

/**
 * struct item - one setting on one display
 * @setting: its line in the file
 * @wanted: its value; the error is that of writing it
 * @before: what the display had
 * @after: what it had in the end
 * @skipped: why it is left out for this display, or NULL
 * @differs: it was written, or would be
 * @verified: @after has been asked for
 */
struct item {
	const struct setting *setting;
	struct sicp_ioc_value wanted;
	struct sicp_ioc_value before;
	struct sicp_ioc_value after;
	const char *skipped;
	bool differs;
	bool verified;
};

/**
 * struct plan - the work on one display
 * @patient_until: in seconds of CLOCK_MONOTONIC; till then silence is expected
 * @lost: the error that ended the work early, or 0
 * @items: one for each setting of the file, in its order
 */
struct plan {
	time_t patient_until;
	int lost;
	struct item items[];
};

/* The items of one call to the driver; @values[n] belongs to @items[n]. */
struct round {
	struct item *items[SICP_CTLS_MAX];
	struct sicp_ioc_value values[SICP_CTLS_MAX];
	size_t count;
};

static struct settings file;

#define for_each_item(item, plan) \
	for ((item) = (plan)->items; (item) < (plan)->items + file.count; (item)++)

static time_t seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec;
}

static void round_add(struct round *round, struct item *item, const char *text)
{
	sicp_value_init(&round->values[round->count], item->setting->control, text);
	round->items[round->count++] = item;
}

static int first_error(const struct round *round, bool (*counts)(int error))
{
	size_t i;

	for (i = 0; i < round->count; i++)
		if (counts(round->values[i].error))
			return round->values[i].error;
	return 0;
}

static bool may_pass(int error)
{
	return error == -ETIMEDOUT || error == -EHOSTDOWN || error == -EBADMSG;
}

static void read_round(struct target *t, struct round *round)
{
	struct plan *plan = t->work;

	values_get(t, round->values, round->count);
	while (first_error(round, may_pass) && seconds() < plan->patient_until) {
		usleep(POLL_US);
		values_get(t, round->values, round->count);
	}
	plan->lost = first_error(round, is_unreachable);
}

static void write_round(struct target *t, struct round *round, enum stage stage)
{
	struct plan *plan = t->work;
	size_t i;

	values_set(t, round->values, round->count);
	for (i = 0; i < round->count; i++)
		round->items[i]->wanted.error = round->values[i].error;
	plan->lost = first_error(round, is_unreachable);

	if (round->count && !round->values[0].error && stage == STAGE_POWER_ON)
		plan->patient_until = seconds() + BOOT_SECONDS;
	else if (round->count && stage == STAGE_INPUT)
		plan->patient_until = MAX(plan->patient_until, seconds() + SWITCH_SECONDS);
}

static void do_stage(struct target *t, enum stage stage)
{
	struct round reads = {}, writes = {};
	struct plan *plan = t->work;
	struct item *item;
	size_t i;

	for_each_item(item, plan)
		if (item->setting->stage == stage && !item->skipped)
			round_add(&reads, item, NULL);
	read_round(t, &reads);
	/* A display that is deaf to queries in standby may still be woken. */
	if (plan->lost && (stage != STAGE_POWER_ON || given(OPT_DRY_RUN)))
		return;

	for (i = 0; i < reads.count; i++) {
		item = reads.items[i];
		item->before = reads.values[i];
		item->differs = item->before.error || strcmp(item->before.text, item->wanted.text);
		if (item->differs)
			round_add(&writes, item, item->wanted.text);
	}
	if (!given(OPT_DRY_RUN))
		write_round(t, &writes, stage);
}

/* What was right at first is read as well: a later write may have changed it. */
static void read_back(struct target *t, enum stage first, enum stage last)
{
	struct plan *plan = t->work;
	struct round reads = {};
	bool written = false;
	struct item *item;
	size_t i;

	for_each_item(item, plan) {
		if (item->setting->stage < first || item->setting->stage > last || item->skipped)
			continue;
		written |= item->differs;
		if (!item->wanted.error)
			round_add(&reads, item, NULL);
	}
	if (!written || plan->lost || given(OPT_DRY_RUN))
		return;

	read_round(t, &reads);
	for (i = 0; i < reads.count; i++) {
		reads.items[i]->after = reads.values[i];
		reads.items[i]->verified = !is_unreachable(reads.values[i].error);
	}
}

static void apply_one(struct target *t)
{
	struct plan *plan = t->work;
	enum stage stage;

	for (stage = STAGE_POWER_ON; stage < STAGE_POWER_OFF && !plan->lost; stage++)
		do_stage(t, stage);
	read_back(t, STAGE_POWER_ON, STAGE_POWER_OFF - 1);
	if (!plan->lost)
		do_stage(t, STAGE_POWER_OFF);
	if (plan->lost)
		return;

	/* Many displays fall silent in standby; it was confirmed, and that has to do. */
	plan->patient_until = 0;
	read_back(t, STAGE_POWER_OFF, STAGE_POWER_OFF);
	plan->lost = 0;
}

/* "up" and "next" are things to do, and a choice that is never reported cannot be checked. */
static bool can_be_read_back(const struct target *t, const struct sicp_ioc_value *value)
{
	struct sicp_ioc_choice choice;
	unsigned int i;

	for (i = 0; !sicp_display_get_choice(t->display, value->control, i, &choice); i++)
		if (!strcmp(choice.name, value->text))
			return choice.flags & SICP_CONTROL_READ;
	return true;
}

/* Whether the dialect of the file has @control as a setting. */
static bool is_foreign_setting(const char *control)
{
	const struct sicp_ctl *ctl = file.dialect ? sicp_ctl_find(file.dialect, control) : NULL;

	return ctl && (sicp_ctl_access(ctl) & SICP_CONTROL_SETTING);
}

static const char *where_is(struct phrase *where, const struct setting *setting)
{
	snprintf(where->text, sizeof(where->text), "%.600s:%u: ", file.name, setting->line);
	return where->text;
}

static int plan_item(struct target *t, struct item *item, bool several)
{
	const struct setting *setting = item->setting;
	int error = control_check(t, setting->control, SICP_CONTROL_SETTING);
	struct phrase where;

	if (error && error != -ENODEV && is_foreign_setting(setting->control)) {
		item->skipped = "its dialect has no such setting";
		return 0;
	}

	where_is(&where, setting);
	if (error != -EACCES) {
		error = value_check(t, setting->control, setting->text, &item->wanted);
		if (error) {
			explain_input(t, where.text, setting->control, setting->text, error);
			return error;
		}
	}
	if (error || !can_be_read_back(t, &item->wanted)) {
		blame(t, setting->control, EINVAL, "%sthis is not a setting that can be copied",
		      where.text);
		hint("Actions, identity and what cannot be read back are for 'sicpctl set'.");
		return -EINVAL;
	}

	if (several && !strcmp(setting->control, "tiling_position"))
		item->skipped = "each display needs its own; see 'sicpctl wall'";
	return 0;
}

static int make_plan(struct target *t, bool several)
{
	struct plan *plan = must(calloc(1, sizeof(*plan) + file.count * sizeof(struct item)));
	struct item *item;

	t->work = plan;
	for_each_item(item, plan) {
		item->setting = &file.at[item - plan->items];
		plan_item(t, item, several);
	}
	return t->failed ? EXIT_USAGE : 0;
}

/* Returns whether the display has, or would get, a new value. */
static bool judge(struct target *t, const struct item *item)
{
	const char *control = item->setting->control;

	if (item->wanted.error) {
		if (!is_unreachable(item->wanted.error))
			explain_exchange(t, control, item->wanted.error);
		return false;
	}
	if (item->verified && item->after.error && item->differs) {
		blame(t, control, item->after.error, "it was written, but could not be read back");
		return false;
	}
	if (item->verified && !item->after.error && strcmp(item->after.text, item->wanted.text)) {
		blame(t, control, EIO, "it reads back as %s, not %s", item->after.text,
		      item->wanted.text);
		hint("Another setting may rule this one; if so, delete one of the two lines.");
		return false;
	}
	return item->differs;
}

static void show_change(const struct target *t, const struct item *item, json_object *changes)
{
	json_object *change = add_object(changes, NULL);

	add_text(change, "control", item->setting->control);
	add_value(change, "from", &item->before);
	add_value(change, "to", &item->wanted);
	say("%s: %s: %s -> %s", t->name, item->setting->control,
	    item->before.error ? "?" : item->before.text, item->wanted.text);
}

static void show(struct target *t)
{
	json_object *changes = add_array(t->json, "changes");
	json_object *skipped = add_array(t->json, "skipped");
	const struct plan *plan = t->work;
	const struct item *item;

	if (!plan)
		return;
	for_each_item(item, plan) {
		if (item->skipped) {
			add_text(skipped, NULL, item->setting->control);
			say("%s: %s: skipped: %s", t->name, item->setting->control, item->skipped);
		} else if (judge(t, item)) {
			show_change(t, item, changes);
		}
	}
	if (plan->lost)
		explain_exchange(t, NULL, plan->lost);
	if (!t->failed && !json_object_array_length(changes))
		say("%s: nothing to change", t->name);
}

static int apply_targets(struct targets *targets)
{
	struct target *t;

	for_each_target(t, targets)
		if (t->display && make_plan(t, targets->count > 1))
			return EXIT_USAGE;

	run_together(targets, apply_one);
	add_bool(document(), "dry_run", given(OPT_DRY_RUN));
	for_each_target(t, targets)
		show(t);
	if (given(OPT_DRY_RUN))
		say("This was a dry run: nothing was written.");
	return 0;
}

static int check_names(const char *target)
{
	int status = 0;
	size_t i;

	for (i = 0; i < file.count; i++) {
		struct phrase where;

		status |= check_control_exists(target, where_is(&where, &file.at[i]),
					       file.at[i].control);
	}
	return status;
}

static int apply(int argc, char **argv)
{
	int status = settings_read(&file, argv[1]);

	if (!status)
		status = check_names(argv[0]) ?: with_targets(argv[0], TARGET_EACH, apply_targets);
	else if (access(argv[1], F_OK) && !access(argv[0], F_OK))
		hint("The target comes first, then the file.");
	settings_free(&file);
	return status;
}

const struct verb verb_apply = {
	.name = "apply",
	.args = "TARGET FILE",
	.summary = "give displays the settings in a file",
	.help = "Writes the settings of FILE (- is standard input) that differ, in an order that\n"
		"works, and reads them back. If a line is wrong, nothing is written. Several\n"
		"displays at once each keep their own tiling_position.\n",
	.examples = "sicpctl apply 2-9 lobby.sicp --dry-run\n"
		    "sicpctl apply 2-9 lobby.sicp\n",
	.shared = OPT_LINE | OPT_DRY_RUN | OPT_JSON,
	.min_args = 2,
	.max_args = 2,
	.run = apply,
};

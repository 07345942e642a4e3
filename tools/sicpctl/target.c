// SPDX-License-Identifier: GPL-2.0-only
/* Opening the displays that a TARGET names, and closing them again. */
#include <stdlib.h>
#include <sys/resource.h>

#include "target.h"

void target_keep_error(struct target *t)
{
	t->error = sicp_because(&t->why, -errno, "%s", sicp_last_error());
}

/* Whether every other display on the port would fail to open in the same way. */
static bool is_about_port(int error)
{
	return error == -ENOENT || error == -ENOTTY || error == -EACCES || error == -EBUSY ||
	       error == -EHOSTDOWN;
}

static void open_one(struct target *t)
{
	struct sicp_options *with;
	struct target *other;

	if (t->error)
		return;

	/* with_targets() has seen to it that this does not fail. */
	with = must(library_options());
	if (*t->info.dialect) {
		sicp_options_set_dialect(with, t->info.dialect);
		sicp_options_set_framing(with, t->info.framing);
		if (t->info.baud)
			sicp_options_set_baud(with, t->info.baud);
	}
	t->display = sicp_display_open(t->name, with);
	if (!t->display || sicp_display_get_info(t->display, &t->info)) {
		target_keep_error(t);
		sicp_display_close(t->display);
		t->display = NULL;
	}
	sicp_options_free(with);

	for (other = t->next; other && t->port && is_about_port(t->error); other = other->next) {
		other->error = t->error;
		other->why = t->why;
	}
}

void target_close(struct target *t)
{
	sicp_display_close(t->display);
	sicp_list_free(t->found);
	free(t->name);
	free(t->values);
	free(t->work);
}

static bool same_display(const struct target *a, const struct target *b)
{
	if (!a->display || !b->display)
		return !strcmp(a->name, b->name);
	return a->info.id == b->info.id && same_port(a, b);
}

/* A display that is named twice must not get a key press twice. */
static void drop_repeats(struct targets *targets)
{
	size_t count = targets->count, i, earlier;

	targets->count = 0;
	for (i = 0; i < count; i++) {
		struct target t = targets->at[i];

		for (earlier = 0; earlier < targets->count; earlier++)
			if (same_display(&targets->at[earlier], &t))
				break;
		if (earlier < targets->count)
			target_close(&t);
		else
			targets->at[targets->count++] = t;
	}
}

static int check_options(const struct targets *targets, unsigned int flags)
{
	struct sicp_options *with = library_options();
	const struct target *t;
	bool direct = false;

	if (!with)
		return EXIT_USAGE;
	sicp_options_free(with);

	for_each_target(t, targets) {
		direct |= !!t->port;
		if (given(OPT_GROUP) && !names_port(t))
			return usage_error("--group goes with the target 'all', not with '%s'",
					   t->name);
		if ((flags & TARGET_ONE) && (targets->several || names_port(t)))
			return usage_error("this takes one display at a time");
	}
	if (given(OPT_LINE) && !direct)
		note("an attached port has its own settings; the options count only for IDS@PORT");
	return 0;
}

/* Each of the kernel's displays takes a descriptor. */
static void allow_many_files(void)
{
	struct rlimit limit;

	if (!getrlimit(RLIMIT_NOFILE, &limit)) {
		limit.rlim_cur = limit.rlim_max;
		setrlimit(RLIMIT_NOFILE, &limit);
	}
}

/* Returns EXIT_USAGE if a name could not be right, whatever is plugged in. */
static int list_targets(struct targets *targets, unsigned int flags)
{
	json_object *list = flags & TARGET_UNLISTED ? NULL : add_array(document(), "displays");
	struct target *t;
	int status = 0;

	for_each_target(t, targets) {
		if (list) {
			t->json = add_object(list, NULL);
			add_text(t->json, "name", t->name);
			add_text(t->json, "id", NULL);
			if (t->display && t->info.id)
				add_number(t->json, "id", t->info.id);
			add_text(t->json, "dialect", *t->info.dialect ? t->info.dialect : NULL);
			add_bool(t->json, "ok", true);
		}
		if (is_broadcast(t) && (flags & (TARGET_EACH | TARGET_ONE)))
			t->error = sicp_because(&t->why, -EINVAL, "this is a port, not a display");
		if (t->error)
			explain_open(t);
		if (t->error == -EINVAL)
			status = EXIT_USAGE;
	}
	return status;
}

static int open_targets(struct targets *targets, const char *text, unsigned int flags)
{
	if (!text) {
		targets_add_attached(targets, NULL);
		targets->several = true;
	} else if (targets_parse(targets, text)) {
		return EXIT_USAGE;
	}
	if (check_options(targets, flags))
		return EXIT_USAGE;
	if (flags & TARGET_EACH)
		targets_expand(targets);
	if (targets->several)
		allow_many_files();

	targets_identify(targets);
	run_by_port(targets, open_one);
	progress_clear();
	drop_repeats(targets);
	return list_targets(targets, flags);
}

int with_targets(const char *text, unsigned int flags, int (*run)(struct targets *targets))
{
	struct targets targets = {};
	int status = open_targets(&targets, text, flags);
	struct target *t;

	if (!status)
		status = run(&targets);
	for_each_target(t, &targets)
		target_close(t);
	free(targets.at);
	return status;
}

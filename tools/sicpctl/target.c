// SPDX-License-Identifier: GPL-2.0-only
/* Opening the displays that a TARGET names, and closing them again. */
#include <stdlib.h>
#include <sys/resource.h>

#include "target.h"

static void keep_error(struct target *t)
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
		keep_error(t);
		sicp_display_close(t->display);
		t->display = NULL;
	}
	sicp_options_free(with);

	for (other = t->next; other && t->port && is_about_port(t->error); other = other->next) {
		other->error = t->error;
		other->why = t->why;
	}
}

static void close_one(struct target *t)
{
	sicp_display_close(t->display);
	free(t->name);
	free(t->values);
	free(t->work);
}

const char *listed_name(const struct sicp_list *list, size_t index)
{
	const char *name, *best = NULL;
	size_t n;

	for (n = 0; (name = sicp_list_get_name(list, index, n)); n++)
		if (!best || strlen(name) < strlen(best))
			best = name;
	return best ?: sicp_list_get_path(list, index);
}

/* The displays of the kernel's @port, or of all its ports. */
static void add_attached(struct targets *targets, const struct sicp_ioc_info *port)
{
	struct sicp_list *list = sicp_list_attached();
	const struct sicp_ioc_info *info;
	size_t i;

	if (!list) {
		fail(errno, "%s", sicp_last_error());
		return;
	}
	for (i = 0; (info = sicp_list_get_info(list, i)); i++)
		if (info->id && (!port || info->port == port->port))
			target_add(targets, listed_name(list, i));
	sicp_list_free(list);
}

static void add_scanned(struct targets *targets, struct target *all)
{
	struct sicp_options *with = must(library_options());
	struct sicp_list *list = sicp_list_scan(all->port, with);
	size_t i;

	if (!list)
		keep_error(all);
	for (i = 0; list && i < sicp_list_get_count(list); i++)
		target_add(targets, sicp_list_get_path(list, i))->info =
			*sicp_list_get_info(list, i);
	sicp_list_free(list);
	sicp_options_free(with);
}

static bool names_port(const struct target *t)
{
	const char *last = strrchr(t->name, '.');

	if (t->port)
		return !strncmp(t->name, "all@", 4);
	return !strcmp(last ? last + 1 : t->name, "all");
}

/* Puts a port's displays in the place of its name. */
static void add_each(struct targets *targets, struct target *all)
{
	size_t before = targets->count;
	struct target *t;

	if (all->port) {
		add_scanned(targets, all);
	} else {
		open_one(all);
		if (all->display)
			add_attached(targets, &all->info);
	}
	targets->several = true;
	if (targets->count > before)
		return;

	t = target_add(targets, all->name);
	t->why = all->why;
	t->error = all->error ?: sicp_because(&t->why, all->port ? -ETIMEDOUT : -ENODEV,
					      "no display was found on this port");
}

static void expand_ports(struct targets *targets)
{
	struct targets named = *targets;
	struct target *t;

	*targets = (struct targets){ .several = named.several };
	for_each_target(t, &named) {
		if (names_port(t))
			add_each(targets, t);
		else
			target_add(targets, t->name);
		close_one(t);
	}
	free(named.at);
}

static bool same_display(const struct target *a, const struct target *b)
{
	if (!a->display || !b->display)
		return !strcmp(a->name, b->name);
	return a->info.id == b->info.id && a->info.port == b->info.port &&
	       !strcmp(a->info.tty, b->info.tty);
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
			close_one(&t);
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
		add_attached(targets, NULL);
		targets->several = true;
	} else if (targets_parse(targets, text)) {
		return EXIT_USAGE;
	}
	if (check_options(targets, flags))
		return EXIT_USAGE;
	if (flags & TARGET_EACH)
		expand_ports(targets);
	if (targets->several)
		allow_many_files();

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
		close_one(t);
	free(targets.at);
	return status;
}

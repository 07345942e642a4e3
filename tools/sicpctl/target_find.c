// SPDX-License-Identifier: GPL-2.0-only
/* Finding the displays that "all" stands for, and what those on a PORT are. */
#include <stdlib.h>

#include "target.h"

const char *listed_name(const struct sicp_list *list, size_t index)
{
	const char *name, *best = NULL;
	size_t n;

	for (n = 0; (name = sicp_list_get_name(list, index, n)); n++)
		if (!best || strlen(name) < strlen(best))
			best = name;
	return best ?: sicp_list_get_path(list, index);
}

void targets_add_attached(struct targets *targets, const struct sicp_ioc_info *port)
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

static void scan_whole_port(struct target *t)
{
	struct sicp_options *with;

	if (!t->port || !names_port(t))
		return;
	with = must(library_options());
	t->found = sicp_list_scan(t->port, with);
	if (!t->found)
		target_keep_error(t);
	sicp_options_free(with);
}

static void add_each(struct targets *targets, struct target *all)
{
	size_t before = targets->count, i;
	struct target *t;

	for (i = 0; all->found && i < sicp_list_get_count(all->found); i++)
		target_add(targets, sicp_list_get_path(all->found, i))->info =
			*sicp_list_get_info(all->found, i);
	if (!all->port) {
		all->display = sicp_display_open(all->name, NULL);
		if (all->display && !sicp_display_get_info(all->display, &all->info))
			targets_add_attached(targets, &all->info);
		else
			target_keep_error(all);
	}
	targets->several = true;
	if (targets->count > before)
		return;

	t = target_add(targets, all->name);
	t->why = all->why;
	t->error = all->error ?: sicp_because(&t->why, all->port ? -ETIMEDOUT : -ENODEV,
					      "no display was found on this port");
}

void targets_expand(struct targets *targets)
{
	struct targets named = *targets;
	struct target *t;

	run_by_port(&named, scan_whole_port);
	*targets = (struct targets){ .several = named.several };
	for_each_target(t, &named) {
		if (names_port(t))
			add_each(targets, t);
		else
			target_add(targets, t->name);
		target_close(t);
	}
	free(named.at);
}

/* Its ID if it is one display on a PORT, and nothing is known of it yet; else 0. */
static unsigned int unknown_id(const struct target *t)
{
	return t->port && !t->error && !*t->info.dialect ? strtoul(t->name, NULL, 10) : 0;
}

static void take_finding(struct target *t, const struct sicp_list *found)
{
	const struct sicp_ioc_info *info, *any = sicp_list_get_info(found, 0);
	unsigned int id = unknown_id(t);
	size_t i;

	for (i = 0; (info = sicp_list_get_info(found, i)) && info->id != id; i++)
		;
	if (info)
		t->info = *info;
	else if (any && sicp_framing_id_fault(sicp_framing_find(any->framing), id))
		t->info = *any;	/* so that opening it fails, with the reason */
	else
		t->error = sicp_because(&t->why, -ETIMEDOUT,
					"no display with that ID answered on %s", t->port);
}

/* For @first and all that follow it on its port. One alone is found by opening it. */
static void scan_ids(struct target *first)
{
	struct sicp_options *with = must(library_options());
	struct sicp_list *found = NULL;
	size_t count = 0;
	struct target *t;

	for (t = first; t; t = t->next)
		count += unknown_id(t) && !sicp_options_add_id(with, unknown_id(t));
	if (count > 1 && unknown_id(first)) {
		found = sicp_list_scan(first->port, with);
		if (!found)
			target_keep_error(first);
		for (t = first; t; t = t->next) {
			if (unknown_id(t) && found) {
				take_finding(t, found);
			} else if (unknown_id(t)) {
				t->error = first->error;
				t->why = first->why;
			}
		}
	}
	sicp_list_free(found);
	sicp_options_free(with);
}

void targets_identify(struct targets *targets)
{
	if (!options.dialect)
		run_by_port(targets, scan_ids);
}

// SPDX-License-Identifier: GPL-2.0-only
/* From a TARGET, with its lists and ranges, to the names of displays. */
#include <stdlib.h>
#include <strings.h>

#include "target.h"

/* The "@PORT" that ends @item, or NULL. */
static const char *port_part(const char *item)
{
	return sicp_port_part(item) ? sicp_port_part(item) - 1 : NULL;
}

struct target *target_add(struct targets *targets, const char *name)
{
	struct target *t;

	targets->at = must(reallocarray(targets->at, targets->count + 1, sizeof(*t)));
	t = &targets->at[targets->count++];
	*t = (struct target){ .name = must(strdup(name)) };
	t->port = sicp_port_part(t->name);
	/* A port that cannot be opened is known by its name. */
	if (t->port && sicp_line_key(t->port, &t->line, &t->why))
		snprintf(t->line.text, sizeof(t->line.text), "?%s", t->port);
	return t;
}

static void add_joined(struct targets *targets, const char *before, const char *id,
		       const char *after)
{
	char *name;

	if (asprintf(&name, "%s%s%s", before, id, after) < 0)
		must(NULL);
	target_add(targets, name);
	free(name);
}

/* A range may run backwards, as the cable does in every other row of many walls. */
static int add_range(struct targets *targets, const char *before, const char *ids,
		     const char *after)
{
	unsigned int id, last;
	char digits[12];

	if (!parse_range(ids, &id, &last))
		return usage_error("'%s%s' needs IDs before its '@', such as 1 or 1-4,7", ids,
				   after);
	if (!id || !last || id >= SICP_IDS || last >= SICP_IDS) {
		usage_error("'%s%s%s': IDs run from 1 to 255", before, ids, after);
		if (!id)
			hint("The broadcast address is called 'all'.");
		return EXIT_USAGE;
	}
	for (;; id += id < last ? 1 : -1) {
		snprintf(digits, sizeof(digits), "%u", id);
		add_joined(targets, before, digits, after);
		if (id == last)
			return 0;
	}
}

static bool is_range(const char *text)
{
	unsigned int first, last;

	return parse_range(text, &first, &last);
}

/* What follows the dot of PORTNAME.IDS, or NULL. */
static const char *ids_part(const char *item)
{
	const char *dot = strrchr(item, '.');

	return dot && !strpbrk(item, "/@") && is_range(dot + 1) ? dot + 1 : NULL;
}

static int add_on_port(struct targets *targets, const char *item)
{
	const char *port = port_part(item);
	char *ids = must(strndup(item, port - item));
	int status = 0;

	if (!port[1])
		status = usage_error("'%s' needs a tty or tcp://HOST after its '@'", item);
	else if (!strcasecmp(ids, "all"))
		add_joined(targets, "", "all", port);
	else
		status = add_range(targets, "", ids, port);
	free(ids);
	return status;
}

/* IDs belong to the port at the end of their run, as in 1-4,7@PORT. */
static int add_ids(struct targets *targets, char **items, size_t at)
{
	const char *port = NULL;
	size_t end = at;

	while (items[end] && is_range(items[end]))
		end++;
	if (items[end])
		port = port_part(items[end]);

	if (!port && at && (ids_part(items[at - 1]) || port_part(items[at - 1]))) {
		usage_error("it is not clear on which port '%s' is, after '%s'", items[at],
			    items[at - 1]);
		hint("Give each its port, as in wall.1-4,wall.7 or 1-4,7@PORT.");
		return EXIT_USAGE;
	}
	return add_range(targets, "", items[at], port ?: "");
}

static int add_item(struct targets *targets, char **items, size_t at)
{
	const char *item = items[at], *ids = ids_part(item);
	char *before;
	int status;

	if (!*item)
		return usage_error("TARGET has an empty name; a list has no blanks, as in 1,2,lobby");
	if (port_part(item))
		return add_on_port(targets, item);
	if (is_range(item))
		return add_ids(targets, items, at);
	if (!strncasecmp(item, "tcp://", 6) || !strncmp(item, "/dev/tty", 8) ||
	    !strncmp(item, "/dev/serial/", 12)) {
		usage_error("'%s' is a port, not a display", item);
		hint("Put a monitor ID before it, as in 1@%s; 'sicpctl scan' finds the IDs.", item);
		return EXIT_USAGE;
	}
	if (!ids) {
		target_add(targets, item);
		return 0;
	}
	before = must(strndup(item, ids - item));
	status = add_range(targets, before, ids, "");
	free(before);
	return status;
}

int targets_parse(struct targets *targets, const char *text)
{
	char **items = must(calloc(strlen(text) + 2, sizeof(*items)));
	char *copy = must(strdup(text)), *rest = copy;
	size_t count = 0, at;
	int status = 0;

	while ((items[count] = strsep(&rest, ","))) {
		items[count] += strspn(items[count], " ");
		count++;
	}
	for (at = 0; at < count && !status; at++)
		status = add_item(targets, items, at);
	targets->several = targets->count > 1;
	free(copy);
	free(items);
	return status;
}

bool names_port(const struct target *t)
{
	const char *name = basename(t->name), *last = strrchr(name, '.');

	if (t->port)
		return !strncmp(t->name, "all@", 4);
	return !strcmp(last ? last + 1 : name, "all");
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* What the verbs that talk to displays share. */
#ifndef SICPCTL_TARGET_H
#define SICPCTL_TARGET_H

#include "line.h"
#include "sicpctl.h"

/**
 * struct target - one display, or one port for a broadcast
 * @name: as sicp_display_open() takes it
 * @port: the PORT in @name, or NULL with the kernel driver
 * @line: tells which line @port is
 * @found: for all@PORT, what a scan of it found, or NULL
 * @display: NULL if it could not be opened
 * @info: its identity; until it is open, what a scan has found out, if any
 * @error: why it could not be opened, as a negative errno
 * @why: the same in words
 * @failed: something has been blamed on it
 * @json: its entry in "displays"
 * @values: what is being read or written
 * @count: how many @values there are
 * @work: the verb's own, freed with free()
 * @next: during a job, the target that the same thread does next
 */
struct target {
	char *name;
	const char *port;
	struct sicp_line_key line;
	struct sicp_list *found;
	struct sicp_display *display;
	struct sicp_ioc_info info;
	int error;
	struct sicp_why why;
	bool failed;
	json_object *json;
	struct sicp_ioc_value *values;
	size_t count;
	void *work;
	struct target *next;
};

/* @several: TARGET could stand for more than one display, whether or not it does. */
struct targets {
	struct target *at;
	size_t count;
	bool several;
};

#define for_each_target(t, targets) \
	for ((t) = (targets)->at; (t) < (targets)->at + (targets)->count; (t)++)

static inline bool is_broadcast(const struct target *t)
{
	return t->display && !t->info.id;
}

/* target_parse.c */
struct target *target_add(struct targets *targets, const char *name);
/* Adds the names that @text stands for. Returns 0 or EXIT_USAGE. */
int targets_parse(struct targets *targets, const char *text);

/* Whether it is called all, PORTNAME.all or all@PORT. */
bool names_port(const struct target *t);

/* target_find.c */
/* Adds the displays of the kernel's @port; with NULL, of all its ports. */
void targets_add_attached(struct targets *targets, const struct sicp_ioc_info *port);
/* Puts each port's displays in the place of its name. */
void targets_expand(struct targets *targets);
/* Learns what the IDs on each PORT are in one search, instead of one for each. */
void targets_identify(struct targets *targets);
/* The shortest name of a listed port or display, or else its path. */
const char *listed_name(const struct sicp_list *list, size_t index);

/* target.c */

#define TARGET_EACH	BIT(0)	/* "all" is each display of the port, not a broadcast */
#define TARGET_ONE	BIT(1)	/* several displays are wrong usage */
#define TARGET_UNLISTED	BIT(2)	/* the JSON has no "displays" */

/*
 * Open what @text names (NULL: every display of the kernel), report what cannot
 * be opened, call @run and close it all. Returns the exit status.
 */
int with_targets(const char *text, unsigned int flags, int (*run)(struct targets *targets));
/* Sets its @error and @why from the library's last failure. */
void target_keep_error(struct target *t);
void target_close(struct target *t);

/* parallel.c. @job runs in any thread, and so must not print. */
typedef void (*target_job)(struct target *t);
/* For every target without an @error, all at once. */
void run_together(struct targets *targets, target_job job);
/* Ports at once, and the targets of a port in their order. */
void run_by_port(struct targets *targets, target_job job);
bool same_port(const struct target *a, const struct target *b);

/* values.c. Errors are negative errno values. */
struct sicp_ioc_value *value_add(struct target *t, const char *control, const char *text);
/* Adds every control that has all these SICP_CONTROL_* bits. */
void values_add_all(struct target *t, unsigned int flags);
/* -ENOENT, or -EACCES if it lacks one of these SICP_CONTROL_* bits. */
int control_check(const struct target *t, const char *name, unsigned int flags);
/* Whether @text could be written; if so @value has both its forms. Sends nothing. */
int value_check(const struct target *t, const char *control, const char *text,
		struct sicp_ioc_value *value);
/* These leave the outcome in each value's error. */
void values_get(const struct target *t, struct sicp_ioc_value *values, size_t count);
void values_set(const struct target *t, struct sicp_ioc_value *values, size_t count);

/* values_json.c */
/* A JSON number or string; null if @value has failed. */
void add_value(json_object *parent, const char *key, const struct sicp_ioc_value *value);
/* Gives the target's JSON its "values". */
void add_values(struct target *t);
/* What @number stands for in a control with @decimals. */
double scaled(s32 number, unsigned int decimals);
void add_scaled(json_object *parent, const char *key, s32 number, unsigned int decimals);

/* explain.c */

/* The display answered, and the answer was no. */
static inline bool is_refusal(int error)
{
	return error == -EOPNOTSUPP || error == -EREMOTEIO;
}

static inline const char *refusal_word(int error)
{
	return error == -EOPNOTSUPP ? "not supported" : "refused";
}

/* It is about the display, not about one control. */
static inline bool is_unreachable(int error)
{
	return error == -ETIMEDOUT || error == -EHOSTDOWN || error == -ENODEV;
}

/* fail_at() for a target, which also stops being "ok". */
__printf(4, 5)
void blame(struct target *t, const char *control, int error, const char *format, ...);
/* Record why it could not be opened. */
void explain_open(struct target *t);
/* Record the failure of an exchange; @control may be NULL. */
void explain_exchange(struct target *t, const char *control, int error);
/* The same for each of @values that has failed; silence only once. */
void explain_values(struct target *t, const struct sicp_ioc_value *values, size_t count);

/* mistake.c */
bool in_any_dialect(const char *control);
/* Record what control_check() or value_check() found. @where is "" or "FILE:LINE: ". */
void explain_input(struct target *t, const char *where, const char *control, const char *text,
		   int error);

/*
 * Before a PORT is searched or even opened: returns EXIT_USAGE, after saying why,
 * if @target has one and no dialect has @control.
 */
int check_control_exists(const char *target, const char *where, const char *control);
/* The same for names as they were typed, up to a NULL. */
int check_controls_exist(const char *target, char **typed);

/* describe.c */
/* What @control takes or gives, in words. Returns @phrase's text. */
const char *describe_values(struct phrase *phrase, const struct target *t,
			    const struct sicp_ioc_control *control);

#endif

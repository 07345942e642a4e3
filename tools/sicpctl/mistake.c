// SPDX-License-Identifier: GPL-2.0-only
/* What is wrong with a control or value that was given, and what may have been meant. */
#include <stdlib.h>

#include "protocol/dialect.h"
#include "target.h"

bool in_any_dialect(const char *control)
{
	const struct sicp_dialect *const *dialect;

	for (dialect = sicp_dialects; *dialect; dialect++)
		if (sicp_ctl_find(*dialect, control))
			return true;
	return false;
}

static void hint_control(const char *name, const struct guess *guess)
{
	if (strchr(name, ','))
		hint("Put blanks between controls, not commas.");
	else if (*guess->best && !in_any_dialect(name))
		hint("Did you mean '%s'?", guess->best);
	else
		hint("'sicpctl controls TARGET' lists what a display has.");
}

int check_control_exists(const char *target, const char *where, const char *control)
{
	const struct sicp_dialect *const *dialect;
	struct guess guess = { .typed = control };
	size_t i;

	/* The module judges for its own displays: it may be newer than we are. */
	if (!strchr(target, '@') || in_any_dialect(control))
		return 0;
	for (dialect = sicp_dialects; *dialect; dialect++) {
		if (options.dialect && strcmp(options.dialect, (*dialect)->name))
			continue;
		for (i = 0; i < (*dialect)->count; i++)
			guess_offer(&guess, (*dialect)->ctls[i].name);
	}
	fail_at(NULL, control, ENOENT, "%sno display has such a control", where);
	hint_control(control, &guess);
	return EXIT_USAGE;
}

int check_controls_exist(const char *target, char **typed)
{
	int status = 0;

	for (; *typed; typed++) {
		char *name = control_name(*typed, strlen(*typed));

		status |= check_control_exists(target, "", name);
		free(name);
	}
	return status;
}

static void explain_name(struct target *t, const char *where, const char *name)
{
	struct guess guess = { .typed = name };
	struct sicp_ioc_control control;
	unsigned int i;

	if (is_broadcast(t) && in_any_dialect(name)) {
		blame(t, name, ENOENT, "it cannot be broadcast on this port");
		hint("It needs a read first, or not every display has it. Name them, as in 1-9.");
		return;
	}

	for (i = 0; !sicp_display_get_control(t->display, i, &control); i++)
		guess_offer(&guess, control.name);
	blame(t, name, ENOENT, "%s%s has no such control", where,
	      is_broadcast(t) ? "a broadcast" : t->info.dialect);
	if (!strcmp(t->info.dialect, "generic") && in_any_dialect(name))
		hint("Its model is not known. If its manual matches a dialect, use --dialect.");
	else
		hint_control(name, &guess);
}

void explain_input(struct target *t, const char *where, const char *name, const char *text,
		   int error)
{
	struct sicp_ioc_control control;
	struct phrase values;

	if (error == -ENOENT) {
		explain_name(t, where, name);
	} else if (error == -EACCES && text && !control_check(t, name, SICP_CONTROL_WRITE)) {
		blame(t, name, error, "%syou may only read from this display", where);
	} else if (error == -EACCES) {
		blame(t, name, error, "%s%s", where,
		      text ? "it is read-only" : "it is write-only: displays cannot report it");
	} else if ((error == -EINVAL || error == -ERANGE) &&
		   !sicp_display_find_control(t->display, name, &control)) {
		blame(t, name, error, "%s'%.300s' is %s", where, text,
		      error == -ERANGE ? "out of range" : "not a value of this control");
		hint("%s%s takes: %s", is_broadcast(t) ? "As a broadcast, " : "", name,
		     describe_values(&values, t, &control));
	} else {
		explain_exchange(t, name, error);
	}
}

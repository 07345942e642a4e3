// SPDX-License-Identifier: GPL-2.0-only
/* What a failure means, and what to try. */
#include <ctype.h>

#include "line.h"
#include "protocol/dialect.h"
#include "target.h"

void blame(struct target *t, const char *control, int error, const char *format, ...)
{
	struct sicp_why line;
	va_list args;

	va_start(args, format);
	vsnprintf(line.text, sizeof(line.text), format, args);
	va_end(args);

	fail_at(t->name, control, error, "%s", line.text);
	t->failed = true;
	if (t->json)
		add_bool(t->json, "ok", false);
}

void hint_silence(const char *port)
{
	hint("Check the monitor ID in the display's menu, and that control by %s is on there.",
	     sicp_is_tcp(port) ? "LAN" : "RS-232");
	if (!sicp_is_tcp(port))
		hint("Check the baud rate, and the cable: many displays need a null-modem one.");
	hint("Some standby modes turn the port off; switch the display on by hand.");
}

static void hint_link_down(void)
{
	hint("Check the address and the network. Some displays close their LAN port in standby.");
}

void note_generic(const char *name, const char *model)
{
	const struct sicp_dialect *const *dialect;
	struct phrase known = {};

	for (dialect = sicp_dialects; *dialect; dialect++)
		if ((*dialect)->framing == &sicp_framing_a6 && strcmp((*dialect)->name, "generic"))
			phrase_add(&known, ", ", "%s", (*dialect)->name);
	note("%s: %s%s is not known, so it gets only power, serial and hours", name,
	     *model ? "the model " : "its model", model);
	note("if its manual matches one of %s, name that with --dialect", known.text);
}

static void hint_names(const char *name)
{
	struct sicp_list *list = sicp_list_attached();
	struct guess guess = { .typed = name };
	const char *other;
	size_t i, n;

	for (i = 0; list && i < sicp_list_get_count(list); i++)
		for (n = 0; (other = sicp_list_get_name(list, i, n)); n++)
			guess_offer(&guess, other);

	/* A neighbouring ID is another display, not a likelier spelling. */
	if (*guess.best && !isdigit((u8)name[strlen(name) - 1]))
		hint("Did you mean '%s'?", guess.best);
	else if (list && sicp_list_get_count(list))
		hint("'sicpctl list' shows the names.");
	else
		hint("Nothing is attached: use 'sicpctl attach PORT' first, or write ID@PORT.");
	sicp_list_free(list);
}

void explain_open(struct target *t)
{
	blame(t, NULL, t->error, "%s", t->why.text);
	if (t->error == -ENOENT && !t->port)
		hint_names(t->name);
	else if (t->error == -EACCES)
		hint("You need to be in the group %s, and to log in again after joining it.",
		     t->port ? "that owns the tty (often dialout)" : "sicp");
	else if (t->error == -ETIMEDOUT && t->port)
		hint_silence(t->port);
	else if (t->error == -EHOSTDOWN)
		hint_link_down();
}

static void explain_silence(struct target *t, const char *control, int error)
{
	struct sicp_ioc_info now;

	if (!sicp_display_get_info(t->display, &now) && (now.state & SICP_STATE_LINK_DOWN)) {
		blame(t, control, error, "the connection to it is down");
		hint_link_down();
		return;
	}
	blame(t, control, error, "no answer");
	hint_silence(t->info.tty);
}

void explain_exchange(struct target *t, const char *control, int error)
{
	switch (-error) {
	case ETIMEDOUT:
	case EHOSTDOWN:
		explain_silence(t, control, error);
		break;
	case EOPNOTSUPP:
		blame(t, control, error, "the display does not have this");
		hint("Models differ in what they have. If much is missing, check the dialect.");
		break;
	case EREMOTEIO:
		blame(t, control, error, "the display refused");
		hint("Displays refuse much in standby, and picture settings on built-in inputs.");
		break;
	case EBADMSG:
		blame(t, control, error, "only damaged or senseless answers came");
		hint("Check the cable and the dialect, and that no two displays have one ID.");
		break;
	case EBUSY:
		blame(t, control, error, "too many requests are waiting for this display");
		break;
	case ENODEV:
		blame(t, control, error, "its port has gone");
		break;
	default:
		blame(t, control, error, "%s", strerror(-error));
	}
}

void explain_values(struct target *t, const struct sicp_ioc_value *values, size_t count)
{
	struct phrase lost = {};
	size_t i, lost_count = 0;
	int error = 0;

	for (i = 0; i < count; i++) {
		if (is_unreachable(values[i].error)) {
			error = error ?: values[i].error;
			phrase_add(&lost, ", ", "%s", values[i].control);
			lost_count++;
		} else if (values[i].error) {
			explain_exchange(t, values[i].control, values[i].error);
		}
	}
	if (error)
		explain_exchange(t, lost_count == 1 ? lost.text : NULL, error);
}

static bool in_any_dialect(const char *control)
{
	const struct sicp_dialect *const *dialect;

	for (dialect = sicp_dialects; *dialect; dialect++)
		if (sicp_ctl_find(*dialect, control))
			return true;
	return false;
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
	if (*guess.best && !in_any_dialect(name))
		hint("Did you mean '%s'?", guess.best);
	else if (!strcmp(t->info.dialect, "generic"))
		hint("Its model is not known. If its manual matches a dialect, use --dialect.");
	else
		hint("'sicpctl controls TARGET' lists what a display has.");
}

void explain_input(struct target *t, const char *where, const char *name, const char *text,
		   int error)
{
	struct sicp_ioc_control control;
	struct phrase values;

	if (error == -ENOENT) {
		explain_name(t, where, name);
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

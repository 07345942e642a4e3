// SPDX-License-Identifier: GPL-2.0-only
/* What the failure of a port or display means, and what to try. */
#include <ctype.h>
#include <stdlib.h>
#include <unistd.h>

#include "admin/holder.h"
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

/* "192.0.2.7" or "foyer.example:5000", but not "ttyUSB0" */
static bool is_like_address(const char *port)
{
	return !strchr(port, '/') && strpbrk(port, ".:");
}

static void hint_missing_port(const char *port)
{
	struct phrase path = {};

	phrase_add(&path, "", "/dev/%s", port);
	if (sicp_port_part(port))
		hint("This takes only a port, as in %s; --ids names IDs.", sicp_port_part(port));
	else if (is_like_address(port))
		hint("A display on the LAN is written tcp://%s", port);
	else if (*port && !access(path.text, F_OK))
		hint("Did you mean '%s'?", path.text);
	else
		hint("Is the adapter plugged in? 'ls /dev/serial/by-id' lists those on USB.");
}

void hint_port(const char *port, int error)
{
	struct sicp_holder holder;

	switch (abs(error)) {
	case ENOENT:
		hint_missing_port(port);
		break;
	case ENOTTY:
		hint("A port is a tty, such as /dev/ttyUSB0, or tcp://HOST[:5000].");
		break;
	case EACCES:
		hint("You need to be in the group that owns the tty (often dialout), and to log in again after joining it.");
		break;
	case EBUSY:
		if (sicp_holder_at(port, &holder))
			hint("Its displays are %s.ID; 'sicpctl list' shows them.", holder.place.name);
		else
			hint("'sudo sicpctl doctor %s' tells what holds it.", port);
		break;
	case EHOSTDOWN:
		hint_link_down();
		break;
	case ETIMEDOUT:
		hint_silence(port);
		hint("'sicpctl scan %s' finds the IDs, baud rate and dialect.", port);
		break;
	default:
		break;
	}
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

/* Listed once: a range may have hundreds of names that are not there. */
static const struct sicp_list *attached(void)
{
	static struct sicp_list *list;

	if (!list)
		list = sicp_list_attached();
	return list;
}

static bool may_be_meant(const char *typed, const char *name)
{
	/* Another ID is another display, and a broadcast is no likelier spelling of one. */
	if (isdigit((u8)typed[strlen(typed) - 1]))
		return !strcasecmp(typed, name);
	return strcmp(name, "all") || !strcasecmp(typed, name);
}

static void hint_names(const char *name)
{
	const struct sicp_list *list = attached();
	struct guess guess = { .typed = name };
	struct sicp_holder holder;
	const char *other;
	size_t i, n;

	for (i = 0; list && i < sicp_list_get_count(list); i++)
		for (n = 0; (other = sicp_list_get_name(list, i, n)); n++)
			if (may_be_meant(name, other))
				guess_offer(&guess, other);

	if (sicp_holder_named(name, &holder))
		hint("That is a port. Its displays are %s.ID, or %s.all together.", name, name);
	else if (*guess.best)
		hint("Did you mean '%s'?", guess.best);
	else if (list && sicp_list_get_count(list))
		hint("'sicpctl list' shows the names.");
	else
		hint("Nothing is attached: use 'sicpctl attach PORT' first, or write ID@PORT.");
}

void explain_open(struct target *t)
{
	blame(t, NULL, t->error, "%s", t->why.text);
	if (t->port)
		hint_port(t->port, t->error);
	else if (t->error == -ENOENT && in_any_dialect(t->name))
		hint("The target comes first, as in 'sicpctl get 1 %s'.", t->name);
	else if (t->error == -ENOENT)
		hint_names(t->name);
	else if (t->error == -EACCES)
		hint("You need to be in the group sicp, and to log in again after joining it.");
}

static void explain_silence(struct target *t, const char *control, int error)
{
	struct sicp_holder holder;
	struct sicp_ioc_info now;

	if (!sicp_display_get_info(t->display, &now) && (now.state & SICP_STATE_LINK_DOWN)) {
		blame(t, control, error, "the connection to it is down");
		hint_link_down();
		return;
	}
	blame(t, control, error, "no answer");
	if (t->port)
		hint_port(t->port, ETIMEDOUT);
	else	/* the tty of a LAN port is its bridge's pty */
		hint_silence(sicp_holder_read(t->info.port, &holder) ? holder.place.device :
								       t->info.tty);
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

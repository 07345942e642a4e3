// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which displays a port has. It is scanned before the discipline is attached,
 * even if all is known, for the serial numbers: so the kernel starts with a
 * quiet line and no display marked silent.
 */
#include <unistd.h>

#include "attach.h"

static void take_port_settings(struct attachment *a)
{
	const struct sicp_section *port = &a->settings;
	bool listed = sicp_section_has(port, SICP_KEY_IDS);

	for (unsigned int id = 1; id < SICP_IDS; id++)
		a->members[id] = (struct member){
			.wanted = listed ? port->ids[id] : !!port->dialects[id],
			.dialect = port->dialects[id] ?: port->dialect,
			.backlight = port->backlight,
			.mac = sicp_section_has(port, SICP_KEY_MAC) ? port->mac : NULL,
		};
}

/* Until the framing is known, everything fits. */
static void take_display_settings(struct attachment *a)
{
	const struct sicp_framing *framing = a->settings.framing;
	const struct sicp_section *display;
	struct sicp_why why;

	sicp_conf_for_each(display, &a->conf) {
		struct member *member = &a->members[display->id];

		if (!a->section || !display->id || !sicp_conf_display_on(display, a->section->name))
			continue;
		if (framing && sicp_display_check(display, framing, &why)) {
			note("%s:%u: %s", sicp_conf_path, display->line, why.text);
			continue;
		}
		member->wanted |= !given(OPT_IDS);
		if (display->dialect && !options.dialect)
			member->dialect = display->dialect;
		if (sicp_section_has(display, SICP_KEY_BACKLIGHT))
			member->backlight = display->backlight;
		if (sicp_section_has(display, SICP_KEY_MAC))
			member->mac = display->mac;
	}
}

static void take_settings(struct attachment *a)
{
	take_port_settings(a);
	take_display_settings(a);
}

static bool all_known(const struct attachment *a)
{
	for_each_member(a, id)
		if (!a->members[id].dialect)
			return false;
	return sicp_section_has(&a->settings, SICP_KEY_IDS);
}

/* The settings have been checked, so none of this fails. */
static struct sicp_options *scan_options(const struct attachment *a)
{
	const struct sicp_section *port = &a->settings;
	const struct sicp_dialect *dialect = port->dialect;
	struct sicp_options *with = must(library_options());

	for_each_member(a, id) {
		if (a->members[id].dialect != dialect)
			dialect = NULL;
		if (sicp_section_has(port, SICP_KEY_IDS))
			sicp_options_add_id(with, id);
	}
	if (dialect)
		sicp_options_set_dialect(with, dialect->name);
	if (port->framing)
		sicp_options_set_framing(with, port->framing->name);
	if (port->baud)
		sicp_options_set_baud(with, port->baud);
	if (sicp_section_has(port, SICP_KEY_TIMEOUT))
		sicp_options_set_timeout_ms(with, port->timeout_ms);
	if (sicp_section_has(port, SICP_KEY_RETRIES))
		sicp_options_set_retries(with, port->retries);
	if (sicp_section_has(port, SICP_KEY_GAP))
		sicp_options_set_gap_ms(with, port->gap_ms);
	return with;
}

static void take_findings(struct attachment *a, const struct sicp_list *list)
{
	const struct sicp_ioc_info *info = sicp_list_get_info(list, 0);
	bool noted = false;

	if (info && !a->settings.framing) {
		a->settings.framing = sicp_framing_find(info->framing);
		take_settings(a);
	}
	if (info && info->baud)
		a->settings.baud = info->baud;

	for (size_t i = 0; (info = sicp_list_get_info(list, i)); i++) {
		struct member *member = &a->members[info->id];
		const char *model = sicp_list_get_model(list, i);

		member->wanted = true;
		member->answered = true;
		snprintf(member->serial, sizeof(member->serial), "%s",
			 sicp_list_get_serial(list, i));
		if (member->dialect)
			continue;
		member->dialect = sicp_dialect_find(info->dialect);
		member->guessed = !strcmp(info->dialect, "generic");
		if (member->guessed && !noted)
			note_generic(sicp_list_get_path(list, i), model);
		noted |= member->guessed;
	}
}

const struct sicp_dialect *stand_in(const struct sicp_framing *framing)
{
	const struct sicp_dialect *const *dialect = sicp_dialects;

	if (framing == &sicp_framing_a6)
		return sicp_dialect_find("generic");
	while (!sicp_dialect_runs_on(*dialect, framing))
		dialect++;
	return *dialect;
}

static bool has_members(const struct attachment *a)
{
	return a->settings.framing && next_member(a, 0);
}

static void settle_silent(struct attachment *a)
{
	bool silent[SICP_IDS] = {}, guessed[SICP_IDS] = {};
	char text[SICP_IDS_TEXT_SIZE];

	for_each_member(a, id) {
		struct member *member = &a->members[id];

		silent[id] = !member->answered;
		guessed[id] = !member->dialect;
		if (!member->dialect) {
			member->dialect = stand_in(a->settings.framing);
			member->guessed = true;
		}
	}
	if (*sicp_ids_format(silent, text))
		note("no answer from ID %s; the files are there all the same", text);
	if (a->late)
		note("until the dialect is set or found out, the files only serve to switch on");
	else if (*sicp_ids_format(guessed, text))
		note("ID %s is taken for %s; set the dialect to have all controls", text,
		     stand_in(a->settings.framing)->name);
}

static int open_line(struct attachment *a, struct sicp_why *why)
{
	struct sicp_address address;

	if (!sicp_is_tcp(a->port)) {
		a->tty = sicp_tty_open(a->port, a->settings.baud ?: sicp_framing_a6.baud, why);
		return a->tty;
	}
	a->socket = sicp_address_parse(a->port, &address, why) ?:
		    sicp_tcp_connect(&address, CONNECT_MS, why);
	return a->socket;
}

static int scan(struct attachment *a, int fd, struct sicp_why *why)
{
	struct sicp_options *with = scan_options(a);
	struct sicp_list *list = sicp_list_scan_fd(fd, a->port, with);
	int error = list ? 0 : sicp_because(why, -errno, "%s", sicp_last_error());

	if (list)
		take_findings(a, list);
	sicp_list_free(list);
	sicp_options_free(with);
	return error;
}

/* Without files, a configured display that closes its port in standby could not be woken. */
static void put_off_scan(struct attachment *a)
{
	if (!a->section || a->save || a->settings.framing || !sicp_is_tcp(a->port) ||
	    !next_member(a, 0))
		return;

	a->late = scan_options(a);
	for_each_member(a, id)
		sicp_options_add_id(a->late, id);
	sicp_options_set_progress(a->late, NULL, NULL);
	a->settings.framing = &sicp_framing_a6;
	if (a->socket >= 0)
		close(a->socket);
	a->socket = -1;
}

int find_members(struct attachment *a)
{
	struct sicp_section *port = &a->settings;
	struct sicp_why why;
	int fd, error;

	take_settings(a);
	/* A [display] section's dialect tells the framing as well as the port's would. */
	for_each_member(a, id)
		if (!port->framing && a->members[id].dialect)
			port->framing = a->members[id].dialect->framing;
	if (!port->baud && port->framing && all_known(a))
		port->baud = port->framing->baud;

	fd = open_line(a, &why);
	error = fd < 0 ? fd : scan(a, fd, &why);
	put_off_scan(a);
	if (error && !(error == -EHOSTDOWN && has_members(a))) {
		fail(error, "%s", why.text);
		hint_port(a->port, error);
		if (error == -EHOSTDOWN)
			hint("With --dialect and --ids it is attached now, and connected later.");
		return EXIT_FAILURE;
	}
	if (!has_members(a)) {
		fail(ETIMEDOUT, "%s: no display answered", a->port);
		hint_silence(a->port);
		hint("With --dialect and --ids, displays are attached even if they are silent.");
		return EXIT_FAILURE;
	}
	if (error)
		note("%s; trying again in the background", why.text);
	settle_silent(a);

	port->baud = port->baud ?: port->framing->baud;
	if (sicp_is_tcp(a->port))
		return lan_open_pty(a);
	error = sicp_tty_set_baud(a->tty, port->baud, &why);
	return error ? fail(error, "%s: %s", a->port, why.text) : 0;
}

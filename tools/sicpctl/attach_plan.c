// SPDX-License-Identifier: GPL-2.0-only
/* Which port is meant, what it is called, and what is configured or saved for it. */
#include <unistd.h>

#include "attach.h"

static int read_conf(struct attachment *a)
{
	struct sicp_why why;
	int error = sicp_conf_load(&a->conf, sicp_conf_path, &why);

	a->conf_unread = error;
	if (error && a->save)
		return fail(error, "%s", why.text);
	if (error)
		note("%s", why.text);
	return 0;
}

static int find_section(struct attachment *a, const char *port)
{
	a->section = sicp_conf_port(&a->conf, port);
	a->port = a->section ? a->section->device : port;
	if (!a->section && !strchr(port, '/') && access(port, F_OK))
		return usage_error("'%s' is neither a tty, nor tcp://HOST, nor a port in %s", port,
				   sicp_conf_path);

	a->section = a->section ?: sicp_conf_port_at(&a->conf, port);
	return 0;
}

static int check_section(const struct attachment *a)
{
	const struct sicp_conf *conf = &a->conf;

	if (a->section && a->section->fault) {
		usage_error("%s", a->section->fault);
		hint("'sicpctl doctor' lists every fault in the file.");
		return EXIT_USAGE;
	}
	if (conf->fault_count)
		note("%s", conf->faults[0]);
	if (conf->fault_count > 1)
		note("'sicpctl doctor' lists all %u faults in the file", conf->fault_count);
	return 0;
}

static int choose_name(struct attachment *a, const char *option)
{
	char *name = a->holder.place.name;
	const struct sicp_section *owner;
	struct sicp_why why;

	if (option && sicp_name_parse(option, name, &why))
		return usage_error("%s", why.text);
	if (a->section && option && strcmp(name, a->section->name))
		return fail(EEXIST, "%s cannot be called %s, as it is [port %s] at %s:%u", a->port,
			    name, a->section->name, sicp_conf_path, a->section->line);
	if (a->section)
		memcpy(name, a->section->name, SICP_NAME_SIZE);

	owner = sicp_conf_port(&a->conf, name);
	if (owner == a->section)
		return 0;
	fail(EEXIST, "%s cannot be called %s, as that is %s at %s:%u", a->port, name,
	     owner->device, sicp_conf_path, owner->line);
	hint("Choose another --name, or change the device in that section.");
	return EXIT_FAILURE;
}

static void take_number(struct attachment *a, unsigned int option, enum sicp_key key,
			unsigned int *setting, unsigned int number)
{
	if (given(option)) {
		*setting = number;
		a->settings.given |= BIT(key);
	}
}

static int take_options(struct attachment *a)
{
	struct sicp_section *settings = &a->settings;
	struct sicp_why why;
	enum sicp_key key;

	if (a->section)
		*settings = *a->section;
	if (options.dialect) {
		memset(settings->dialects, 0, sizeof(settings->dialects));
		settings->dialect = sicp_dialect_find(options.dialect);
		if (settings->framing && !sicp_dialect_runs_on(settings->dialect, settings->framing))
			settings->framing = NULL;
	}
	if (options.framing)
		settings->framing = sicp_framing_find(options.framing);
	if (given(OPT_IDS)) {
		memcpy(settings->ids, options.ids, sizeof(settings->ids));
		settings->given |= BIT(SICP_KEY_IDS);
	}
	take_number(a, OPT_BAUD, SICP_KEY_BAUD, &settings->baud, options.baud);
	take_number(a, OPT_TIMEOUT, SICP_KEY_TIMEOUT, &settings->timeout_ms, options.timeout_ms);
	take_number(a, OPT_RETRIES, SICP_KEY_RETRIES, &settings->retries, options.retries);
	take_number(a, OPT_GAP, SICP_KEY_GAP, &settings->gap_ms, options.gap_ms);

	if (settings->baud && !sicp_baud_valid(settings->baud))
		return usage_error("%u is not a standard baud rate", settings->baud);
	return sicp_port_check(settings, &key, &why) ? usage_error("%s", why.text) : 0;
}

int plan_port(struct attachment *a, const char *port, const char *name)
{
	int status = read_conf(a) ?: find_section(a, port) ?: check_section(a) ?: take_options(a);
	struct sicp_why why;
	int error;

	if (status)
		return status;
	error = sicp_place_find(a->port, &a->holder.place, &why);
	if (!error)
		return choose_name(a, name);
	if (error == -EINVAL)
		return usage_error("%s", why.text);
	fail(error, "%s", why.text);
	hint_port(a->port, error);
	return EXIT_FAILURE;
}

int plan_check_free(const struct attachment *a)
{
	const char *name = a->holder.place.name;
	struct sicp_holder other;

	if (sicp_holder_at(a->port, &other)) {
		fail(EBUSY, "%s is already attached, as %s", a->port, other.place.name);
		hint("To attach it in another way, first run 'sicpctl detach %s'.", other.place.name);
	} else if (sicp_holder_named(name, &other)) {
		fail(EEXIST, "%s cannot be called %s, as that is %s", a->port, name,
		     other.place.device);
		hint("Choose another --name.");
	} else {
		return 0;
	}
	return EXIT_FAILURE;
}

void plan_default(struct attachment *a)
{
	bool by_conf = a->conf.port_count || a->conf_unread;
	struct sicp_holder other;

	if (by_conf && (!a->section || a->section != a->conf.default_port))
		return;

	if (sicp_holder_default(&other)) {
		if (by_conf || a->save)
			note("the plain IDs stay with %s until both ports are attached anew",
			     other.place.name);
	} else if (!by_conf && !a->save && sicp_reservation_read(&other) &&
		   strcmp(other.place.device, a->holder.place.device)) {
		note("the plain IDs are kept for %s; 'sicpctl detach %s' frees them",
		     other.place.device, other.place.name);
	} else {
		a->holder.is_default = true;
	}
}

/* One dialect if all have it, else each with its IDs. */
static void record_dialects(const struct attachment *a, struct sicp_section *saved)
{
	const struct sicp_dialect *first = NULL;
	bool alike = true;

	for_each_member(a, id) {
		const struct member *member = &a->members[id];

		saved->ids[id] = true;
		saved->dialects[id] = member->guessed ? NULL : member->dialect;
		first = first ?: saved->dialects[id];
		alike &= saved->dialects[id] && saved->dialects[id] == first;
	}
	if (first)
		saved->given |= BIT(SICP_KEY_DIALECT);
	if (!first || first->framing != saved->framing)
		saved->given |= BIT(SICP_KEY_FRAMING);
	if (alike) {
		memset(saved->dialects, 0, sizeof(saved->dialects));
		saved->dialect = first;
	}
}

static int save(const struct attachment *a, struct sicp_why *why)
{
	const struct sicp_place *place = &a->holder.place;
	struct sicp_section saved = {
		.given = BIT(SICP_KEY_IDS) | (a->master < 0 ? BIT(SICP_KEY_BAUD) : 0),
		.framing = a->settings.framing,
		.baud = a->settings.baud,
		.timeout_ms = options.timeout_ms,
		.retries = options.retries,
		.gap_ms = options.gap_ms,
	};

	memcpy(saved.name, place->name, sizeof(saved.name));
	memcpy(saved.device, a->section ? a->section->device : place->device, sizeof(saved.device));
	saved.given |= (a->settings.given & BIT(SICP_KEY_FRAMING)) |
		       (given(OPT_BAUD) ? BIT(SICP_KEY_BAUD) : 0) |
		       (given(OPT_TIMEOUT) ? BIT(SICP_KEY_TIMEOUT) : 0) |
		       (given(OPT_RETRIES) ? BIT(SICP_KEY_RETRIES) : 0) |
		       (given(OPT_GAP) ? BIT(SICP_KEY_GAP) : 0);
	record_dialects(a, &saved);

	if (!strncmp(saved.device, "/dev/ttyUSB", 11) || !strncmp(saved.device, "/dev/ttyACM", 11))
		note("%s may be another adapter after a replug; it has no link in /dev/serial",
		     saved.device);
	else if (!place->hardware && a->master < 0)
		note("nothing announces a pty, so it will not be attached by itself");
	return sicp_conf_save(sicp_conf_path, &saved, why);
}

int plan_save(struct attachment *a)
{
	struct sicp_why why;
	int error = 0;

	if (a->save)
		error = save(a, &why);
	else if (a->holder.is_default && !a->section && a->holder.place.hardware)
		error = sicp_reservation_make(&a->holder, &why);
	return error ? fail(error, "%s", why.text) : 0;
}

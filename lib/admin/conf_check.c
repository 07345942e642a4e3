// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * What no single line of sicp.conf shows. Of two sections that clash the later
 * is refused, so that adding one never takes a name from its display.
 */
#include "conf.h"

static int check_dialect(const struct sicp_dialect *dialect, const struct sicp_framing *framing,
			 struct sicp_why *why)
{
	if (!dialect || sicp_dialect_runs_on(dialect, framing))
		return 0;
	return sicp_because(why, -EINVAL, "%s has the framing %s, and the port has %s",
			    dialect->name, dialect->framing->name, framing->name);
}

static int check_id(unsigned int id, const struct sicp_framing *framing, struct sicp_why *why)
{
	const char *fault = id ? sicp_framing_id_fault(framing, id) : NULL;

	return fault ? sicp_because(why, -EINVAL, "%u is no ID in the framing %s: %s", id,
				    framing->name, fault) : 0;
}

int sicp_port_check(struct sicp_section *port, enum sicp_key *key, struct sicp_why *why)
{
	for (unsigned int id = 0; id < SICP_IDS; id++) {
		const struct sicp_dialect *dialect = id ? port->dialects[id] : port->dialect;

		*key = SICP_KEY_DIALECT;
		if (dialect && !port->framing)
			port->framing = dialect->framing;
		if (dialect && (check_dialect(dialect, port->framing, why) ||
				check_id(id, port->framing, why)))
			return -EINVAL;
	}

	*key = SICP_KEY_IDS;
	for (unsigned int id = 1; port->framing && id < SICP_IDS; id++)
		if (port->ids[id] && check_id(id, port->framing, why))
			return -EINVAL;
	return 0;
}

int sicp_display_check(const struct sicp_section *display, const struct sicp_framing *framing,
		       struct sicp_why *why)
{
	return check_dialect(display->dialect, framing, why) ?: check_id(display->id, framing, why);
}

static void check_port(struct sicp_conf *conf, struct sicp_section *port)
{
	struct sicp_why why;
	enum sicp_key key;

	if (!sicp_section_has(port, SICP_KEY_DEVICE))
		sicp_conf_fault(conf, port, port->line, "[port %s] has no device", port->name);
	else if (sicp_port_check(port, &key, &why))
		sicp_conf_fault(conf, port, port->at[key].line, "%s: %s", sicp_key_name(key),
				why.text);
}

static void check_display(struct sicp_conf *conf, struct sicp_section *display)
{
	const struct sicp_section *port = sicp_conf_port(conf, display->port);
	unsigned int line = display->line;
	struct sicp_why why;

	if (!*display->port && display->id && conf->default_port) {
		port = conf->default_port;
		memcpy(display->port, port->name, sizeof(display->port));
	}

	if (!display->id == !*display->serial)
		sicp_conf_fault(conf, display, line, "[display %s] needs either an id or a serial",
				display->name);
	else if (!port && *display->port)
		sicp_conf_fault(conf, display, display->at[SICP_KEY_PORT].line,
				"there is no [port %s]", display->port);
	else if (display->id && !*display->port)
		sicp_conf_fault(conf, display, line,
				"[display %s] needs a port, as none is the default", display->name);
	else if (!display->id && (display->dialect || sicp_section_has(display, SICP_KEY_MAC) ||
				  sicp_section_has(display, SICP_KEY_BACKLIGHT)))
		sicp_conf_fault(conf, display, line,
				"dialect, mac and backlight need an id in place of the serial");
	else if (port && port->framing && sicp_display_check(display, port->framing, &why))
		sicp_conf_fault(conf, display, line, "%s", why.text);
}

/* What @section would take from @earlier, and in which line; or NULL. */
static const char *clash(const struct sicp_section *earlier, const struct sicp_section *section,
			 unsigned int *line)
{
	*line = section->line;
	if (earlier->kind != section->kind)
		return NULL;
	if (!strcmp(earlier->name, section->name))
		return "has the same name as";
	if (section->dialect && earlier->dialect && section->dialect != earlier->dialect &&
	    section->id && section->id == earlier->id && !strcmp(section->port, earlier->port))
		return "gives another dialect to the display of";

	*line = section->at[SICP_KEY_DEVICE].line;
	if (*section->device && !strcmp(earlier->device, section->device))
		return "has the same device as";

	*line = section->at[SICP_KEY_DEFAULT].line;
	return section->is_default && earlier->is_default ? "cannot be the default beside" : NULL;
}

static void check_clashes(struct sicp_conf *conf, struct sicp_section *section)
{
	const char *kind = section->kind == SICP_SECTION_PORT ? "port" : "display";
	const struct sicp_section *earlier;
	unsigned int line;

	for (earlier = conf->sections; earlier != section; earlier = earlier->next) {
		const char *what = clash(earlier, section, &line);

		if (what) {
			sicp_conf_fault(conf, section, line, "[%s %s] %s [%s %s] at %s:%u", kind,
					section->name, what, kind, earlier->name, conf->text.name,
					earlier->line);
			return;
		}
	}
}

/* Bad sections count: a slip in one must not give its plain IDs to another. */
static void choose_default(struct sicp_conf *conf)
{
	const struct sicp_section *section, *only = NULL;

	sicp_conf_for_each(section, conf) {
		if (section->kind != SICP_SECTION_PORT)
			continue;
		conf->port_count++;
		only = section;
		if (section->is_default && !conf->default_port)
			conf->default_port = section;
	}
	if (only && conf->port_count == 1 && !sicp_section_has(only, SICP_KEY_DEFAULT))
		conf->default_port = only;
}

void sicp_conf_check(struct sicp_conf *conf)
{
	struct sicp_section *section;

	choose_default(conf);
	sicp_conf_for_each(section, conf)
		if (section->kind == SICP_SECTION_PORT && !section->fault)
			check_port(conf, section);

	sicp_conf_for_each(section, conf) {
		if (section->kind == SICP_SECTION_DISPLAY && !section->fault)
			check_display(conf, section);
		if (!section->fault)
			check_clashes(conf, section);
	}
}

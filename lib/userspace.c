// SPDX-License-Identifier: LGPL-2.1-or-later
/* The userspace driver: opening ID@PORT, and the kernel's ioctls done here. */
#include <stdlib.h>

#include "discover.h"

static int parse_name(const char *name, u32 *id, const char **port)
{
	size_t len = strcspn(name, "@");
	unsigned long number = strspn(name, "0123456789") == len ? strtoul(name, NULL, 10) : 0;

	*id = number;
	*port = name + len + 1;
	if (!**port)
		return sicp_fail(-EINVAL, "%s names no port after the @", name);
	if ((number && number < SICP_IDS) || !strncasecmp(name, "all@", strlen("all@")))
		return 0;
	return sicp_fail(-EINVAL, "%s: before the @ stands an ID from 1 to %d, or \"all\"", name,
			 SICP_IDS - 1);
}

/* Takes over @fd. */
static int discover(struct sicp_port *port, int fd, const struct sicp_options *options)
{
	struct sicp_search search;
	int error = sicp_search(&search, fd, port->name, options);

	if (!error && !search.count)
		error = sicp_fail(-ETIMEDOUT, "no display%s answered on %s",
				  options->id_count == 1 ? " with that ID" : "", port->name);
	if (error) {
		sicp_line_close(fd);
		return error;
	}
	sicp_port_start(port, fd, search.framing, search.baud, options);
	return sicp_identify_all(port, &search, NULL);
}

static int start(struct sicp_port *port, const struct sicp_options *options)
{
	const struct sicp_dialect *dialect = options->dialect;
	const struct sicp_framing *framing = options->framing ?:
					     dialect ? dialect->framing : &sicp_framing_a6;
	u32 baud = options->baud ?: framing->baud;
	int fd = sicp_line_open(port->name, baud);

	if (fd < 0)
		return fd;
	if (!dialect)
		return discover(port, fd, options);
	sicp_port_start(port, fd, framing, port->tcp ? 0 : baud, options);
	return 0;
}

static int check_settings(const struct sicp_port *port, const struct sicp_options *options)
{
	const struct sicp_engine *engine = &port->engine;
	struct sicp_ioc_config wanted = engine->config;

	sicp_options_apply(options, &wanted);
	if (sicp_options_allow(options, engine->framing) &&
	    (port->tcp || !options->baud || options->baud == engine->baud) &&
	    !memcmp(&wanted, &engine->config, sizeof(wanted)))
		return 0;
	return sicp_fail(-EBUSY, "%s is open in this program with other settings", port->name);
}

static int add_display(struct sicp_port *port, u32 id, const struct sicp_dialect *dialect)
{
	const struct sicp_node *node = port->engine.nodes[id];

	if (!dialect)
		return node || !id ? 0 : sicp_identify_stranger(port, id);
	if (node && port->users[id] && node->dialect != dialect)
		return sicp_fail(-EBUSY, "%u@%s is open in this program with the dialect %s", id,
				 port->name, node->dialect->name);
	sicp_port_set_dialect(port, id, dialect);
	return 0;
}

/* Under the setup lock, without which no setting and no node changes. */
static int join(struct sicp_port *port, u32 id, struct sicp_options *options)
{
	int error = port->started ? check_settings(port, options) : start(port, options);

	if (error)
		return error;
	options->framing = port->engine.framing;
	error = sicp_search_check(options) ?: add_display(port, id, options->dialect);
	if (!error)
		port->users[id]++;
	return error;
}

int sicp_userspace_open(struct sicp_display *display, const char *name,
			const struct sicp_options *given)
{
	struct sicp_options options = *given;
	struct sicp_port *port;
	const char *line;
	int error;

	error = parse_name(name, &display->id, &line);
	if (error)
		return error;
	if (display->id) {
		memset(options.ids, 0, sizeof(options.ids));
		options.ids[display->id] = true;
		options.id_count = 1;
	}
	error = sicp_search_check(&options) ?: sicp_port_get(line, &port);
	if (error)
		return error;

	pthread_mutex_lock(&port->setup);
	error = join(port, display->id, &options);
	pthread_mutex_unlock(&port->setup);
	if (error)
		sicp_port_put(port);
	else
		display->port = port;
	return error;
}

static void count_user(const struct sicp_display *display, int change)
{
	pthread_mutex_lock(&display->port->setup);
	display->port->users[display->id] += change;
	pthread_mutex_unlock(&display->port->setup);
}

void sicp_userspace_hold(const struct sicp_display *display)
{
	sicp_port_hold(display->port);
	count_user(display, 1);
}

void sicp_userspace_close(const struct sicp_display *display)
{
	count_user(display, -1);
	sicp_port_put(display->port);
}

static int describe(struct sicp_port *port, u32 id, unsigned long request, void *arg)
{
	const struct sicp_engine *engine = &port->engine;

	if (port->gone)
		return -ENODEV;
	if (request == SICP_IOC_CONTROL)
		return sicp_engine_control(engine, engine->nodes[id], arg);
	if (request == SICP_IOC_CHOICE)
		return sicp_engine_choice(engine, engine->nodes[id], arg);

	if (request == SICP_IOC_INFO)
		sicp_port_info(port, id, arg);
	else
		memcpy(arg, &engine->stats, sizeof(engine->stats));
	return 0;
}

int sicp_userspace_ioctl(struct sicp_display *display, unsigned long request, void *arg)
{
	struct sicp_port *port = display->port;
	struct sicp_ioc_values *values = arg;
	struct sicp_req req = { .op = SICP_OP_RAW, .raw = arg };
	int error;

	if (request == SICP_IOC_GET || request == SICP_IOC_SET)
		req = (struct sicp_req){
			.op = request == SICP_IOC_GET ? SICP_OP_GET : SICP_OP_SET,
			.values = values->value, .count = values->count, .group = values->group,
		};
	if (req.values || request == SICP_IOC_RAW)
		return sicp_port_call(port, display->id, &req);

	pthread_mutex_lock(&port->lock);
	error = describe(port, display->id, request, arg);
	pthread_mutex_unlock(&port->lock);
	return error;
}

// SPDX-License-Identifier: LGPL-2.1-or-later
/* The ports that this process has open, so that its displays can share them. */
#include "port.h"

/* Taken before a port's lock. */
static pthread_mutex_t ports_lock = PTHREAD_MUTEX_INITIALIZER;
static struct sicp_port *ports;

static void lock_ports(void)
{
	pthread_mutex_lock(&ports_lock);
}

static void unlock_ports(void)
{
	pthread_mutex_unlock(&ports_lock);
}

/* The parent's ports lack their threads here, and are not the child's to use. */
static void disown_ports(void)
{
	for (struct sicp_port *port = ports; port; port = port->next)
		port->key.text[0] = '\0';
	unlock_ports();
}

static void watch_forks(void)
{
	pthread_atfork(lock_ports, unlock_ports, disown_ports);
}

static bool is_gone(struct sicp_port *port)
{
	bool gone;

	pthread_mutex_lock(&port->lock);
	gone = port->gone;
	pthread_mutex_unlock(&port->lock);
	return gone;
}

static struct sicp_port *find_or_add(const char *name, const struct sicp_line_key *key)
{
	struct sicp_port *port;

	for (port = ports; port; port = port->next)
		if (sicp_line_same(&port->key, key) && !is_gone(port))
			return port;

	port = sicp_port_new(name);
	if (port) {
		port->key = *key;
		port->next = ports;
		ports = port;
	}
	return port;
}

int sicp_port_get(const char *name, struct sicp_port **port)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	struct sicp_line_key key;
	int error = sicp_line_key(name, &key, sicp_reason());

	if (error)
		return error;
	pthread_once(&once, watch_forks);
	lock_ports();
	*port = find_or_add(name, &key);
	if (*port)
		(*port)->refs++;
	else
		error = -errno ?: -ENOMEM;
	unlock_ports();
	return error;
}

void sicp_port_hold(struct sicp_port *port)
{
	lock_ports();
	port->refs++;
	unlock_ports();
}

void sicp_port_put(struct sicp_port *port)
{
	struct sicp_port **link = &ports;

	/* Closed under the lock, or the next open would find the tty still held. */
	lock_ports();
	if (!--port->refs) {
		while (*link != port)
			link = &(*link)->next;
		*link = port->next;
		sicp_port_free(port);
	}
	unlock_ports();
}

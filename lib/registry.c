// SPDX-License-Identifier: LGPL-2.1-or-later
/* The ports that this process has open, so that its displays can share them. */
#include <sys/stat.h>

#include "port.h"

/* Taken before a port's lock. */
static pthread_mutex_t ports_lock = PTHREAD_MUTEX_INITIALIZER;
static struct sicp_port *ports;

/* A tty that is plugged in again may get its old number, but never its old inode. */
static int make_key(const char *name, char *key, size_t size)
{
	struct sicp_address address;
	struct stat st;
	int error;

	if (sicp_is_tcp(name)) {
		error = sicp_address_parse(name, &address, sicp_reason());
		if (!error)
			snprintf(key, size, "%s %s", address.host, address.service);
		return error;
	}
	if (stat(name, &st))
		return sicp_fail_errno("cannot open %s", name);
	snprintf(key, size, "/%jx/%jx", (uintmax_t)st.st_dev, (uintmax_t)st.st_ino);
	return 0;
}

static bool is_gone(struct sicp_port *port)
{
	bool gone;

	pthread_mutex_lock(&port->lock);
	gone = port->gone;
	pthread_mutex_unlock(&port->lock);
	return gone;
}

static struct sicp_port *find_or_add(const char *name, const char *key)
{
	struct sicp_port *port;

	for (port = ports; port; port = port->next)
		if (!strcasecmp(port->key, key) && !is_gone(port))
			return port;

	port = sicp_port_new(name);
	if (port) {
		snprintf(port->key, sizeof(port->key), "%s", key);
		port->next = ports;
		ports = port;
	}
	return port;
}

int sicp_port_get(const char *name, struct sicp_port **port)
{
	char key[sizeof((*port)->key)];
	int error = make_key(name, key, sizeof(key));

	if (error)
		return error;
	pthread_mutex_lock(&ports_lock);
	*port = find_or_add(name, key);
	if (*port)
		(*port)->refs++;
	else
		error = -errno ?: -ENOMEM;
	pthread_mutex_unlock(&ports_lock);
	return error;
}

void sicp_port_hold(struct sicp_port *port)
{
	pthread_mutex_lock(&ports_lock);
	port->refs++;
	pthread_mutex_unlock(&ports_lock);
}

void sicp_port_put(struct sicp_port *port)
{
	struct sicp_port **link = &ports;

	/* Closed under the lock, or the next open would find the tty still held. */
	pthread_mutex_lock(&ports_lock);
	if (!--port->refs) {
		while (*link != port)
			link = &(*link)->next;
		*link = port->next;
		sicp_port_free(port);
	}
	pthread_mutex_unlock(&ports_lock);
}

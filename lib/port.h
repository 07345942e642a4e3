/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * A port of the userspace driver: the engine, on a line that this process holds.
 *
 * It has no thread of its own. Of the callers that wait for a result, one is the
 * driver and does all I/O; when it leaves, another takes over. Only while someone
 * listens for events does a thread stand in as a caller that never leaves.
 */
#ifndef SICP_PORT_H
#define SICP_PORT_H

#include <pthread.h>

#include "internal.h"

struct sicp_event;

/* Told of every event and packet, and with NULL of the port's end, under its lock. */
struct sicp_listener {
	void (*hear)(struct sicp_listener *listener, const struct sicp_event *event);
	struct sicp_listener *next;
};

/**
 * struct sicp_port - one line
 * @name: the PORT by which it was first opened
 * @tcp: its line is a connection
 * @borrowed: the line is someone else's: it is neither unlocked nor made anew
 * @setup: held while it is started, a display is added or listeners change;
 *	taken before @lock
 * @started: it has a line and a framing; under @setup
 * @users: how many handles each ID has; under @setup
 * @thread: drives while there are @listeners; under @setup
 * @lock: guards all that follows
 * @changed: a request is done, or the driver has left
 * @engine: the protocol
 * @nodes: its displays by ID; they stay, with what they owe, until the port closes
 * @assumed: bit n: a broadcast has to suit sicp_dialects[n] too
 * @fd: the line, or -1; only the driver uses it
 * @kick: an eventfd that ends the driver's sleep
 * @driving: there is a driver
 * @callers: how many requests are not done
 * @gone: the tty has hung up
 * @stale: the connection is to be made anew before the next request
 * @abandoned: it is to be reset before anything more is written
 * @heard_at: when bytes last came
 * @connect_at: no connection is tried for a request before this
 * @listeners: the monitors
 * @quit: tells @thread to end
 * @next: in the list of open ports; this and what follows are under that list's lock
 * @refs: handles, monitors and opens in progress
 * @key: the same for all names of one line
 */
struct sicp_port {
	char *name;
	bool tcp;
	bool borrowed;

	pthread_mutex_t setup;
	bool started;
	unsigned int users[SICP_IDS];
	pthread_t thread;

	pthread_mutex_t lock;
	pthread_cond_t changed;
	struct sicp_engine engine;
	struct sicp_node nodes[SICP_IDS];
	u32 assumed;
	int fd;
	int kick;
	bool driving;
	unsigned int callers;
	bool gone;
	bool stale;
	bool abandoned;
	u64 heard_at;
	u64 connect_at;
	struct sicp_listener *listeners;
	bool quit;

	struct sicp_port *next;
	unsigned int refs;
	struct sicp_line_key key;
};

/* port.c */

/* Without a line yet. NULL, with errno and a reason. */
struct sicp_port *sicp_port_new(const char *name);
void sicp_port_free(struct sicp_port *port);
/* Take over @fd. The engine is only told of @baud; 0 is the framing's default. */
void sicp_port_start(struct sicp_port *port, int fd, const struct sicp_framing *framing,
		     u32 baud, const struct sicp_options *options);
/* Add the display @id, or change its dialect; with NULL, remove it. For ID 0: @assumed. */
void sicp_port_set_dialect(struct sicp_port *port, u32 id, const struct sicp_dialect *dialect);
/* The caller holds the lock, or has the port to itself. */
void sicp_port_info(const struct sicp_port *port, u32 id, struct sicp_ioc_info *info);
/* Carry out @request, for every display if @id is 0. Returns its result, and no reason. */
int sicp_port_call(struct sicp_port *port, u32 id, struct sicp_req *request);
int sicp_port_listen(struct sicp_port *port, struct sicp_listener *listener);
void sicp_port_unlisten(struct sicp_port *port, struct sicp_listener *listener);

/* registry.c: the ports of this process, one for each line */

/* Sets @port to one that may not be started yet. */
int sicp_port_get(const char *name, struct sicp_port **port);
void sicp_port_hold(struct sicp_port *port);
void sicp_port_put(struct sicp_port *port);

#endif

// SPDX-License-Identifier: LGPL-2.1-or-later
/* The userspace host of the engine: its I/O, its clock and its lock. */
#include <signal.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <termios.h>
#include <unistd.h>

#include "event.h"
#include "port.h"

/* Reads in one go: more than a tty or a socket keeps, yet an end to a flood. */
#define READS_MAX	256
#define READ_SIZE	1024
/* How often a connection is tried when only monitors want it */
#define RECONNECT	(2000 * SICP_MS)

struct call {
	struct sicp_req req;	/* first, for on_done() */
	u64 began;
	bool done;
};

static struct sicp_port *port_of(struct sicp_engine *engine)
{
	return (struct sicp_port *)((char *)engine - offsetof(struct sicp_port, engine));
}

static void tell(struct sicp_port *port, const struct sicp_event *event)
{
	for (struct sicp_listener *listener = port->listeners; listener; listener = listener->next)
		listener->hear(listener, event);
}

/*
 * What TCP has not delivered of a failed request must never arrive, and a
 * connection may be dead unannounced. This is judged before the next packet is
 * written, which would be undelivered too.
 */
static void distrust_connection(struct sicp_port *port, const struct call *call)
{
	if (!port->tcp || port->borrowed || port->fd < 0)
		return;
	if (sicp_tcp_abandon(port->fd))
		port->abandoned = true;
	else if (port->heard_at < call->began && !port->callers)
		port->stale = true;
}

static void on_done(struct sicp_engine *engine, struct sicp_req *req)
{
	struct sicp_port *port = port_of(engine);
	struct call *call = (struct call *)req;

	call->done = true;
	port->callers--;
	if (req->error == -ETIMEDOUT || req->error == -EBADMSG)
		distrust_connection(port, call);
	pthread_cond_broadcast(&port->changed);
}

static void on_event(struct sicp_engine *engine, struct sicp_node *node,
		     const struct sicp_ioc_event *record)
{
	const struct sicp_event event = { .port = SICP_PORT_USERSPACE, .record = *record };

	(void)node;
	tell(port_of(engine), &event);
}

static void on_traffic(struct sicp_engine *engine, u32 direction, const u8 *bytes, size_t len)
{
	struct sicp_event event = { .port = SICP_PORT_USERSPACE, .record.time_ns = engine->now };

	sicp_event_set_traffic(&event, direction, bytes, len);
	tell(port_of(engine), &event);
}

static void on_discard(struct sicp_engine *engine)
{
	struct sicp_port *port = port_of(engine);

	if (!port->tcp && port->fd >= 0)
		tcflush(port->fd, TCOFLUSH);
}

static const struct sicp_engine_ops ops = {
	.done = on_done, .event = on_event, .traffic = on_traffic, .discard = on_discard,
};

static void close_line(struct sicp_port *port)
{
	if (port->fd >= 0 && port->borrowed)
		close(port->fd);
	else if (port->fd >= 0)
		sicp_line_close(port->fd);
	port->fd = -1;
	port->stale = false;
	port->abandoned = false;
}

static void lose_line(struct sicp_port *port)
{
	close_line(port);
	if (port->tcp && !port->borrowed) {
		sicp_engine_set_link(&port->engine, false, sicp_now());
		return;
	}
	port->gone = true;
	sicp_engine_stop(&port->engine);
	tell(port, NULL);
}

static void receive(struct sicp_port *port)
{
	ssize_t len = READ_SIZE;
	u8 bytes[READ_SIZE];

	/* With the wire at rest, look past the bytes too: the line may have ended. */
	bool to_end = port->engine.state == SICP_WIRE_IDLE;

	for (int i = 0; port->fd >= 0 && i < READS_MAX && (to_end ? len : len == READ_SIZE); i++) {
		len = sicp_line_read(port->fd, bytes, sizeof(bytes));
		if (len < 0) {
			lose_line(port);
		} else if (len) {
			port->heard_at = sicp_now();
			port->stale = false;
			sicp_engine_receive(&port->engine, bytes, len, port->heard_at);
		}
	}
}

/* Returns whether bytes wait for room. */
static bool transmit(struct sicp_port *port)
{
	for (;;) {
		u64 now = sicp_now();
		const u8 *bytes;
		size_t len = sicp_engine_run(&port->engine, now, &bytes);
		ssize_t done = -ECONNRESET;

		if (!port->abandoned)
			done = len ? sicp_line_write(port->fd, port->tcp, bytes, len) : 0;
		if (!done)
			return len;
		if (done < 0)
			lose_line(port);
		else
			sicp_engine_sent(&port->engine, done, now);
	}
}

/* When to connect next; SICP_NEVER if there is no need. */
static u64 connect_time(const struct sicp_port *port)
{
	if (port->gone || (port->fd >= 0 && !(port->stale && port->callers)))
		return SICP_NEVER;
	return port->connect_at + (port->callers ? 0 : RECONNECT);
}

static void reconnect(struct sicp_port *port)
{
	struct sicp_why reason = *sicp_reason();
	u64 began = sicp_now(), now;
	int fd;

	close_line(port);
	pthread_mutex_unlock(&port->lock);
	fd = sicp_line_open(port->name, 0);
	*sicp_reason() = reason;
	pthread_mutex_lock(&port->lock);

	/* After a slow failure, requests fail at once for as long again. */
	now = sicp_now();
	port->connect_at = now + (fd < 0 && now - began > RECONNECT ? now - began : 0);
	port->fd = fd < 0 ? -1 : fd;
	sicp_engine_set_link(&port->engine, fd >= 0, now);
}

static void sleep_on_line(struct sicp_port *port, bool for_room)
{
	u64 deadline = sicp_engine_deadline(&port->engine);
	struct pollfd fds[] = {
		{ .fd = port->fd, .events = for_room ? POLLIN | POLLOUT : POLLIN },
		{ .fd = port->kick, .events = POLLIN },
	};
	eventfd_t kicks;

	if (connect_time(port) < deadline)
		deadline = connect_time(port);
	pthread_mutex_unlock(&port->lock);
	sicp_poll_until(fds, ARRAY_SIZE(fds), deadline);
	if (fds[1].revents)
		eventfd_read(port->kick, &kicks);
	pthread_mutex_lock(&port->lock);
}

static void wait_for(struct sicp_port *port, const bool *done)
{
	while (port->driving && !*done)
		pthread_cond_wait(&port->changed, &port->lock);
	if (*done)
		return;

	port->driving = true;
	while (!*done) {
		bool for_room;

		/* Input first: what came while nobody drove answers no new request. */
		receive(port);
		if (connect_time(port) <= sicp_now())
			reconnect(port);
		for_room = transmit(port);
		if (!*done)
			sleep_on_line(port, for_room);
	}
	port->driving = false;
	pthread_cond_broadcast(&port->changed);
}

int sicp_port_call(struct sicp_port *port, u32 id, struct sicp_req *request)
{
	struct call call = { .req = *request, .began = sicp_now() };
	int cancel;

	/* The engine points into this stack frame. */
	pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel);
	pthread_mutex_lock(&port->lock);
	if (!sicp_engine_submit(&port->engine, id ? &port->nodes[id] : NULL, &call.req)) {
		port->callers++;
		if (port->driving)
			eventfd_write(port->kick, 1);
		wait_for(port, &call.done);
	}
	pthread_mutex_unlock(&port->lock);
	pthread_setcancelstate(cancel, NULL);
	return call.req.error;
}

static void *stand_in(void *data)
{
	struct sicp_port *port = data;

	pthread_mutex_lock(&port->lock);
	wait_for(port, &port->quit);
	pthread_mutex_unlock(&port->lock);
	return NULL;
}

/* Signals are the application's: none may land in our thread. */
static int start_thread(struct sicp_port *port)
{
	sigset_t all, before;
	int error;

	port->quit = false;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	error = pthread_create(&port->thread, NULL, stand_in, port);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return error ? sicp_fail(-error, "cannot start a thread: %s", strerror(error)) : 0;
}

int sicp_port_listen(struct sicp_port *port, struct sicp_listener *listener)
{
	int error = 0;

	pthread_mutex_lock(&port->setup);
	pthread_mutex_lock(&port->lock);
	/* What came before the listener is not its news. */
	if (!port->driving)
		receive(port);
	if (port->gone)
		error = sicp_fail(-ENODEV, "%s is gone", port->name);
	else if (!port->listeners)
		error = start_thread(port);
	if (!error) {
		listener->next = port->listeners;
		port->listeners = listener;
	}
	pthread_mutex_unlock(&port->lock);
	pthread_mutex_unlock(&port->setup);
	return error;
}

void sicp_port_unlisten(struct sicp_port *port, struct sicp_listener *listener)
{
	struct sicp_listener **link = &port->listeners;

	pthread_mutex_lock(&port->setup);
	pthread_mutex_lock(&port->lock);
	while (*link != listener)
		link = &(*link)->next;
	*link = listener->next;
	port->quit = !port->listeners;
	eventfd_write(port->kick, 1);
	pthread_cond_broadcast(&port->changed);
	pthread_mutex_unlock(&port->lock);

	if (port->quit)
		pthread_join(port->thread, NULL);
	pthread_mutex_unlock(&port->setup);
}

void sicp_port_set_dialect(struct sicp_port *port, u32 id, const struct sicp_dialect *dialect)
{
	struct sicp_engine *engine = &port->engine;
	struct sicp_node *node = &port->nodes[id];

	pthread_mutex_lock(&port->lock);
	for (u32 i = 0; !id && sicp_dialects[i]; i++)
		if (sicp_dialects[i] == dialect)
			port->assumed |= BIT(i);

	if (id) {
		/* It is the same display in any dialect, and still owes what it did. */
		struct sicp_doubt doubt = node->doubt;

		if (engine->nodes[id] && node->dialect != dialect)
			sicp_engine_remove(engine, node);
		if (dialect && !engine->nodes[id])
			sicp_engine_add(engine, node, id, dialect);
		node->doubt = doubt;
	}
	engine->dialects |= port->assumed;
	pthread_mutex_unlock(&port->lock);
}

void sicp_port_info(const struct sicp_port *port, u32 id, struct sicp_ioc_info *info)
{
	sicp_engine_info(&port->engine, port->engine.nodes[id], info);
	info->port = SICP_PORT_USERSPACE;
	snprintf(info->tty, sizeof(info->tty), "%s", port->name);
}

void sicp_port_start(struct sicp_port *port, int fd, const struct sicp_framing *framing,
		     u32 baud, const struct sicp_options *options)
{
	struct sicp_ioc_config config = port->engine.config;

	snprintf(config.framing, sizeof(config.framing), "%s", framing->name);
	sicp_options_apply(options, &config);
	sicp_engine_configure(&port->engine, &config);
	sicp_engine_set_baud(&port->engine, baud);
	port->fd = fd;
	port->started = true;
}

struct sicp_port *sicp_port_new(const char *name)
{
	struct sicp_port *port = calloc(1, sizeof(*port));
	int error;

	if (!port)
		return sicp_null(sicp_no_memory());
	pthread_mutex_init(&port->setup, NULL);
	pthread_mutex_init(&port->lock, NULL);
	pthread_cond_init(&port->changed, NULL);
	sicp_engine_init(&port->engine, &ops);
	port->fd = -1;
	port->tcp = sicp_is_tcp(name);
	port->kick = sicp_off_streams(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK));
	if (port->kick >= 0)
		port->name = strdup(name);
	if (port->name)
		return port;

	error = sicp_fail_errno("cannot open %s", name);
	sicp_port_free(port);
	return sicp_null(error);
}

void sicp_port_free(struct sicp_port *port)
{
	close_line(port);
	if (port->kick >= 0)
		close(port->kick);
	pthread_cond_destroy(&port->changed);
	pthread_mutex_destroy(&port->lock);
	pthread_mutex_destroy(&port->setup);
	free(port->name);
	free(port);
}

// SPDX-License-Identifier: LGPL-2.1-or-later
/* A monitor: several sources of events behind one descriptor. */
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

#include "event.h"

#define FROM_PORTS	(SICP_MONITOR_EVENTS | SICP_MONITOR_TRAFFIC)
#define SOURCES		2

/* @turn: the source to ask first, so that a busy one does not starve the other */
struct sicp_monitor {
	int epoll;
	struct sicp_source *sources[SOURCES];
	unsigned int turn;
	struct sicp_event event;
};

static int open_sources(struct sicp_source **sources, struct sicp_display *display, u32 what)
{
	struct sicp_ioc_info info;
	int error = 0;

	if (!display) {
		if (what & FROM_PORTS)
			error = sicp_source_netlink(SICP_UNSET, what, &sources[0]);
		if (!error && (what & SICP_MONITOR_DEVICES))
			error = sicp_source_udev(&sources[1]);
		return error;
	}
	if (display->port)
		return sicp_source_queue(display, what, &sources[0]);

	/* Even without its events, the device tells when the display has gone. */
	error = sicp_source_chardev(display, what, &sources[0]);
	if (error || !(what & SICP_MONITOR_TRAFFIC))
		return error;
	if (sicp_display_get_info(display, &info))
		return -errno;
	return sicp_source_netlink(info.port, SICP_MONITOR_TRAFFIC, &sources[1]);
}

static int gather(struct sicp_monitor *monitor)
{
	struct epoll_event readable = { .events = EPOLLIN };

	monitor->epoll = epoll_create1(EPOLL_CLOEXEC);
	for (int i = 0; i < SOURCES; i++)
		if (monitor->epoll < 0 ||
		    (monitor->sources[i] &&
		     epoll_ctl(monitor->epoll, EPOLL_CTL_ADD, monitor->sources[i]->fd, &readable)))
			return sicp_fail_errno("cannot make a monitor");
	return 0;
}

struct sicp_monitor *sicp_monitor_new(struct sicp_display *display, unsigned int what)
{
	u32 possible = display ? FROM_PORTS : FROM_PORTS | SICP_MONITOR_DEVICES;
	struct sicp_monitor *monitor;
	int error;

	if (!what || (what & ~possible))
		return sicp_null(sicp_fail(-EINVAL, "0x%x is not something to monitor here", what));
	monitor = calloc(1, sizeof(*monitor));
	if (!monitor)
		return sicp_null(sicp_no_memory());

	monitor->epoll = -1;
	error = open_sources(monitor->sources, display, what) ?: gather(monitor);
	if (!error)
		return monitor;
	sicp_monitor_free(monitor);
	return sicp_null(error);
}

void sicp_monitor_free(struct sicp_monitor *monitor)
{
	int saved = errno;

	if (!monitor)
		return;
	if (monitor->epoll >= 0)
		close(monitor->epoll);
	for (int i = 0; i < SOURCES; i++)
		if (monitor->sources[i])
			monitor->sources[i]->free(monitor->sources[i]);
	free(monitor);
	errno = saved;
}

int sicp_monitor_get_fd(const struct sicp_monitor *monitor)
{
	return monitor->epoll;
}

/* A socket is always writable, which keeps the monitor readable while something is due. */
static void set_due(struct sicp_monitor *monitor, struct sicp_source *source, int due)
{
	struct epoll_event wanted = { .events = due ? EPOLLIN | EPOLLOUT : EPOLLIN };

	source->due = due;
	epoll_ctl(monitor->epoll, EPOLL_CTL_MOD, source->fd, &wanted);
}

static bool is_drained(const struct sicp_source *source)
{
	struct pollfd more = { .fd = source->fd, .events = POLLIN };

	return !poll(&more, 1, 0);
}

/* After an overrun, the kernel drops everything until the socket is empty: LOST goes there. */
static int take_from(struct sicp_monitor *monitor, struct sicp_source *source)
{
	struct sicp_event *event = memset(&monitor->event, 0, sizeof(*event));
	int error = source->due;

	if (!error) {
		error = source->next(source, event);
		source->overrun |= error == -ENOBUFS;
		if (error == -ENOBUFS)
			error = source->next(source, event);
	}

	if (error == -ENODEV) {
		set_due(monitor, source, error);
	} else if (source->overrun && !error && is_drained(source)) {
		set_due(monitor, source, -ENOBUFS);
	} else if (source->overrun && (error == -EAGAIN || error == -ENOBUFS)) {
		source->overrun = false;
		set_due(monitor, source, 0);
		event->record.type = SICP_EVENT_LOST;
		event->record.time_ns = sicp_now();
		return 0;
	}
	return error;
}

/* One source's failure is told only once the other has nothing left. */
static int take(struct sicp_monitor *monitor)
{
	int result = -EAGAIN;

	for (int i = 0; i < SOURCES && result; i++) {
		struct sicp_source *source = monitor->sources[monitor->turn++ % SOURCES];
		int error = source ? take_from(monitor, source) : -EAGAIN;

		if (error != -EAGAIN)
			result = error;
	}
	return result;
}

const struct sicp_event *sicp_monitor_read(struct sicp_monitor *monitor, int timeout_ms)
{
	u64 deadline = timeout_ms < 0 ? SICP_NEVER : sicp_now() + timeout_ms * SICP_MS;
	struct pollfd wait = { .fd = monitor->epoll, .events = POLLIN };
	int error;

	while ((error = take(monitor)) == -EAGAIN) {
		if (sicp_now() >= deadline)
			return sicp_null(sicp_fail(error, "no event came"));
		if (sicp_poll_until(&wait, 1, deadline) < 0)
			return sicp_null(sicp_fail_errno("cannot wait for events"));
	}

	if (error == -ENODEV)
		return sicp_null(sicp_fail(error, "the display, its port or the module is gone"));
	if (error)
		return sicp_null(sicp_fail(error, "cannot read events: %s", strerror(-error)));
	return &monitor->event;
}

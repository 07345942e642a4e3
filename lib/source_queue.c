// SPDX-License-Identifier: LGPL-2.1-or-later
/* The events and traffic of the userspace driver, queued for one monitor. */
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "event.h"
#include "port.h"

#define QUEUE_SIZE	256

/*
 * @display is a copy that keeps the port open. From @gone on, fields are under
 * the port's lock. The source's eventfd is readable while there is an event, or
 * the port is gone.
 */
struct queue {
	struct sicp_source source;
	struct sicp_listener listener;
	struct sicp_display display;
	u32 what;
	bool listening;
	bool gone;
	size_t first;
	size_t count;
	struct sicp_event events[QUEUE_SIZE];
};

static bool wants(const struct queue *queue, const struct sicp_event *event)
{
	if (event->len)
		return queue->what & SICP_MONITOR_TRAFFIC;
	return (queue->what & SICP_MONITOR_EVENTS) &&
	       (!queue->display.id || queue->display.id == event->record.id);
}

static struct sicp_event *slot(struct queue *queue, size_t n)
{
	return &queue->events[(queue->first + n) % QUEUE_SIZE];
}

/* The last free place takes the mark that counts what found none. */
static void append(struct queue *queue, const struct sicp_event *event)
{
	if (queue->count < QUEUE_SIZE - 1) {
		*slot(queue, queue->count++) = *event;
		return;
	}
	if (slot(queue, queue->count - 1)->record.type != SICP_EVENT_LOST)
		*slot(queue, queue->count++) = (struct sicp_event){
			.port = event->port,
			.record = { .time_ns = event->record.time_ns, .type = SICP_EVENT_LOST },
		};
	slot(queue, queue->count - 1)->record.lost++;
}

static void queue_hear(struct sicp_listener *listener, const struct sicp_event *event)
{
	struct queue *queue = (struct queue *)((char *)listener - offsetof(struct queue, listener));

	if (event && !wants(queue, event))
		return;
	if (!queue->count)
		eventfd_write(queue->source.fd, 1);
	if (event)
		append(queue, event);
	else
		queue->gone = true;
}

static int queue_next(struct sicp_source *source, struct sicp_event *event)
{
	struct queue *queue = (struct queue *)source;
	eventfd_t unused;
	int error = 0;

	pthread_mutex_lock(&queue->display.port->lock);
	if (queue->count) {
		*event = *slot(queue, 0);
		queue->first = (queue->first + 1) % QUEUE_SIZE;
		if (!--queue->count && !queue->gone)
			eventfd_read(source->fd, &unused);
	} else {
		error = queue->gone ? -ENODEV : -EAGAIN;
	}
	pthread_mutex_unlock(&queue->display.port->lock);
	return error;
}

static void queue_free(struct sicp_source *source)
{
	struct queue *queue = (struct queue *)source;

	if (queue->listening)
		sicp_port_unlisten(queue->display.port, &queue->listener);
	if (source->fd >= 0)
		close(source->fd);
	sicp_userspace_close(&queue->display);
	free(queue);
}

int sicp_source_queue(struct sicp_display *display, u32 what, struct sicp_source **source)
{
	struct queue *queue = calloc(1, sizeof(*queue));
	int error;

	if (!queue)
		return sicp_no_memory();
	*source = &queue->source;
	queue->source.next = queue_next;
	queue->source.free = queue_free;
	queue->listener.hear = queue_hear;
	queue->what = what;
	queue->display = *display;
	sicp_userspace_hold(display);

	queue->source.fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (queue->source.fd < 0)
		return sicp_fail_errno("cannot make a monitor");
	error = sicp_port_listen(display->port, &queue->listener);
	queue->listening = !error;
	return error;
}

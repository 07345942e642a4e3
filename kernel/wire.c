// SPDX-License-Identifier: GPL-2.0-only
/*
 * The engine's host: it gives the engine callers, the time and the tty.
 *
 * Whoever changes the engine also runs it, so a request reaches the wire in its
 * caller's context, and the next one in that of the reply. Work items stand in
 * only for deadlines and for a tty that needs attention.
 */
#include <linux/completion.h>
#include <linux/tty.h>

#include "core.h"

/**
 * struct sicp_call - a caller that waits for its request; on its stack
 * @req: the engine's until it has a result
 * @link: then in port->finished until @done; else empty
 * @done: the caller may leave
 */
struct sicp_call {
	struct sicp_req req;
	struct list_head link;
	struct completion done;
};

static struct workqueue_struct *sicp_workqueue;

#define engine_port(e)	container_of(e, struct sicp_port, engine)

static void sicp_wire_done(struct sicp_engine *engine, struct sicp_req *req)
{
	struct sicp_call *call = container_of(req, struct sicp_call, req);

	list_add_tail(&call->link, &engine_port(engine)->finished);
}

static void sicp_wire_event(struct sicp_engine *engine, struct sicp_node *node,
			    const struct sicp_ioc_event *event)
{
	sicp_event(engine_port(engine), node, event);
}

static void sicp_wire_traffic(struct sicp_engine *engine, u32 direction,
			      const u8 *bytes, size_t len)
{
	sicp_netlink_traffic(engine_port(engine), direction, bytes, len);
}

/*
 * Flushing a pty takes tty locks that rank above ours, so it is left to a work
 * item. Until then nothing is written and no caller is told of a failure.
 */
static void sicp_wire_discard(struct sicp_engine *engine)
{
	engine_port(engine)->must_discard = true;
}

static const struct sicp_engine_ops sicp_wire_ops = {
	.done = sicp_wire_done,
	.event = sicp_wire_event,
	.traffic = sicp_wire_traffic,
	.discard = sicp_wire_discard,
};

static void sicp_flush_output(struct tty_struct *tty)
{
	/* What a pty has not delivered lies in the input of its other end. */
	if (tty->link)
		tty_ldisc_flush(tty->link);
	tty_driver_flush_buffer(tty);
}

static void sicp_wake_callers(struct sicp_port *port)
{
	struct sicp_call *call, *next;

	list_for_each_entry_safe(call, next, &port->finished, link) {
		list_del_init(&call->link);
		complete(&call->done);
	}
}

/* Returns whether the tty took any bytes. */
static bool sicp_transmit(struct sicp_port *port)
{
	struct tty_struct *tty = port->tty;
	const u8 *bytes;
	ssize_t written;
	size_t len;

	len = sicp_engine_run(&port->engine, ktime_get_ns(), &bytes);
	if (!len || port->must_discard) {
		clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
		return false;
	}

	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	/* USB adapters cannot discard, so let no more failed packets pile up in one. */
	if (port->discarded && tty_chars_in_buffer(tty))
		return false;
	port->discarded = false;

	written = tty->ops->write(tty, bytes, len);
	/* A write that fails is like one that never drains: the packet times out. */
	if (written <= 0)
		return false;

	sicp_engine_sent(&port->engine, written, ktime_get_ns());
	return true;
}

static void sicp_set_timer(struct sicp_port *port)
{
	u64 deadline = sicp_engine_deadline(&port->engine);
	u64 now = ktime_get_ns();

	if (deadline == SICP_NEVER)
		cancel_delayed_work(&port->timer);
	else
		mod_delayed_work(sicp_workqueue, &port->timer,
				 deadline > now ? nsecs_to_jiffies(deadline - now) + 1 : 0);
}

/* Call this after every change to the engine. */
void sicp_wire_run(struct sicp_port *port)
{
	lockdep_assert_held(&port->lock);

	if (!port->tty)
		return;

	while (sicp_transmit(port))
		;

	if (port->must_discard) {
		sicp_wire_kick(port);
		return;
	}
	sicp_set_timer(port);
	sicp_wake_callers(port);
}

void sicp_wire_kick(struct sicp_port *port)
{
	queue_work(sicp_workqueue, &port->kick);
}

static void sicp_kick_work(struct work_struct *work)
{
	struct sicp_port *port = container_of(work, struct sicp_port, kick);
	struct tty_struct *tty;

	mutex_lock(&port->lock);
	tty = port->tty;
	if (tty && port->must_discard) {
		/* The tty stays, because closing waits for this work. */
		mutex_unlock(&port->lock);
		sicp_flush_output(tty);
		mutex_lock(&port->lock);
		port->must_discard = false;
		port->discarded = true;
	}
	sicp_wire_run(port);
	mutex_unlock(&port->lock);
}

static void sicp_timer_work(struct work_struct *work)
{
	struct sicp_port *port = container_of(work, struct sicp_port, timer.work);

	mutex_lock(&port->lock);
	sicp_wire_run(port);
	mutex_unlock(&port->lock);
}

void sicp_wire_start(struct sicp_port *port, struct tty_struct *tty)
{
	INIT_LIST_HEAD(&port->finished);
	INIT_WORK(&port->kick, sicp_kick_work);
	INIT_DELAYED_WORK(&port->timer, sicp_timer_work);
	port->tty = tty;

	sicp_engine_init(&port->engine, &sicp_wire_ops);
	down_read(&tty->termios_rwsem);
	sicp_engine_set_baud(&port->engine, tty_get_baud_rate(tty));
	up_read(&tty->termios_rwsem);
}

/* Fail all calls, present and future, and let go of the tty. May be repeated. */
void sicp_wire_stop(struct sicp_port *port)
{
	struct tty_struct *tty;

	mutex_lock(&port->lock);
	tty = port->tty;
	port->tty = NULL;
	sicp_engine_stop(&port->engine);
	sicp_device_end(&port->device);
	mutex_unlock(&port->lock);
	if (!tty)
		return;

	/* Without port->tty nothing queues these, or changes must_discard. */
	cancel_work_sync(&port->kick);
	cancel_delayed_work_sync(&port->timer);
	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	if (port->must_discard)
		sicp_flush_output(tty);

	mutex_lock(&port->lock);
	sicp_wake_callers(port);
	mutex_unlock(&port->lock);
}

static void sicp_call_abandon(struct sicp_port *port, struct sicp_call *call)
{
	mutex_lock(&port->lock);
	if (!list_empty(&call->link)) {
		list_del(&call->link);
	} else if (!completion_done(&call->done)) {
		sicp_engine_cancel(&port->engine, &call->req);
		sicp_wire_run(port);
	}
	mutex_unlock(&port->lock);
}

/*
 * Carry out @req on a display, or broadcast it on a port. Only a fatal signal
 * ends the wait: a call that was restarted would send its packet again.
 */
int sicp_call(struct sicp_device *device, const struct sicp_req *req)
{
	struct sicp_port *port = device->port;
	struct sicp_call call = { .req = *req };
	int error;

	INIT_LIST_HEAD(&call.link);
	init_completion(&call.done);

	mutex_lock(&port->lock);
	error = sicp_engine_submit(&port->engine, device->node, &call.req);
	if (!error)
		sicp_wire_run(port);
	mutex_unlock(&port->lock);
	if (error)
		return error;

	if (wait_for_completion_killable(&call.done)) {
		sicp_call_abandon(port, &call);
		return -EINTR;
	}
	return call.req.error;
}

/* Get or set one control. @value is zero but for what is to be set. */
int sicp_call_one(struct sicp_device *device, enum sicp_op op, const char *control,
		  struct sicp_ioc_value *value)
{
	struct sicp_req req = { .op = op, .values = value, .count = 1 };

	strscpy(value->control, control, sizeof(value->control));
	return sicp_call(device, &req);
}

int __init sicp_wire_init(void)
{
	sicp_workqueue = alloc_workqueue("sicp", WQ_UNBOUND, 0);
	return sicp_workqueue ? 0 : -ENOMEM;
}

void sicp_wire_exit(void)
{
	destroy_workqueue(sicp_workqueue);
}

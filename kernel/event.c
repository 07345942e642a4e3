// SPDX-License-Identifier: GPL-2.0-only
/* Events: who is told of them, and the queue behind read() and poll(). */
#include <linux/fs.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core.h"

#define SICP_BACKLOG	64

/**
 * struct sicp_reader - a file that is open for reading
 * @read_lock: one read() at a time, so that an event stays until it is copied
 * @link: in the device's readers; port->lock, like all that follows
 * @first: index of the oldest event
 * @count: events in @queue
 * @lost: events dropped after those. Nothing is queued until it has been told,
 *	so that it learns where the gap is.
 * @queue: a ring
 */
struct sicp_reader {
	struct mutex read_lock;		/* outside port->lock */
	struct list_head link;
	unsigned int first;
	unsigned int count;
	u32 lost;
	struct sicp_ioc_event queue[SICP_BACKLOG];
};

static void sicp_event_queue(struct sicp_device *device,
			     const struct sicp_ioc_event *event)
{
	struct sicp_reader *reader;

	list_for_each_entry(reader, &device->readers, link) {
		if (!reader->lost && reader->count < SICP_BACKLOG)
			reader->queue[(reader->first + reader->count++) % SICP_BACKLOG] = *event;
		else if (reader->lost < U32_MAX)
			reader->lost++;
	}
	wake_up_interruptible_poll(&device->wait, EPOLLIN | EPOLLRDNORM);
}

static void sicp_event_notify(struct sicp_display *display,
			      const struct sicp_ioc_event *event)
{
	struct kobject *kobj = &display->device.dev.kobj;

	switch (event->type) {
	case SICP_EVENT_CHANGED:
	case SICP_EVENT_WRITTEN:
		sysfs_notify(kobj, SICP_CONTROLS_DIR, event->value.control);
		break;
	case SICP_EVENT_SILENT:
	case SICP_EVENT_ALIVE:
		sysfs_notify(kobj, NULL, "state");
		break;
	case SICP_EVENT_KEY:
		sicp_input_report(display, event->value.number[0]);
		break;
	}
}

/* @node is NULL for an event of a broadcast. */
void sicp_event(struct sicp_port *port, struct sicp_node *node,
		const struct sicp_ioc_event *event)
{
	lockdep_assert_held(&port->lock);

	if (node) {
		struct sicp_display *display = to_sicp_display(node);

		sicp_event_queue(&display->device, event);
		if (display->device.visible)
			sicp_event_notify(display, event);
	}
	sicp_event_queue(&port->device, event);
	sicp_netlink_event(port, event);
}

int sicp_event_open(struct inode *inode, struct file *file)
{
	struct sicp_device *device = sicp_file_device(file);
	struct sicp_reader *reader = NULL;
	int error;

	if (file->f_mode & FMODE_READ) {
		reader = kvmalloc(sizeof(*reader), GFP_KERNEL_ACCOUNT);
		if (!reader)
			return -ENOMEM;
		memset(reader, 0, offsetof(struct sicp_reader, queue));
		mutex_init(&reader->read_lock);
	}

	error = sicp_device_lock(device);
	if (error) {
		kvfree(reader);
		return error;
	}
	if (reader)
		list_add_tail(&reader->link, &device->readers);
	mutex_unlock(&device->port->lock);

	file->private_data = reader;
	return stream_open(inode, file);
}

int sicp_event_release(struct inode *inode, struct file *file)
{
	struct sicp_port *port = sicp_file_device(file)->port;
	struct sicp_reader *reader = file->private_data;

	if (!reader)
		return 0;

	mutex_lock(&port->lock);
	list_del(&reader->link);
	mutex_unlock(&port->lock);
	mutex_destroy(&reader->read_lock);
	kvfree(reader);
	return 0;
}

static int sicp_event_peek(struct sicp_device *device, struct sicp_reader *reader,
			   struct sicp_ioc_event *event)
{
	int error = 0;

	mutex_lock(&device->port->lock);
	if (reader->count) {
		*event = reader->queue[reader->first];
	} else if (reader->lost) {
		memset(event, 0, sizeof(*event));
		event->time_ns = ktime_get_ns();
		event->type = SICP_EVENT_LOST;
		event->id = device->node ? device->node->id : 0;
		event->lost = reader->lost;
	} else {
		error = device->gone ? -ENODEV : -EAGAIN;
	}
	mutex_unlock(&device->port->lock);
	return error;
}

/* Move the next event to @buf, without waiting for one. */
static int sicp_event_take(struct sicp_device *device, struct sicp_reader *reader,
			   char __user *buf)
{
	struct sicp_ioc_event event;
	int error;

	if (mutex_lock_interruptible(&reader->read_lock))
		return -ERESTARTSYS;

	error = sicp_event_peek(device, reader, &event);
	if (!error && copy_to_user(buf, &event, sizeof(event)))
		error = -EFAULT;
	if (!error) {
		mutex_lock(&device->port->lock);
		if (event.type == SICP_EVENT_LOST) {
			reader->lost -= event.lost;
		} else {
			reader->first = (reader->first + 1) % SICP_BACKLOG;
			reader->count--;
		}
		mutex_unlock(&device->port->lock);
	}
	mutex_unlock(&reader->read_lock);
	return error;
}

/* Without the lock: whoever changes these wakes the queue afterwards. */
static __poll_t sicp_event_ready(struct sicp_device *device, struct sicp_reader *reader)
{
	__poll_t ready = 0;

	if (reader && (READ_ONCE(reader->count) || READ_ONCE(reader->lost)))
		ready |= EPOLLIN | EPOLLRDNORM;
	if (READ_ONCE(device->gone))
		ready |= EPOLLHUP | EPOLLERR;
	return ready;
}

ssize_t sicp_event_read(struct file *file, char __user *buf, size_t size, loff_t *pos)
{
	struct sicp_device *device = sicp_file_device(file);
	struct sicp_reader *reader = file->private_data;
	ssize_t done = 0;
	int error = -EINVAL;

	while (size - done >= sizeof(struct sicp_ioc_event)) {
		error = sicp_event_take(device, reader, buf + done);
		if (!error)
			done += sizeof(struct sicp_ioc_event);
		else if (error == -EAGAIN && !done && !(file->f_flags & O_NONBLOCK))
			error = wait_event_interruptible(device->wait,
							 sicp_event_ready(device, reader));
		if (error)
			break;
	}
	return done ?: error;
}

__poll_t sicp_event_poll(struct file *file, poll_table *table)
{
	struct sicp_device *device = sicp_file_device(file);

	poll_wait(file, &device->wait, table);
	return sicp_event_ready(device, file->private_data);
}

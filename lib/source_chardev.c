// SPDX-License-Identifier: LGPL-2.1-or-later
/* The events of one of the kernel's displays or ports. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "event.h"

struct chardev {
	struct sicp_source source;
	u32 port;
	bool wanted;
};

static int chardev_next(struct sicp_source *source, struct sicp_event *event)
{
	struct chardev *chardev = (struct chardev *)source;
	ssize_t len;

	do
		len = read(source->fd, &event->record, sizeof(event->record));
	while (len > 0 && !chardev->wanted);

	event->port = chardev->port;
	return len > 0 ? 0 : len ? -errno : -ENODEV;
}

static void chardev_free(struct sicp_source *source)
{
	if (source->fd >= 0)
		close(source->fd);
	free(source);
}

int sicp_source_chardev(struct sicp_display *display, u32 what, struct sicp_source **source)
{
	struct chardev *chardev = calloc(1, sizeof(*chardev));
	struct sicp_ioc_info info;
	int error = 0;

	if (!chardev)
		return sicp_no_memory();
	*source = &chardev->source;
	chardev->source.next = chardev_next;
	chardev->source.free = chardev_free;
	chardev->wanted = what & SICP_MONITOR_EVENTS;

	/* Each open has its own queue. The name is still @display's if that still answers. */
	chardev->source.fd = open(display->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (chardev->source.fd < 0)
		error = sicp_fail_errno("cannot open %s", display->path);
	if (sicp_display_get_info(display, &info))
		return -errno;
	chardev->port = info.port;
	return error;
}

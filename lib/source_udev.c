// SPDX-License-Identifier: LGPL-2.1-or-later
/* Ports and displays that come and go, once udev has set their names and group. */
#include <libudev.h>
#include <stdlib.h>

#include "event.h"

struct hotplug {
	struct sicp_source source;
	struct udev *udev;
	struct udev_monitor *monitor;
};

static u32 type_of(const char *action)
{
	if (action && !strcmp(action, "add"))
		return SICP_EVENT_ADDED;
	return action && !strcmp(action, "remove") ? SICP_EVENT_REMOVED : 0;
}

static int hotplug_next(struct sicp_source *source, struct sicp_event *event)
{
	struct hotplug *hotplug = (struct hotplug *)source;
	struct sicp_ioc_event *record = &event->record;

	while (!record->type) {
		struct udev_device *device = udev_monitor_receive_device(hotplug->monitor);

		if (!device)
			return errno == ENOBUFS ? -ENOBUFS : -EAGAIN;
		if (sicp_kernel_parse_device(udev_device_get_sysname(device), &event->port,
					     &record->id))
			record->type = type_of(udev_device_get_action(device));
		udev_device_unref(device);
	}
	record->time_ns = sicp_now();
	return 0;
}

static void hotplug_free(struct sicp_source *source)
{
	struct hotplug *hotplug = (struct hotplug *)source;

	udev_monitor_unref(hotplug->monitor);
	udev_unref(hotplug->udev);
	free(hotplug);
}

int sicp_source_udev(struct sicp_source **source)
{
	struct hotplug *hotplug = calloc(1, sizeof(*hotplug));
	int error;

	if (!hotplug)
		return sicp_no_memory();
	*source = &hotplug->source;
	hotplug->source.next = hotplug_next;
	hotplug->source.free = hotplug_free;

	hotplug->udev = udev_new();
	if (hotplug->udev)
		hotplug->monitor = udev_monitor_new_from_netlink(hotplug->udev, "udev");
	if (!hotplug->monitor)
		return sicp_fail_errno("cannot listen to udev");

	error = udev_monitor_filter_add_match_subsystem_devtype(hotplug->monitor, "sicp", NULL);
	if (error >= 0)
		error = udev_monitor_enable_receiving(hotplug->monitor);
	hotplug->source.fd = udev_monitor_get_fd(hotplug->monitor);
	return error < 0 ? sicp_fail(error, "cannot listen to udev: %s", strerror(-error)) : 0;
}

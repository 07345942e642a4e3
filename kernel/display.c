// SPDX-License-Identifier: GPL-2.0-only
/* Adding and removing displays. Neither sends anything. */
#include <linux/nospec.h>
#include <linux/slab.h>

#include "core.h"

static void sicp_display_release(struct device *dev)
{
	struct sicp_device *device = to_sicp_device(dev);

	put_device(&device->port->device.dev);
	kfree(to_sicp_display(device->node));
}

static const struct device_type sicp_display_type = {
	.name = "display",
	.groups = sicp_display_groups,
	.uevent = sicp_uevent,
	.release = sicp_display_release,
};

/* Takes a display that is in the engine, however far it got from there. */
static void sicp_display_destroy(struct sicp_display *display)
{
	struct sicp_port *port = display->device.port;

	lockdep_assert_held(&port->admin_lock);

	/* First, since each removal below waits for the callers inside. */
	mutex_lock(&port->lock);
	sicp_engine_remove(&port->engine, &display->node);
	sicp_device_end(&display->device);
	sicp_wire_run(port);
	mutex_unlock(&port->lock);

	sicp_backlight_remove(display);
	sicp_input_remove(display);
	sicp_hwmon_remove(display);
	sicp_device_del(&display->device);
	put_device(&display->device.dev);
}

static int sicp_display_publish(struct sicp_display *display)
{
	int error;

	error = sicp_device_add(&display->device);
	if (!error)
		error = sicp_hwmon_add(display);
	if (!error)
		error = sicp_input_add(display);
	if (!error && (display->features & SICP_FEATURE_BACKLIGHT))
		error = sicp_backlight_add(display);
	if (!error)
		error = sicp_controls_update_broadcast(display->device.port);
	return error;
}

int sicp_display_add(struct sicp_port *port, const struct sicp_ioc_display *wanted)
{
	const struct sicp_dialect *dialect = sicp_dialect_find(wanted->dialect);
	struct sicp_display *display;
	int error;

	if (!dialect || (wanted->features & ~SICP_FEATURE_BACKLIGHT))
		return -EINVAL;

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	sicp_device_init(&display->device, port, &display->node, &sicp_display_type);
	display->device.dev.parent = get_device(&port->device.dev);
	display->features = wanted->features;
	display->groups[0] = sicp_controls_of(dialect);
	display->device.dev.groups = display->groups;

	mutex_lock(&port->admin_lock);
	mutex_lock(&port->lock);
	error = sicp_engine_add(&port->engine, &display->node, wanted->id, dialect);
	sicp_wire_run(port);
	mutex_unlock(&port->lock);
	if (error) {
		put_device(&display->device.dev);
		goto unlock;
	}

	error = sicp_display_publish(display);
	if (error) {
		sicp_display_destroy(display);
		sicp_controls_update_broadcast(port);
	}
unlock:
	mutex_unlock(&port->admin_lock);
	return error;
}

int sicp_display_remove(struct sicp_port *port, u32 id)
{
	struct sicp_node *node;
	int error;

	mutex_lock(&port->admin_lock);
	error = sicp_device_lock(&port->device);
	if (error)
		goto unlock;
	node = id < SICP_IDS ? port->engine.nodes[array_index_nospec(id, SICP_IDS)] : NULL;
	mutex_unlock(&port->lock);

	if (node) {
		sicp_display_destroy(to_sicp_display(node));
		/* The display is gone even if this runs out of memory. */
		sicp_controls_update_broadcast(port);
	} else {
		error = -ENOENT;
	}
unlock:
	mutex_unlock(&port->admin_lock);
	return error;
}

void sicp_display_remove_all(struct sicp_port *port)
{
	int id;

	for (id = 0; id < SICP_IDS; id++)
		if (port->engine.nodes[id])
			sicp_display_destroy(to_sicp_display(port->engine.nodes[id]));
}

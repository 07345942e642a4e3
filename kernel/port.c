// SPDX-License-Identifier: GPL-2.0-only
/* The life of a port, from attaching the discipline to its last user. */
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/xarray.h>

#include "core.h"

/* By number. An entry is NULL until its port is complete. */
static DEFINE_XARRAY_ALLOC(sicp_ports);

static void sicp_port_release(struct device *dev)
{
	struct sicp_port *port = to_sicp_device(dev)->port;

	mutex_destroy(&port->lock);
	mutex_destroy(&port->admin_lock);
	kfree(port);
}

static const struct device_type sicp_port_type = {
	.name = "port",
	.groups = sicp_port_groups,
	.uevent = sicp_uevent,
	.release = sicp_port_release,
};

/*
 * The tty's device is not made the parent: the serial core deletes it before it
 * hangs up, and our sysfs directories would go from under us.
 */
struct sicp_port *sicp_port_create(struct tty_struct *tty)
{
	struct sicp_port *port;
	int error;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);

	error = xa_alloc(&sicp_ports, &port->number, NULL,
			 XA_LIMIT(0, SICP_PORTS_MAX - 1), GFP_KERNEL);
	if (error) {
		kfree(port);
		return ERR_PTR(error == -EBUSY ? -EMFILE : error);
	}

	mutex_init(&port->admin_lock);
	mutex_init(&port->lock);
	strscpy(port->tty_name, tty_name(tty), sizeof(port->tty_name));
	sicp_wire_start(port, tty);
	sicp_device_init(&port->device, port, NULL, &sicp_port_type);

	/* Its node can be opened before it is complete. */
	mutex_lock(&port->admin_lock);
	error = sicp_device_add(&port->device);
	if (error)
		sicp_wire_stop(port);
	mutex_unlock(&port->admin_lock);
	if (error) {
		sicp_port_destroy(port);
		return ERR_PTR(error);
	}

	/* The entry is reserved, so this allocates nothing. */
	xa_store(&sicp_ports, port->number, port, GFP_KERNEL);
	return port;
}

void sicp_port_destroy(struct sicp_port *port)
{
	/* First, since removing a sysfs file waits for the callers inside it. */
	sicp_wire_stop(port);

	mutex_lock(&port->admin_lock);
	sicp_display_remove_all(port);
	sicp_device_del(&port->device);
	mutex_unlock(&port->admin_lock);

	xa_erase(&sicp_ports, port->number);
	put_device(&port->device.dev);
}

/* A reference to the first port from @number on, whose number it becomes. */
struct sicp_port *sicp_port_get_next(unsigned long *number)
{
	struct sicp_port *port;

	xa_lock(&sicp_ports);
	port = xa_find(&sicp_ports, number, SICP_PORTS_MAX, XA_PRESENT);
	if (port)
		get_device(&port->device.dev);
	xa_unlock(&sicp_ports);
	return port;
}

int sicp_port_configure(struct sicp_port *port, const struct sicp_ioc_config *config)
{
	const struct sicp_framing *before;
	int error;

	mutex_lock(&port->admin_lock);
	before = port->engine.framing;
	error = sicp_device_lock(&port->device);
	if (!error) {
		error = sicp_engine_configure(&port->engine, config);
		sicp_wire_run(port);
		mutex_unlock(&port->lock);
	}
	if (port->engine.framing != before)
		kobject_uevent(&port->device.dev.kobj, KOBJ_CHANGE);
	mutex_unlock(&port->admin_lock);
	return error;
}

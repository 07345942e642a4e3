// SPDX-License-Identifier: GPL-2.0-only
/* The sicp class, and the character device of each port and display. */
#include <linux/fs.h>
#include <linux/module.h>

#include "core.h"

/* A port has a minor for each ID, and takes that of ID 0 itself. */
#define SICP_MINORS	(SICP_PORTS_MAX * SICP_IDS)

static dev_t sicp_first_devt;

static struct class sicp_class = {
	.name = "sicp",
};

static const struct file_operations sicp_fops = {
	.owner = THIS_MODULE,
	.open = sicp_event_open,
	.release = sicp_event_release,
	.read = sicp_event_read,
	.poll = sicp_event_poll,
	.unlocked_ioctl = sicp_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

/* An open file holds the cdev, and that holds the device. */
struct sicp_device *sicp_file_device(struct file *file)
{
	return container_of(file_inode(file)->i_cdev, struct sicp_device, cdev);
}

/* From here on, put_device() frees it. */
void sicp_device_init(struct sicp_device *device, struct sicp_port *port,
		      struct sicp_node *node, const struct device_type *type)
{
	device->port = port;
	device->node = node;
	INIT_LIST_HEAD(&device->readers);
	init_waitqueue_head(&device->wait);

	device_initialize(&device->dev);
	device->dev.class = &sicp_class;
	device->dev.type = type;
	device_set_pm_not_required(&device->dev);
	cdev_init(&device->cdev, &sicp_fops);
	device->cdev.owner = THIS_MODULE;
}

int sicp_device_add(struct sicp_device *device)
{
	struct sicp_port *port = device->port;
	u32 id = device->node ? device->node->id : 0;
	int error;

	device->dev.devt = sicp_first_devt + port->number * SICP_IDS + id;
	if (id)
		error = dev_set_name(&device->dev, "sicp%u.%u", port->number, id);
	else
		error = dev_set_name(&device->dev, "sicp%u", port->number);
	if (!error)
		error = cdev_device_add(&device->cdev, &device->dev);
	if (error)
		return error;

	mutex_lock(&port->lock);
	device->visible = true;
	mutex_unlock(&port->lock);
	return 0;
}

/* Tell those who have it open that it is gone. */
void sicp_device_end(struct sicp_device *device)
{
	lockdep_assert_held(&device->port->lock);

	device->gone = true;
	wake_up_interruptible_all(&device->wait);
}

/* After sicp_device_end(), and whether or not it was added. */
void sicp_device_del(struct sicp_device *device)
{
	bool visible;

	mutex_lock(&device->port->lock);
	visible = device->visible;
	device->visible = false;
	mutex_unlock(&device->port->lock);

	if (visible)
		cdev_device_del(&device->cdev, &device->dev);
}

/* Take port->lock, unless the device or its port is gone. */
int sicp_device_lock(struct sicp_device *device)
{
	struct sicp_port *port = device->port;

	mutex_lock(&port->lock);
	if (!device->gone && !port->device.gone)
		return 0;
	mutex_unlock(&port->lock);
	return -ENODEV;
}

int sicp_device_info(struct sicp_device *device, struct sicp_ioc_info *info)
{
	struct sicp_port *port = device->port;
	int error;

	error = sicp_device_lock(device);
	if (error)
		return error;
	sicp_engine_info(&port->engine, device->node, info);
	mutex_unlock(&port->lock);

	info->port = port->number;
	memcpy(info->tty, port->tty_name, sizeof(info->tty));
	if (device->node)
		info->features |= to_sicp_display(device->node)->features;
	return 0;
}

int __init sicp_devices_init(void)
{
	int error;

	error = alloc_chrdev_region(&sicp_first_devt, 0, SICP_MINORS, "sicp");
	if (error)
		return error;

	error = class_register(&sicp_class);
	if (error)
		unregister_chrdev_region(sicp_first_devt, SICP_MINORS);
	return error;
}

void sicp_devices_exit(void)
{
	class_unregister(&sicp_class);
	unregister_chrdev_region(sicp_first_devt, SICP_MINORS);
}

// SPDX-License-Identifier: GPL-2.0-only
/* The ioctls of ports and displays; the engine checks what is in their arguments. */
#include <linux/capability.h>
#include <linux/fs.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core.h"

static int sicp_copy_in(void *to, const void __user *from, size_t size)
{
	return copy_from_user(to, from, size) ? -EFAULT : 0;
}

static int sicp_copy_out(void __user *to, const void *from, size_t size)
{
	return copy_to_user(to, from, size) ? -EFAULT : 0;
}

int sicp_ioctl_info(struct sicp_device *device, void __user *arg)
{
	struct sicp_ioc_info info;

	return sicp_device_info(device, &info) ?: sicp_copy_out(arg, &info, sizeof(info));
}

static int sicp_ioctl_control(struct sicp_device *device, void __user *arg)
{
	struct sicp_port *port = device->port;
	struct sicp_ioc_control control;
	int error;

	error = sicp_copy_in(&control, arg, sizeof(control)) ?: sicp_device_lock(device);
	if (error)
		return error;
	error = sicp_engine_control(&port->engine, device->node, &control);
	mutex_unlock(&port->lock);
	return error ?: sicp_copy_out(arg, &control, sizeof(control));
}

static int sicp_ioctl_choice(struct sicp_device *device, void __user *arg)
{
	struct sicp_port *port = device->port;
	struct sicp_ioc_choice choice;
	int error;

	error = sicp_copy_in(&choice, arg, sizeof(choice)) ?: sicp_device_lock(device);
	if (error)
		return error;
	error = sicp_engine_choice(&port->engine, device->node, &choice);
	mutex_unlock(&port->lock);
	return error ?: sicp_copy_out(arg, &choice, sizeof(choice));
}

/* Carry out @req on the caller's @size bytes at @arg, by way of @buffer. */
static int sicp_call_user(struct sicp_device *device, const struct sicp_req *req,
			  void *buffer, void __user *arg, size_t size)
{
	int error;

	/* Send nothing if the result has nowhere to go. */
	error = sicp_copy_in(buffer, arg, size) ?: sicp_copy_out(arg, buffer, size);
	if (error)
		return error;

	error = sicp_call(device, req);
	return sicp_copy_out(arg, buffer, size) ?: error;
}

static int sicp_ioctl_values(struct sicp_device *device, enum sicp_op op,
			     struct sicp_ioc_values __user *arg)
{
	struct sicp_req req = { .op = op };
	u32 reserved[2];
	size_t size;
	int error;

	if (get_user(req.count, &arg->count) || get_user(req.group, &arg->group) ||
	    copy_from_user(reserved, arg->reserved, sizeof(arg->reserved)))
		return -EFAULT;
	if (!req.count || req.count > SICP_MAX_VALUES ||
	    memchr_inv(reserved, 0, sizeof(reserved)))
		return -EINVAL;

	size = req.count * sizeof(*req.values);
	req.values = kmalloc(size, GFP_KERNEL_ACCOUNT);
	if (!req.values)
		return -ENOMEM;

	error = sicp_call_user(device, &req, req.values, arg->value, size);
	kfree(req.values);
	return error;
}

static int sicp_ioctl_raw(struct sicp_device *device, void __user *arg)
{
	struct sicp_ioc_raw raw;
	struct sicp_req req = { .op = SICP_OP_RAW, .raw = &raw };

	return sicp_call_user(device, &req, &raw, arg, sizeof(raw));
}

static int sicp_ioctl_stats(struct sicp_device *device, void __user *arg)
{
	struct sicp_ioc_stats stats;
	int error;

	error = sicp_device_lock(device);
	if (error)
		return error;
	stats = device->port->engine.stats;
	mutex_unlock(&device->port->lock);
	return sicp_copy_out(arg, &stats, sizeof(stats));
}

static int sicp_ioctl_get_config(struct sicp_device *device, void __user *arg)
{
	struct sicp_ioc_config config;
	int error;

	error = sicp_device_lock(device);
	if (error)
		return error;
	config = device->port->engine.config;
	mutex_unlock(&device->port->lock);
	return sicp_copy_out(arg, &config, sizeof(config));
}

static int sicp_ioctl_set_config(struct sicp_port *port, void __user *arg)
{
	struct sicp_ioc_config config;

	return sicp_copy_in(&config, arg, sizeof(config)) ?: sicp_port_configure(port, &config);
}

static int sicp_ioctl_display(struct sicp_port *port, bool add, void __user *arg)
{
	struct sicp_ioc_display display;

	if (copy_from_user(&display, arg, sizeof(display)))
		return -EFAULT;
	if (memchr_inv(display.reserved, 0, sizeof(display.reserved)))
		return -EINVAL;
	if (!memchr(display.dialect, 0, sizeof(display.dialect)))
		return -EINVAL;
	if (add)
		return sicp_display_add(port, &display);
	if (display.features || display.dialect[0])
		return -EINVAL;
	return sicp_display_remove(port, display.id);
}

static int sicp_ioctl_set_link(struct sicp_port *port, u32 __user *arg)
{
	int error;
	u32 up;

	if (get_user(up, arg))
		return -EFAULT;
	if (up > 1)
		return -EINVAL;

	error = sicp_device_lock(&port->device);
	if (error)
		return error;
	sicp_engine_set_link(&port->engine, up, ktime_get_ns());
	sicp_wire_run(port);
	mutex_unlock(&port->lock);
	return 0;
}

static int sicp_need_mode(struct file *file, fmode_t mode)
{
	return file->f_mode & mode ? 0 : -EBADF;
}

static int sicp_need_admin(struct file *file)
{
	if (sicp_file_device(file)->node)
		return -ENOTTY;
	return sicp_need_mode(file, FMODE_WRITE) ?: capable(CAP_NET_ADMIN) ? 0 : -EPERM;
}

long sicp_ioctl(struct file *file, unsigned int cmd, unsigned long address)
{
	struct sicp_device *device = sicp_file_device(file);
	void __user *arg = (void __user *)address;
	struct sicp_port *port = device->port;

	switch (cmd) {
	case SICP_IOC_INFO:
		return sicp_ioctl_info(device, arg);
	case SICP_IOC_CONTROL:
		return sicp_ioctl_control(device, arg);
	case SICP_IOC_CHOICE:
		return sicp_ioctl_choice(device, arg);
	case SICP_IOC_STATS:
		return sicp_ioctl_stats(device, arg);
	case SICP_IOC_GET_CONFIG:
		return sicp_ioctl_get_config(device, arg);
	case SICP_IOC_GET:
		return sicp_need_mode(file, FMODE_READ) ?:
		       sicp_ioctl_values(device, SICP_OP_GET, arg);
	case SICP_IOC_SET:
		return sicp_need_mode(file, FMODE_WRITE) ?:
		       sicp_ioctl_values(device, SICP_OP_SET, arg);
	case SICP_IOC_RAW:
		return sicp_need_mode(file, FMODE_WRITE) ?: sicp_ioctl_raw(device, arg);
	case SICP_IOC_SET_CONFIG:
		return sicp_need_admin(file) ?: sicp_ioctl_set_config(port, arg);
	case SICP_IOC_ADD_DISPLAY:
		return sicp_need_admin(file) ?: sicp_ioctl_display(port, true, arg);
	case SICP_IOC_REMOVE_DISPLAY:
		return sicp_need_admin(file) ?: sicp_ioctl_display(port, false, arg);
	case SICP_IOC_SET_LINK:
		return sicp_need_admin(file) ?: sicp_ioctl_set_link(port, arg);
	default:
		return -ENOTTY;
	}
}

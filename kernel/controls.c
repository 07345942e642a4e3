// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files in the controls directories. Their attributes are made from the
 * dialect tables at load time, and shared by all displays and ports.
 */
#include <linux/slab.h>

#include "core.h"

/**
 * struct sicp_files - the attributes of one directory
 * @group: what sysfs is given
 * @attrs: their storage
 * @count: how many are in use
 */
struct sicp_files {
	struct attribute_group group;
	struct device_attribute *attrs;
	size_t count;
};

/* One for each of sicp_dialects[] */
static struct sicp_files *sicp_dialect_files;
static size_t sicp_dialect_count;
/* Every name that can be written; a port shows those that it can broadcast. */
static struct sicp_files sicp_broadcast_files;

static ssize_t sicp_control_show(struct device *dev, struct device_attribute *attr,
				 char *buf)
{
	struct sicp_ioc_value value = {};

	return sicp_call_one(to_sicp_device(dev), SICP_OP_GET, attr->attr.name, &value) ?:
	       sysfs_emit(buf, "%s\n", value.text);
}

static ssize_t sicp_control_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t len)
{
	struct sicp_ioc_value value = {};
	int error;

	if (len >= sizeof(value.text) || memchr(buf, 0, len))
		return -EINVAL;
	memcpy(value.text, buf, len);

	error = sicp_call_one(to_sicp_device(dev), SICP_OP_SET, attr->attr.name, &value);
	if (error)
		return error;
	return len;
}

static umode_t sicp_broadcast_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct sicp_port *port = to_sicp_device(kobj_to_dev(kobj))->port;

	lockdep_assert_held(&port->admin_lock);

	return sicp_engine_find(&port->engine, NULL, attr->name) ? attr->mode : 0;
}

struct attribute_group sicp_broadcast_group = {
	.name = SICP_CONTROLS_DIR,
	.is_visible = sicp_broadcast_mode,
};

/* The files are made anew, so udev is told to give them their group again. */
int sicp_controls_update_broadcast(struct sicp_port *port)
{
	struct kobject *kobj = &port->device.dev.kobj;
	int error;

	lockdep_assert_held(&port->admin_lock);

	if (port->shown_dialects == port->engine.dialects)
		return 0;

	/* A failure leaves the directory empty. */
	error = sysfs_update_group(kobj, &sicp_broadcast_group);
	port->shown_dialects = error ? 0 : port->engine.dialects;
	kobject_uevent(kobj, KOBJ_CHANGE);
	return error;
}

const struct attribute_group *sicp_controls_of(const struct sicp_dialect *dialect)
{
	size_t i = 0;

	while (sicp_dialects[i] != dialect)
		i++;
	return &sicp_dialect_files[i].group;
}

static int __init sicp_files_alloc(struct sicp_files *files, size_t room)
{
	files->group.name = SICP_CONTROLS_DIR;
	files->group.attrs = kcalloc(room + 1, sizeof(*files->group.attrs), GFP_KERNEL);
	files->attrs = kcalloc(room, sizeof(*files->attrs), GFP_KERNEL);
	return files->group.attrs && files->attrs ? 0 : -ENOMEM;
}

static void sicp_files_free(struct sicp_files *files)
{
	kfree(files->group.attrs);
	kfree(files->attrs);
}

static void __init sicp_files_add(struct sicp_files *files, const char *name, u32 access)
{
	struct device_attribute *attr;

	if (!(access & (SICP_CONTROL_READ | SICP_CONTROL_WRITE)))
		return;
	for (attr = files->attrs; attr < files->attrs + files->count; attr++)
		if (!strcmp(attr->attr.name, name))
			return;

	sysfs_attr_init(&attr->attr);
	attr->attr.name = name;
	if (access & SICP_CONTROL_READ) {
		attr->attr.mode |= 0440;
		attr->show = sicp_control_show;
	}
	if (access & SICP_CONTROL_WRITE) {
		attr->attr.mode |= 0220;
		attr->store = sicp_control_store;
	}
	files->group.attrs[files->count++] = &attr->attr;
}

static int __init sicp_files_fill(struct sicp_files *files,
				  const struct sicp_dialect *dialect)
{
	const struct sicp_ctl *ctl;

	if (sicp_files_alloc(files, dialect->count))
		return -ENOMEM;

	for (ctl = dialect->ctls; ctl < dialect->ctls + dialect->count; ctl++) {
		u32 access = sicp_ctl_access(ctl);

		sicp_files_add(files, ctl->name, access);
		sicp_files_add(&sicp_broadcast_files, ctl->name, access & SICP_CONTROL_WRITE);
	}
	return 0;
}

int __init sicp_controls_init(void)
{
	size_t i, controls = 0;
	int error;

	while (sicp_dialects[sicp_dialect_count])
		controls += sicp_dialects[sicp_dialect_count++]->count;

	sicp_dialect_files = kcalloc(sicp_dialect_count, sizeof(*sicp_dialect_files),
				     GFP_KERNEL);
	if (!sicp_dialect_files)
		return -ENOMEM;

	error = sicp_files_alloc(&sicp_broadcast_files, controls);
	for (i = 0; !error && i < sicp_dialect_count; i++)
		error = sicp_files_fill(&sicp_dialect_files[i], sicp_dialects[i]);
	if (error) {
		sicp_controls_exit();
		return error;
	}

	sicp_broadcast_group.attrs = sicp_broadcast_files.group.attrs;
	return 0;
}

void sicp_controls_exit(void)
{
	size_t i;

	for (i = 0; i < sicp_dialect_count; i++)
		sicp_files_free(&sicp_dialect_files[i]);
	sicp_files_free(&sicp_broadcast_files);
	kfree(sicp_dialect_files);
}

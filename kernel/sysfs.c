// SPDX-License-Identifier: GPL-2.0-only
/* What sysfs and uevents say about ports and displays without asking a display. */
#include "core.h"

static const char *sicp_framing_name(struct sicp_port *port)
{
	const char *name;

	mutex_lock(&port->lock);
	name = port->engine.framing->name;
	mutex_unlock(&port->lock);
	return name;
}

static ssize_t framing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", sicp_framing_name(to_sicp_device(dev)->port));
}
static DEVICE_ATTR_RO(framing);

static ssize_t tty_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_sicp_device(dev)->port->tty_name);
}
static DEVICE_ATTR_RO(tty);

static struct attribute *sicp_port_attrs[] = {
	&dev_attr_framing.attr,
	&dev_attr_tty.attr,
	NULL
};

static const struct attribute_group sicp_port_group = {
	.attrs = sicp_port_attrs,
};

struct sicp_counter {
	struct device_attribute attr;
	size_t offset;
};

static ssize_t sicp_counter_show(struct device *dev, struct device_attribute *attr,
				 char *buf)
{
	struct sicp_counter *counter = container_of(attr, struct sicp_counter, attr);
	struct sicp_port *port = to_sicp_device(dev)->port;
	u64 value;

	mutex_lock(&port->lock);
	value = *(u64 *)((u8 *)&port->engine.stats + counter->offset);
	mutex_unlock(&port->lock);
	return sysfs_emit(buf, "%llu\n", value);
}

#define SICP_COUNTER(field)						\
	static struct sicp_counter sicp_counter_##field = {		\
		__ATTR(field, 0444, sicp_counter_show, NULL),		\
		offsetof(struct sicp_ioc_stats, field),			\
	}

SICP_COUNTER(tx_packets);
SICP_COUNTER(rx_packets);
SICP_COUNTER(checksum_errors);
SICP_COUNTER(timeouts);
SICP_COUNTER(retries);
SICP_COUNTER(stray_bytes);
SICP_COUNTER(line_errors);
SICP_COUNTER(unmatched);

static struct attribute *sicp_statistics_attrs[] = {
	&sicp_counter_tx_packets.attr.attr,
	&sicp_counter_rx_packets.attr.attr,
	&sicp_counter_checksum_errors.attr.attr,
	&sicp_counter_timeouts.attr.attr,
	&sicp_counter_retries.attr.attr,
	&sicp_counter_stray_bytes.attr.attr,
	&sicp_counter_line_errors.attr.attr,
	&sicp_counter_unmatched.attr.attr,
	NULL
};

static const struct attribute_group sicp_statistics_group = {
	.name = "statistics",
	.attrs = sicp_statistics_attrs,
};

const struct attribute_group *sicp_port_groups[] = {
	&sicp_port_group,
	&sicp_statistics_group,
	&sicp_broadcast_group,
	NULL
};

static ssize_t id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_sicp_device(dev)->node->id);
}
static DEVICE_ATTR_RO(id);

static ssize_t dialect_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_sicp_device(dev)->node->dialect->name);
}
static DEVICE_ATTR_RO(dialect);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct sicp_ioc_info info;
	int error;

	error = sicp_device_info(to_sicp_device(dev), &info);
	if (error)
		return error;
	if (info.state & SICP_STATE_LINK_DOWN)
		return sysfs_emit(buf, "link_down\n");
	return sysfs_emit(buf, "%s\n", info.state & SICP_STATE_SILENT ? "silent" : "ok");
}
static DEVICE_ATTR_RO(state);

static struct attribute *sicp_display_attrs[] = {
	&dev_attr_id.attr,
	&dev_attr_dialect.attr,
	&dev_attr_state.attr,
	NULL
};

static const struct attribute_group sicp_display_group = {
	.attrs = sicp_display_attrs,
};

const struct attribute_group *sicp_display_groups[] = {
	&sicp_display_group,
	NULL
};

int sicp_uevent(sicp_uevent_device *dev, struct kobj_uevent_env *env)
{
	const struct sicp_device *device = to_sicp_device(dev);
	struct sicp_port *port = device->port;
	int error;

	error = add_uevent_var(env, "SICP_PORT=%u", port->number) ?:
		add_uevent_var(env, "SICP_TTY=%s", port->tty_name) ?:
		add_uevent_var(env, "SICP_FRAMING=%s", sicp_framing_name(port));
	if (error || !device->node)
		return error;

	return add_uevent_var(env, "SICP_ID=%u", device->node->id) ?:
	       add_uevent_var(env, "SICP_DIALECT=%s", device->node->dialect->name);
}

// SPDX-License-Identifier: GPL-2.0-only
/* The generic netlink family. Its dumps tell no more than sysfs tells everyone. */
#include <linux/module.h>
#include <net/genetlink.h>

#include "core.h"

enum sicp_group {
	SICP_GROUP_EVENTS,
	SICP_GROUP_TRAFFIC,
};

/* Room for the largest event, and so for a packet */
#define SICP_MULTICAST_SIZE	(sizeof(struct sicp_ioc_event) + 16 * NLA_HDRLEN)

static struct genl_family sicp_family;

static int sicp_put_stats(struct sk_buff *skb, const struct sicp_ioc_stats *stats)
{
	const u64 counters[SICP_STAT_MAX + 1] = {
		[SICP_STAT_TX_PACKETS] = stats->tx_packets,
		[SICP_STAT_RX_PACKETS] = stats->rx_packets,
		[SICP_STAT_CHECKSUM_ERRORS] = stats->checksum_errors,
		[SICP_STAT_TIMEOUTS] = stats->timeouts,
		[SICP_STAT_RETRIES] = stats->retries,
		[SICP_STAT_STRAY_BYTES] = stats->stray_bytes,
		[SICP_STAT_LINE_ERRORS] = stats->line_errors,
		[SICP_STAT_UNMATCHED] = stats->unmatched,
	};
	struct nlattr *nest = nla_nest_start(skb, SICP_ATTR_STATS);
	int type;

	if (!nest)
		return -EMSGSIZE;
	for (type = SICP_STAT_PAD + 1; type <= SICP_STAT_MAX; type++)
		if (nla_put_u64_64bit(skb, type, counters[type], SICP_STAT_PAD))
			return -EMSGSIZE;
	nla_nest_end(skb, nest);
	return 0;
}

static int sicp_put_port(struct sk_buff *skb, struct sicp_port *port,
			 const struct sicp_ioc_info *info)
{
	return nla_put_string(skb, SICP_ATTR_TTY, port->tty_name) ||
	       nla_put_string(skb, SICP_ATTR_FRAMING, info->framing) ||
	       sicp_put_stats(skb, &port->engine.stats);
}

static int sicp_put_display(struct sk_buff *skb, const struct sicp_ioc_info *info)
{
	return nla_put_u32(skb, SICP_ATTR_ID, info->id) ||
	       nla_put_string(skb, SICP_ATTR_DIALECT, info->dialect);
}

/* One message about @node, or about the port if that is NULL. */
static int sicp_dump_one(struct sk_buff *skb, struct netlink_callback *cb,
			 struct sicp_port *port, const struct sicp_node *node)
{
	struct sicp_ioc_info info;
	void *header;

	header = genlmsg_put(skb, NETLINK_CB(cb->skb).portid, cb->nlh->nlmsg_seq,
			     &sicp_family, NLM_F_MULTI,
			     node ? SICP_GENL_CMD_GET_DISPLAY : SICP_GENL_CMD_GET_PORT);
	if (!header)
		return -EMSGSIZE;

	sicp_engine_info(&port->engine, node, &info);
	if (nla_put_u32(skb, SICP_ATTR_PORT, port->number) ||
	    nla_put_u32(skb, SICP_ATTR_STATE, info.state) ||
	    (node ? sicp_put_display(skb, &info) : sicp_put_port(skb, port, &info))) {
		genlmsg_cancel(skb, header);
		return -EMSGSIZE;
	}
	genlmsg_end(skb, header);
	return 0;
}

static int sicp_dump_displays_of(struct sk_buff *skb, struct netlink_callback *cb,
				 struct sicp_port *port)
{
	long *id = &cb->args[1];

	for (; *id < SICP_IDS; (*id)++) {
		const struct sicp_node *node = port->engine.nodes[*id];

		if (node && sicp_dump_one(skb, cb, port, node))
			return -EMSGSIZE;
	}
	return 0;
}

/* A dump goes on from port cb->args[0], and on that from ID cb->args[1]. */
static int sicp_dump(struct sk_buff *skb, struct netlink_callback *cb, bool displays)
{
	unsigned long number = cb->args[0];
	struct sicp_port *port;
	int error = 0;

	while (!error && (port = sicp_port_get_next(&number))) {
		if (number != cb->args[0])
			cb->args[1] = 0;
		cb->args[0] = number++;

		if (!sicp_device_lock(&port->device)) {
			error = displays ? sicp_dump_displays_of(skb, cb, port) :
					   sicp_dump_one(skb, cb, port, NULL);
			mutex_unlock(&port->lock);
		}
		put_device(&port->device.dev);
	}
	if (!error)
		cb->args[0] = SICP_PORTS_MAX;
	return skb->len ?: error;
}

static int sicp_dump_ports(struct sk_buff *skb, struct netlink_callback *cb)
{
	return sicp_dump(skb, cb, false);
}

static int sicp_dump_displays(struct sk_buff *skb, struct netlink_callback *cb)
{
	return sicp_dump(skb, cb, true);
}

/**
 * struct sicp_multicast - a message in the making
 * @group: who gets it
 * @skb: the message
 * @header: its generic netlink header
 */
struct sicp_multicast {
	enum sicp_group group;
	struct sk_buff *skb;
	void *header;
};

/* Send it, or else let the listeners see ENOBUFS, as for a full socket. */
static void sicp_multicast_end(struct sicp_multicast *message, bool failed)
{
	if (failed) {
		nlmsg_free(message->skb);
		genl_set_err(&sicp_family, &init_net, 0, message->group, -ENOBUFS);
		return;
	}
	genlmsg_end(message->skb, message->header);
	genlmsg_multicast(&sicp_family, message->skb, 0, message->group, GFP_NOWAIT);
}

/* False if there is nothing more to do. Never waits: this is the receive path. */
static bool sicp_multicast_begin(struct sicp_multicast *message, u8 command,
				 struct sicp_port *port, u64 time_ns)
{
	if (!genl_has_listeners(&sicp_family, &init_net, message->group))
		return false;

	message->skb = genlmsg_new(SICP_MULTICAST_SIZE, GFP_NOWAIT | __GFP_NOWARN);
	if (message->skb)
		message->header = genlmsg_put(message->skb, 0, 0, &sicp_family, 0, command);
	if (!message->header || nla_put_u32(message->skb, SICP_ATTR_PORT, port->number) ||
	    nla_put_u64_64bit(message->skb, SICP_ATTR_TIME_NS, time_ns, SICP_ATTR_PAD)) {
		sicp_multicast_end(message, true);
		return false;
	}
	return true;
}

static int sicp_put_value(struct sk_buff *skb, const struct sicp_ioc_value *value)
{
	return nla_put_string(skb, SICP_ATTR_CONTROL, value->control) ||
	       nla_put_string(skb, SICP_ATTR_TEXT, value->text) ||
	       nla_put(skb, SICP_ATTR_NUMBERS, value->count * sizeof(*value->number),
		       value->number);
}

void sicp_netlink_event(struct sicp_port *port, const struct sicp_ioc_event *event)
{
	struct sicp_multicast message = { .group = SICP_GROUP_EVENTS };
	bool failed;

	if (!sicp_multicast_begin(&message, SICP_GENL_CMD_EVENT, port, event->time_ns))
		return;

	failed = nla_put_u32(message.skb, SICP_ATTR_ID, event->id) ||
		 nla_put_u32(message.skb, SICP_ATTR_EVENT, event->type) ||
		 (event->value.control[0] && sicp_put_value(message.skb, &event->value));
	sicp_multicast_end(&message, failed);
}

void sicp_netlink_traffic(struct sicp_port *port, u32 direction, const u8 *bytes,
			  size_t len)
{
	struct sicp_multicast message = { .group = SICP_GROUP_TRAFFIC };
	bool failed;

	if (!sicp_multicast_begin(&message, SICP_GENL_CMD_PACKET, port, port->engine.now))
		return;

	failed = nla_put_u32(message.skb, SICP_ATTR_DIRECTION, direction) ||
		 nla_put(message.skb, SICP_ATTR_BYTES, len, bytes);
	sicp_multicast_end(&message, failed);
}

static const struct genl_ops sicp_genl_ops[] = {
	{ .cmd = SICP_GENL_CMD_GET_PORT, .dumpit = sicp_dump_ports },
	{ .cmd = SICP_GENL_CMD_GET_DISPLAY, .dumpit = sicp_dump_displays },
};

static const struct genl_multicast_group sicp_genl_groups[] = {
	[SICP_GROUP_EVENTS] = {
		.name = SICP_GENL_MCGRP_EVENTS, .flags = GENL_MCAST_CAP_NET_ADMIN,
	},
	[SICP_GROUP_TRAFFIC] = {
		.name = SICP_GENL_MCGRP_TRAFFIC, .flags = GENL_MCAST_CAP_NET_ADMIN,
	},
};

static struct genl_family sicp_family __ro_after_init = {
	.name = SICP_GENL_NAME,
	.version = SICP_GENL_VERSION,
	.module = THIS_MODULE,
	/* Otherwise a dump would take a port's lock inside the global one. */
	.parallel_ops = true,
	.ops = sicp_genl_ops,
	.n_ops = ARRAY_SIZE(sicp_genl_ops),
	.mcgrps = sicp_genl_groups,
	.n_mcgrps = ARRAY_SIZE(sicp_genl_groups),
};

int __init sicp_netlink_init(void)
{
	return genl_register_family(&sicp_family);
}

void sicp_netlink_exit(void)
{
	genl_unregister_family(&sicp_family);
}

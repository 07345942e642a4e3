// SPDX-License-Identifier: LGPL-2.1-or-later
/* The kernel's multicast of events and traffic. */
#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>
#include <stdlib.h>

#include "event.h"

/* A wish: the kernel grants at most net.core.rmem_max. */
#define BUFFER_SIZE	(1 << 20)

/* @datagram is the last one received; @left bytes of it, from @message on, are unread. */
struct netlink {
	struct sicp_source source;
	struct nl_sock *socket;
	int family;
	u32 port;
	unsigned char *datagram;
	struct nlmsghdr *message;
	int left;
};

static const struct nla_policy policy[SICP_ATTR_MAX + 1] = {
	[SICP_ATTR_PORT] = { .type = NLA_U32 },
	[SICP_ATTR_ID] = { .type = NLA_U32 },
	[SICP_ATTR_TIME_NS] = { .type = NLA_U64 },
	[SICP_ATTR_EVENT] = { .type = NLA_U32 },
	[SICP_ATTR_CONTROL] = { .type = NLA_STRING },
	[SICP_ATTR_TEXT] = { .type = NLA_STRING },
	[SICP_ATTR_DIRECTION] = { .type = NLA_U32 },
};

static void read_value(struct nlattr **attrs, struct sicp_ioc_value *value)
{
	if (attrs[SICP_ATTR_CONTROL])
		nla_strlcpy(value->control, attrs[SICP_ATTR_CONTROL], sizeof(value->control));
	if (attrs[SICP_ATTR_TEXT])
		nla_strlcpy(value->text, attrs[SICP_ATTR_TEXT], sizeof(value->text));
	if (attrs[SICP_ATTR_NUMBERS])
		value->count = nla_memcpy(value->number, attrs[SICP_ATTR_NUMBERS],
					  sizeof(value->number)) / sizeof(*value->number);
}

/* False, with @event untouched, for a message that is not for this monitor. */
static bool read_message(const struct netlink *netlink, struct nlmsghdr *message,
			 struct sicp_event *event)
{
	struct nlattr *attrs[SICP_ATTR_MAX + 1], *bytes;
	u8 command;

	if (message->nlmsg_type != netlink->family ||
	    genlmsg_parse(message, 0, attrs, SICP_ATTR_MAX, policy) ||
	    !attrs[SICP_ATTR_PORT] || !attrs[SICP_ATTR_TIME_NS] ||
	    (netlink->port != SICP_UNSET && netlink->port != nla_get_u32(attrs[SICP_ATTR_PORT])))
		return false;

	command = genlmsg_hdr(message)->cmd;
	bytes = attrs[SICP_ATTR_BYTES];
	if (command == SICP_GENL_CMD_PACKET && bytes && attrs[SICP_ATTR_DIRECTION]) {
		sicp_event_set_traffic(event, nla_get_u32(attrs[SICP_ATTR_DIRECTION]),
				       nla_data(bytes), nla_len(bytes));
	} else if (command == SICP_GENL_CMD_EVENT && attrs[SICP_ATTR_EVENT]) {
		event->record.type = nla_get_u32(attrs[SICP_ATTR_EVENT]);
		event->record.id = attrs[SICP_ATTR_ID] ? nla_get_u32(attrs[SICP_ATTR_ID]) : 0;
		read_value(attrs, &event->record.value);
	} else {
		return false;
	}
	event->port = nla_get_u32(attrs[SICP_ATTR_PORT]);
	event->record.time_ns = nla_get_u64(attrs[SICP_ATTR_TIME_NS]);
	return true;
}

/* That ends our memberships, and only the controller's group is told. */
static bool tells_of_unloading(const struct netlink *netlink, struct nlmsghdr *message)
{
	struct nlattr *id;

	if (message->nlmsg_type != GENL_ID_CTRL || !genlmsg_valid_hdr(message, 0) ||
	    genlmsg_hdr(message)->cmd != CTRL_CMD_DELFAMILY)
		return false;
	id = nlmsg_find_attr(message, GENL_HDRLEN, CTRL_ATTR_FAMILY_ID);
	return id && nla_get_u16(id) == netlink->family;
}

static int receive(struct netlink *netlink)
{
	struct sockaddr_nl sender;
	int len;

	free(netlink->datagram);
	netlink->datagram = NULL;
	netlink->left = 0;
	len = nl_recv(netlink->socket, &sender, &netlink->datagram, NULL);
	if (len == -NLE_NOMEM)	/* libnl's name for an overrun too */
		return -ENOBUFS;
	if (len <= 0)
		return !len || len == -NLE_AGAIN ? -EAGAIN : -EIO;

	/* Any process can send to this socket; only the kernel is believed. */
	netlink->message = (struct nlmsghdr *)netlink->datagram;
	netlink->left = sender.nl_pid ? 0 : len;
	return 0;
}

static int netlink_next(struct sicp_source *source, struct sicp_event *event)
{
	struct netlink *netlink = (struct netlink *)source;
	int error = 0;

	while (!error) {
		struct nlmsghdr *message = netlink->message;

		if (!netlink->left || !nlmsg_ok(message, netlink->left)) {
			error = receive(netlink);
			continue;
		}
		netlink->message = nlmsg_next(message, &netlink->left);
		if (read_message(netlink, message, event))
			return 0;
		if (tells_of_unloading(netlink, message))
			return -ENODEV;
	}
	return error;
}

static void netlink_free(struct sicp_source *source)
{
	struct netlink *netlink = (struct netlink *)source;

	nl_socket_free(netlink->socket);
	free(netlink->datagram);
	free(netlink);
}

static int failed(int error)
{
	if (error == -NLE_OBJ_NOTFOUND)
		return sicp_fail(-ENOENT, "the sicp module is not loaded");
	if (error == -NLE_PERM || error == -NLE_NOACCESS)
		return sicp_fail(-EPERM, "monitoring the kernel's ports needs root (CAP_NET_ADMIN)");
	return sicp_fail(-EIO, "cannot listen to netlink: %s", nl_geterror(error));
}

/* Groups are looked up before any is joined: a multicast would pass for the answer. */
static int join(struct netlink *netlink, u32 what)
{
	struct nl_sock *socket = netlink->socket;
	int events, traffic, families, error = genl_connect(socket);

	if (error)
		return error;
	netlink->family = genl_ctrl_resolve(socket, SICP_GENL_NAME);
	if (netlink->family < 0)
		return netlink->family;
	events = genl_ctrl_resolve_grp(socket, SICP_GENL_NAME, SICP_GENL_MCGRP_EVENTS);
	traffic = genl_ctrl_resolve_grp(socket, SICP_GENL_NAME, SICP_GENL_MCGRP_TRAFFIC);
	families = genl_ctrl_resolve_grp(socket, "nlctrl", "notify");
	if (events < 0 || traffic < 0 || families < 0)
		return events < 0 ? events : traffic < 0 ? traffic : families;

	error = nl_socket_set_buffer_size(socket, BUFFER_SIZE, 0) ?:
		nl_socket_set_nonblocking(socket) ?: nl_socket_add_membership(socket, families);
	if (!error && (what & SICP_MONITOR_EVENTS))
		error = nl_socket_add_membership(socket, events);
	if (!error && (what & SICP_MONITOR_TRAFFIC))
		error = nl_socket_add_membership(socket, traffic);
	return error;
}

int sicp_source_netlink(u32 port, u32 what, struct sicp_source **source)
{
	struct netlink *netlink = calloc(1, sizeof(*netlink));
	int error;

	if (!netlink)
		return sicp_no_memory();
	*source = &netlink->source;
	netlink->source.next = netlink_next;
	netlink->source.free = netlink_free;
	netlink->port = port;
	netlink->socket = nl_socket_alloc();
	if (!netlink->socket)
		return sicp_no_memory();

	error = join(netlink, what);
	netlink->source.fd = nl_socket_get_fd(netlink->socket);
	return error ? failed(error) : 0;
}

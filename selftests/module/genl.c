// SPDX-License-Identifier: GPL-2.0-only
#include "genl.h"

int genl_open(struct genl *genl)
{
	genl->socket = nl_socket_alloc();
	must(genl->socket && !genl_connect(genl->socket));
	genl->family = genl_ctrl_resolve(genl->socket, SICP_GENL_NAME);
	nl_socket_disable_auto_ack(genl->socket);
	return genl->family < 0 ? -ENOENT : 0;
}

void genl_close(struct genl *genl)
{
	nl_socket_free(genl->socket);
}

/* Here and below libnl is left out where it would hide the errno. */
int genl_join(struct genl *genl, const char *group)
{
	int id;

	nl_socket_enable_auto_ack(genl->socket);
	id = genl_ctrl_resolve_grp(genl->socket, SICP_GENL_NAME, group);
	nl_socket_disable_auto_ack(genl->socket);
	if (id < 0)
		return -ENOENT;
	return sys(setsockopt(nl_socket_get_fd(genl->socket), SOL_NETLINK,
			      NETLINK_ADD_MEMBERSHIP, &id, sizeof(id)));
}

int genl_receive(struct genl *genl, genl_handler *handler, void *data)
{
	struct nlmsghdr buffer[32768 / sizeof(struct nlmsghdr)], *message = buffer;
	int len = sys(recv(nl_socket_get_fd(genl->socket), buffer, sizeof(buffer), 0));
	struct nlattr *attrs[GENL_ATTRS];
	bool more = false;

	for (; len > 0; message = nlmsg_next(message, &len)) {
		must(nlmsg_ok(message, len));
		if (message->nlmsg_type == NLMSG_ERROR || message->nlmsg_type == NLMSG_DONE)
			return *(int *)nlmsg_data(message);
		must(!genlmsg_parse(message, 0, attrs, GENL_ATTRS - 1, NULL));
		if (handler)
			handler(genlmsg_hdr(message)->cmd, attrs, data);
		more = message->nlmsg_flags & NLM_F_MULTI;
	}
	return len < 0 ? len : more;
}

int genl_request(struct genl *genl, int command, int flags, genl_handler *handler, void *data)
{
	int result;

	must(genl_send_simple(genl->socket, genl->family, command, SICP_GENL_VERSION, flags) >= 0);
	do
		result = genl_receive(genl, handler, data);
	while (result > 0);
	return result;
}

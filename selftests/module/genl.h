/* SPDX-License-Identifier: GPL-2.0-only */
/* The module's netlink family, through libnl. */
#ifndef SELFTESTS_MODULE_GENL_H
#define SELFTESTS_MODULE_GENL_H

#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include "port.h"

#define GENL_ATTRS	(SICP_ATTR_MAX + 1)

struct genl {
	struct nl_sock *socket;
	int family;
};

/* Gets each message's command, and its attributes by type. */
typedef void genl_handler(int command, struct nlattr **attrs, void *data);

/* These return 0 or a negative errno; -ENOENT while the module is not loaded. */
int genl_open(struct genl *genl);
void genl_close(struct genl *genl);
int genl_join(struct genl *genl, const char *group);
/* Take one datagram's messages. Returns 1 if a dump has more. */
int genl_receive(struct genl *genl, genl_handler *handler, void *data);
int genl_request(struct genl *genl, int command, int flags, genl_handler *handler, void *data);

#endif

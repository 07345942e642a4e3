/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* What is stable about a tty or a LAN address, and the names that come from it. */
#ifndef SICP_ADMIN_PLACE_H
#define SICP_ADMIN_PLACE_H

#include <linux/sicp.h>
#include <stdbool.h>

#include "why.h"

#define SICP_DEVICE_SIZE	512
#define SICP_PATH_NAME_SIZE	200

/**
 * struct sicp_place - where a port is
 * @device: the most stable way to write it: by-id, by-path, the node, or tcp://HOST:PORT
 * @name: what the port is called unless it is given a name
 * @path: what stands for it under /dev/sicp/by-path
 * @hardware: it is a tty that udev announces: no pty, and not on the LAN
 */
struct sicp_place {
	char device[SICP_DEVICE_SIZE];
	char name[SICP_NAME_SIZE];
	char path[SICP_PATH_NAME_SIZE];
	bool hardware;
};

/* The name of a port or display, in lower case; or -EINVAL. */
int sicp_name_parse(const char *text, char name[SICP_NAME_SIZE], struct sicp_why *why);

/* One spelling for each address or path. Looks at no file. */
int sicp_place_canonical(const char *port, char device[SICP_DEVICE_SIZE], struct sicp_why *why);
/* These open no device. */
int sicp_place_find(const char *port, struct sicp_place *place, struct sicp_why *why);
bool sicp_place_same(const char *port, const char *other);

#endif

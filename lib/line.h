/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Opening what a PORT names: a tty or a TCP connection. Private to this tree;
 * programs get it from the static archive.
 *
 * Failures are negative errno values, explained in @why. Descriptors are
 * non-blocking and close on exec.
 */
#ifndef SICP_LINE_H
#define SICP_LINE_H

#include <stdbool.h>

#include "admin/why.h"

struct addrinfo;
struct sicp_list;
struct sicp_options;

/* tty.c */

#define SICP_BAUDS	"1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200 or 230400"
bool sicp_baud_valid(unsigned int baud);
/* The number of the sicp line discipline; -ENOENT while the module is not loaded. */
int sicp_ldisc_number(void);
/*
 * Open @path raw, 8N1, CLOCAL, with flock() and, unless it is a pty, TIOCEXCL.
 * -ENOTTY, without opening it, if it is no tty. -EBUSY, and the tty untouched,
 * if it is attached or another program has locked it.
 */
int sicp_tty_open(const char *path, unsigned int baud, struct sicp_why *why);
/* Also drops what has been received and what has not been sent. */
int sicp_tty_set_baud(int fd, unsigned int baud, struct sicp_why *why);
/* Ends both locks, which would last while a forked child has the tty open. */
void sicp_tty_close(int fd);

/* tcp.c */

/* @host has no brackets; @service is a decimal port number. */
struct sicp_address {
	char host[256];
	char service[6];
};

/* Whether @port starts with "tcp://", in any letter case. */
bool sicp_is_tcp(const char *port);
/* tcp://HOST[:5000], HOST being a name, an IPv4 address or [an IPv6 one]; else -EINVAL. */
int sicp_address_parse(const char *port, struct sicp_address *address, struct sicp_why *why);
/* Blocks while the name is looked up. Free @list with freeaddrinfo(). -EHOSTDOWN. */
int sicp_address_resolve(const struct sicp_address *address, struct addrinfo **list,
			 struct sicp_why *why);
/*
 * For event loops: a socket with TCP_NODELAY and keepalive that has begun to
 * connect. Once it is writable, sicp_tcp_result() gives 0 or its own error.
 */
int sicp_tcp_start(const struct addrinfo *to);
int sicp_tcp_result(int fd);
/* All of that, giving each of the host's addresses @timeout_ms. -EHOSTDOWN. */
int sicp_tcp_connect(const struct sicp_address *address, int timeout_ms, struct sicp_why *why);

/* line.c */

/* The PORT of ID@PORT; NULL for another name. A '@' behind a slash is part of a path. */
const char *sicp_port_part(const char *name);

/* The same for all names of one tty, and for all spellings of one address */
struct sicp_line_key {
	char text[sizeof(struct sicp_address) + 8];
};

int sicp_line_key(const char *port, struct sicp_line_key *key, struct sicp_why *why);
bool sicp_line_same(const struct sicp_line_key *a, const struct sicp_line_key *b);

/* scan.c */

/*
 * sicp_list_scan(), with its way of failing, on what sicp_tty_open() or
 * sicp_tcp_connect() returned for @port. A tty is left at the rate that was found.
 */
struct sicp_list *sicp_list_scan_fd(int fd, const char *port, const struct sicp_options *options);

#endif

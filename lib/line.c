// SPDX-License-Identifier: LGPL-2.1-or-later
/* Bytes in and out of a tty or a TCP connection. */
#include <sys/socket.h>
#include <unistd.h>

#include "internal.h"

/* Long enough for the first SYN to be sent again, after one second. */
#define CONNECT_MS	2500

int sicp_line_open(const char *port, unsigned int baud)
{
	struct sicp_address address;

	if (!sicp_is_tcp(port))
		return sicp_tty_open(port, baud, sicp_reason());
	return sicp_address_parse(port, &address, sicp_reason()) ?:
	       sicp_tcp_connect(&address, CONNECT_MS, sicp_reason());
}

void sicp_line_close(int fd)
{
	if (isatty(fd))
		sicp_tty_close(fd);
	else
		close(fd);
}

static ssize_t transferred(ssize_t len)
{
	if (len >= 0)
		return len;
	return errno == EAGAIN || errno == EINTR ? 0 : -errno;
}

ssize_t sicp_line_write(int fd, bool tcp, const u8 *bytes, size_t len)
{
	return transferred(tcp ? send(fd, bytes, len, MSG_NOSIGNAL) : write(fd, bytes, len));
}

ssize_t sicp_line_read(int fd, u8 *bytes, size_t size)
{
	ssize_t len = read(fd, bytes, size);

	return len ? transferred(len) : -EPIPE;
}

// SPDX-License-Identifier: LGPL-2.1-or-later
/* Bytes in and out of a tty or a TCP connection. */
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "internal.h"

/* Long enough for the first SYN to be sent again, after one second. */
#define CONNECT_MS	2500

const char *sicp_port_part(const char *name)
{
	const char *mark = name + strcspn(name, "@/");

	return *mark == '@' ? mark + 1 : NULL;
}

/* A tty that is plugged in again may get its old number, but never its old inode. */
int sicp_line_key(const char *port, struct sicp_line_key *key, struct sicp_why *why)
{
	struct sicp_address address;
	struct stat st;
	int error;

	if (sicp_is_tcp(port)) {
		error = sicp_address_parse(port, &address, why);
		if (!error)
			snprintf(key->text, sizeof(key->text), "%s %s", address.host,
				 address.service);
		return error;
	}
	if (stat(port, &st))
		return sicp_because_errno(why, "cannot open %s", port);
	snprintf(key->text, sizeof(key->text), "/%jx/%jx", (uintmax_t)st.st_dev,
		 (uintmax_t)st.st_ino);
	return 0;
}

bool sicp_line_same(const struct sicp_line_key *a, const struct sicp_line_key *b)
{
	return !strcasecmp(a->text, b->text);
}

int sicp_off_streams(int fd)
{
	int moved, saved;

	if (fd < 0 || fd > STDERR_FILENO)
		return fd;
	moved = fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	saved = errno;
	close(fd);
	errno = saved;
	return moved;
}

/* A connection has no lock, but the link that attaching makes tells of it. */
static int check_unattached(const char *port, const struct sicp_address *address)
{
	char link[sizeof(*address) + 64];
	bool ipv6 = strchr(address->host, ':');

	snprintf(link, sizeof(link), SICP_NAMES_DIR "/by-path/tcp-%s%s%s:%s.all", ipv6 ? "[" : "",
		 address->host, ipv6 ? "]" : "", address->service);
	/* Not tolower(), which goes by the application's locale. */
	for (char *p = link; *p && *p != '%'; p++)
		if (*p >= 'A' && *p <= 'Z')
			*p += 'a' - 'A';
	return access(link, F_OK) ? 0 : sicp_refuse_attached(port, sicp_reason());
}

int sicp_line_open(const char *port, unsigned int baud)
{
	struct sicp_address address;

	if (!sicp_is_tcp(port))
		return sicp_tty_open(port, baud, sicp_reason());
	return sicp_address_parse(port, &address, sicp_reason()) ?:
	       check_unattached(port, &address) ?:
	       sicp_tcp_connect(&address, CONNECT_MS, sicp_reason());
}

void sicp_line_close(int fd)
{
	struct stat st;

	/* Not isatty(), which fails after a hangup. */
	if (!fstat(fd, &st) && S_ISSOCK(st.st_mode))
		sicp_tcp_close(fd);
	else
		sicp_tty_close(fd);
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

// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <netdb.h>
#include <sys/stat.h>
#include <unistd.h>

#include "address.h"
#include "text.h"

#define DEFAULT_HOST		"127.0.0.1"
#define DEFAULT_TCP_PORT	"5000"
#define DEFAULT_UDP_PORT	"9"

void address_of_path(struct address *address, const char *path)
{
	*address = (struct address){ .len = sizeof(address->local), .type = SOCK_STREAM };
	if (!*path || strlen(path) >= sizeof(address->local.sun_path))
		errx(2, "a socket's path has 1 to %zu bytes: '%s'",
		     sizeof(address->local.sun_path) - 1, path);
	address->local.sun_family = AF_UNIX;
	memcpy(address->local.sun_path, path, strlen(path));
	snprintf(address->name, sizeof(address->name), "unix:%s", path);
}

static void name_inet(struct address *address)
{
	bool v6 = address->any.sa_family == AF_INET6;
	char host[64] = "", port[8] = "";

	getnameinfo(&address->any, address->len, host, sizeof(host), port, sizeof(port),
		    NI_NUMERICHOST | NI_NUMERICSERV);
	snprintf(address->name, sizeof(address->name), "%s://%s%s%s:%s",
		 address->type == SOCK_STREAM ? "tcp" : "udp", v6 ? "[" : "", host,
		 v6 ? "]" : "", port);
}

/* @text is [HOST][:PORT], with an IPv6 address in brackets. */
static void resolve(struct address *address, const char *text, int type, const char *port)
{
	struct addrinfo hints = { .ai_socktype = type, .ai_flags = AI_NUMERICSERV };
	bool brackets = *text == '[';
	size_t len = strcspn(text + brackets, brackets ? "]" : ":");
	const char *rest = text + brackets + len;
	struct addrinfo *found;
	char host[NI_MAXHOST];
	u32 number;
	int error;

	if ((brackets && *rest++ != ']') || (*rest && *rest != ':') || len >= sizeof(host))
		errx(2, "'%s' is not HOST:PORT or [IPV6]:PORT", text);
	if (*rest)
		port = rest + 1;
	if (parse_number(port, "a port", 0, UINT16_MAX, &number))
		errx(2, "%s", failure());
	snprintf(host, sizeof(host), "%.*s", (int)len, text + brackets);

	error = getaddrinfo(len ? host : DEFAULT_HOST, port, &hints, &found);
	if (error)
		errx(1, "%s: %s", host, gai_strerror(error));
	*address = (struct address){ .len = found->ai_addrlen, .type = type };
	memcpy(&address->inet, found->ai_addr, found->ai_addrlen);
	freeaddrinfo(found);
	name_inet(address);
}

void address_of_stream(struct address *address, const char *text)
{
	const char *path = after_prefix(text, "unix:");
	const char *host = after_prefix(text, "tcp://");

	if (path)
		address_of_path(address, path);
	else if (host)
		resolve(address, host, SOCK_STREAM, DEFAULT_TCP_PORT);
	else
		errx(2, "'%s' is neither unix:PATH nor tcp://HOST:PORT", text);
}

void address_of_datagram(struct address *address, const char *text)
{
	const char *host = after_prefix(text, "udp://");

	if (!host)
		errx(2, "'%s' is not udp://HOST:PORT", text);
	resolve(address, host, SOCK_DGRAM, DEFAULT_UDP_PORT);
}

static int new_socket(const struct address *address, int flags)
{
	int fd = socket(address->any.sa_family, address->type | SOCK_CLOEXEC | flags, 0);

	if (fd < 0)
		err(1, "%s", address->name);
	return fd;
}

/*
 * Remove the socket file that a killed simulator has left, and nothing else. A
 * datagram socket tells the difference without making a connection: a stream
 * socket that is in use refuses it with EPROTOTYPE.
 */
static void remove_if_abandoned(const struct address *address)
{
	struct stat st;
	int fd;

	if (lstat(address->local.sun_path, &st) || !S_ISSOCK(st.st_mode))
		return;
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return;
	if (connect(fd, &address->any, address->len) && errno == ECONNREFUSED)
		address_unlink(address);
	close(fd);
}

int address_bind(struct address *address)
{
	int fd = new_socket(address, SOCK_NONBLOCK);
	bool local = address->any.sa_family == AF_UNIX;
	int on = 1;

	if (local)
		remove_if_abandoned(address);
	else if (address->type == SOCK_STREAM)
		setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
	if (bind(fd, &address->any, address->len))
		err(1, "cannot bind to %s", address->name);
	if (!local && !getsockname(fd, &address->any, &address->len))
		name_inet(address);
	return fd;
}

void address_listen(const struct address *address, int fd)
{
	if (listen(fd, SOMAXCONN))
		err(1, "cannot listen on %s", address->name);
}

int address_connect(const struct address *address)
{
	int fd = new_socket(address, 0);

	if (connect(fd, &address->any, address->len))
		err(1, "cannot connect to %s", address->name);
	return fd;
}

void address_unlink(const struct address *address)
{
	if (address->any.sa_family == AF_UNIX)
		unlink(address->local.sun_path);
}

// SPDX-License-Identifier: LGPL-2.1-or-later
/* tcp://HOST[:PORT], and connecting to it. */
#include <arpa/inet.h>
#include <linux/sockios.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "internal.h"

#define SCHEME		"tcp://"
#define DEFAULT_SERVICE	5000
#define DIGITS		"0123456789"
#define NAME_CHARS	DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-_"

/* A peer that has vanished is noticed after 30 + 3 * 5 idle seconds. */
#define KEEPALIVE_IDLE_S	30
#define KEEPALIVE_GAP_S		5
#define KEEPALIVE_PROBES	3

bool sicp_is_tcp(const char *port)
{
	return !strncasecmp(port, SCHEME, strlen(SCHEME));
}

/* With or without a zone, as in fe80::1%eth0 */
static bool is_ipv6(const char *host)
{
	size_t len = strcspn(host, "%");
	char bare[INET6_ADDRSTRLEN];
	struct in6_addr binary;

	if (len >= sizeof(bare) ||
	    (host[len] && (!host[len + 1] || host[len + 1 + strspn(host + len + 1, NAME_CHARS)])))
		return false;
	snprintf(bare, sizeof(bare), "%.*s", (int)len, host);
	return inet_pton(AF_INET6, bare, &binary) == 1;
}

/* Returns NULL and moves @text past the host, or says what is wrong. */
static const char *parse_host(const char **text, struct sicp_address *address)
{
	bool bracket = **text == '[';
	const char *start = *text + bracket;
	size_t len = bracket ? strcspn(start, "]") : strspn(start, NAME_CHARS);
	char *host = address->host;
	struct in_addr binary;

	if (!bracket && strchr(start, ':') != strrchr(start, ':'))
		return "an IPv6 address stands in brackets";
	if (!len)
		return "it names no host";
	if (len >= sizeof(address->host))
		return "the host's name is too long";
	memcpy(host, start, len);
	*text = start + len + bracket;

	if (bracket)
		return start[len] && is_ipv6(host) ? NULL : "that is no IPv6 address";
	/* The resolver would take 10.1.2 for 10.1.0.2, and 010 for 8: another host. */
	if (strspn(host, DIGITS ".") == len && inet_pton(AF_INET, host, &binary) != 1)
		return "an IPv4 address is four numbers up to 255, without leading zeroes";
	return NULL;
}

static const char *parse_service(const char *text, struct sicp_address *address)
{
	unsigned long number = DEFAULT_SERVICE;

	if (*text == ':') {
		size_t len = strspn(++text, DIGITS);

		number = len ? strtoul(text, NULL, 10) : 0;
		if (!number || number > UINT16_MAX)
			return "the port is a number from 1 to 65535";
		text += len;
	}
	snprintf(address->service, sizeof(address->service), "%hu", (u16)number);
	return *text && strcmp(text, "/") != 0 ? "it has characters that do not belong" : NULL;
}

int sicp_address_parse(const char *port, struct sicp_address *address, struct sicp_why *why)
{
	const char *fault = "it does not start with " SCHEME;

	memset(address, 0, sizeof(*address));
	if (sicp_is_tcp(port)) {
		const char *text = port + strlen(SCHEME);

		fault = parse_host(&text, address) ?: parse_service(text, address);
	}
	return fault ? sicp_because(why, -EINVAL, "%.300s is not tcp://HOST[:PORT]: %s",
				    port, fault) : 0;
}

int sicp_address_resolve(const struct sicp_address *address, struct addrinfo **list,
			 struct sicp_why *why)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	int error = getaddrinfo(address->host, address->service, &hints, list);

	if (!error)
		return 0;
	return sicp_because(why, -EHOSTDOWN, "cannot find the host %s: %s", address->host,
			    error == EAI_SYSTEM ? strerror(errno) : gai_strerror(error));
}

static void set_option(int fd, int level, int name, int value)
{
	setsockopt(fd, level, name, &value, sizeof(value));
}

int sicp_tcp_start(const struct addrinfo *to)
{
	int fd = sicp_off_streams(socket(to->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
					 0));
	int error;

	if (fd < 0)
		return -errno;
	set_option(fd, IPPROTO_TCP, TCP_NODELAY, 1);
	set_option(fd, SOL_SOCKET, SO_KEEPALIVE, 1);
	set_option(fd, IPPROTO_TCP, TCP_KEEPIDLE, KEEPALIVE_IDLE_S);
	set_option(fd, IPPROTO_TCP, TCP_KEEPINTVL, KEEPALIVE_GAP_S);
	set_option(fd, IPPROTO_TCP, TCP_KEEPCNT, KEEPALIVE_PROBES);
	if (!connect(fd, to->ai_addr, to->ai_addrlen) || errno == EINPROGRESS)
		return fd;
	error = -errno;
	close(fd);
	return error;
}

int sicp_tcp_result(int fd)
{
	socklen_t len = sizeof(int);
	int error;

	return getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &len) ? -errno : -error;
}

static int connect_to(const struct addrinfo *to, int timeout_ms)
{
	struct pollfd wait = { .fd = sicp_tcp_start(to), .events = POLLOUT };
	u64 deadline = sicp_now() + timeout_ms * SICP_MS;
	int ready, error;

	if (wait.fd < 0)
		return wait.fd;
	do
		ready = sicp_poll_until(&wait, 1, deadline);
	while (ready < 0 && errno == EINTR);

	error = ready > 0 ? sicp_tcp_result(wait.fd) : -ETIMEDOUT;
	if (error)
		close(wait.fd);
	return error ?: wait.fd;
}

int sicp_tcp_connect(const struct sicp_address *address, int timeout_ms, struct sicp_why *why)
{
	struct addrinfo *list;
	int fd = sicp_address_resolve(address, &list, why);

	if (fd)
		return fd;
	fd = -EADDRNOTAVAIL;
	for (const struct addrinfo *to = list; to && fd < 0; to = to->ai_next)
		fd = connect_to(to, timeout_ms);
	freeaddrinfo(list);

	if (fd >= 0)
		return fd;
	return sicp_because(why, -EHOSTDOWN, "cannot connect to %s, port %s: %s", address->host,
			    address->service, strerror(-fd));
}

bool sicp_tcp_abandon(int fd)
{
	const struct linger reset = { .l_onoff = 1 };
	int unreceived = 0;

	if (ioctl(fd, SIOCOUTQ, &unreceived) || !unreceived)
		return false;
	setsockopt(fd, SOL_SOCKET, SO_LINGER, &reset, sizeof(reset));
	return true;
}

void sicp_tcp_close(int fd)
{
	const struct sockaddr nowhere = { .sa_family = AF_UNSPEC };
	socklen_t len = sizeof(struct linger);
	struct linger abandoned = {};

	/* Connecting to nowhere resets the connection. */
	getsockopt(fd, SOL_SOCKET, SO_LINGER, &abandoned, &len);
	if (!abandoned.l_onoff || connect(fd, &nowhere, sizeof(nowhere)))
		shutdown(fd, SHUT_RDWR);
	close(fd);
}

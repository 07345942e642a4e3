// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <unistd.h>

#include "address.h"
#include "endpoint.h"
#include "tty.h"

#define LINKS_MAX	16
/* With --match-baud: no display runs this slowly, so the client has to set one. */
#define UNSET_BAUD	50

/* One way to a host. A listening socket has one for each connection. */
struct link {
	struct watch watch;	/* first; its descriptor is -1 if the slot is free */
	u64 number;		/* counts connections: the highest is the newest */
	bool readable;
	bool finished;		/* the host will send no more */
	bool stale;
};

static struct {
	enum endpoint_kind kind;
	const char *path;
	u32 baud;
	bool match_baud;
	struct address address;
	struct watch listener;
	bool listening;
	u64 connections;
	struct link links[LINKS_MAX];
} port;

#define for_each_link(l) \
	for (struct link *(l) = next_link(port.links); (l); (l) = next_link((l) + 1))

static struct link *next_link(struct link *link)
{
	for (; link < port.links + LINKS_MAX; link++)
		if (link->watch.fd >= 0)
			return link;
	return NULL;
}

static void link_ready(struct watch *watch)
{
	((struct link *)watch)->readable = true;
}

/* With every slot taken, the oldest connection makes way. */
static void add_link(int fd)
{
	struct link *slot = port.links;
	int on = 1;

	for (struct link *link = port.links; link < port.links + LINKS_MAX; link++)
		if (link->watch.fd < 0 || (slot->watch.fd >= 0 && link->number < slot->number))
			slot = link;
	loop_close(&slot->watch);
	*slot = (struct link){ .number = ++port.connections, .readable = true };
	fcntl(fd, F_SETFL, O_NONBLOCK);
	if (port.address.any.sa_family == AF_INET || port.address.any.sa_family == AF_INET6)
		setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	loop_add(&slot->watch, fd, link_ready);
}

static void accept_links(struct watch *listener)
{
	int fd;

	while ((fd = accept4(listener->fd, NULL, NULL, SOCK_CLOEXEC)) >= 0)
		add_link(fd);
}

static void add_pty(void)
{
	add_link(pty_open(port.path, port.match_baud ? UNSET_BAUD : port.baud));
}

static void close_link(struct link *link)
{
	if (port.kind == ENDPOINT_PTY)
		pty_unlink(port.path, link->watch.fd);
	loop_close(&link->watch);
	if (port.kind == ENDPOINT_TTY || port.kind == ENDPOINT_CONNECT)
		loop_stop();
}

static void close_links(void)
{
	for_each_link(link)
		close_link(link);
}

static void remove_files(void)
{
	close_links();
	if (port.kind == ENDPOINT_LISTEN)
		address_unlink(&port.address);
}

void endpoint_open(enum endpoint_kind kind, const char *where, u32 baud, bool match_baud)
{
	port.kind = kind;
	port.path = where;
	port.baud = baud;
	port.match_baud = match_baud;
	for (size_t i = 0; i < LINKS_MAX; i++)
		port.links[i].watch.fd = -1;

	if (kind == ENDPOINT_PTY) {
		add_pty();
	} else if (kind == ENDPOINT_TTY) {
		add_link(tty_open(where, baud));
	} else {
		address_of_stream(&port.address, where);
		if (kind == ENDPOINT_CONNECT)
			add_link(address_connect(&port.address));
		else
			port.listener.fd = address_bind(&port.address);
	}
	if (atexit(remove_files))
		errx(1, "out of memory");
}

enum endpoint_kind endpoint_kind(void)
{
	return port.kind;
}

const char *endpoint_name(void)
{
	return port.address.len ? port.address.name : port.path;
}

u64 endpoint_connections(void)
{
	return port.connections;
}

bool endpoint_speed_differs(void)
{
	struct link *pty = next_link(port.links);

	return port.match_baud && pty && tty_speed(pty->watch.fd) != port.baud;
}

void endpoint_refresh(void)
{
	if (port.listening)
		accept_links(&port.listener);
	for_each_link(link)
		link->readable = true;
}

static size_t read_link(struct link *link, u8 *bytes, size_t size)
{
	ssize_t len = read(link->watch.fd, bytes, size);

	if (len > 0 && link->stale)
		loop_wake_at(0);
	if (len > 0)
		return link->stale ? 0 : len;
	link->readable = false;
	/* Between two clients a pty's master gives EIO. */
	if (port.kind != ENDPOINT_PTY && (!len || errno != EAGAIN))
		link->finished = true;
	return 0;
}

size_t endpoint_read(u8 *bytes, size_t size)
{
	size_t len = 0;

	for_each_link(link)
		if (link->readable && len < size)
			len += read_link(link, bytes + len, size - len);
	return len;
}

void endpoint_write(const u8 *bytes, size_t len)
{
	struct link *newest = NULL;

	for_each_link(link)
		if (!link->stale && (!newest || link->number > newest->number))
			newest = link;
	if (newest && !endpoint_speed_differs() && write(newest->watch.fd, bytes, len) < 0)
		link_ready(&newest->watch);	/* reading tells whether it has gone */
}

void endpoint_idle(void)
{
	for_each_link(link)
		if (link->finished)
			close_link(link);
}

void endpoint_hang_up(void)
{
	struct link *old = next_link(port.links);

	if (port.kind == ENDPOINT_PTY && old) {
		/* The new one first, so that it has another name than the old. */
		add_pty();
		close_link(old);
	} else {
		close_links();
	}
}

void endpoint_go_stale(void)
{
	for_each_link(link)
		link->stale = true;
}

void endpoint_set_listening(bool on)
{
	if (port.kind != ENDPOINT_LISTEN || on == port.listening)
		return;
	port.listening = on;
	if (on) {
		address_listen(&port.address, port.listener.fd);
		loop_add(&port.listener, port.listener.fd, accept_links);
		return;
	}
	/* A socket that is bound but not listening refuses, and keeps our port. */
	loop_close(&port.listener);
	close_links();
	port.listener.fd = address_bind(&port.address);
}

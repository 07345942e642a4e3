// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bridge between a TCP connection and the pty that has the discipline.
 *
 * A command that has failed must never arrive later, so nothing is buffered
 * here. The kernel takes a failed packet back out of the pty and flags that; if
 * the socket still has some of it, the connection is reset.
 */
#include <fcntl.h>
#include <netdb.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "attach.h"
#include "internal.h"

#define BACK_OFF_MIN_MS	250
#define BACK_OFF_MAX_MS	8000
/* A connection that ends sooner, with no answer, counts as one that failed. */
#define SETTLED_NS	(1000 * SICP_MS)
/* Unanswered packets that make it stale; doubled while renewing it does not help. */
#define PATIENCE_MIN	3
#define PATIENCE_MAX	96
#define WAKE_REPEATS	16

/**
 * struct bridge - the thread's own, but for @nudge
 * @a: the port; its @socket and @late are the bridge's too
 * @nudge: an eventfd: try to connect now
 * @up: what the kernel has been told
 * @sent: this connection has carried a request
 * @answered: and bytes have come after one
 * @unanswered: packets that have failed since bytes last came
 * @patience: how many of those are too many
 */
struct bridge {
	struct attachment *a;
	int nudge;
	bool up;
	bool sent;
	bool answered;
	unsigned int unanswered;
	unsigned int patience;
};

int lan_open_pty(struct attachment *a)
{
	struct sicp_why why;
	char slave[64];
	int on = 1;

	a->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	/* The group tty could otherwise write to it. */
	if (a->master < 0 || ptsname_r(a->master, slave, sizeof(slave)) || chmod(slave, 0600) ||
	    unlockpt(a->master))
		return fail(errno, "cannot make a pty for %s: %s", a->port, strerror(errno));
	a->tty = sicp_tty_open(slave, a->settings.baud, &why);
	if (a->tty < 0)
		return fail(a->tty, "%s", why.text);
	if (ioctl(a->master, TIOCPKT, &on))
		return fail(errno, "cannot set up %s: %s", slave, strerror(errno));
	return 0;
}

bool lan_set_link(const struct attachment *a, bool up)
{
	__u32 state = up;

	return !ioctl(a->control, SICP_IOC_SET_LINK, &state);
}

/* Each of these returns NULL, or why the connection has to end. */
static const char *from_kernel(struct bridge *bridge)
{
	int socket = bridge->a->socket;
	u8 packet[1 + 256];
	ssize_t len = read(bridge->a->master, packet, sizeof(packet));

	if (len <= 0)
		return len && errno == EAGAIN ? NULL : "the port has gone";
	if (packet[0] == TIOCPKT_DATA) {
		bridge->sent = true;
		return sicp_line_write(socket, true, packet + 1, len - 1) == len - 1 ? NULL :
			"it takes no more data";
	}
	if (!(packet[0] & TIOCPKT_FLUSHWRITE) || !bridge->sent)
		return NULL;

	if (sicp_tcp_abandon(socket))
		return "a command did not get through";
	if (++bridge->unanswered < bridge->patience)
		return NULL;
	if (bridge->patience < PATIENCE_MAX)
		bridge->patience *= 2;
	return "nothing answers on it";
}

static const char *from_display(struct bridge *bridge)
{
	u8 bytes[1024];
	ssize_t len = sicp_line_read(bridge->a->socket, bytes, sizeof(bytes));

	if (len <= 0)
		return !len ? NULL : len == -EPIPE ? "the other side closed it" : strerror(-len);

	bridge->answered = bridge->sent;
	bridge->unanswered = 0;
	bridge->patience = PATIENCE_MIN;
	/* What does not fit is part of a flood, and is lost as on a serial line. */
	sicp_line_write(bridge->a->master, false, bytes, len);
	return NULL;
}

static const char *carry(struct bridge *bridge)
{
	int socket = bridge->a->socket;
	struct pollfd fds[] = {
		{ .fd = socket, .events = POLLIN },
		{ .fd = bridge->a->master, .events = POLLIN },
	};
	const char *end = NULL;

	bridge->sent = false;
	bridge->answered = false;
	bridge->unanswered = 0;

	while (!end) {
		if (poll(fds, ARRAY_SIZE(fds), -1) <= 0)
			continue;
		if (fds[0].revents)
			end = from_display(bridge);
		if (fds[1].revents && !end)
			end = from_kernel(bridge);
	}
	sicp_tcp_abandon(socket);
	close(socket);
	bridge->a->socket = -1;
	return end;
}

/* Returns false once the port has gone. */
static bool set_link(struct bridge *bridge, bool up, const char *cause)
{
	if (up != bridge->up) {
		tell("%s: %s", bridge->a->holder.place.name, cause);
		/* Whatever is in the pty belongs to commands that have failed. */
		if (up)
			tcflush(bridge->a->master, TCIFLUSH);
	}
	bridge->up = up;
	return lan_set_link(bridge->a, up);
}

static void back_off(const struct bridge *bridge, int *ms)
{
	struct pollfd nudge = { .fd = bridge->nudge, .events = POLLIN };
	eventfd_t count;

	if (poll(&nudge, 1, *ms) > 0)
		eventfd_read(nudge.fd, &count);
	*ms = 2 * *ms < BACK_OFF_MAX_MS ? 2 * *ms : BACK_OFF_MAX_MS;
}

/*
 * Many displays close a connection that is idle, so one that has worked is
 * renewed at once, and the link is only down if that fails.
 */
static void *run_bridge(void *data)
{
	struct bridge *bridge = data;
	struct attachment *a = bridge->a;
	int wait_ms = BACK_OFF_MIN_MS;
	struct sicp_address address;
	struct sicp_why why;

	sicp_address_parse(a->port, &address, &why);
	for (;;) {
		if (a->socket < 0)
			a->socket = sicp_tcp_connect(&address, CONNECT_MS, &why);
		if (a->socket >= 0 && a->late && !late_scan(a, &why)) {
			close(a->socket);
			a->socket = -1;
		}
		if (a->socket >= 0) {
			u64 start = sicp_now();

			if (!set_link(bridge, true, "connected"))
				return NULL;
			if (a->late)
				late_finish(a);
			sicp_because(&why, 0, "the connection ended: %s", carry(bridge));
			if (bridge->answered || sicp_now() - start > SETTLED_NS) {
				wait_ms = BACK_OFF_MIN_MS;
				continue;
			}
		}
		if (!set_link(bridge, false, why.text))
			return NULL;
		back_off(bridge, &wait_ms);
	}
}

int lan_start(struct attachment *a)
{
	static struct bridge bridge;

	bridge = (struct bridge){
		.a = a,
		.nudge = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
		.up = a->socket >= 0,
		.patience = PATIENCE_MIN,
	};
	start_thread(run_bridge, &bridge);
	return bridge.nudge;
}

void lan_wake(const struct attachment *a, unsigned int id)
{
	static const struct sicp_address everyone = { "255.255.255.255", "9" };
	const struct sicp_address *to = sicp_section_has(&a->settings, SICP_KEY_WAKE_ADDRESS) ?
					&a->settings.wake_address : &everyone;
	u8 packet[1 + WAKE_REPEATS][SICP_MAC_SIZE];
	struct addrinfo *found;
	struct sicp_why why;
	int fd, on = 1;

	if (id >= SICP_IDS || !a->members[id].mac)
		return;
	memset(packet[0], 0xff, SICP_MAC_SIZE);
	for (size_t i = 1; i <= WAKE_REPEATS; i++)
		memcpy(packet[i], a->members[id].mac, SICP_MAC_SIZE);

	if (sicp_address_resolve(to, &found, &why)) {
		tell("no wake-on-LAN: %s", why.text);
		return;
	}
	fd = socket(found->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd >= 0)
		setsockopt(fd, SOL_SOCKET, SO_BROADCAST, &on, sizeof(on));
	if (fd < 0 ||
	    sendto(fd, packet, sizeof(packet), MSG_DONTWAIT, found->ai_addr, found->ai_addrlen) < 0)
		tell("no wake-on-LAN to %s: %s", to->host, strerror(errno));
	if (fd >= 0)
		close(fd);
	freeaddrinfo(found);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Names that go by serial number. A thread asks for the numbers that the scan
 * did not get, and from then on has the members' @serial to itself.
 */
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"

/* A display that ignores the query comes alive after each one, and is not asked for ever. */
#define TRIES		3
#define SEEK_MS		30000

/* A sign of life. One that has just been switched is @busy, and is left alone for SEEK_MS. */
struct sign {
	u8 id;
	bool busy;
};

static int id_pipe[2];

static bool names_serial(const struct attachment *a, const struct sicp_section *display)
{
	return *display->serial && sicp_conf_display_on(display, a->holder.place.name);
}

/* The first other display with that serial number, or 0. */
static unsigned int holder_of(const struct attachment *a, const char *serial, unsigned int except)
{
	for_each_member(a, id)
		if (id != except && !strcasecmp(a->members[id].serial, serial))
			return id;
	return 0;
}

void serial_publish(const struct attachment *a, unsigned int id)
{
	const char *serial = a->members[id].serial;
	const struct sicp_section *display;
	struct sicp_why why;
	unsigned int twin;

	if (!*serial)
		return;
	twin = holder_of(a, serial, id);
	if (twin) {
		tell("ID %u gets no link by serial number, as ID %u is '%s' too", id, twin, serial);
		return;
	}

	if (sicp_names_serial(a->holder.number, id, serial, &why))
		tell("%s", why.text);
	sicp_conf_for_each(display, &a->conf)
		if (names_serial(a, display) && !strcasecmp(display->serial, serial) &&
		    sicp_names_give(a->holder.number, id, display->name, &why))
			tell("%s:%u: %s", sicp_conf_path, display->line, why.text);
}

static bool is_unknown(const struct attachment *a, unsigned int id)
{
	const struct member *member = &a->members[id];

	return member->wanted && !*member->serial && sicp_ctl_find(member->dialect, "serial");
}

static bool any_unknown(const struct attachment *a)
{
	for_each_member(a, id)
		if (is_unknown(a, id))
			return true;
	return false;
}

/* Whether a configured name still waits for its display, here or on another port. */
static bool name_waits(const struct attachment *a)
{
	const struct sicp_section *display;

	sicp_conf_for_each(display, &a->conf) {
		struct phrase path = {};

		phrase_add(&path, "", "/dev/sicp/%s", display->name);
		if (names_serial(a, display) && access(path.text, F_OK))
			return true;
	}
	return false;
}

/* Returns false if the question did not reach the wire. */
static bool ask(struct attachment *a, unsigned int id)
{
	char node[SICP_NODE_SIZE], serial[SICP_TEXT_SIZE];
	struct sicp_display *display;
	struct sicp_ioc_info info;
	struct sicp_why why;
	int lock, error;

	display = sicp_display_open(sicp_node_name(node, a->holder.number, id), NULL);
	error = display && !sicp_display_get(display, "serial", serial, sizeof(serial)) ? 0 : errno;
	sicp_display_close(display);
	if (error)
		return error != EHOSTDOWN;

	lock = sicp_admin_lock(&why);
	if (lock < 0)
		return true;
	/* If the port has gone, its number may be another's by now. */
	if (!ioctl(a->control, SICP_IOC_INFO, &info)) {
		memcpy(a->members[id].serial, serial, sizeof(serial));
		serial_publish(a, id);
	}
	close(lock);
	return true;
}

static void *seek(void *data)
{
	struct pollfd ids = { .fd = id_pipe[0], .events = POLLIN };
	struct attachment *a = data;
	bool due[SICP_IDS] = {};
	u8 tries[SICP_IDS] = {};
	struct sign sign;

	while (any_unknown(a)) {
		bool wanted = name_waits(a);

		if (!poll(&ids, 1, wanted || memchr(due, true, sizeof(due)) ? SEEK_MS : -1)) {
			for_each_member(a, id)
				if (is_unknown(a, id) && (wanted || due[id]))
					tries[id] += ask(a, id) && due[id];
			memset(due, 0, sizeof(due));
		} else if (read(ids.fd, &sign, sizeof(sign)) == sizeof(sign) &&
			   is_unknown(a, sign.id) && tries[sign.id] < TRIES) {
			due[sign.id] = sign.busy;
			if (!sign.busy)
				tries[sign.id] += ask(a, sign.id);
		}
	}
	close(ids.fd);
	return NULL;
}

int serial_start(struct attachment *a)
{
	if (!any_unknown(a) || pipe2(id_pipe, O_NONBLOCK | O_CLOEXEC))
		return -1;
	start_thread(seek, a);
	return id_pipe[1];
}

bool serial_notice(int pipe, const struct sicp_ioc_event *event)
{
	bool written = event->type == SICP_EVENT_WRITTEN;
	struct sign sign = {
		.id = event->id,
		.busy = written && !strcmp(event->value.control, "power"),
	};

	if (!written && event->type != SICP_EVENT_ALIVE)
		return true;
	return write(pipe, &sign, sizeof(sign)) >= 0 || errno != EPIPE;
}

// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl detach */
#include <fcntl.h>
#include <linux/tty.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "attach.h"
#include "internal.h"

#define PATIENCE_MS	10000

/* By what the kernel and the links say, so that it needs no holder. */
static bool is_port(const struct sicp_list *list, size_t index, const char *port)
{
	const char *node = sicp_list_get_path(list, index);
	char tty[SICP_DEVICE_SIZE], *linked;
	struct phrase link = {};
	bool named;

	phrase_add(&link, "", SICP_NAMES_DIR "/%s.all", port);
	linked = sicp_kernel_device_of(link.text);
	named = linked && !strcmp(basename(linked), basename(node));
	free(linked);
	return named || !strcmp(port, node) || !strcmp(port, basename(node)) ||
	       (sicp_node_tty(sicp_list_get_info(list, index)->port, tty) &&
		sicp_place_same(tty, port));
}

static unsigned int find_port(const char *port)
{
	unsigned int number = SICP_NO_PORT;
	const struct sicp_ioc_info *info;
	struct sicp_holder holder;
	struct sicp_list *list;

	if (sicp_holder_named(port, &holder) || sicp_holder_at(port, &holder))
		return holder.number;
	list = sicp_list_attached();
	for (size_t i = 0; list && (info = sicp_list_get_info(list, i)); i++)
		if (!info->id && is_port(list, i, port))
			number = info->port;
	sicp_list_free(list);
	return number;
}

/*
 * With the lock. The discipline outlasts a holder that is killed for as long as
 * anyone has the tty open, which on a pty is always.
 */
static int take_off(unsigned int number)
{
	int fd, error = 0, plain = N_TTY;
	char tty[SICP_DEVICE_SIZE];
	struct sicp_holder holder;
	struct sicp_ioc_info info;

	if (sicp_holder_read(number, &holder) || !sicp_node_tty(number, tty))
		return 0;
	fd = open(tty, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0 || ioctl(fd, SICP_IOC_INFO, &info))
		error = errno;
	else if (info.port != number)
		error = ENXIO;	/* a pty of another container */
	else if (ioctl(fd, TIOCSETD, &plain) || ioctl(fd, TIOCNXCL))
		error = errno;
	if (fd >= 0)
		close(fd);
	if (!sicp_node_exists(number, 0))
		return 0;
	return fail(error, "cannot detach %s: %s", tty, strerror(error));
}

/* glibc has wrappers for these only since 2.36. */
static int stop(pid_t pid)
{
	struct pollfd end = { .fd = syscall(SYS_pidfd_open, pid, 0), .events = POLLIN };
	int error = 0;

	if (end.fd < 0)
		return errno == ESRCH ? 0 : errno;
	if (syscall(SYS_pidfd_send_signal, end.fd, SIGTERM, NULL, 0)) {
		error = errno == ESRCH ? 0 : errno;
	} else {
		syscall(SYS_pidfd_send_signal, end.fd, SIGCONT, NULL, 0);
		if (poll(&end, 1, PATIENCE_MS) <= 0) {
			syscall(SYS_pidfd_send_signal, end.fd, SIGKILL, NULL, 0);
			poll(&end, 1, -1);
		}
	}
	close(end.fd);
	return error;
}

/* An attach that is just returning hands the port on to its child. */
static int stop_holder(const struct sicp_holder *holder)
{
	struct sicp_holder heir;
	int error = stop(holder->pid);

	if (!error && sicp_holder_read(holder->number, &heir) &&
	    !strcmp(heir.place.name, holder->place.name))
		error = stop(heir.pid);
	return error ? fail(error, "cannot detach %s: %s", holder->place.name, strerror(error)) : 0;
}

static int detach(int argc, char **argv)
{
	struct sicp_holder holder, reserved;
	char tty[SICP_DEVICE_SIZE] = "";
	const char *port = argv[0];
	unsigned int number;
	struct sicp_why why;
	int lock, status;
	bool freed;

	if (need_root("detach"))
		return EXIT_FAILURE;
	number = find_port(port);
	if (sicp_node_tty(number, tty) && sicp_holder_read(number, &holder) && stop_holder(&holder))
		return EXIT_FAILURE;

	/* A holder that was killed has left its links, and udev may be slow or absent. */
	lock = sicp_admin_lock(&why);
	if (lock < 0)
		return fail(lock, "%s", why.text);
	status = take_off(number);
	sicp_names_sweep(SICP_NO_PORT);
	freed = !status && sicp_reservation_read(&reserved) &&
		(sicp_place_same(reserved.place.device, number == SICP_NO_PORT ? port : tty) ||
		 !strcasecmp(reserved.place.name, port));
	if (freed)
		sicp_reservation_end();
	close(lock);

	if (number != SICP_NO_PORT || freed)
		return status;
	fail(ENOENT, "%s is not attached", port);
	hint("'sicpctl list' shows the ports.");
	return EXIT_FAILURE;
}

const struct verb verb_detach = {
	.name = "detach",
	.args = "PORT",
	.summary = "take a port's files away, and let go of it",
	.help = "Returns once the files are gone. Commands that are waiting fail. It needs root.\n"
		"PORT may also be the port's name. A saved port returns when it is next plugged\n"
		"in, or at the next boot.\n",
	.examples = "sudo sicpctl detach /dev/ttyUSB0\n"
		    "sudo sicpctl detach wall\n",
	.shared = OPT_JSON,
	.min_args = 1,
	.max_args = 1,
	.run = detach,
};

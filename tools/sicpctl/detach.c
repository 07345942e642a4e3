// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl detach */
#include <poll.h>
#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "attach.h"
#include "internal.h"

#define PATIENCE_MS	10000

static bool find_holder(const char *port, struct sicp_holder *holder)
{
	u32 number, id;

	if (sicp_holder_named(port, holder) || sicp_holder_at(port, holder))
		return true;
	if (!strncmp(port, "/dev/", strlen("/dev/")))
		port += strlen("/dev/");
	return sicp_kernel_parse_device(port, &number, &id) && !id &&
	       sicp_holder_read(number, holder);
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
	const char *port = argv[0];
	bool held, freed;
	struct sicp_why why;
	int lock;

	if (need_root("detach"))
		return EXIT_FAILURE;
	held = find_holder(port, &holder);
	if (held && stop_holder(&holder))
		return EXIT_FAILURE;

	/* A holder that was killed has left its links, and udev may be slow or absent. */
	lock = sicp_admin_lock(&why);
	if (lock < 0)
		return fail(lock, "%s", why.text);
	sicp_names_sweep(SICP_NO_PORT);
	freed = sicp_reservation_read(&reserved) &&
		(sicp_place_same(reserved.place.device, held ? holder.place.device : port) ||
		 !strcasecmp(reserved.place.name, port));
	if (freed)
		sicp_reservation_end();
	close(lock);

	if (held || freed)
		return 0;
	fail(ENOENT, "%s is not attached by sicpctl", port);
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
	.min_args = 1,
	.max_args = 1,
	.run = detach,
};

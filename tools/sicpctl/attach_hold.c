// SPDX-License-Identifier: GPL-2.0-only
/*
 * The process that keeps the tty open. Whatever may block for long runs in a
 * thread, which ends with the process.
 */
#include <fcntl.h>
#include <linux/tty.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <syslog.h>
#include <unistd.h>

#include "attach.h"

/**
 * struct watch - where the kernel's events are passed on to; -1 if nowhere
 * @serial_ids: from serial_start()
 * @nudge: from lan_start()
 */
struct watch {
	int serial_ids;
	int nudge;
};

static sigset_t stop_signals;
static bool in_background;

void tell(const char *format, ...)
{
	struct sicp_why line;
	va_list args;

	va_start(args, format);
	vsnprintf(line.text, sizeof(line.text), format, args);
	va_end(args);
	sicp_because(&line, 0, "%s", line.text);
	if (in_background)
		syslog(LOG_DAEMON | LOG_NOTICE, "%s", line.text);
	else
		fprintf(stderr, "sicpctl: %s\n", line.text);
}

void start_thread(void *(*run)(void *), void *data)
{
	pthread_t thread;
	int error = pthread_create(&thread, NULL, run, data);

	if (error) {
		tell("cannot start a thread: %s", strerror(error));
		raise(SIGTERM);
	} else {
		pthread_detach(thread);
	}
}

void hold_signals(void)
{
	sigemptyset(&stop_signals);
	sigaddset(&stop_signals, SIGTERM);
	sigaddset(&stop_signals, SIGINT);
	sigaddset(&stop_signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &stop_signals, NULL);
}

void release_port(struct attachment *a, bool unplugged)
{
	struct sicp_holder reserved;
	struct sicp_why why;
	int lock, plain = N_TTY;

	if (a->tty < 0)
		return;
	/* Closing would leave the discipline on a tty that someone else has open too. */
	ioctl(a->tty, TIOCSETD, &plain);
	sicp_tty_close(a->tty);
	if (a->record < 0)
		return;

	lock = sicp_admin_lock(&why);
	if (lock < 0) {
		tell("%s", why.text);
		return;
	}
	sicp_names_sweep(SICP_NO_PORT);
	if (!unplugged && sicp_reservation_read(&reserved) &&
	    !strcmp(reserved.place.device, a->holder.place.device))
		sicp_reservation_end();
	close(lock);
}

static void pass_on(const struct attachment *a, struct watch *watch,
		    const struct sicp_ioc_event *event)
{
	if (event->type == SICP_EVENT_WAKE) {
		lan_wake(a, event->id);
		if (watch->nudge >= 0)
			eventfd_write(watch->nudge, 1);
	} else if (watch->serial_ids >= 0 && !serial_notice(watch->serial_ids, event)) {
		watch->serial_ids = -1;
	}
}

static bool may_wake(const struct attachment *a)
{
	for_each_member(a, id)
		if (a->members[id].mac)
			return true;
	return a->settings.wake_ms;
}

/* Returns true if it was asked to stop, and false if the port went away. */
static bool watch_port(struct attachment *a)
{
	struct watch watch = {
		.nudge = a->master >= 0 ? lan_start(a) : -1,
		.serial_ids = serial_start(a),
	};
	struct pollfd fds[] = {
		{ .fd = signalfd(-1, &stop_signals, SFD_CLOEXEC), .events = POLLIN },
		{ .fd = a->tty, .events = POLLIN },
		{ .events = POLLIN },
	};
	struct sicp_ioc_event event;
	bool wakes = may_wake(a);

	while (fds[0].fd >= 0 && !fds[0].revents && !fds[1].revents &&
	       !(fds[2].revents & ~POLLIN)) {
		/* With no use for events, it sleeps through every write. */
		fds[2].fd = wakes || watch.serial_ids >= 0 ? a->control : -1;
		if (poll(fds, ARRAY_SIZE(fds), -1) > 0 && fds[2].revents &&
		    read(a->control, &event, sizeof(event)) == sizeof(event))
			pass_on(a, &watch, &event);
	}
	return fds[0].revents;
}

/* The readiness protocol of sd_notify(3), which is one datagram. */
static void notify_ready(void)
{
	struct sockaddr_un to = { .sun_family = AF_UNIX };
	const char *path = getenv("NOTIFY_SOCKET") ?: "";
	size_t len = strlen(path);
	int fd;

	if (!len || len > sizeof(to.sun_path))
		return;
	memcpy(to.sun_path, path, len);
	if (*path == '@')
		*to.sun_path = '\0';
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return;
	sendto(fd, "READY=1", strlen("READY=1"), 0, (struct sockaddr *)&to,
	       offsetof(struct sockaddr_un, sun_path) + len);
	close(fd);
}

static int hold(struct attachment *a)
{
	bool asked = watch_port(a);

	release_port(a, !asked);
	if (asked)
		return 0;
	tell("%s has gone away", a->port);
	return EXIT_FAILURE;
}

static void leave_caller(void)
{
	int null = open("/dev/null", O_RDWR);

	in_background = true;
	setsid();
	for (int fd = 0; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	close(null);
	if (chdir("/"))
		tell("cannot leave the current directory: %s", strerror(errno));
}

int hold_port(struct attachment *a, bool foreground)
{
	struct sicp_why why;
	int gate[2];
	char byte;
	pid_t pid;

	if (foreground) {
		finish_output(0);
		notify_ready();
		_exit(hold(a));
	}

	flush_output();
	pid = pipe2(gate, O_CLOEXEC) ? -1 : fork();
	if (pid < 0) {
		fail(errno, "cannot start the port's process: %s", strerror(errno));
		release_port(a, false);
		return EXIT_FAILURE;
	}
	if (pid) {
		/* Until the child has left, the end of our terminal would end it too. */
		close(gate[1]);
		return TEMP_FAILURE_RETRY(read(gate[0], &byte, 1)) ? EXIT_FAILURE : 0;
	}

	leave_caller();
	a->holder.pid = getpid();
	if (sicp_holder_update(a->record, &a->holder, &why))
		tell("%s", why.text);
	close(gate[0]);
	close(gate[1]);
	_exit(hold(a));
}

// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "loop.h"

/*
 * A timer fires tens of microseconds late, and a power query at 9600 baud can
 * afford 187 of them in all if it is to reach 99% of the wire's limit. So for
 * an exact deadline the timer is set early, by what it has lately been late, and
 * the rest is spent spinning. The cap bounds what that costs.
 */
#define LEAD_MAX	150000
#define LEAD_STEP	1000
/* Up seven steps when late, down one when not: late one time in eight. */
#define LEAD_RAISE	(7 * LEAD_STEP)

static struct watch timer, signals;
static u64 deadline = SICP_NEVER, exact = SICP_NEVER, armed = SICP_NEVER;
static u64 lead = LEAD_MAX / 2;
static bool stopped;
static int epoll_fd;

u64 loop_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

void loop_stop(void)
{
	stopped = true;
}

bool loop_stopped(void)
{
	return stopped;
}

static void timer_fired(struct watch *watch)
{
	armed = 0;
}

static void signal_came(struct watch *watch)
{
	loop_stop();
}

void loop_add(struct watch *watch, int fd, void (*ready)(struct watch *watch))
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET, .data.ptr = watch };

	watch->fd = fd;
	watch->ready = ready;
	if (fd < 0 || epoll_ctl(epoll_fd, EPOLL_CTL_ADD, fd, &event))
		err(1, "cannot wait for events");
}

void loop_close(struct watch *watch)
{
	if (watch->fd >= 0)
		close(watch->fd);
	watch->fd = -1;
}

void loop_init(void)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGHUP);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGTERM);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signal(SIGPIPE, SIG_IGN);

	epoll_fd = epoll_create1(EPOLL_CLOEXEC);
	/* A timerfd, unlike a timeout, is absolute and has no slack. */
	loop_add(&timer, timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC), timer_fired);
	loop_add(&signals, signalfd(-1, &set, SFD_CLOEXEC), signal_came);
}

void loop_wake_at(u64 time)
{
	if (time < deadline)
		deadline = time;
}

void loop_wake_exactly_at(u64 time)
{
	if (time < exact)
		exact = time;
	loop_wake_at(time - lead);
}

static void arm(u64 time)
{
	struct itimerspec spec = { 0 };

	if (time == armed)
		return;
	if (time != SICP_NEVER) {
		spec.it_value.tv_sec = (time_t)(time / SECOND);
		spec.it_value.tv_nsec = (long)(time % SECOND);
	}
	timerfd_settime(timer.fd, TFD_TIMER_ABSTIME, &spec, NULL);
	armed = time;
}

static void spin_until(u64 time, bool slept)
{
	u64 now = loop_now();

	if (now + lead < time)
		return;
	if (slept && now > time)
		lead = lead + LEAD_RAISE < LEAD_MAX ? lead + LEAD_RAISE : LEAD_MAX;
	else if (slept && lead >= LEAD_STEP)
		lead -= LEAD_STEP;
	while (now < time)
		now = loop_now();
}

void loop_wait(void)
{
	bool sleeps = deadline > loop_now();
	struct epoll_event events[16];
	int count;

	if (sleeps)
		arm(deadline);
	count = epoll_wait(epoll_fd, events, ARRAY_SIZE(events), sleeps ? -1 : 0);
	for (int i = 0; i < count; i++) {
		struct watch *watch = events[i].data.ptr;

		if (watch->fd >= 0)
			watch->ready(watch);
	}
	spin_until(exact, sleeps);
	deadline = SICP_NEVER;
	exact = SICP_NEVER;
}

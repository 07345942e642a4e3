// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each allocation and each copy of an operation fails in turn. The operation
 * must either work or fail whole; the debug kernel looks for what it leaks.
 */
#include "commands.h"
#include "genl.h"
#include "sim/sim.h"
#include "test.h"

#define KNOBS	"/sys/kernel/debug/"

static void allow_faults(bool allow)
{
	must(!file_write(KNOBS "failslab/ignore-gfp-wait", allow ? "N" : "Y"));
	must(!file_write(KNOBS "fail_page_alloc/ignore-gfp-wait", allow ? "N" : "Y"));
	must(!file_write(KNOBS "failslab/verbose", allow ? "0" : "2"));
	must(!file_write(KNOBS "fail_page_alloc/verbose", allow ? "0" : "2"));
	must(!file_write(KNOBS "fail_usercopy/verbose", allow ? "0" : "2"));
}

/* Each test is a process of its own. */
static int fail_nth, tries, nth, failures;
static bool exhausted;

FIXTURE(nomem) {
	struct port port;
};

FIXTURE_SETUP(nomem)
{
	allow_faults(true);
	fail_nth = open("/proc/thread-self/fail-nth", O_RDWR);
	ASSERT_LE(0, fail_nth);
	port_open(&self->port, PTY);
}

FIXTURE_TEARDOWN(nomem)
{
	port_close(&self->port);
	allow_faults(false);
	EXPECT_STREQ("0\n", file_text("/sys/module/sicp/refcnt"));
}

static void arm(void)
{
	must(dprintf(fail_nth, "%d", nth) > 0);
}

/* Reading the count back would be a copy that can fail, so that is tried twice. */
static int disarm(int result)
{
	char left[16] = "";

	exhausted = pread(fail_nth, left, sizeof(left) - 1, 0) < 0 || atoi(left);
	must(write(fail_nth, "0", 1) == 1 || write(fail_nth, "0", 1) == 1);
	failures += result < 0;
	return result;
}

/* The result of @operation, with its nth allocation or copy failing */
#define with_fault(operation)	(arm(), disarm(operation))

/*
 * Until the operation no longer gets as far as the fault. Every other allocation
 * is kmemleak's, and one try can shift the next by one, so each place gets two.
 */
#define for_each_fault()						\
	for (tries = 0, nth = 1, exhausted = false; !exhausted; nth = 1 + ++tries / 2)

#define EXPECT_FAULT_OR_SUCCESS(result) do {				\
	int got = (result);						\
									\
	EXPECT_TRUE(got >= 0 || got == -ENOMEM || got == -EFAULT)	\
		TH_LOG("fault %d gave %d", nth, got);			\
} while (0)

#define EXPECT_FAILURES(least) do {					\
	TH_LOG("%d faults, of which %d were fatal", tries - 1, failures);	\
	EXPECT_LE(least, failures);					\
} while (0)

TEST_F(nomem, attach)
{
	struct port *port = &self->port;
	int ldisc = ldisc_number();

	for_each_fault() {
		int now, error = with_fault(set_ldisc(port->tty, ldisc));

		EXPECT_FAULT_OR_SUCCESS(error);
		ASSERT_EQ(0, ioctl(port->tty, TIOCGETD, &now));
		ASSERT_EQ(error ? N_TTY : ldisc, now);
		ASSERT_EQ(!error, exists(device_file(port, 0, "")));
		ASSERT_EQ(0, set_ldisc(port->tty, N_TTY));
		ASSERT_FALSE(exists(device_node(port, 0)));
	}
	EXPECT_FAILURES(10);
}

/* This dialect has all three devices of other classes. */
TEST_F(nomem, add_display)
{
	struct port *port = &self->port;
	int nameless = 0;

	port_attach(port, "viewsonic");
	for_each_fault() {
		int error = with_fault(port_add(port, 1, "viewsonic-lfd", SICP_FEATURE_BACKLIGHT));

		/* What device_add() says if one of those classes could not set a name */
		if (error == -EINVAL)
			nameless++;
		else
			EXPECT_FAULT_OR_SUCCESS(error);
		ASSERT_EQ(!error, exists(device_file(port, 1, "")));
		ASSERT_EQ(!error, exists(control_file(port, 0, "power")));
		ASSERT_EQ(!error, exists("/sys/class/backlight/sicp0.1"));
		ASSERT_EQ(error ? -ENOENT : 0, port_remove(port, 1));
	}
	EXPECT_FAILURES(100);
	/* Three names, two tries, and each may be hit again as the allocations before it vary */
	EXPECT_GE(3 * 2 * 2, nameless);
}

/* The broadcast files are made anew when the last display of a dialect goes. */
TEST_F(nomem, remove_display)
{
	struct port *port = &self->port;

	port_attach(port, "a6");
	ASSERT_EQ(0, port_add(port, 1, "iiyama", 0));
	for_each_fault() {
		int error;

		ASSERT_EQ(0, port_add(port, 2, "generic", 0));
		ASSERT_TRUE(exists(control_file(port, 0, "power")));
		error = with_fault(port_remove(port, 2));
		EXPECT_FAULT_OR_SUCCESS(error);
		ASSERT_EQ(error ? 0 : -ENOENT, port_remove(port, 2));
	}
	EXPECT_LT(10, nth);
}

TEST_F(nomem, hangup)
{
	struct port *port = &self->port;

	for_each_fault() {
		port_attach(port, "a6");
		ASSERT_EQ(0, port_add(port, 1, "generic", 0));
		EXPECT_EQ(0, with_fault(sys(close(port->peer))));
		port->peer = -1;
		ASSERT_FALSE(exists(device_file(port, 0, "")));
		port_close(port);
		port_open(port, PTY);
	}
	EXPECT_LT(4, nth);
}

/* A large allocation that fails once is made another way, so this fails them all. */
static int open_without_pages(const char *node)
{
	int marked = open("/proc/thread-self/make-it-fail", O_WRONLY), fd;

	must(!mlockall(MCL_CURRENT));
	must(!file_write(KNOBS "fail_page_alloc/task-filter", "Y"));
	must(!file_write(KNOBS "fail_page_alloc/ignore-gfp-highmem", "N"));
	must(!file_write(KNOBS "fail_page_alloc/min-order", "0"));
	must(!file_write(KNOBS "fail_page_alloc/times", "-1"));
	must(!file_write(KNOBS "fail_page_alloc/probability", "100"));
	must(write(marked, "1", 1) == 1);
	fd = sys(open(node, O_RDWR));
	must(write(marked, "0", 1) == 1);
	must(!file_write(KNOBS "fail_page_alloc/probability", "0"));
	must(!file_write(KNOBS "fail_page_alloc/min-order", "1"));
	return fd;
}

TEST_F(nomem, open)
{
	struct port *port = &self->port;
	const char *node;
	int fd;

	port_attach(port, "a6");
	node = strdup(device_node(port, 0));
	for_each_fault() {
		fd = with_fault(sys(open(node, O_RDWR)));
		EXPECT_FAULT_OR_SUCCESS(fd);
		close(fd);
	}
	EXPECT_FAILURES(1);
	EXPECT_EQ(-ENOMEM, open_without_pages(node));
}

TEST_F(nomem, every_ioctl_and_file)
{
	struct port *port = &self->port;
	struct genl events, traffic;
	char text[SICP_TEXT_SIZE];
	struct sim sim;
	int display, file;

	port_close(port);
	ASSERT_EQ(0, sim_start(&sim, "generic"));
	port_open_path(port, sim.port);
	port_attach(port, "a6");
	ASSERT_EQ(0, port_add(port, 1, "generic", 0));
	display = device_open(port, 1, O_RDWR);
	/* With listeners, a packet or an event takes an allocation. */
	ASSERT_EQ(0, genl_open(&events) ?: genl_join(&events, SICP_GENL_MCGRP_EVENTS));
	ASSERT_EQ(0, genl_open(&traffic) ?: genl_join(&traffic, SICP_GENL_MCGRP_TRAFFIC));

	for_each_command(c) {
		failures = 0;
		for_each_fault() {
			union argument arg = c->argument;
			int error;

			port_add(port, 2, "generic", 0);
			error = with_fault(try_ioctl(c->admin ? port->fd : display, c->cmd, &arg));
			EXPECT_FAULT_OR_SUCCESS(error);
			port_remove(port, 3);
			ASSERT_EQ(0, port_set_link(port, 1));
		}
		/* No fault can be injected into get_user(). */
		EXPECT_TRUE(failures || c->cmd == SICP_IOC_SET_LINK)
			TH_LOG("for %s", c->name);
	}

	failures = 0;
	file = open(control_file(port, 1, "power"), O_RDWR);
	for_each_fault() {
		int len = with_fault(sys(pwrite(file, "on", 2, 0)));

		EXPECT_FAULT_OR_SUCCESS(len);
	}
	for_each_fault() {
		int len = with_fault(sys(pread(file, text, sizeof(text), 0)));

		EXPECT_FAULT_OR_SUCCESS(len);
	}
	EXPECT_LE(2, failures);
	EXPECT_EQ(-ENOBUFS, genl_receive(&traffic, NULL, NULL));

	close(display);
	genl_close(&events);
	genl_close(&traffic);
	EXPECT_EQ(0, sim_stop(&sim));
}

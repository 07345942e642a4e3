// SPDX-License-Identifier: GPL-2.0-only
/* What only the userspace driver does: names, locks and sharing. */
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <termios.h>

#include "fixture.h"
#include "line.h"
#include "protocol/portable.h"

static const char *dialect_of(struct sicp_display *display)
{
	static struct sicp_ioc_info info;

	return display && !sicp_display_get_info(display, &info) ? info.dialect : sicp_last_error();
}

TEST(options_are_checked)
{
	struct sicp_options *options = sicp_options_new();

	EXPECT_ERRNO(EINVAL, sicp_options_set_dialect(options, "planar"));
	EXPECT_ERRNO(EINVAL, sicp_options_set_framing(options, ""));
	EXPECT_EQ(0, sicp_options_set_dialect(options, "philips"));
	EXPECT_EQ(0, sicp_options_set_framing(options, "philips-nogroup"));
	EXPECT_ERRNO(EINVAL, sicp_options_set_framing(options, "a6"));
	EXPECT_ERRNO(EINVAL, sicp_options_set_dialect(options, "a9"));
	EXPECT_REASON("has the framing a9, not philips-nogroup");
	EXPECT_ERRNO(EINVAL, sicp_options_set_baud(options, 9601));
	EXPECT_ERRNO(EINVAL, sicp_options_set_baud(options, 0));
	EXPECT_ERRNO(ERANGE, sicp_options_set_timeout_ms(options, 9));
	EXPECT_ERRNO(ERANGE, sicp_options_set_timeout_ms(options, 10001));
	EXPECT_ERRNO(ERANGE, sicp_options_set_retries(options, 11));
	EXPECT_ERRNO(ERANGE, sicp_options_set_gap_ms(options, 5001));
	EXPECT_ERRNO(ERANGE, sicp_options_set_group(options, 255));
	EXPECT_ERRNO(ERANGE, sicp_options_add_id(options, 0));
	EXPECT_ERRNO(ERANGE, sicp_options_add_id(options, 256));
	sicp_options_free(options);
}

/* Only parsed: nothing is looked up or connected to. */
TEST(addresses)
{
	static const char *const cases[][2] = {
		{ "tcp://foyer.example", "foyer.example 5000" },
		{ "TCP://Foyer_1:023/", "Foyer_1 23" },
		{ "tcp://192.0.2.7:65535", "192.0.2.7 65535" },
		{ "tcp://[::1]", "::1 5000" },
		{ "tcp://[fe80::1%eth0]:4660", "fe80::1%eth0 4660" },
		{ "tcp://", "no host" },		{ "tcp://:5000", "no host" },
		{ "tcp://::1", "brackets" },		{ "tcp://[::1", "no IPv6" },
		{ "tcp://[foyer]", "no IPv6" },		{ "tcp://[fe80::1%]", "no IPv6" },
		{ "tcp://192.0.2", "four numbers" },	{ "tcp://192.0.2.010", "four numbers" },
		{ "tcp://192.0.2.256", "four numbers" },
		{ "tcp://a:", "1 to 65535" },		{ "tcp://a:0", "1 to 65535" },
		{ "tcp://a:65536", "1 to 65535" },	{ "tcp://a:4294972296", "1 to 65535" },
		{ "tcp://a:-1", "1 to 65535" },		{ "tcp://a:50x", "do not belong" },
		{ "tcp://a/b", "do not belong" },	{ "tcp://a\n", "do not belong" },
		{ "tcp://me@a", "do not belong" },	{ "udp://a", "does not start" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct sicp_address address;
		struct sicp_why why;

		if (!sicp_address_parse(cases[i][0], &address, &why)) {
			sicp_because(&why, 0, "%s %s", address.host, address.service);
			EXPECT_STREQ(cases[i][1], why.text);
		} else {
			EXPECT_TRUE(strstr(why.text, cases[i][1]))
				TH_LOG("%s", why.text);
		}
	}
}

TEST_F(lib, bad_names_send_nothing)
{
	static const char *const ids[] = { "", "0", "256", "4294967297", "-1", "+1", "1x", "one" };
	char file[64];

	ASSERT_EQ(0, sim_start(SIM, "a9"));
	for (size_t i = 0; i < ARRAY_SIZE(ids); i++)
		EXPECT_NULL_ERRNO(EINVAL, OPEN(ids[i], "a9"));
	EXPECT_NULL_ERRNO(EINVAL, OPEN("169", "a9"));
	EXPECT_REASON("start bytes");
	EXPECT_NULL_ERRNO(EINVAL, OPEN("99", "viewsonic-lfd"));
	EXPECT_NULL_ERRNO(EINVAL, sicp_display_open("1@", NULL));
	EXPECT_NULL_ERRNO(EINVAL, sicp_display_open("1@tcp://", NULL));
	EXPECT_NULL_ERRNO(ENOENT, sicp_display_open("", NULL));
	EXPECT_NULL_ERRNO(ENOTTY, sicp_display_open(SIM->port, NULL));
	EXPECT_REASON("ID@");
	EXPECT_NULL_ERRNO(ENOTTY, sicp_display_open(SIM->dir, NULL));

	snprintf(file, sizeof(file), "%s/log", SIM->dir);
	EXPECT_NULL_ERRNO(ENOTTY, open_at("1", file, "a9", PATIENT_MS));
	EXPECT_NULL_ERRNO(ENOTTY, sicp_list_scan(SIM->dir, NULL));
	snprintf(file, sizeof(file), "%s/none", SIM->dir);
	EXPECT_NULL_ERRNO(ENOENT, open_at("1", file, "a9", PATIENT_MS));
	EXPECT_REASON(file);
	EXPECT_EQ(0, sim_count(SIM, "bytes"));
}

TEST_F(lib, the_tty_is_locked_and_made_raw)
{
	struct termios tio;
	int other;

	ASSERT_EQ(0, sim_start(SIM, "--match-baud a9"));
	other = open(SIM->port, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, tcgetattr(other, &tio));
	tio.c_iflag |= IXON | IXOFF | ISTRIP;
	tio.c_lflag |= ICANON | ECHO;
	cfsetspeed(&tio, B1200);
	ASSERT_EQ(0, tcsetattr(other, TCSANOW, &tio));

	ASSERT_EQ(0, flock(other, LOCK_EX));
	EXPECT_NULL_ERRNO(EBUSY, OPEN("1", "a9"));
	EXPECT_REASON("held by another program");
	EXPECT_NULL_ERRNO(EBUSY, sicp_list_scan(SIM->port, NULL));
	ASSERT_EQ(0, tcgetattr(other, &tio));
	EXPECT_EQ((speed_t)B1200, cfgetospeed(&tio));
	ASSERT_EQ(0, flock(other, LOCK_UN));

	/* The power and volume commands are XON and XOFF. */
	DISPLAY(1) = OPEN("1", "a9");
	ASSERT_NE(NULL, DISPLAY(1));
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	EXPECT_STREQ("30", text_of(DISPLAY(1), "volume"));
	ASSERT_EQ(0, tcgetattr(other, &tio));
	EXPECT_EQ((tcflag_t)(INPCK | IGNPAR | IGNBRK), tio.c_iflag);
	EXPECT_ERRNO(EWOULDBLOCK, flock(other, LOCK_EX | LOCK_NB));
	sicp_display_close(DISPLAY(1));
	DISPLAY(1) = NULL;
	EXPECT_EQ(0, flock(other, LOCK_EX | LOCK_NB));
	close(other);
}

TEST_F(lib, displays_share_a_port_under_any_name)
{
	char real[PATH_MAX];

	ASSERT_EQ(0, sim_start(SIM, "planar-vm:1 agneovo-sx:2"));
	ASSERT_NE(NULL, realpath(SIM->port, real));
	DISPLAY(1) = OPEN("1", "planar-vm");
	DISPLAY(2) = open_at("2", real, NULL, PATIENT_MS);
	EXPECT_STREQ("agneovo-sx", dialect_of(DISPLAY(2)));

	EXPECT_NULL_ERRNO(EBUSY, OPEN("1", "iiyama"));
	EXPECT_NULL_ERRNO(EBUSY, OPEN("3", "a9"));
	EXPECT_NULL_ERRNO(EBUSY, open_at("3", real, "iiyama", HASTY_MS));
	EXPECT_NULL_ERRNO(EBUSY, sicp_list_scan(real, NULL));

	sicp_display_close(DISPLAY(1));
	DISPLAY(1) = OPEN("1", "generic");
	EXPECT_STREQ("generic", dialect_of(DISPLAY(1)));
	EXPECT_STREQ("AGNEOVO SX-19G", text_of(DISPLAY(2), "model"));
}

TEST_F(lib, without_a_dialect_the_display_is_asked)
{
	ASSERT_EQ(0, sim_start(SIM, "--match-baud viewsonic-lfd:7,8"));
	DISPLAY(1) = open_at("7", SIM->port, NULL, 1000);
	ASSERT_STREQ("viewsonic-lfd", dialect_of(DISPLAY(1)));
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	EXPECT_NULL_ERRNO(EINVAL, open_at("100", SIM->port, NULL, 1000));
	EXPECT_EQ(0, sim_count(SIM, "requests 8"));
	EXPECT_EQ(0, sim_count(SIM, "sets all"));
}

TEST_F(lib, an_absent_display_is_not_identified)
{
	ASSERT_EQ(0, sim_start(SIM, "planar-vm:1"));
	EXPECT_NULL_ERRNO(ETIMEDOUT, open_at("2", SIM->port, NULL, 10));
	DISPLAY(1) = open_at("1", SIM->port, "planar-vm", 10);
	ASSERT_NE(NULL, DISPLAY(1));
	EXPECT_NULL_ERRNO(ETIMEDOUT, open_at("2", SIM->port, NULL, 10));
	EXPECT_REASON("no display with ID 2");
}

TEST_F(lib, a_broadcast_with_a_dialect_asks_nothing)
{
	ASSERT_EQ(0, sim_start(SIM, "planar-vm:3"));
	DISPLAY(0) = OPEN("all", "planar-vm");
	ASSERT_NE(NULL, DISPLAY(0));
	EXPECT_EQ(0, sicp_display_set(DISPLAY(0), "power", "off"));
	EXPECT_STREQ("> A6 00 00 00 00 04 01 18 01 BA\n", sim_traffic(SIM));
}

TEST_F(lib, a_broadcast_without_one_finds_out_who_listens)
{
	struct sicp_options *options = sicp_options_new();
	char name[200];

	ASSERT_EQ(0, sim_start(SIM, "planar-vm:1 agneovo-sx:2"));
	sicp_options_set_timeout_ms(options, PATIENT_MS);
	sicp_options_set_framing(options, "a6");
	sicp_options_add_id(options, 1);
	sicp_options_add_id(options, 2);
	wall_name(WALL, 0, name, sizeof(name));
	DISPLAY(0) = sicp_display_open(name, options);
	sicp_options_free(options);
	ASSERT_NE(NULL, DISPLAY(0));
	EXPECT_ERRNO(ENOENT, sicp_display_set(DISPLAY(0), "remote_lock", "locked"));
	EXPECT_EQ(0, sicp_display_set(DISPLAY(0), "power", "off"));
	EXPECT_STREQ("off", sim_ask(SIM, "get 2 power"));
}

TEST_F(lib, what_came_between_calls_answers_nothing)
{
	struct pollfd arrived = { .events = POLLIN };

	START("planar-vm");
	ASSERT_EQ(0, sim_do(SIM, "fault 1 unsupported only=set"));
	ASSERT_EQ(0, sim_do(SIM, "inject 21 01 00 00 04 01 00 00 25"));
	arrived.fd = open(SIM->port, O_RDWR | O_NOCTTY);
	ASSERT_EQ(1, poll(&arrived, 1, PATIENT_MS));
	close(arrived.fd);
	EXPECT_ERRNO(EOPNOTSUPP, sicp_display_set(DISPLAY(1), "power", "on"));
}

TEST_F(lib, a_port_that_came_back_opens_beside_its_dead_handles)
{
	START("planar-vm");
	ASSERT_EQ(0, sim_do(SIM, "hangup"));
	DISPLAY(2) = OPEN("1", "planar-vm");
	ASSERT_NE(NULL, DISPLAY(2));
	EXPECT_STREQ("on", text_of(DISPLAY(2), "power"));
	EXPECT_ERRNO(ENODEV, sicp_display_set(DISPLAY(1), "power", "on"));
}

TEST_F(lib, an_idle_port_wakes_nobody)
{
	struct sicp_monitor *monitor;
	long sleeps;

	START("planar-vm");
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	EXPECT_EQ(1, count_entries("/proc/self/task"));

	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	EXPECT_STREQ("30", text_of(DISPLAY(1), "volume"));
	sleeps = await_calm();
	EXPECT_GT(sleeps, 0);
	usleep(1100000);
	EXPECT_EQ(sleeps, count_sleeps());
	EXPECT_EQ(2, sim_count(SIM, "packets"));
	sicp_monitor_free(monitor);
}

TEST_F(lib, a_child_is_another_program)
{
	struct sicp_monitor *monitor;
	int status = 0;
	pid_t child;

	START("planar-vm");
	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	await_calm();
	child = fork();
	ASSERT_GE(child, 0);
	if (!child) {
		status = OPEN("1", "planar-vm") ? 0 : errno;
		raise(SIGSTOP);
		_exit(status);
	}
	ASSERT_EQ(child, waitpid(child, &status, WUNTRACED));

	/* Nor does its copy of the descriptor keep the parent out. */
	sicp_monitor_free(monitor);
	sicp_display_close(DISPLAY(0));
	sicp_display_close(DISPLAY(1));
	DISPLAY(0) = NULL;
	DISPLAY(1) = OPEN("1", "planar-vm");
	EXPECT_NE(NULL, DISPLAY(1));

	kill(child, SIGCONT);
	ASSERT_EQ(child, waitpid(child, &status, 0));
	EXPECT_EQ(EBUSY, WEXITSTATUS(status));
}

TEST_F(lib, the_line_never_stands_in_for_a_closed_stream)
{
	static const char *const endpoints[] = { "a9", "--listen tcp://127.0.0.1:0 a9" };

	for (size_t i = 0; i < ARRAY_SIZE(endpoints); i++) {
		struct sicp_display *display;
		struct sim sim = {};
		int saved;

		ASSERT_EQ(0, sim_start(&sim, "%s", endpoints[i]));
		saved = dup(STDIN_FILENO);
		close(STDIN_FILENO);
		display = open_at("1", sim.port, "a9", PATIENT_MS);
		EXPECT_STREQ("on", text_of(display, "power"));
		EXPECT_ERRNO(EBADF, fcntl(STDIN_FILENO, F_GETFD));
		sicp_display_close(display);
		dup2(saved, STDIN_FILENO);
		close(saved);
		sim_stop(&sim);
	}
}

TEST_HARNESS_MAIN

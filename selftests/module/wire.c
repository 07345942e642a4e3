// SPDX-License-Identifier: GPL-2.0-only
/* What a read or a write puts on the wire, and what it returns for each answer. */
#include <signal.h>

#include "test.h"

FIXTURE(cable) {
	struct port port;
};

FIXTURE_VARIANT(cable) {
	enum cable cable;
	enum way way;
};

FIXTURE_VARIANT_ADD(cable, pty_file) { PTY, BY_FILE };
FIXTURE_VARIANT_ADD(cable, pty_ioctl) { PTY, BY_IOCTL };
FIXTURE_VARIANT_ADD(cable, uart_file) { UART, BY_FILE };
FIXTURE_VARIANT_ADD(cable, uart_ioctl) { UART, BY_IOCTL };
FIXTURE_VARIANT_ADD(cable, usb_file) { USB, BY_FILE };
FIXTURE_VARIANT_ADD(cable, usb_ioctl) { USB, BY_IOCTL };

FIXTURE_SETUP(cable)
{
	port_start(&self->port, variant->cable, "a6", "planar-vm");
}

FIXTURE_TEARDOWN(cable)
{
	port_close(&self->port);
}

TEST_F(cable, write_returns_after_the_ack_and_each_read_asks)
{
	struct port *port = &self->port;
	enum way way = variant->way;
	struct call call;

	call_control(&call, port, 1, way, "power", "on");
	ASSERT_STREQ(POWER_ON, peer_hear(port, POWER_ON));
	peer_tell(port, ACK_2);
	ASSERT_TRUE(call_blocks(&call));
	peer_say(port, ACK);
	EXPECT_EQ(0, call_finish(&call));

	EXPECT_STREQ("off", scripted_read(port, 1, way, "power", POWER_GET, POWER_IS_OFF));
	EXPECT_STREQ("on", scripted_read(port, 1, way, "power", POWER_GET, POWER_IS_ON));
	EXPECT_WIRE_CLEAN(port);
}

FIXTURE(way) {
	struct port port;
};

FIXTURE_VARIANT(way) {
	enum way way;
};

FIXTURE_VARIANT_ADD(way, file) { BY_FILE };
FIXTURE_VARIANT_ADD(way, ioctl) { BY_IOCTL };

FIXTURE_SETUP(way)
{
	port_start(&self->port, PTY, "a6", "planar-vm");
}

FIXTURE_TEARDOWN(way)
{
	port_close(&self->port);
}

TEST_F(way, bad_request_sends_nothing)
{
	struct port *port = &self->port;
	enum way way = variant->way;
	char text[SICP_TEXT_SIZE];

	EXPECT_EQ(-EINVAL, control_write(port, 1, way, "power", "onn"));
	EXPECT_EQ(-EINVAL, control_write(port, 1, way, "power", ""));
	EXPECT_EQ(-EINVAL, control_write(port, 1, way, "power", "on\noff"));
	EXPECT_EQ(-ERANGE, control_write(port, 1, way, "brightness", "101"));
	EXPECT_EQ(-ERANGE, control_write(port, 1, way, "brightness", "-1"));
	EXPECT_EQ(-EACCES, control_write(port, 1, way, "serial", "1"));
	EXPECT_EQ(-EACCES, control_read(port, 1, way, "auto_adjust", text));

	/* A shell asks for a file to be created, and sysfs refuses that. */
	EXPECT_EQ(way == BY_FILE ? -EACCES : -ENOENT, control_write(port, 1, way, "powr", "on"));
	EXPECT_EQ(-ENOENT, control_read(port, 1, way, "powr", text));
	EXPECT_WIRE_CLEAN(port);
}

TEST_F(way, refusal_fails_and_is_not_remembered)
{
	struct port *port = &self->port;
	enum way way = variant->way;

	EXPECT_EQ(-EOPNOTSUPP, scripted_write(port, 1, way, "power", "on", POWER_ON, NAK));
	EXPECT_EQ(-EREMOTEIO, scripted_write(port, 1, way, "power", "on", POWER_ON, NAV));
	EXPECT_STREQ("EOPNOTSUPP", scripted_read(port, 1, way, "power", POWER_GET, NAK));
	EXPECT_STREQ("EREMOTEIO", scripted_read(port, 1, way, "power", POWER_GET, NAV));
	EXPECT_WIRE_CLEAN(port);
}

TEST_F(way, silence_times_out_and_then_fails_reads_at_once)
{
	struct port *port = &self->port;
	struct sicp_ioc_stats stats;
	char text[SICP_TEXT_SIZE];

	port_set_timeout(port, SICP_TIMEOUT_MS_MIN, 2);
	EXPECT_EQ(-ETIMEDOUT, control_write(port, 1, variant->way, "power", "on"));
	EXPECT_STREQ("silent\n", file_text(device_file(port, 1, "state")));

	/* Reads are held off for some timeouts, which this makes long. */
	port_set_timeout(port, SICP_TIMEOUT_MS_MAX, 2);
	EXPECT_EQ(-EHOSTDOWN, control_read(port, 1, variant->way, "power", text));
	stats = port_stats(port);
	EXPECT_EQ(3, stats.tx_packets);
	EXPECT_EQ(3, stats.timeouts);
	EXPECT_EQ(2, stats.retries);
}

TEST_F(way, damaged_reply_is_no_success)
{
	struct port *port = &self->port;
	int timeout_ms, error;

	/* On a busy machine the reply can miss a short timeout. */
	for (timeout_ms = 150; timeout_ms <= SICP_TIMEOUT_MS_MAX; timeout_ms *= 4) {
		struct call call;

		port_set_timeout(port, timeout_ms, 0);
		call_control(&call, port, 1, variant->way, "power", "on");
		ASSERT_TRUE(eventually(port_stats(port).tx_packets));
		peer_say(port, "21 01 00 00 04 01 00 00 24");
		error = call_finish(&call);
		if (error != -ETIMEDOUT)
			break;
		port_close(port);
		port_start(port, PTY, "a6", "planar-vm");
	}
	EXPECT_EQ(-EBADMSG, error);
}

TEST_F(way, link_down_fails_what_waits_and_what_comes)
{
	struct port *port = &self->port;
	char text[SICP_TEXT_SIZE];
	struct call call;

	ASSERT_EQ(0, port_add(port, 2, "planar-vm", 0));
	call_control(&call, port, 2, variant->way, "power", "on");
	ASSERT_STREQ(POWER_ON_2, peer_hear(port, POWER_ON_2));
	ASSERT_EQ(0, port_set_link(port, 0));
	EXPECT_EQ(-EHOSTDOWN, call_finish(&call));
	EXPECT_EQ(-EHOSTDOWN, control_write(port, 1, variant->way, "power", "on"));
	EXPECT_EQ(-EHOSTDOWN, control_write(port, 0, variant->way, "power", "on"));
	EXPECT_EQ(-EHOSTDOWN, control_read(port, 1, variant->way, "power", text));
	EXPECT_STREQ("link_down\n", file_text(device_file(port, 1, "state")));

	ASSERT_EQ(0, port_set_link(port, 1));
	EXPECT_STREQ("ok\n", file_text(device_file(port, 1, "state")));
	EXPECT_WIRE_CLEAN(port);
}

TEST_F(way, shared_packet_is_read_changed_and_written)
{
	static const char set[] = "A6 01 00 00 00 0A 01 32 37 37 64 37 37 37 03 CE";
	struct port *port = &self->port;
	struct call call;

	call_control(&call, port, 1, variant->way, "contrast", "100");
	ASSERT_STREQ(VIDEO_GET, peer_hear(port, VIDEO_GET));
	peer_say(port, VIDEO_IS_55);
	ASSERT_STREQ(set, peer_hear(port, set));
	peer_say(port, ACK);
	EXPECT_EQ(0, call_finish(&call));
}

TEST_F(way, broadcast_needs_no_answer)
{
	struct port *port = &self->port;
	enum way way = variant->way;
	char text[SICP_TEXT_SIZE];

	EXPECT_EQ(0, scripted_write(port, 0, way, "power", "on", POWER_ON_ALL, NULL));
	EXPECT_EQ(-EACCES, control_read(port, 0, way, "power", text));
	/* These need a read first. */
	EXPECT_EQ(way == BY_FILE ? -EACCES : -ENOENT, control_write(port, 0, way, "tint", "1"));
	EXPECT_EQ(-EINVAL, control_write(port, 0, way, "input", "next"));
	EXPECT_WIRE_CLEAN(port);
}

TEST(all_framings_at_once)
{
	static const struct {
		const char *framing, *dialect, *request, *reply;
	} chains[] = {
		{ "a6", "agneovo-sx", POWER_ON, ACK },
		{ "a9", "a9", "A9 11 01 01 8A", "A9 41 01 11 01 8A" },
		{ "viewsonic", "viewsonic-lfd", "801s!001\r", "401+\r" },
		{ "philips", "philips", "06 01 00 18 02 1D", "06 01 00 00 06 01" },
		{ "philips-nogroup", "philips", "05 01 18 02 1E", "05 01 00 06 02" },
	};
	struct port ports[ARRAY_SIZE(chains)];
	struct call calls[ARRAY_SIZE(chains)];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(chains); i++) {
		port_start(&ports[i], PTY, chains[i].framing, chains[i].dialect);
		call_control(&calls[i], &ports[i], 1, BY_FILE, "power", "on");
	}
	while (i--) {
		EXPECT_STREQ(chains[i].request, peer_hear(&ports[i], chains[i].request));
		peer_say(&ports[i], chains[i].reply);
		EXPECT_EQ(0, call_finish(&calls[i]));
	}
}

TEST(senseless_reply_is_no_value)
{
	struct port port;

	port_start(&port, PTY, "viewsonic", "viewsonic-lfd");
	EXPECT_STREQ("EBADMSG",
		     scripted_read(&port, 1, BY_FILE, "brightness", "801gb000\r", "801rb0x7\r"));
}

TEST(group_is_addressed)
{
	struct sicp_ioc_values values;
	struct port port;

	port_start(&port, PTY, "philips", "philips");
	one_value(&values, "power", "on");
	values.group = 256;
	EXPECT_EQ(-EINVAL, try_ioctl(port.fd, SICP_IOC_SET, &values));
	values.group = 3;
	EXPECT_EQ(-EINVAL, try_ioctl(device_open(&port, 1, O_RDWR), SICP_IOC_SET, &values));
	EXPECT_EQ(0, scripted_ioctl(&port, port.fd, SICP_IOC_SET, &values,
				    "06 00 03 18 02 1F", NULL));
}

TEST(counters_agree_in_sysfs_and_by_ioctl)
{
	struct sicp_ioc_stats stats, expected = {
		.tx_packets = 6, .rx_packets = 3, .checksum_errors = 1, .timeouts = 5,
		.retries = 4, .stray_bytes = 9, .unmatched = 2,
	};
	static const char *const files[][2] = {
		{ "tx_packets", "6\n" }, { "rx_packets", "3\n" }, { "checksum_errors", "1\n" },
		{ "timeouts", "5\n" }, { "retries", "4\n" }, { "stray_bytes", "9\n" },
		{ "line_errors", "0\n" }, { "unmatched", "2\n" },
	};
	struct port port;
	size_t i;

	port_start(&port, PTY, "a6", "planar-vm");
	EXPECT_WIRE_CLEAN(&port);
	peer_say(&port, "21 01 00 00 04 01 00 00 24");
	peer_tell(&port, ACK_2);
	peer_tell(&port, ACK_2);
	port_set_timeout(&port, SICP_TIMEOUT_MS_MIN, 4);
	EXPECT_EQ(-ETIMEDOUT, control_write(&port, 1, BY_FILE, "power", "on"));

	stats = port_stats(&port);
	EXPECT_EQ(0, memcmp(&expected, &stats, sizeof(stats)));
	for (i = 0; i < ARRAY_SIZE(files); i++) {
		const char *path = device_file(&port, 0, text_of("statistics/%s", files[i][0]));

		EXPECT_STREQ(files[i][1], file_text(path))
			TH_LOG("in %s", path);
	}
}

static _Atomic int signals;

static void count_signal(int number)
{
	signals++;
}

TEST(handled_signal_neither_ends_nor_repeats_a_call)
{
	struct sigaction action = { .sa_handler = count_signal, .sa_flags = SA_RESTART };
	struct port port;
	struct call call;

	ASSERT_EQ(0, sigaction(SIGUSR1, &action, NULL));
	port_start(&port, PTY, "a6", "planar-vm");
	call_control(&call, &port, 1, BY_IOCTL, "power", "on");
	ASSERT_STREQ(POWER_ON, peer_hear(&port, POWER_ON));
	ASSERT_EQ(0, pthread_kill(call.thread, SIGUSR1));
	ASSERT_TRUE(call_blocks(&call));
	EXPECT_EQ(0, signals);

	peer_say(&port, ACK);
	EXPECT_EQ(0, call_finish(&call));
	EXPECT_EQ(1, signals);
	EXPECT_WIRE_CLEAN(&port);
}

static pid_t blocked_writer(const struct port *port, enum way way)
{
	pid_t pid = fork_bound();

	if (!pid)
		_exit(control_write(port, 1, way, "power", "on"));
	must(sleeps_in_module(pid));
	return pid;
}

/* The answer to a killed caller's packet must not become that of the next. */
TEST_F(way, killed_callers_leave_at_once_and_send_no_more)
{
	struct port *port = &self->port;
	pid_t on_wire, queued;
	struct call next;

	on_wire = blocked_writer(port, variant->way);
	ASSERT_STREQ(POWER_ON, peer_hear(port, POWER_ON));
	queued = blocked_writer(port, variant->way);
	call_control(&next, port, 1, variant->way, "power", "off");
	ASSERT_TRUE(call_blocks(&next));
	kill_child(queued);
	kill_child(on_wire);
	EXPECT_EQ(0, port_stats(port).timeouts);

	peer_say(port, ACK);
	ASSERT_STREQ(POWER_OFF, peer_hear(port, POWER_OFF));
	peer_say(port, NAK);
	EXPECT_EQ(-EOPNOTSUPP, call_finish(&next));
}

// SPDX-License-Identifier: GPL-2.0-only
/* Each limit can be reached, refuses quickly beyond that, and spares the others. */
#include <sys/resource.h>
#include <termios.h>

#include "genl.h"
#include "sim/sim.h"
#include "test.h"

#define QUEUE_DEPTH	64
#define PORTS_MAX	1024

TEST(full_queue_refuses_and_starves_nobody)
{
	static struct call calls[QUEUE_DEPTH];
	char text[SICP_TEXT_SIZE];
	struct call other;
	struct port port;
	int i;

	port_start(&port, PTY, "a6", "generic");
	ASSERT_EQ(0, port_add(&port, 2, "generic", 0));
	/* However long the queue takes to fill, the first keeps its place. */
	port_set_timeout(&port, SICP_TIMEOUT_MS_MAX, SICP_RETRIES_MAX);
	ASSERT_EQ(0, tcflow(port.tty, TCOOFF));
	for (i = 0; i < QUEUE_DEPTH; i++) {
		call_control(&calls[i], &port, 1, i % 2 ? BY_IOCTL : BY_FILE, "power", "on");
		ASSERT_TRUE(call_blocks(&calls[i]));
	}
	EXPECT_EQ(-EBUSY, control_write(&port, 1, BY_FILE, "power", "on"));
	EXPECT_EQ(-EBUSY, control_read(&port, 1, BY_IOCTL, "power", text));
	call_control(&other, &port, 2, BY_FILE, "power", "on");
	ASSERT_TRUE(call_blocks(&other));

	/* The last to come is the second to be served. */
	ASSERT_EQ(0, tcflow(port.tty, TCOON));
	ASSERT_STREQ(POWER_ON, peer_hear(&port, POWER_ON));
	peer_say(&port, ACK);
	EXPECT_EQ(0, call_finish(&calls[0]));
	ASSERT_STREQ(POWER_ON_2, peer_hear(&port, POWER_ON_2));
	peer_say(&port, ACK_2);
	EXPECT_EQ(0, call_finish(&other));

	call_control(&calls[0], &port, 1, BY_FILE, "power", "on");
	EXPECT_TRUE(call_blocks(&calls[0]));
	port_detach(&port);
	for (i = 0; i < QUEUE_DEPTH; i++)
		EXPECT_EQ(-ENODEV, call_finish(&calls[i]));
}

/* Every user can read the sensors, and none may fill the queue that way. */
TEST(sensor_readers_take_one_place_in_the_queue)
{
	static struct call calls[QUEUE_DEPTH + 1];
	struct port port;
	char text[8];
	size_t i;

	port_start(&port, PTY, "a6", "agneovo-sx");
	port_set_timeout(&port, SICP_TIMEOUT_MS_MAX, SICP_RETRIES_MAX);
	for (i = 0; i < QUEUE_DEPTH; i++) {
		const char *path = only_match(device_file(&port, 1, "hwmon*/temp1_input"));

		ASSERT_NE(NULL, path);
		call_read(&calls[i], open(path, O_RDONLY), text, sizeof(text));
		ASSERT_TRUE(call_blocks(&calls[i]));
	}
	call_control(&calls[i], &port, 1, BY_FILE, "power", "on");
	EXPECT_TRUE(call_blocks(&calls[i]));

	port_detach(&port);
	for (i = 0; i < ARRAY_SIZE(calls); i++)
		EXPECT_EQ(-ENODEV, call_finish(&calls[i]));
}

TEST(write_is_under_256_bytes)
{
	static char text[1 << 20] = "on";
	struct port port;
	int fd;

	port_start(&port, PTY, "a6", "generic");
	fd = open(control_file(&port, 1, "power"), O_WRONLY);
	EXPECT_EQ(-EINVAL, sys(write(fd, text, 3)));
	memset(text + 2, ' ', sizeof(text) - 2);
	EXPECT_EQ(-EINVAL, sys(write(fd, text, 256)));
	EXPECT_EQ(-EINVAL, sys(write(fd, text, sizeof(text))));
	EXPECT_WIRE_CLEAN(&port);

	/* With its newline */
	text[254] = '\0';
	EXPECT_EQ(0, scripted_write(&port, 1, BY_FILE, "power", text, POWER_ON, ACK));
}

struct tally {
	int attribute;
	__u32 next;
};

static void count_in_order(int command, struct nlattr **attrs, void *data)
{
	struct tally *tally = data;

	must(nla_get_u32(attrs[tally->attribute]) == tally->next++);
}

/* The number after the last in a dump that counts up from @first without a gap */
static int dump_end(int command, int attribute, __u32 first)
{
	struct tally tally = { attribute, first };
	struct genl genl;

	must(!genl_open(&genl));
	must(!genl_request(&genl, command, NLM_F_DUMP, count_in_order, &tally));
	genl_close(&genl);
	return tally.next;
}

TEST(all_ports)
{
	const struct rlimit files = { 4 * PORTS_MAX, 4 * PORTS_MAX };
	int i, count = scaled(PORTS_MAX, 80), ldisc = ldisc_number();
	static struct port ports[PORTS_MAX + 1];
	struct port *last = &ports[count - 1];

	ASSERT_EQ(0, setrlimit(RLIMIT_NOFILE, &files));
	for (i = 0; i < count - 1; i++) {
		port_open(&ports[i], PTY);
		ASSERT_EQ(0, set_ldisc(ports[i].tty, ldisc));
	}
	port_start(last, PTY, "a6", "generic");
	EXPECT_EQ(count - 1, (int)last->number);
	EXPECT_EQ(0, port_add(last, 255, "generic", 0));
	close(device_open(last, 255, O_WRONLY));
	EXPECT_WIRE_CLEAN(last);
	EXPECT_EQ(count, dump_end(SICP_GENL_CMD_GET_PORT, SICP_ATTR_PORT, 0));

	port_open(&ports[count], PTY);
	if (count == PORTS_MAX)
		EXPECT_EQ(-EMFILE, set_ldisc(ports[count].tty, ldisc));
	port_close(&ports[7]);
	port_attach(&ports[count], "a6");
	EXPECT_EQ(7, ports[count].number);
}

TEST(all_displays)
{
	int id, count = scaled(255, 80);
	char text[SICP_TEXT_SIZE];
	struct port port;
	struct sim sim;

	ASSERT_EQ(0, sim_start(&sim, "planar-vm:1-%d", count));
	port_open_path(&port, sim.port);
	port_attach(&port, "a6");
	for (id = 1; id <= count; id++)
		ASSERT_EQ(0, port_add(&port, id, "planar-vm", 0));
	EXPECT_EQ(count + 1, dump_end(SICP_GENL_CMD_GET_DISPLAY, SICP_ATTR_ID, 1));

	/* Among the IDs are 0x21 and 0xa6, with which packets begin. */
	for (id = 1; id <= count; id++)
		ASSERT_EQ(0, control_write(&port, id, BY_FILE, "red_gain", text_of("%d", id)));
	for (id = 1; id <= count; id++) {
		ASSERT_EQ(0, control_read(&port, id, BY_IOCTL, "red_gain", text));
		ASSERT_EQ(id, atoi(text));
	}
	EXPECT_EQ(count, atoi(sim_ask(&sim, "get %d red_gain", count)));
	EXPECT_EQ(0, sim_stop(&sim));
}

static long meminfo_kib(const char *name)
{
	char text[4096];

	must(file_read("/proc/meminfo", text, sizeof(text)) > 0 && strstr(text, name));
	return atol(strstr(text, name) + strlen(name));
}

static long kernel_kib(void)
{
	return meminfo_kib("SUnreclaim:") + meminfo_kib("VmallocUsed:");
}

FIXTURE(abuse) {
	struct port port;
	int log;
};

FIXTURE_SETUP(abuse)
{
	self->log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	ASSERT_EQ(0, lseek(self->log, 0, SEEK_END));
}

/* A slow machine may provoke a remark or two from other parts of the kernel. */
FIXTURE_TEARDOWN(abuse)
{
	char record[8192];
	int lines = 0;

	while (read(self->log, record, sizeof(record)) > 0 || errno == EPIPE)
		lines++;
	EXPECT_GT(3, lines);
}

/* Noise that is rich in headers, with a valid unasked report now and then */
static size_t make_garbage(char *bytes, size_t size)
{
	static const char report[] = "\x21\x02\x00\x00\x04\x01\x45\x32\x51";
	size_t len = 0;

	while (len + 2 * sizeof(report) < size) {
		size_t part = random() % (sizeof(report) - 1) + 1;

		memcpy(bytes + len, report, part);
		len += part;
		bytes[len++] = random();
	}
	return len;
}

TEST_F(abuse, flood_of_garbage)
{
	struct port *port = &self->port;
	long before, sent = 0, most = 0;
	static char garbage[1 << 16];
	ssize_t len = make_garbage(garbage, sizeof(garbage));
	struct sicp_ioc_stats stats;
	struct genl traffic;

	port_start(port, PTY, "a6", "generic");
	ASSERT_EQ(0, port_add(port, 2, "planar-vm", 0));
	/* Neither of these is ever read. */
	device_open(port, 0, O_RDONLY);
	ASSERT_EQ(0, genl_open(&traffic) ?: genl_join(&traffic, SICP_GENL_MCGRP_TRAFFIC));

	before = kernel_kib();
	while (sent < scaled(1 << 20, 1 << 16)) {
		long grown;

		ASSERT_EQ(len, write(port->peer, garbage, len));
		sent += len;
		grown = kernel_kib() - before;
		most = grown > most ? grown : most;
	}
	/* KASAN keeps freed memory for a while. */
	if (!on_debug_kernel())
		EXPECT_GT(512, most);
	TH_LOG("%ld KiB of garbage took %ld KiB", sent / 1024, most);

	/* Every byte is accounted for, but the few that may yet become a packet. */
	ASSERT_TRUE(eventually((stats = port_stats(port),
				(long)(stats.stray_bytes + 9 * stats.rx_packets) > sent - 80)));
	EXPECT_LT(100, stats.checksum_errors);
	EXPECT_LT(100, stats.unmatched);
	EXPECT_WIRE_CLEAN(port);
}

static int fail_requests(const struct port *port, int count)
{
	int timeouts = 0;

	port_set_timeout(port, SICP_TIMEOUT_MS_MIN, 0);
	while (count--)
		timeouts += control_write(port, 2, BY_FILE, "power", "on") == -ETIMEDOUT;
	port_set_timeout(port, SICP_TIMEOUT_MS_MAX, 0);
	return timeouts;
}

TEST_F(abuse, uart_that_never_drains)
{
	struct port *port = &self->port;

	port_start(port, UART, "a6", "generic");
	ASSERT_EQ(0, port_add(port, 2, "generic", 0));
	ASSERT_EQ(0, tcflow(port->tty, TCOOFF));
	EXPECT_EQ(10, fail_requests(port, 10));
	EXPECT_LE(10, port_stats(port).tx_packets);

	ASSERT_EQ(0, tcflow(port->tty, TCOON));
	EXPECT_WIRE_CLEAN(port);
}

TEST_F(abuse, pty_that_takes_nothing)
{
	struct port *port = &self->port;

	port_start(port, PTY, "a6", "generic");
	ASSERT_EQ(0, port_add(port, 2, "generic", 0));
	ASSERT_EQ(0, tcflow(port->tty, TCOOFF));
	EXPECT_EQ(10, fail_requests(port, 10));
	EXPECT_EQ(0, port_stats(port).tx_packets);

	ASSERT_EQ(0, tcflow(port->tty, TCOON));
	EXPECT_WIRE_CLEAN(port);
}

/* A bridge that comes back must not find, and deliver, what has failed. */
TEST_F(abuse, pty_that_nobody_reads)
{
	struct port *port = &self->port;
	int packet_mode = 1;
	char status[16];

	port_start(port, PTY, "a6", "generic");
	ASSERT_EQ(0, port_add(port, 2, "generic", 0));
	ASSERT_EQ(0, ioctl(port->peer, TIOCPKT, &packet_mode));
	EXPECT_EQ(10, fail_requests(port, 10));
	EXPECT_LE(10, port_stats(port).tx_packets);

	ASSERT_EQ(1, read(port->peer, status, sizeof(status)));
	EXPECT_TRUE(status[0] & TIOCPKT_FLUSHWRITE);
	packet_mode = 0;
	ASSERT_EQ(0, ioctl(port->peer, TIOCPKT, &packet_mode));
	EXPECT_WIRE_CLEAN(port);
}

// SPDX-License-Identifier: GPL-2.0-only
/* What only a UART does: taking part of a packet, and flagging a byte. */
#include <libgen.h>
#include <linux/serial_reg.h>
#include <termios.h>

#include "test.h"

#define FIFO_SIZE	16

/* Put @bytes into a stopped UART. An a6 packet is 8 longer than its command. */
static void fill_by_broadcast(const struct port *port, int bytes)
{
	struct sicp_ioc_raw raw = {};

	for (; bytes; bytes -= raw.request_len + 8) {
		raw.request_len = bytes > 60 ? 40 : bytes - 8;
		must(!ioctl(port->fd, SICP_IOC_RAW, &raw));
	}
}

/* The UART takes four bytes of the packet, and asks for the rest when it has room. */
TEST(partial_write_is_completed)
{
	static char filler[1 << 16];
	struct port port;
	struct call call;
	int room, held;
	__u64 packets;

	port_open(&port, UART);
	ASSERT_EQ(0, tcflow(port.tty, TCOOFF));
	room = write(port.tty, filler, sizeof(filler));
	ASSERT_EQ(0, tcflush(port.tty, TCOFLUSH));
	port_attach(&port, "a6");
	fill_by_broadcast(&port, room - 4);
	packets = port_stats(&port).tx_packets;
	ASSERT_EQ(0, port_add(&port, 1, "generic", 0));

	/* Once the pause after a broadcast is over, a caller writes before it sleeps. */
	usleep(100000);
	call_control(&call, &port, 1, BY_FILE, "power", "on");
	ASSERT_TRUE(call_blocks(&call));
	EXPECT_EQ(packets, port_stats(&port).tx_packets);

	ASSERT_EQ(0, tcflow(port.tty, TCOON));
	for (held = room - 4; held; held -= room) {
		ASSERT_EQ(POLLIN, poll_one(port.peer, POLLIN, PATIENCE_MS));
		room = read(port.peer, filler, held);
		ASSERT_LT(0, room);
	}
	ASSERT_STREQ(POWER_ON, peer_hear(&port, POWER_ON));
	peer_say(&port, ACK);
	EXPECT_EQ(0, call_finish(&call));
}

/* The I/O ports of the PCI card whose first UART is @node */
static int open_registers(const char *node)
{
	char *device = realpath(text_of("/sys/class/tty%s", strrchr(node, '/')), NULL);
	int fd = -1;

	for (; fd < 0; device = dirname(device)) {
		must(device && strcmp(device, "/"));
		fd = open(text_of("%s/resource0", device), O_RDWR);
	}
	return fd;
}

static void put_register(int registers, int offset, __u8 value)
{
	must(pwrite(registers, &value, 1, offset) == 1);
}

/* With its interrupts off, the UART sends itself a byte more than its FIFO holds. */
static void overrun(const char *node)
{
	int registers = open_registers(node);
	__u8 ier, mcr;

	must(pread(registers, &ier, 1, UART_IER) == 1 && pread(registers, &mcr, 1, UART_MCR) == 1);
	put_register(registers, UART_IER, 0);
	put_register(registers, UART_MCR, mcr | UART_MCR_LOOP);
	for (int i = 0; i <= FIFO_SIZE; i++)
		put_register(registers, UART_TX, 0);
	put_register(registers, UART_MCR, mcr);
	put_register(registers, UART_IER, ier);
}

TEST(line_error_is_counted_and_spares_the_port)
{
	struct port ends, port;

	/* The other way round, as that end is on a PCI card. */
	port_open(&ends, UART);
	port = (struct port){ .tty = ends.peer, .peer = ends.tty };
	port_attach(&port, "a6");
	ASSERT_EQ(0, port_add(&port, 1, "generic", 0));

	overrun(getenv("SICP_UART_PEER"));
	ASSERT_TRUE(eventually(port_stats(&port).stray_bytes >= FIFO_SIZE));
	EXPECT_WIRE_CLEAN(&port);
	EXPECT_EQ(1, port_stats(&port).line_errors);
	EXPECT_EQ(FIFO_SIZE, port_stats(&port).stray_bytes);
}

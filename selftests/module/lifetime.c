// SPDX-License-Identifier: GPL-2.0-only
/* How ports and displays come and go, and the module with them. */
#include <sched.h>

#include "test.h"

static void detach(struct port *port)
{
	must(!set_ldisc(port->tty, N_TTY));
}

static void close_tty(struct port *port)
{
	close(port->tty);
	port->tty = -1;
}

static void close_master(struct port *port)
{
	close(port->peer);
	port->peer = -1;
}

static void hang_up(struct port *port)
{
	must(!ioctl(port->tty, TIOCVHANGUP));
}

static void unplug(struct port *port)
{
	usb_unplug();
}

static void remove_display(struct port *port)
{
	must(!port_remove(port, 1));
}

FIXTURE(end) {
	struct port port;
};

FIXTURE_VARIANT(end) {
	enum cable cable;
	void (*cause)(struct port *port);
	bool hangup;
};

FIXTURE_VARIANT_ADD(end, remove_display) { PTY, remove_display, false };
FIXTURE_VARIANT_ADD(end, detach) { PTY, detach, false };
FIXTURE_VARIANT_ADD(end, close_uart) { UART, close_tty, false };
FIXTURE_VARIANT_ADD(end, close_master) { PTY, close_master, true };
FIXTURE_VARIANT_ADD(end, hang_up_uart) { UART, hang_up, true };
FIXTURE_VARIANT_ADD(end, unplug_usb) { USB, unplug, true };

FIXTURE_SETUP(end)
{
	port_start(&self->port, variant->cable, "a6", "planar-vm");
}

FIXTURE_TEARDOWN(end)
{
	port_close(&self->port);
	if (variant->cause == unplug && !exists(getenv("SICP_USB")))
		usb_plug();
	if (ldisc_number() < 0)
		must(!module_load(""));
}

TEST_F(end, wakes_callers_with_enodev_and_lets_the_module_unload)
{
	struct sicp_ioc_raw raw = { .request_len = 1, .request = { 0x19 } };
	struct port *port = &self->port;
	struct sicp_ioc_values values;
	struct sicp_ioc_event event;
	int fd, file, queued = 0;
	struct call calls[7];
	char text[8];

	fd = device_open(port, 1, O_RDWR);
	file = open(control_file(port, 1, "power"), O_RDWR);
	ASSERT_LE(0, file);

	call_control(&calls[queued++], port, 1, BY_FILE, "power", "on");
	ASSERT_STREQ(POWER_ON, peer_hear(port, POWER_ON));
	call_control(&calls[queued++], port, 1, BY_FILE, "power", NULL);
	call_control(&calls[queued++], port, 1, BY_IOCTL, "power", "off");
	call_control(&calls[queued++], port, 1, BY_IOCTL, "volume", NULL);
	call_ioctl(&calls[queued++], fd, SICP_IOC_RAW, &raw);
	call_read(&calls[queued++], fd, &event, sizeof(event));
	if (variant->cause != remove_display)
		call_control(&calls[queued++], port, 0, BY_FILE, "power", "on");
	for (int i = 0; i < queued; i++)
		ASSERT_TRUE(call_blocks(&calls[i]));

	variant->cause(port);
	for (int i = 0; i < queued; i++) {
		EXPECT_EQ(-ENODEV, call_finish(&calls[i]))
			TH_LOG("in call %d", i);
	}
	if (variant->hangup)
		EXPECT_TRUE(poll_one(port->tty, POLLIN, PATIENCE_MS) & POLLHUP);

	EXPECT_FALSE(exists(device_node(port, 1)));
	EXPECT_FALSE(exists(device_file(port, 1, "")));
	EXPECT_EQ(variant->cause == remove_display, exists(device_node(port, 0)));
	EXPECT_EQ(variant->cause == remove_display, exists(device_file(port, 0, "")));
	one_value(&values, "power", "on");
	EXPECT_EQ(-ENODEV, try_ioctl(fd, SICP_IOC_SET, &values));
	EXPECT_EQ(POLLHUP | POLLERR, poll_one(fd, POLLIN, 0));

	/* An open character device holds the module; an open control file need not. */
	port_close(port);
	EXPECT_EQ(-EWOULDBLOCK, module_unload());
	close(fd);
	EXPECT_EQ(0, module_unload());
	EXPECT_EQ(-ENODEV, sys(write(file, "on", 2)));
	EXPECT_EQ(-ENODEV, sys(read(file, text, sizeof(text))));
	EXPECT_TRUE(poll_one(file, POLLPRI, 0) & POLLERR);
}

TEST(attached_tty_holds_the_module)
{
	struct port port;

	port_open(&port, PTY);
	ASSERT_EQ(0, set_ldisc(port.tty, ldisc_number()));
	EXPECT_EQ(-EWOULDBLOCK, module_unload());
}

/* A pty lives as long as either of its ends is open. */
TEST(closing_a_pty_is_not_enough)
{
	struct port port;

	port_start(&port, PTY, "a6", "generic");
	close_tty(&port);
	ASSERT_LE(0, open(ptsname(port.peer), O_RDWR | O_NOCTTY));
	EXPECT_WIRE_CLEAN(&port);
	close_master(&port);
	EXPECT_FALSE(exists(device_node(&port, 0)));
}

TEST(old_descriptor_does_not_reach_a_successor)
{
	struct sicp_ioc_values values;
	unsigned int number;
	struct port port;
	int old;

	port_start(&port, PTY, "a6", "generic");
	one_value(&values, "power", "on");
	old = device_open(&port, 1, O_RDWR);
	ASSERT_EQ(0, port_remove(&port, 1));
	ASSERT_EQ(0, port_add(&port, 1, "generic", 0));
	EXPECT_EQ(-ENODEV, try_ioctl(old, SICP_IOC_SET, &values));

	old = device_open(&port, 0, O_RDWR);
	number = port.number;
	port_detach(&port);
	port_attach(&port, "a6");
	ASSERT_EQ(number, port.number);
	ASSERT_EQ(0, port_add(&port, 1, "generic", 0));
	EXPECT_EQ(-ENODEV, try_ioctl(old, SICP_IOC_SET, &values));
	EXPECT_WIRE_CLEAN(&port);
}

TEST(removing_one_display_lets_the_next_go_on)
{
	struct call removed, other;
	struct port port;

	port_start(&port, PTY, "a6", "generic");
	ASSERT_EQ(0, port_add(&port, 2, "generic", 0));
	call_control(&removed, &port, 1, BY_FILE, "power", "on");
	ASSERT_STREQ(POWER_ON, peer_hear(&port, POWER_ON));
	call_control(&other, &port, 2, BY_FILE, "power", "on");
	ASSERT_TRUE(call_blocks(&other));

	ASSERT_EQ(0, port_remove(&port, 1));
	EXPECT_EQ(-ENODEV, call_finish(&removed));
	ASSERT_STREQ(POWER_ON_2, peer_hear(&port, POWER_ON_2));
	peer_say(&port, ACK_2);
	EXPECT_EQ(0, call_finish(&other));
}

TEST(tty_is_ordinary_again_after_detach)
{
	struct port port;
	char byte;

	port_start(&port, PTY, "a6", "generic");
	EXPECT_EQ(-EIO, sys(write(port.tty, "x", 1)));
	EXPECT_EQ(-EIO, sys(read(port.tty, &byte, 1)));
	port_detach(&port);
	ASSERT_EQ(2, write(port.tty, "y\r", 2));
	EXPECT_STREQ("y\r", peer_hear(&port, "y\r"));
}

TEST(tty_is_ordinary_again_after_hangup)
{
	struct port port, next;
	int number;

	port_start(&port, UART, "a6", "generic");
	hang_up(&port);
	port_open_path(&next, getenv("SICP_UART"));
	ASSERT_EQ(0, ioctl(next.tty, TIOCGETD, &number));
	EXPECT_EQ(N_TTY, number);
	EXPECT_FALSE(exists(device_node(&port, 0)));
}

static int unread(int tty)
{
	int count;

	must(!ioctl(tty, FIONREAD, &count));
	return count;
}

/* With its 3969th unread byte, N_TTY tells the adapter's driver to stop reading. */
TEST(port_hears_although_the_tty_was_full)
{
	char noise[189] = {};
	struct port port;

	port_open(&port, USB);
	for (int sent = sizeof(noise); sent <= 3969; sent += sizeof(noise)) {
		ASSERT_EQ(sizeof(noise), write(port.peer, noise, sizeof(noise)));
		ASSERT_TRUE(eventually(unread(port.tty) == sent));
	}
	port_attach(&port, "a6");
	ASSERT_EQ(0, port_add(&port, 1, "generic", 0));
	/* The driver had two reads under way. */
	for (int i = 0; i < 3; i++)
		EXPECT_WIRE_CLEAN(&port);
}

/* Its file has to be made anew, and what it says may not suit a new display. */
TEST(change_of_dialects_ends_a_waiting_broadcast)
{
	struct sicp_ioc_config config = { "a6", .timeout_ms = 500, .wake_ms = PATIENCE_MS };
	struct port port;
	struct call call;

	port_start(&port, PTY, "a6", "generic");
	ASSERT_EQ(0, try_ioctl(port.fd, SICP_IOC_SET_CONFIG, &config));
	ASSERT_EQ(0, port_set_link(&port, 0));
	for (int add = 1; add >= 0; add--) {
		call_control(&call, &port, 0, BY_FILE, "power", "on");
		ASSERT_TRUE(call_blocks(&call));
		EXPECT_EQ(0, add ? port_add(&port, 2, "iiyama", 0) : port_remove(&port, 2));
		ASSERT_EQ(-ENODEV, call_finish(&call));
	}
}

TEST(unprivileged_user_cannot_attach)
{
	struct port port;
	int number;

	become_nobody();
	port_open(&port, PTY);
	EXPECT_EQ(-EPERM, set_ldisc(port.tty, ldisc_number()));

	/* There it has every capability, but not over this machine. */
	ASSERT_EQ(0, unshare(CLONE_NEWUSER | CLONE_NEWNET));
	EXPECT_EQ(-EPERM, set_ldisc(port.tty, ldisc_number()));
	ASSERT_EQ(0, ioctl(port.tty, TIOCGETD, &number));
	EXPECT_EQ(N_TTY, number);
}

FIXTURE(unloaded) {
	int usual;
};

FIXTURE_SETUP(unloaded)
{
	self->usual = ldisc_number();
	ASSERT_EQ(0, module_unload());
}

FIXTURE_TEARDOWN(unloaded)
{
	module_unload();
	must(!module_load(""));
}

TEST_F(unloaded, parameter_chooses_the_number)
{
	static const char *const bad[] = { "ldisc=0", "ldisc=27", "ldisc=31" };
	struct port port;

	EXPECT_EQ(29, self->usual);
	EXPECT_FALSE(exists("/sys/class/sicp"));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, module_load(bad[i]));

	/* Asking for the discipline does not load the module. */
	port_open(&port, PTY);
	EXPECT_EQ(-EINVAL, set_ldisc(port.tty, self->usual));

	ASSERT_EQ(0, module_load("ldisc=26"));
	EXPECT_EQ(26, ldisc_number());
	EXPECT_STREQ("26\n", file_text("/sys/module/sicp/parameters/ldisc"));
	EXPECT_EQ(-EINVAL, set_ldisc(port.tty, self->usual));
	port_attach(&port, "a6");
	ASSERT_EQ(0, port_add(&port, 1, "generic", 0));
	EXPECT_WIRE_CLEAN(&port);
	port_close(&port);
}

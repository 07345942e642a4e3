// SPDX-License-Identifier: GPL-2.0-only
/* Events by read() and poll() on the character devices, and by poll() on files. */
#include <signal.h>

#include "test.h"

#define BACKLOG		64
#define VOLUME_IS_67	"801rf067\r"

FIXTURE(events) {
	struct port port;
	int display;
	int whole;
};

FIXTURE_SETUP(events)
{
	port_start(&self->port, PTY, "viewsonic", "viewsonic-lfd");
	self->display = device_open(&self->port, 1, O_RDONLY | O_NONBLOCK);
	self->whole = device_open(&self->port, 0, O_RDONLY | O_NONBLOCK);
}

FIXTURE_TEARDOWN(events)
{
	port_close(&self->port);
}

/* The event that is ready on @fd in words, or the name of the errno */
static const char *next_event(int fd)
{
	static const char *const types[] = {
		[SICP_EVENT_CHANGED] = "changed", [SICP_EVENT_WRITTEN] = "written",
		[SICP_EVENT_KEY] = "key", [SICP_EVENT_SILENT] = "silent",
		[SICP_EVENT_ALIVE] = "alive", [SICP_EVENT_WAKE] = "wake",
	};
	struct sicp_ioc_event event, bare = {};
	int len = sys(read(fd, &event, sizeof(event)));

	if (len < 0)
		return strerrorname_np(-len);
	must(len == sizeof(event) && event.type && event.type <= SICP_EVENT_LOST);
	if (event.type <= SICP_EVENT_KEY)
		return text_of("%u %s %s=%s", event.id, types[event.type], event.value.control,
			       event.value.text);

	must(!memcmp(bare.reserved, event.reserved, sizeof(bare.reserved)));
	must(!memcmp(&bare.value, &event.value, sizeof(bare.value)));
	if (event.type == SICP_EVENT_LOST)
		return text_of("%u lost %u", event.id, event.lost);
	return text_of("%u %s", event.id, types[event.type]);
}

TEST_F(events, auto_reply_reaches_every_reader)
{
	struct sicp_ioc_event event, expected = {
		.type = SICP_EVENT_CHANGED, .id = 1,
		.value = { "volume", .count = 1, .number = { 67 }, .text = "67" },
	};
	long long before = now_ms();
	struct call call;

	EXPECT_EQ(0, poll_one(self->display, POLLIN, 0));
	EXPECT_STREQ("EAGAIN", next_event(self->display));
	call_read(&call, device_open(&self->port, 1, O_RDONLY), &event, sizeof(event));
	ASSERT_TRUE(call_blocks(&call));

	peer_say(&self->port, VOLUME_IS_67);
	EXPECT_EQ(POLLIN, poll_one(self->whole, POLLIN, PATIENCE_MS));
	EXPECT_STREQ("1 changed volume=67", next_event(self->whole));
	EXPECT_STREQ("1 changed volume=67", next_event(self->display));
	EXPECT_EQ(0, poll_one(self->display, POLLIN, 0));

	ASSERT_EQ(sizeof(event), call_finish(&call));
	EXPECT_LE(before, (long long)event.time_ns / 1000000);
	EXPECT_GE(now_ms(), (long long)event.time_ns / 1000000);
	expected.time_ns = event.time_ns;
	EXPECT_EQ(0, memcmp(&expected, &event, sizeof(event)));
}

TEST_F(events, only_the_port_hears_of_other_displays)
{
	ASSERT_EQ(0, port_add(&self->port, 5, "viewsonic-lfd", 0));
	peer_tell(&self->port, "605p10\r");
	EXPECT_STREQ("5 key key=volume_up", next_event(self->whole));
	EXPECT_STREQ("EAGAIN", next_event(self->display));
}

TEST_F(events, only_a_confirmed_write_is_told)
{
	struct port *port = &self->port;

	EXPECT_EQ(-EREMOTEIO, scripted_write(port, 1, BY_FILE, "brightness", "75",
					     "801s$075\r", "401-\r"));
	EXPECT_EQ(0, scripted_write(port, 1, BY_FILE, "brightness", " 076",
				    "801s$076\r", "401+\r"));
	EXPECT_STREQ("67", scripted_read(port, 1, BY_FILE, "volume", "801gf000\r", VOLUME_IS_67));
	EXPECT_EQ(0, scripted_write(port, 0, BY_FILE, "power", "on", "899s!001\r", NULL));
	EXPECT_STREQ("1 written brightness=76", next_event(self->display));
	EXPECT_STREQ("EAGAIN", next_event(self->display));
}

/* Open and read, as sysfs wants before a poll(); with a @request that is an exchange. */
static int watch(const struct port *port, const char *path, const char *request,
		 const char *reply)
{
	int fd = open(path, O_RDONLY);
	struct call call;
	char text[16];

	call_read(&call, fd, text, sizeof(text));
	if (request) {
		must(!strcmp(request, peer_hear(port, request)));
		peer_say(port, reply);
	}
	must(call_finish(&call) > 0 && !poll_one(fd, POLLPRI, 0));
	return fd;
}

TEST_F(events, control_file_wakes_poll)
{
	struct port *port = &self->port;
	int volume = watch(port, control_file(port, 1, "volume"), "801gf000\r", VOLUME_IS_67);
	int tint = watch(port, control_file(port, 1, "tint"), "801ge000\r", "801re050\r");

	peer_say(port, "801rf068\r");
	EXPECT_EQ(POLLPRI | POLLERR, poll_one(volume, POLLPRI, PATIENCE_MS));
	EXPECT_EQ(0, poll_one(tint, POLLPRI, 0));

	EXPECT_EQ(0, scripted_write(port, 1, BY_IOCTL, "tint", "51", "801s'051\r", "401+\r"));
	EXPECT_EQ(POLLPRI | POLLERR, poll_one(tint, POLLPRI, PATIENCE_MS));
}

TEST_F(events, falling_silent_and_coming_back)
{
	struct port *port = &self->port;
	int state = watch(port, device_file(port, 1, "state"), NULL, NULL);

	port_set_timeout(port, SICP_TIMEOUT_MS_MIN, 0);
	EXPECT_EQ(-ETIMEDOUT, control_write(port, 1, BY_FILE, "mute", "on"));
	EXPECT_EQ(-ETIMEDOUT, control_write(port, 1, BY_FILE, "mute", "on"));
	EXPECT_STREQ("1 silent", next_event(self->display));
	EXPECT_STREQ("EAGAIN", next_event(self->display));
	EXPECT_EQ(POLLPRI | POLLERR, poll_one(state, POLLPRI, PATIENCE_MS));

	for (__u32 up = 0; up <= 1; up++) {
		state = watch(port, device_file(port, 1, "state"), NULL, NULL);
		ASSERT_EQ(0, port_set_link(port, up));
		EXPECT_EQ(POLLPRI | POLLERR, poll_one(state, POLLPRI, 0));
		EXPECT_STREQ("1 silent", next_event(self->display));
	}

	state = watch(port, device_file(port, 1, "state"), NULL, NULL);
	peer_tell(port, VOLUME_IS_67);
	EXPECT_STREQ("1 alive", next_event(self->display));
	EXPECT_EQ(POLLPRI | POLLERR, poll_one(state, POLLPRI, PATIENCE_MS));
	EXPECT_STREQ("ok\n", file_text(device_file(port, 1, "state")));
}

TEST_F(events, power_on_asks_for_a_wake_and_waits_for_the_link)
{
	struct sicp_ioc_config config = {
		"viewsonic", .timeout_ms = SICP_TIMEOUT_MS_MAX, .wake_ms = SICP_WAKE_MS_MAX,
	};
	struct port *port = &self->port;
	struct call call;

	ASSERT_EQ(0, try_ioctl(port->fd, SICP_IOC_SET_CONFIG, &config));
	ASSERT_EQ(0, port_set_link(port, 0));
	EXPECT_STREQ("1 silent", next_event(self->whole));
	call_control(&call, port, 1, BY_FILE, "power", "on");
	ASSERT_EQ(POLLIN, poll_one(self->whole, POLLIN, PATIENCE_MS));
	EXPECT_STREQ("1 wake", next_event(self->whole));

	ASSERT_EQ(0, port_set_link(port, 1));
	ASSERT_STREQ("801s!001\r", peer_hear(port, "801s!001\r"));
	peer_say(port, "401+\r");
	EXPECT_EQ(0, call_finish(&call));
}

TEST_F(events, slow_reader_learns_where_the_gap_is_and_holds_nobody_up)
{
	struct port *port = &self->port;
	int i;

	for (i = 0; i < BACKLOG + 10; i++) {
		peer_say(port, text_of("801rf%03d\r", i));
		ASSERT_EQ(POLLIN, poll_one(self->whole, POLLIN, PATIENCE_MS));
		ASSERT_STREQ(text_of("1 changed volume=%d", i), next_event(self->whole));
	}
	EXPECT_STREQ("1 changed volume=0", next_event(self->display));
	EXPECT_EQ(0, scripted_write(port, 1, BY_FILE, "mute", "on", "801s6001\r", "401+\r"));

	for (i = 1; i < BACKLOG; i++)
		ASSERT_STREQ(text_of("1 changed volume=%d", i), next_event(self->display));
	EXPECT_EQ(POLLIN, poll_one(self->display, POLLIN, 0));
	EXPECT_STREQ("1 lost 11", next_event(self->display));
	EXPECT_STREQ("EAGAIN", next_event(self->display));
	peer_tell(port, VOLUME_IS_67);
	EXPECT_STREQ("1 changed volume=67", next_event(self->display));
}

TEST_F(events, read_gives_whole_records_and_loses_none)
{
	void *nowhere = mmap(NULL, getpagesize(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct sicp_ioc_event events[3];
	int size = sizeof(*events);

	for (int i = 0; i < 3; i++)
		peer_tell(&self->port, text_of("801rf%03d\r", i));
	EXPECT_EQ(-EINVAL, sys(read(self->display, events, size - 1)));
	EXPECT_EQ(-EFAULT, sys(read(self->display, nowhere, size)));
	EXPECT_EQ(2 * size, sys(read(self->display, events, 3 * size - 1)));
	EXPECT_STREQ("0", events[0].value.text);
	EXPECT_STREQ("1", events[1].value.text);

	/* What was queued outlasts the port. */
	port_detach(&self->port);
	EXPECT_EQ(POLLIN | POLLHUP | POLLERR, poll_one(self->display, POLLIN, 0));
	EXPECT_EQ(size, sys(read(self->display, events, 3 * size)));
	EXPECT_STREQ("2", events[0].value.text);
	EXPECT_STREQ("ENODEV", next_event(self->display));
}

TEST_F(events, write_only_descriptor_gets_none)
{
	int fd = device_open(&self->port, 1, O_WRONLY);

	peer_tell(&self->port, VOLUME_IS_67);
	EXPECT_EQ(0, poll_one(fd, POLLIN, 0));
	EXPECT_STREQ("EBADF", next_event(fd));
}

static void do_nothing(int number)
{
}

TEST_F(events, signal_interrupts_a_read)
{
	struct sigaction action = { .sa_handler = do_nothing };
	struct sicp_ioc_event event;
	struct call call;

	ASSERT_EQ(0, sigaction(SIGUSR1, &action, NULL));
	call_read(&call, device_open(&self->port, 1, O_RDONLY), &event, sizeof(event));
	ASSERT_TRUE(call_blocks(&call));
	ASSERT_EQ(0, pthread_kill(call.thread, SIGUSR1));
	EXPECT_EQ(-EINTR, call_finish(&call));
}

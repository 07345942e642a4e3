// SPDX-License-Identifier: GPL-2.0-only
/* What only the kernel driver does: names, lists, hotplug and permissions. */
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "fixture.h"
#include "line.h"
#include "protocol/portable.h"

#define NOBODY	65534

/* Skips other events, and those of other ports. */
static const struct sicp_event *await(struct sicp_monitor *monitor, unsigned int type,
				      const struct wall *wall, unsigned int id)
{
	const struct sicp_event *event;

	do
		event = sicp_monitor_read(monitor, 2 * PATIENT_MS);
	while (event && (sicp_event_get_type(event) != type || sicp_event_get_id(event) != id ||
			 sicp_event_get_port(event) != wall->port));
	return event;
}

/* Returns once udev is done with the display, and will not undo what a test does. */
static int start_settled(struct wall *wall, const char *dialect)
{
	int error = wall_start(wall, PATIENT_MS, dialect, NULL);

	return error ?: system("udevadm settle");
}

static int id_at(const char *name)
{
	struct sicp_display *display = sicp_display_open(name, NULL);
	struct sicp_ioc_info info;
	int id = display && !sicp_display_get_info(display, &info) ? (int)info.id : -errno;

	sicp_display_close(display);
	return id;
}

static int make_link(const struct wall *wall, const char *link, const char *head, const char *tail)
{
	char target[128];

	snprintf(target, sizeof(target), "%s/sicp%u%s", head, wall->port, tail);
	return symlink(target, link);
}

static size_t index_of(const struct sicp_list *list, const struct wall *wall)
{
	size_t i = 0;

	while (sicp_list_get_info(list, i) && sicp_list_get_info(list, i)->port != wall->port)
		i++;
	return i;
}

TEST_F(lib, every_name_opens_and_is_listed)
{
	static const char *const links[] = {
		"/dev/sicp/libtest", "/dev/sicp/libtest.all", "/dev/sicp/by-name/libtest@1",
		"/dev/sicp/by-name/libtest2",
	};
	const struct sicp_ioc_info *info;
	struct sicp_list *list;
	const char *name;
	char path[64];
	size_t at, n = 0;

	ASSERT_EQ(0, start_settled(WALL, "viewsonic-lfd"));
	mkdir("/dev/sicp", 0755);
	mkdir("/dev/sicp/by-name", 0755);
	ASSERT_EQ(0, make_link(WALL, links[0], "/sys/class/sicp", ".1/controls"));
	ASSERT_EQ(0, make_link(WALL, links[1], "/sys/class/sicp", "/controls"));
	ASSERT_EQ(0, make_link(WALL, links[2], "../..", ".1"));
	ASSERT_EQ(0, make_link(WALL, links[3], "../..", ".1"));

	EXPECT_EQ(1, id_at("libtest"));
	EXPECT_EQ(1, id_at("/dev/sicp/libtest/"));
	EXPECT_EQ(0, id_at("libtest.all"));
	EXPECT_EQ(1, id_at("by-name/libtest@1"));
	EXPECT_EQ(1, id_at("libtest2"));
	wall_name(WALL, 1, path, sizeof(path));
	EXPECT_EQ(1, id_at(path + strlen("/dev/")));
	EXPECT_EQ(-ENOENT, id_at("libtest3"));
	EXPECT_EQ(-ENOTTY, id_at("libtest/power"));
	EXPECT_EQ(-ENOTTY, id_at("by-name"));
	EXPECT_EQ(-ENOTTY, id_at("/dev/null"));

	list = sicp_list_attached();
	for (size_t i = 0; i < ARRAY_SIZE(links); i++)
		unlink(links[i]);
	ASSERT_NE(NULL, list);
	at = index_of(list, WALL);
	info = sicp_list_get_info(list, at + 1);
	ASSERT_NE(NULL, info);
	EXPECT_EQ(0U, sicp_list_get_info(list, at)->id);
	EXPECT_EQ(1U, info->id);
	EXPECT_STREQ("viewsonic", info->framing);
	EXPECT_STREQ("viewsonic-lfd", info->dialect);
	EXPECT_EQ(SICP_FEATURE_AUTO_REPLY | SICP_FEATURE_KEYS, info->features);
	EXPECT_EQ(0, strncmp(info->tty, "pts", 3));
	EXPECT_STREQ(path, sicp_list_get_path(list, at + 1));
	do
		name = sicp_list_get_name(list, at + 1, n++);
	while (name && strcmp(name, "libtest") != 0);
	EXPECT_NE(NULL, name);
	EXPECT_NULL_ERRNO(ENOENT, sicp_list_get_info(list, sicp_list_get_count(list)));
	sicp_list_free(list);
	EXPECT_STREQ("", sim_traffic(SIM));
}

TEST_F(lib, one_monitor_follows_every_port)
{
	struct sicp_monitor *monitor;
	const struct sicp_event *event;

	monitor = sicp_monitor_new(NULL, SICP_MONITOR_DEVICES | SICP_MONITOR_EVENTS |
					 SICP_MONITOR_TRAFFIC);
	ASSERT_NE(NULL, monitor);
	START("planar-vm");
	EXPECT_NE(NULL, await(monitor, SICP_EVENT_ADDED, WALL, 0));
	EXPECT_NE(NULL, await(monitor, SICP_EVENT_ADDED, WALL, 1));

	EXPECT_EQ(0, sicp_display_set(DISPLAY(1), "tiling_size", "3x2"));
	EXPECT_NE(NULL, await(monitor, SICP_EVENT_TX, WALL, 0));
	event = await(monitor, SICP_EVENT_WRITTEN, WALL, 1);
	ASSERT_NE(NULL, event);
	EXPECT_STREQ("tiling_size", sicp_event_get_value(event)->control);
	EXPECT_STREQ("3x2", sicp_event_get_value(event)->text);
	EXPECT_EQ(2U, sicp_event_get_value(event)->count);
	EXPECT_EQ(2, sicp_event_get_value(event)->number[1]);

	wall_detach(WALL);
	EXPECT_NE(NULL, await(monitor, SICP_EVENT_REMOVED, WALL, 1));
	EXPECT_NE(NULL, await(monitor, SICP_EVENT_REMOVED, WALL, 0));
	sicp_monitor_free(monitor);
	/* The count before the wall included the monitor's. */
	WALL->files = 0;
}

TEST_F(lib, a_monitor_hears_only_its_own_port)
{
	struct sicp_monitor *monitor;
	struct wall other = {};

	START("planar-vm");
	ASSERT_EQ(0, wall_start(&other, PATIENT_MS, "a9", NULL));
	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_TRAFFIC);
	ASSERT_NE(NULL, monitor);
	EXPECT_STREQ("on", text_of(other.display[1], "power"));
	EXPECT_NULL_ERRNO(EAGAIN, sicp_monitor_read(monitor, 0));
	sicp_monitor_free(monitor);
	EXPECT_EQ(0, wall_stop(&other));
}

/* As an event loop would: one read for each time that the descriptor is readable. */
static const struct sicp_event *when_readable(struct sicp_monitor *monitor)
{
	struct pollfd wait = { .fd = sicp_monitor_get_fd(monitor), .events = POLLIN };

	errno = EAGAIN;
	return poll(&wait, 1, 0) == 1 ? sicp_monitor_read(monitor, 0) : NULL;
}

static void shrink_netlink_buffers(void)
{
	for (int fd = 0; fd < 100; fd++) {
		socklen_t len = sizeof(int);
		int domain, least = 1;

		if (!getsockopt(fd, SOL_SOCKET, SO_DOMAIN, &domain, &len) && domain == AF_NETLINK)
			setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &least, sizeof(least));
	}
}

TEST_F(lib, an_overrun_is_told_after_what_came_before_it)
{
	const struct sicp_event *event;
	struct sicp_monitor *monitor;
	int volume = 0;

	START("a9");
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	monitor = sicp_monitor_new(NULL, SICP_MONITOR_EVENTS);
	ASSERT_NE(NULL, monitor);
	shrink_netlink_buffers();
	for (int i = 0; i < 20; i++)
		ASSERT_EQ(0, sicp_display_set_number(DISPLAY(1), "volume", i));

	while ((event = when_readable(monitor)) && sicp_event_get_value(event))
		EXPECT_EQ(volume++, sicp_event_get_value(event)->number[0]);
	EXPECT_GT(volume, 0);
	ASSERT_NE(NULL, event);
	EXPECT_EQ((unsigned int)SICP_EVENT_LOST, sicp_event_get_type(event));
	EXPECT_EQ(0, poll(&(struct pollfd){ sicp_monitor_get_fd(monitor), POLLIN, 0 }, 1, 0));
	sicp_monitor_free(monitor);
}

TEST(a_monitor_ends_with_the_module)
{
	struct sicp_monitor *monitor = sicp_monitor_new(NULL, SICP_MONITOR_EVENTS);

	ASSERT_NE(NULL, monitor);
	/* The last port of another test may still be on its way out. */
	ASSERT_EQ(0, system("until /sbin/rmmod sicp; do sleep 0.1; done; /sbin/modprobe sicp"));
	EXPECT_NULL_ERRNO(ENODEV, when_readable(monitor));
	EXPECT_NULL_ERRNO(ENODEV, when_readable(monitor));
	sicp_monitor_free(monitor);
}

TEST_F(lib, permissions)
{
	struct sicp_display *reader;
	struct sicp_monitor *events;
	struct sicp_list *list;
	char path[64];

	ASSERT_EQ(0, start_settled(WALL, "planar-vm"));
	wall_name(WALL, 1, path, sizeof(path));
	ASSERT_EQ(0, chown(path, 0, 1) || chmod(path, 0660) || seteuid(NOBODY));
	EXPECT_EQ(-EACCES, id_at(path));
	EXPECT_REASON("group sicp");
	list = sicp_list_attached();
	EXPECT_STREQ(path, sicp_list_get_path(list, index_of(list, WALL) + 1));
	sicp_list_free(list);

	ASSERT_EQ(0, seteuid(0) || chmod(path, 0664) || seteuid(NOBODY));
	reader = sicp_display_open(path, NULL);
	ASSERT_NE(NULL, reader);
	EXPECT_STREQ("on", text_of(reader, "power"));
	EXPECT_ERRNO(EACCES, sicp_display_set(reader, "power", "off"));
	EXPECT_REASON("for reading");
	EXPECT_NULL_ERRNO(EPERM, sicp_monitor_new(reader, SICP_MONITOR_TRAFFIC));
	EXPECT_NULL_ERRNO(EPERM, sicp_monitor_new(NULL, SICP_MONITOR_EVENTS));
	events = sicp_monitor_new(reader, SICP_MONITOR_EVENTS);
	EXPECT_NE(NULL, events);
	sicp_monitor_free(events);
	sicp_display_close(reader);
	ASSERT_EQ(0, seteuid(0));
	EXPECT_EQ(0, sim_count(SIM, "sets 1"));
}

TEST_F(lib, the_userspace_driver_leaves_an_attached_pty_alone)
{
	char name[200];

	START("planar-vm");
	snprintf(name, sizeof(name), "1@%s", SIM->port);
	EXPECT_EQ(-EBUSY, id_at(name));
	EXPECT_REASON("already attached");
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
}

TEST(a_real_tty_is_exclusive_and_says_why)
{
	const char *uart = getenv("SICP_UART") ?: "";
	int fd, ldisc = sicp_ldisc_number(), exclusive = 0;
	struct sicp_why why;
	char lock[64];
	FILE *file;

	fd = sicp_tty_open(uart, 9600, &why);
	ASSERT_GE(fd, 0);
	ASSERT_EQ(0, ioctl(fd, TIOCGEXCL, &exclusive));
	EXPECT_EQ(1, exclusive);
	EXPECT_NULL_ERRNO(EBUSY, sicp_list_scan(uart, NULL));
	EXPECT_REASON("held by another program");

	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &ldisc) || seteuid(NOBODY));
	EXPECT_NULL_ERRNO(EBUSY, sicp_list_scan(uart, NULL));
	EXPECT_REASON("already attached");
	ldisc = 0;
	ASSERT_EQ(0, seteuid(0) || ioctl(fd, TIOCSETD, &ldisc));
	sicp_tty_close(fd);

	mkdir("/run/lock", 0755);
	snprintf(lock, sizeof(lock), "/run/lock/LCK..%s", basename(uart));
	file = fopen(lock, "w");
	ASSERT_NE(NULL, file);
	fprintf(file, "%10d\n", 1);
	fclose(file);
	EXPECT_NULL_ERRNO(EBUSY, sicp_list_scan(uart, NULL));
	EXPECT_REASON("(process 1)");
	unlink(lock);
}

TEST_HARNESS_MAIN

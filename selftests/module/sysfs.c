// SPDX-License-Identifier: GPL-2.0-only
/* The sicp class, and what displays add to the hwmon, input and backlight classes. */
#include <dirent.h>
#include <linux/netlink.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "sim/sim.h"
#include "test.h"

static int mode_of(const char *path)
{
	struct stat status;

	return sys(stat(path, &status)) ?: (int)(status.st_mode & 07777);
}

static int count_files(const char *path)
{
	DIR *directory = opendir(path);
	struct dirent *entry;
	int count = 0;

	must(directory);
	while ((entry = readdir(directory)))
		count += entry->d_name[0] != '.';
	closedir(directory);
	return count;
}

/* The uevent's variables from the first that is not the driver core's own */
static const char *variables(const struct port *port, __u32 id)
{
	return strstr(file_text(device_file(port, id, "uevent")), "DEVNAME") ?: "";
}

TEST(identity)
{
	const char *tty = basename(getenv("SICP_UART"));
	struct port port;

	port_start(&port, UART, "a6", "planar-vm");
	ASSERT_EQ(0, port_add(&port, 200, "agneovo-nsd", 0));
	EXPECT_STREQ("a6\n", file_text(device_file(&port, 0, "framing")));
	EXPECT_STREQ(text_of("%s\n", tty), file_text(device_file(&port, 0, "tty")));
	EXPECT_STREQ("200\n", file_text(device_file(&port, 0, "sicp0.200/id")));
	EXPECT_STREQ("agneovo-nsd\n", file_text(device_file(&port, 200, "dialect")));
	EXPECT_STREQ("ok\n", file_text(device_file(&port, 200, "state")));
	EXPECT_STREQ(text_of("DEVNAME=sicp0\nDEVTYPE=port\n"
			     "SICP_PORT=0\nSICP_TTY=%s\nSICP_FRAMING=a6\n", tty),
		     variables(&port, 0));
	EXPECT_STREQ(text_of("DEVNAME=sicp0.200\nDEVTYPE=display\n"
			     "SICP_PORT=0\nSICP_TTY=%s\nSICP_FRAMING=a6\n"
			     "SICP_ID=200\nSICP_DIALECT=agneovo-nsd\n", tty),
		     variables(&port, 200));
	EXPECT_EQ(0600, mode_of(device_node(&port, 0)));
	EXPECT_EQ(0600, mode_of(device_node(&port, 200)));
	EXPECT_EQ(0, port_stats(&port).tx_packets);
}

TEST(files_are_the_controls_that_the_ioctl_lists)
{
	static const char *const chains[][2] = {
		{ "a6", "planar-vm" }, { "a6", "agneovo-sx" }, { "a6", "agneovo-nsd" },
		{ "a6", "iiyama" }, { "a6", "generic" }, { "a9", "a9" },
		{ "viewsonic", "viewsonic-lfd" }, { "philips", "philips" },
	};
	struct port port;

	for (size_t i = 0; i < ARRAY_SIZE(chains); i++) {
		port_start(&port, PTY, chains[i][0], chains[i][1]);
		for (__u32 id = 0; id <= 1; id++) {
			struct sicp_ioc_control control = {};
			int fd = device_open(&port, id, O_RDONLY);

			for (; !ioctl(fd, SICP_IOC_CONTROL, &control); control.index++) {
				int mode = (control.flags & SICP_CONTROL_READ ? 0440 : 0) |
					   (control.flags & SICP_CONTROL_WRITE ? 0220 : 0);

				EXPECT_EQ(mode, mode_of(control_file(&port, id, control.name)))
					TH_LOG("%s, ID %u: %s", chains[i][1], id, control.name);
			}
			EXPECT_EQ((int)control.index, count_files(control_file(&port, id, "")));
			EXPECT_EQ(id ? 0660 : 0220, mode_of(control_file(&port, id, "power")));
			close(fd);
		}
		port_close(&port);
	}
}

/* The waiting uevents of the class's devices, as "add sicp0.1, change sicp0, " */
static const char *uevents(int fd)
{
	const char *all = "";
	char header[2048];

	while (recv(fd, header, sizeof(header), MSG_DONTWAIT) > 0)
		if (!strncmp(basename(header), "sicp", 4))
			all = text_of("%s%.*s %s, ", all, (int)strcspn(header, "@"), header,
				      basename(header));
	return all;
}

TEST(broadcast_files_follow_the_dialects)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT);
	struct port port;

	ASSERT_EQ(0, bind(fd, (struct sockaddr *)&address, sizeof(address)));
	port_open(&port, PTY);
	port_attach(&port, "a6");
	EXPECT_STREQ("add sicp0, ", uevents(fd));
	EXPECT_EQ(0, count_files(control_file(&port, 0, "")));

	ASSERT_EQ(0, port_add(&port, 1, "planar-vm", 0));
	EXPECT_STREQ("add sicp0.1, change sicp0, ", uevents(fd));
	ASSERT_EQ(0, port_add(&port, 2, "planar-vm", 0));
	EXPECT_STREQ("add sicp0.2, ", uevents(fd));
	EXPECT_TRUE(exists(control_file(&port, 0, "remote_lock")));

	/* There the same command is a bit mask. */
	ASSERT_EQ(0, port_add(&port, 3, "agneovo-sx", 0));
	EXPECT_FALSE(exists(control_file(&port, 0, "remote_lock")));
	EXPECT_EQ(-ENOENT, control_write(&port, 0, BY_IOCTL, "remote_lock", "locked"));
	EXPECT_EQ(0, scripted_write(&port, 0, BY_FILE, "power", "on", POWER_ON_ALL, NULL));
	uevents(fd);

	ASSERT_EQ(0, port_remove(&port, 3));
	EXPECT_STREQ("remove sicp0.3, change sicp0, ", uevents(fd));
	EXPECT_TRUE(exists(control_file(&port, 0, "remote_lock")));
	port_detach(&port);
	EXPECT_STREQ("remove sicp0.1, remove sicp0.2, remove sicp0, ", uevents(fd));

	port_attach(&port, "a9");
	EXPECT_STREQ("add sicp0, change sicp0, ", uevents(fd));
}

/* The output up to and with the first line that has @last, or else to its end */
static const char *output(FILE *program, const char *last)
{
	static char text[16384];
	char *line = text;

	must(program);
	for (*line = '\0'; fgets(line, text + sizeof(text) - line, program); line += strlen(line))
		if (last && strstr(line, last))
			break;
	return text;
}

#define EXPECT_WITHIN(part, text) do {					\
	const char *whole = (text);					\
									\
	EXPECT_NE(NULL, strstr(whole, part))				\
		TH_LOG("in: %s", whole);				\
} while (0)

TEST(sensors_shows_temperatures_and_humidity)
{
	const char *text;
	struct port port;
	struct sim sim;
	FILE *sensors;

	ASSERT_EQ(0, sim_start(&sim, "viewsonic-lfd"));
	ASSERT_EQ(0, sim_do(&sim, "set 1 temperature 41"));
	ASSERT_EQ(0, sim_do(&sim, "set 1 ambient_temperature -5.5"));
	ASSERT_EQ(0, sim_do(&sim, "set 1 ambient_humidity 30.0"));
	port_open_path(&port, sim.port);
	port_attach(&port, "viewsonic");
	ASSERT_EQ(0, port_add(&port, 1, "viewsonic-lfd", 0));

	sensors = popen("exec sensors -u -c /dev/null 2>&1", "r");
	text = output(sensors, NULL);
	EXPECT_EQ(0, pclose(sensors));
	EXPECT_WITHIN("sicp0.1-virtual-0\n", text);
	EXPECT_WITHIN("\ntemperature:\n  temp1_input: 41.000\n", text);
	EXPECT_WITHIN("\nambient_temperature:\n  temp3_input: -5.500\n", text);
	EXPECT_WITHIN("\nambient_humidity:\n  humidity1_input: 30.000\n", text);
	EXPECT_NULL(strstr(text, "temp2"));
	EXPECT_EQ(0, sim_stop(&sim));
}

TEST(evtest_shows_a_remote_key)
{
	const char *text, *event;
	struct port port;
	FILE *evtest;

	ASSERT_EQ(0, system("exec modprobe evdev"));
	port_start(&port, PTY, "viewsonic", "viewsonic-lfd");
	event = only_match(device_file(&port, 1, "input*/event*"));
	ASSERT_NE(NULL, event);

	evtest = popen(text_of("exec evtest /dev/input/%s 2>&1", basename(event)), "r");
	text = output(evtest, "Testing ...");
	EXPECT_WITHIN("\"sicp0.1 remote control\"", text);

	peer_say(&port, "601p10\r");
	text = output(evtest, "value 0");
	EXPECT_WITHIN("(MSC_SCAN), value 10\n", text);
	EXPECT_WITHIN("(KEY_VOLUMEUP), value 1\n", text);
	EXPECT_WITHIN("(KEY_VOLUMEUP), value 0\n", text);

	/* It ends with its device. */
	port_detach(&port);
	text = output(evtest, NULL);
	EXPECT_WITHIN("No such device", text);
	pclose(evtest);
}

TEST(other_classes_only_where_they_apply)
{
	struct port port;

	port_start(&port, PTY, "a6", "planar-vm");
	EXPECT_NULL(only_match(device_file(&port, 1, "hwmon*")));
	EXPECT_NULL(only_match(device_file(&port, 1, "input*")));
	EXPECT_FALSE(exists("/sys/class/backlight/sicp0.1"));
}

FIXTURE(lit) {
	struct port port;
};

FIXTURE_SETUP(lit)
{
	port_open(&self->port, PTY);
	port_attach(&self->port, "viewsonic");
	ASSERT_EQ(0, port_add(&self->port, 1, "viewsonic-lfd", SICP_FEATURE_BACKLIGHT));
}

FIXTURE_TEARDOWN(lit)
{
	port_close(&self->port);
}

#define BACKLIGHT	"/sys/class/backlight/sicp0.1/"

TEST_F(lit, backlight_sets_and_asks_the_display)
{
	int fd = open(BACKLIGHT "brightness", O_WRONLY);
	struct port *port = &self->port;
	char text[8] = "";
	struct call call;

	EXPECT_STREQ("100\n", file_text(BACKLIGHT "max_brightness"));
	EXPECT_EQ(-EINVAL, file_write(BACKLIGHT "brightness", "101"));

	call_write(&call, fd, "40");
	ASSERT_STREQ("801AB040\r", peer_hear(port, "801AB040\r"));
	peer_say(port, "401+\r");
	EXPECT_EQ(2, call_finish(&call));

	call_write(&call, fd, "41");
	ASSERT_STREQ("801AB041\r", peer_hear(port, "801AB041\r"));
	peer_say(port, "401-\r");
	EXPECT_EQ(-EREMOTEIO, call_finish(&call));

	call_read(&call, open(BACKLIGHT "actual_brightness", O_RDONLY), text, sizeof(text));
	ASSERT_STREQ("801aB000\r", peer_hear(port, "801aB000\r"));
	peer_say(port, "801rB039\r");
	EXPECT_EQ(3, call_finish(&call));
	EXPECT_STREQ("39\n", text);
}

/* Anyone may read these two, so a failure must reach them as one. */
TEST_F(lit, unreachable_display_has_no_readings)
{
	const char *temperature = only_match(device_file(&self->port, 1, "hwmon*/temp1_input"));

	ASSERT_NE(NULL, temperature);
	ASSERT_EQ(0, port_set_link(&self->port, 0));
	EXPECT_STREQ("EHOSTDOWN", file_text(temperature));
	EXPECT_STREQ("EHOSTDOWN", file_text(BACKLIGHT "actual_brightness"));
}

TEST_F(lit, detach_wakes_the_callers_of_other_classes)
{
	const char *temperature = only_match(device_file(&self->port, 1, "hwmon*/temp1_input"));
	struct call calls[3];
	char text[8];

	ASSERT_NE(NULL, temperature);
	call_read(&calls[0], open(temperature, O_RDONLY), text, sizeof(text));
	call_read(&calls[1], open(temperature, O_RDONLY), text, sizeof(text));
	call_write(&calls[2], open(BACKLIGHT "brightness", O_WRONLY), "1");
	for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
		ASSERT_TRUE(call_blocks(&calls[i]));

	port_detach(&self->port);
	for (size_t i = 0; i < ARRAY_SIZE(calls); i++)
		EXPECT_EQ(-ENODEV, call_finish(&calls[i]));
	EXPECT_FALSE(exists(BACKLIGHT));
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each ioctl returns. Outputs start dirty and are compared whole, so a byte
 * that the kernel left uninitialised shows. Also built as a 32-bit program.
 */
#include <termios.h>

#include "test.h"

#define DIRT		0xa5
#define soil(object)	memset(&(object), DIRT, sizeof(object))

/* The offset of the first byte that differs, or -1 */
static int difference(const void *a, const void *b, size_t size)
{
	for (size_t i = 0; i < size; i++)
		if (((const char *)a)[i] != ((const char *)b)[i])
			return i;
	return -1;
}

#define EXPECT_SAME(a, b)	EXPECT_EQ(-1, difference(&(a), &(b), sizeof(a)))

FIXTURE(planar) {
	struct port port;
	int fd;
};

FIXTURE_SETUP(planar)
{
	port_start(&self->port, PTY, "a6", "planar-vm");
	self->fd = device_open(&self->port, 1, O_RDWR);
}

FIXTURE_TEARDOWN(planar)
{
	close(self->fd);
	port_close(&self->port);
}

TEST(info_and_settings)
{
	struct sicp_ioc_info info, expected = {
		.features = SICP_FEATURE_CHECKSUM, .baud = 115200, .framing = "a6",
	};
	struct sicp_ioc_config config, defaults = { "a6", .timeout_ms = 500, .retries = 2 };
	struct sicp_ioc_config most = { "viewsonic", 10000, 10, 5000, 300000, {} };
	struct sicp_ioc_stats stats, zeros = {};
	struct termios mode;
	struct port port;

	port_open(&port, UART);
	ASSERT_EQ(0, set_ldisc(port.tty, ldisc_number()));
	soil(info);
	ASSERT_EQ(0, try_ioctl(port.tty, SICP_IOC_INFO, &info));
	port.number = info.port;
	port.fd = device_open(&port, 0, O_RDWR);
	expected.port = port.number;
	strcpy(expected.tty, basename(getenv("SICP_UART")));
	EXPECT_SAME(expected, info);

	soil(stats);
	EXPECT_EQ(0, try_ioctl(port.fd, SICP_IOC_STATS, &stats));
	EXPECT_SAME(zeros, stats);
	soil(config);
	EXPECT_EQ(0, try_ioctl(port.fd, SICP_IOC_GET_CONFIG, &config));
	EXPECT_SAME(defaults, config);

	/* What follows the end of a string is not passed on to others. */
	config = most;
	config.framing[SICP_NAME_SIZE - 1] = 'x';
	EXPECT_EQ(0, try_ioctl(port.fd, SICP_IOC_SET_CONFIG, &config));
	EXPECT_EQ(0, try_ioctl(port.fd, SICP_IOC_GET_CONFIG, &config));
	EXPECT_SAME(most, config);

	EXPECT_EQ(-EINVAL, port_add(&port, 99, "viewsonic-lfd", 0));
	ASSERT_EQ(0, port_add(&port, 98, "viewsonic-lfd", SICP_FEATURE_BACKLIGHT));
	ASSERT_EQ(0, port_set_link(&port, 0));
	ASSERT_EQ(0, tcgetattr(port.tty, &mode));
	cfsetspeed(&mode, B19200);
	ASSERT_EQ(0, tcsetattr(port.tty, TCSANOW, &mode));

	expected.id = 98;
	expected.features = SICP_FEATURE_AUTO_REPLY | SICP_FEATURE_KEYS | SICP_FEATURE_BACKLIGHT;
	expected.state = SICP_STATE_LINK_DOWN;
	expected.baud = 19200;
	strcpy(expected.framing, "viewsonic");
	strcpy(expected.dialect, "viewsonic-lfd");
	soil(info);
	EXPECT_EQ(0, try_ioctl(device_open(&port, 98, O_RDONLY), SICP_IOC_INFO, &info));
	EXPECT_SAME(expected, info);
}

static struct sicp_ioc_control control_named(int fd, const char *name)
{
	struct sicp_ioc_control control;
	__u32 index = 0;

	do {
		soil(control);
		memset(control.reserved, 0, sizeof(control.reserved));
		control.index = index++;
		must(!ioctl(fd, SICP_IOC_CONTROL, &control));
	} while (strcmp(control.name, name));
	return control;
}

TEST_F(planar, control_and_choice)
{
	const __u32 both = SICP_CONTROL_READ | SICP_CONTROL_WRITE;
	struct sicp_ioc_control control = control_named(self->fd, "contrast");
	struct sicp_ioc_control contrast = {
		.index = control.index, .type = SICP_TYPE_NUMBER, .max = 100, .step = 1,
		.flags = both | SICP_CONTROL_SETTING, .name = "contrast",
		.report = control_named(self->fd, "gamma").report,
	};
	struct sicp_ioc_choice choice, on = {
		.index = 1, .number = 1, .flags = both, .control = "power", .name = "on",
	};

	EXPECT_SAME(contrast, control);
	control = control_named(self->fd, "power");
	EXPECT_EQ(SICP_TYPE_BOOL, control.type);
	EXPECT_EQ(2, control.choices);
	EXPECT_NE(contrast.report, control.report);
	control = control_named(self->fd, "tiling_size");
	EXPECT_EQ(15, control.max);
	EXPECT_EQ(15, control.max_rows);
	EXPECT_EQ(1, control.step);
	EXPECT_EQ(SICP_CONTROL_WRITE, control_named(self->port.fd, "power").flags);

	choice = on;
	soil(choice.number);
	soil(choice.flags);
	soil(choice.name);
	EXPECT_EQ(0, try_ioctl(self->fd, SICP_IOC_CHOICE, &choice));
	EXPECT_SAME(on, choice);
}

/* Dirty in every byte that is not input */
static void dirty_request(struct sicp_ioc_values *values, __u32 count, const char *const *names)
{
	soil(*values);
	memset(values, 0, offsetof(struct sicp_ioc_values, value));
	values->count = count;
	for (__u32 i = 0; i < count; i++) {
		strcpy(values->value[i].control, names[i]);
		memset(values->value[i].reserved, 0, sizeof(values->value[i].reserved));
	}
}

TEST_F(planar, get_fills_both_forms_from_one_query)
{
	static const char *const names[] = { "contrast", "gamma" };
	struct sicp_ioc_values values, expected;

	dirty_request(&values, 2, names);
	expected = values;
	expected.value[0] = (struct sicp_ioc_value){
		"contrast", .count = 1, .number = { 55 }, .text = "55",
	};
	expected.value[1] = (struct sicp_ioc_value){
		"gamma", .count = 1, .number = { 3 }, .text = "2.2",
	};
	EXPECT_EQ(0, scripted_ioctl(&self->port, self->fd, SICP_IOC_GET, &values,
				    VIDEO_GET, VIDEO_IS_55));
	EXPECT_SAME(expected, values);
	EXPECT_WIRE_CLEAN(&self->port);
}

/* The report is a captured one, with five fields of the seven. */
TEST_F(planar, each_value_has_its_own_result)
{
	static const char *const names[] = { "gamma", "brightness" };
	struct sicp_ioc_value missing = { "gamma", .error = -EOPNOTSUPP };
	struct sicp_ioc_value there = {
		"brightness", .count = 1, .number = { 100 }, .text = "100",
	};
	struct sicp_ioc_values values;

	dirty_request(&values, 2, names);
	EXPECT_EQ(-EOPNOTSUPP,
		  scripted_ioctl(&self->port, self->fd, SICP_IOC_GET, &values, VIDEO_GET,
				 "21 01 00 00 08 01 33 64 00 32 32 00 7E"));
	EXPECT_SAME(missing, values.value[0]);
	EXPECT_SAME(there, values.value[1]);
}

TEST_F(planar, typed_set_and_its_event)
{
	static const char *const names[] = { "power" };
	struct sicp_ioc_event event, expected = {
		.type = SICP_EVENT_WRITTEN, .id = 1,
		.value = { "power", .count = 1, .number = { 1 }, .text = "on" },
	};
	struct sicp_ioc_values values;

	dirty_request(&values, 1, names);
	values.value[0].count = 1;
	values.value[0].number[0] = 1;
	EXPECT_EQ(0, scripted_ioctl(&self->port, self->fd, SICP_IOC_SET, &values, POWER_ON, ACK));
	EXPECT_SAME(expected.value, values.value[0]);

	/* Another user may read this, so it must hold none of the writer's dirt. */
	soil(event);
	ASSERT_EQ(sizeof(event), read(self->fd, &event, sizeof(event)));
	expected.time_ns = event.time_ns;
	EXPECT_SAME(expected, event);
}

TEST_F(planar, sixteen_values_in_a_call)
{
	struct sicp_ioc_values values = { .count = SICP_MAX_VALUES };

	for (int i = 0; i < SICP_MAX_VALUES; i++)
		strcpy(values.value[i].control, "power");
	EXPECT_EQ(0, scripted_ioctl(&self->port, self->fd, SICP_IOC_GET, &values,
				    POWER_GET, POWER_IS_ON));
	for (int i = 0; i < SICP_MAX_VALUES; i++)
		EXPECT_STREQ("on", values.value[i].text);
}

static struct sicp_ioc_raw dirty_raw(const struct sicp_ioc_raw *clean)
{
	struct sicp_ioc_raw raw = *clean;

	soil(raw.reply_len);
	soil(raw.error);
	soil(raw.tries);
	soil(raw.reply);
	return raw;
}

TEST_F(planar, raw_shows_reply_status_and_tries)
{
	struct sicp_ioc_raw raw, report = {
		.request_len = 1, .request = { 0x19 }, .tries = 1,
		.reply_len = 2, .reply = { 0x19, 0x02 },
	}, refusal = {
		.request_len = 2, .request = { 0x18, 0x02 }, .tries = 1, .error = -EOPNOTSUPP,
		.reply_len = 2, .reply = { 0x00, 0x03 },
	}, broadcast = {
		.request_len = 2, .request = { 0x18, 0x02 }, .tries = 1,
	};
	struct port *port = &self->port;

	raw = dirty_raw(&report);
	EXPECT_EQ(0, scripted_ioctl(port, self->fd, SICP_IOC_RAW, &raw, POWER_GET, POWER_IS_ON));
	EXPECT_SAME(report, raw);
	raw = dirty_raw(&refusal);
	EXPECT_EQ(-EOPNOTSUPP, scripted_ioctl(port, self->fd, SICP_IOC_RAW, &raw, POWER_ON, NAK));
	EXPECT_SAME(refusal, raw);
	raw = dirty_raw(&broadcast);
	EXPECT_EQ(0, scripted_ioctl(port, port->fd, SICP_IOC_RAW, &raw, POWER_ON_ALL, NULL));
	EXPECT_SAME(broadcast, raw);
}

TEST_F(planar, raw_is_resent_only_if_flagged)
{
	struct sicp_ioc_raw raw, silence = {
		.request_len = 2, .request = { 0x18, 0x02 }, .tries = 1, .error = -ETIMEDOUT,
	};

	port_set_timeout(&self->port, SICP_TIMEOUT_MS_MIN, 2);
	raw = dirty_raw(&silence);
	EXPECT_EQ(-ETIMEDOUT, try_ioctl(self->fd, SICP_IOC_RAW, &raw));
	EXPECT_SAME(silence, raw);

	raw.flags = SICP_RAW_RETRY;
	EXPECT_EQ(-ETIMEDOUT, try_ioctl(self->fd, SICP_IOC_RAW, &raw));
	EXPECT_EQ(3, raw.tries);
}

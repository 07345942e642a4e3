// SPDX-License-Identifier: GPL-2.0-only
/* Events, traffic and the end of a port: the same from both drivers. */
#include <poll.h>
#include <pthread.h>
#include <time.h>

#include "fixture.h"

/* The next event that is not ALIVE, which a first answer also causes; as text. */
static const char *next(struct sicp_monitor *monitor, int timeout_ms)
{
	static const char *const names[] = {
		[SICP_EVENT_CHANGED] = "changed", [SICP_EVENT_WRITTEN] = "written",
		[SICP_EVENT_KEY] = "key", [SICP_EVENT_SILENT] = "silent", [SICP_EVENT_TX] = ">",
		[SICP_EVENT_RX] = "<", [SICP_EVENT_STRAY] = "?", [SICP_EVENT_LOST] = "lost",
	};
	const struct sicp_ioc_value *value;
	const struct sicp_event *event;
	static char text[512];
	const uint8_t *bytes;
	size_t len;

	do
		event = sicp_monitor_read(monitor, timeout_ms);
	while (event && sicp_event_get_type(event) == SICP_EVENT_ALIVE);
	if (!event)
		return strerrorname_np(errno);

	value = sicp_event_get_value(event);
	bytes = sicp_event_get_bytes(event, &len);
	snprintf(text, 40, "%u %s", sicp_event_get_id(event), names[sicp_event_get_type(event)]);
	if (value)
		snprintf(strchr(text, 0), 300, " %s=%s", value->control, value->text);
	for (size_t i = 0; i < len; i++)
		snprintf(strchr(text, 0), 4, " %02X", bytes[i]);
	return text;
}

static bool readable(struct sicp_monitor *monitor, int timeout_ms)
{
	struct pollfd wait = { .fd = sicp_monitor_get_fd(monitor), .events = POLLIN };

	return poll(&wait, 1, timeout_ms) == 1;
}

static uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

TEST_F(lib, what_a_display_announces_arrives_unasked)
{
	const struct sicp_event *event;
	struct sicp_monitor *monitor;
	uint64_t before = now_ns();

	START("viewsonic-lfd");
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	ASSERT_NE(NULL, monitor);
	EXPECT_FALSE(readable(monitor, 0));
	EXPECT_NULL_ERRNO(EAGAIN, sicp_monitor_read(monitor, 0));
	EXPECT_NULL_ERRNO(EAGAIN, sicp_monitor_read(monitor, 20));

	ASSERT_EQ(0, sim_do(SIM, "set 1 volume 42"));
	ASSERT_TRUE(readable(monitor, PATIENT_MS));
	event = sicp_monitor_read(monitor, 0);
	ASSERT_NE(NULL, event);
	EXPECT_EQ(SICP_EVENT_CHANGED, (int)sicp_event_get_type(event));
	EXPECT_EQ(WALL->port, sicp_event_get_port(event));
	EXPECT_EQ(42, sicp_event_get_value(event)->number[0]);
	EXPECT_GT(sicp_event_get_time_ns(event), before);
	EXPECT_LT(sicp_event_get_time_ns(event), now_ns());
	EXPECT_FALSE(readable(monitor, 0));

	ASSERT_EQ(0, sim_do(SIM, "set 1 remote_lock passthrough"));
	ASSERT_EQ(0, sim_do(SIM, "press 1 7"));
	EXPECT_STREQ("1 key key=7", next(monitor, PATIENT_MS));
	sicp_monitor_free(monitor);
}

TEST_F(lib, a_display_hears_of_itself_and_the_port_of_all)
{
	struct sicp_monitor *one, *all;

	START("planar-vm", "planar-vm");
	one = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	all = sicp_monitor_new(DISPLAY(0), SICP_MONITOR_EVENTS);
	ASSERT_TRUE(one && all);
	EXPECT_EQ(0, sicp_display_set(DISPLAY(2), "power", "standby"));
	EXPECT_EQ(0, sicp_display_set(DISPLAY(1), "input", "dp"));

	EXPECT_STREQ("1 written input=dp1", next(one, 0));
	EXPECT_STREQ("EAGAIN", next(one, 0));
	EXPECT_STREQ("2 written power=off", next(all, 0));
	EXPECT_STREQ("1 written input=dp1", next(all, 0));
	sicp_monitor_free(one);
	sicp_monitor_free(all);
	EXPECT_STREQ("dp1", text_of(DISPLAY(1), "input"));

	EXPECT_NULL_ERRNO(EINVAL, sicp_monitor_new(DISPLAY(1), 0));
	EXPECT_NULL_ERRNO(EINVAL, sicp_monitor_new(DISPLAY(1), SICP_MONITOR_DEVICES));
	EXPECT_NULL_ERRNO(EINVAL, sicp_monitor_new(NULL, 1U << 9));
}

TEST_F(lib, falling_silent_and_coming_back)
{
	const struct sicp_event *event;
	struct sicp_monitor *monitor;

	ASSERT_EQ(0, wall_start(WALL, HASTY_MS, "planar-vm", NULL));
	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	ASSERT_NE(NULL, monitor);
	ASSERT_EQ(0, sim_do(SIM, "fault 1 silent"));
	EXPECT_ERRNO(ETIMEDOUT, sicp_display_set(DISPLAY(1), "power", "on"));
	EXPECT_STREQ("1 silent", next(monitor, 0));

	ASSERT_EQ(0, sim_do(SIM, "inject 21 01 00 00 04 01 19 02 3E"));
	event = sicp_monitor_read(monitor, PATIENT_MS);
	ASSERT_NE(NULL, event);
	EXPECT_EQ(SICP_EVENT_ALIVE, (int)sicp_event_get_type(event));
	EXPECT_EQ(NULL, sicp_event_get_value(event));
	sicp_monitor_free(monitor);
}

TEST_F(lib, traffic_of_a_monitor_that_outlives_its_display)
{
	struct sicp_monitor *monitor;

	START("planar-vm");
	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_TRAFFIC);
	ASSERT_NE(NULL, monitor);
	EXPECT_EQ(0, sicp_display_set(DISPLAY(1), "power", "on"));
	for (int id = 0; id <= 1; id++) {
		sicp_display_close(DISPLAY(id));
		DISPLAY(id) = NULL;
	}
	ASSERT_EQ(0, sim_do(SIM, "inject FF"));

	EXPECT_STREQ("0 > A6 01 00 00 00 04 01 18 02 B8", next(monitor, PATIENT_MS));
	EXPECT_STREQ("0 < 21 01 00 00 04 01 00 00 25", next(monitor, PATIENT_MS));
	EXPECT_STREQ("0 ? FF", next(monitor, PATIENT_MS));
	EXPECT_STREQ("EAGAIN", next(monitor, 0));
	sicp_monitor_free(monitor);
}

TEST_F(lib, a_slow_reader_is_told_what_it_lost)
{
	const struct sicp_event *event;
	unsigned int seen = 0, lost = 0;
	struct sicp_monitor *monitor;
	char keys[2048] = "";

	START("viewsonic-lfd");
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	ASSERT_NE(NULL, monitor);
	/* "601p01": the key 1 */
	for (int i = 0; i < 30; i++)
		snprintf(strchr(keys, 0), 32, " 36 30 31 70 30 31 0D");
	for (int i = 0; i < 10; i++)
		ASSERT_EQ(0, sim_do(SIM, "inject%s", keys));
	EXPECT_STREQ("30", text_of(DISPLAY(1), "volume"));

	while ((event = sicp_monitor_read(monitor, 0))) {
		seen += sicp_event_get_type(event) == SICP_EVENT_KEY;
		lost += sicp_event_get_lost(event);
	}
	EXPECT_GT(lost, 0U);
	EXPECT_EQ(300U, seen + lost);

	EXPECT_EQ(0, sicp_display_set(DISPLAY(1), "volume", "9"));
	EXPECT_STREQ("1 written volume=9", next(monitor, 0));
	sicp_monitor_free(monitor);
}

static void *blocked_set(void *display)
{
	return strdup(sicp_display_set(display, "power", "on") ? strerrorname_np(errno) : "done");
}

TEST_F(lib, a_hangup_wakes_everyone)
{
	struct sicp_monitor *events, *traffic;
	struct sicp_ioc_info info;
	pthread_t threads[2];
	char *result;

	START("planar-vm");
	ASSERT_EQ(0, sim_do(SIM, "fault 1 silent"));
	for (int i = 0; i < 2; i++)
		ASSERT_EQ(0, pthread_create(&threads[i], NULL, blocked_set, DISPLAY(1)));
	ASSERT_EQ(0, sim_do(SIM, "wait requests 1 1"));
	events = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	traffic = sicp_monitor_new(DISPLAY(0), SICP_MONITOR_TRAFFIC);
	ASSERT_TRUE(events && traffic);

	ASSERT_EQ(0, sim_do(SIM, "hangup"));
	for (int i = 0; i < 2; i++) {
		pthread_join(threads[i], (void **)&result);
		EXPECT_STREQ("ENODEV", result);
		free(result);
	}
	EXPECT_TRUE(readable(events, PATIENT_MS));
	EXPECT_STREQ("ENODEV", next(events, -1));
	EXPECT_STREQ("ENODEV", next(traffic, -1));
	sicp_monitor_free(events);
	sicp_monitor_free(traffic);

	EXPECT_ERRNO(ENODEV, sicp_display_set(DISPLAY(1), "power", "on"));
	EXPECT_ERRNO(ENODEV, sicp_display_get_info(DISPLAY(1), &info));
	EXPECT_NULL_ERRNO(ENODEV, sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS));
}

TEST_HARNESS_MAIN

// SPDX-License-Identifier: GPL-2.0-only
/* Getting and setting: the same results from every driver. Bytes are the manuals'. */
#include <pthread.h>

#include "fixture.h"
#include "protocol/portable.h"

#define POWER_ON	"> A6 01 00 00 00 04 01 18 02 B8\n"
#define ACK		"< 21 01 00 00 04 01 00 00 25\n"

TEST_F(lib, text_reaches_the_display_and_comes_from_it)
{
	char small[3];

	START("planar-vm", "iiyama");
	EXPECT_EQ(0, sicp_display_set(DISPLAY(1), "power", " ON\r\n"));
	EXPECT_STREQ(POWER_ON ACK, sim_traffic(SIM));

	EXPECT_EQ(0, sicp_display_set(DISPLAY(2), "input", "HDMI 2"));
	EXPECT_STREQ("hdmi2", sim_ask(SIM, "get 2 input"));
	EXPECT_STREQ("hdmi1", text_of(DISPLAY(1), "input"));
	ASSERT_EQ(0, sim_do(SIM, "set 1 power off"));
	EXPECT_STREQ("off", text_of(DISPLAY(1), "power"));
	EXPECT_STREQ("VM55LX-U", text_of(DISPLAY(1), "model"));

	EXPECT_ERRNO(EOVERFLOW, sicp_display_get(DISPLAY(1), "power", small, sizeof(small)));
	EXPECT_EQ(0, sicp_display_get(DISPLAY(2), "power", small, sizeof(small)));
	EXPECT_STREQ("on", small);
}

TEST_F(lib, numbers)
{
	struct sicp_ioc_value size;
	int32_t number;

	START("agneovo-sx");
	EXPECT_EQ(0, sicp_display_set_number(DISPLAY(1), "tint", -20));
	EXPECT_STREQ("-20", sim_ask(SIM, "get 1 tint"));
	EXPECT_EQ(0, sicp_display_get_number(DISPLAY(1), "power", &number));
	EXPECT_EQ(1, number);
	EXPECT_EQ(0, sicp_display_set_number(DISPLAY(1), "volume", SICP_NUMBER_UP));
	EXPECT_EQ(0, sicp_display_get_number(DISPLAY(1), "volume", &number));
	EXPECT_EQ(31, number);

	EXPECT_ERRNO(EINVAL, sicp_display_get_number(DISPLAY(1), "model", &number));
	EXPECT_ERRNO(EINVAL, sicp_display_set_number(DISPLAY(1), "tiling_size", 2));
	ASSERT_EQ(0, sicp_value_init(&size, "tiling_size", NULL));
	size.count = 2;
	size.number[0] = 3;
	size.number[1] = 2;
	EXPECT_EQ(0, sicp_display_set_values(DISPLAY(1), &size, 1));
	EXPECT_STREQ("3x2", sim_ask(SIM, "get 1 tiling_size"));
}

TEST_F(lib, description)
{
	struct sicp_ioc_control control;
	struct sicp_ioc_choice choice;
	struct sicp_ioc_info info;
	unsigned int count = 0;

	START("a9", "a9");
	ASSERT_EQ(0, sicp_display_get_info(DISPLAY(2), &info));
	EXPECT_EQ(WALL->port, info.port);
	EXPECT_EQ(2U, info.id);
	EXPECT_STREQ("a9", info.framing);
	EXPECT_STREQ("a9", info.dialect);
	ASSERT_EQ(0, sicp_display_get_info(DISPLAY(0), &info));
	EXPECT_EQ(0U, info.id);
	EXPECT_STREQ("", info.dialect);

	while (!sicp_display_get_control(DISPLAY(1), count, &control))
		count++;
	EXPECT_EQ(ENOENT, errno);
	EXPECT_EQ(7U, count);

	ASSERT_EQ(0, sicp_display_find_control(DISPLAY(1), "volume", &control));
	EXPECT_EQ(SICP_TYPE_NUMBER, (int)control.type);
	EXPECT_EQ(100, control.max);
	EXPECT_ERRNO(ENOENT, sicp_display_find_control(DISPLAY(1), "volum", &control));

	ASSERT_EQ(0, sicp_display_get_choice(DISPLAY(1), "input", 1, &choice));
	EXPECT_STREQ("hdmi2", choice.name);
	EXPECT_ERRNO(ENOENT, sicp_display_get_choice(DISPLAY(1), "input", 99, &choice));
	EXPECT_STREQ("", sim_traffic(SIM));

	ASSERT_EQ(0, sicp_display_get_choice(DISPLAY(1), "input", 1, &choice));
	EXPECT_EQ(0, sicp_display_set_number(DISPLAY(1), "input", choice.number));
	EXPECT_STREQ("hdmi2", sim_ask(SIM, "get 1 input"));
}

TEST_F(lib, bad_input_sends_nothing)
{
	struct sicp_ioc_value values[SICP_MAX_VALUES + 1];
	char text[SICP_TEXT_SIZE + 8];

	START("planar-vm");
	EXPECT_ERRNO(ENOENT, sicp_display_set(DISPLAY(1), "powr", "on"));
	EXPECT_REASON("powr: there is no such control");
	EXPECT_ERRNO(EINVAL, sicp_display_set(DISPLAY(1), "power", "\033[2J"));
	EXPECT_REASON("\"?[2J\" is not a value");
	EXPECT_ERRNO(EINVAL, sicp_display_set(DISPLAY(1), "power", ""));
	EXPECT_ERRNO(ERANGE, sicp_display_set(DISPLAY(1), "volume", "101"));
	EXPECT_ERRNO(ERANGE, sicp_display_set_number(DISPLAY(1), "volume", -1));
	EXPECT_ERRNO(EACCES, sicp_display_set(DISPLAY(1), "hours", "1"));
	EXPECT_REASON("read-only");
	EXPECT_ERRNO(EACCES, sicp_display_get(DISPLAY(1), "auto_adjust", text, sizeof(text)));

	/* Cut to fit, this would be "on". */
	snprintf(text, sizeof(text), "on%*sx", SICP_TEXT_SIZE, "");
	EXPECT_ERRNO(EINVAL, sicp_display_set(DISPLAY(1), "power", text));
	EXPECT_ERRNO(ENOENT, sicp_display_set(DISPLAY(1), text, "on"));

	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		sicp_value_init(&values[i], "power", "off");
	EXPECT_ERRNO(EINVAL, sicp_display_set_values(DISPLAY(1), values, ARRAY_SIZE(values)));
	EXPECT_ERRNO(EINVAL, sicp_display_set_values(DISPLAY(1), values, 0));

	sicp_value_init(&values[1], "volume", "101");
	EXPECT_ERRNO(ERANGE, sicp_display_set_values(DISPLAY(1), values, 2));
	EXPECT_EQ(-ECANCELED, values[0].error);
	EXPECT_EQ(-ERANGE, values[1].error);

	sicp_value_init(&values[SICP_MAX_VALUES], "powr", NULL);
	EXPECT_ERRNO(ENOENT, sicp_display_get_values(DISPLAY(1), values, ARRAY_SIZE(values)));
	EXPECT_EQ(-ECANCELED, values[0].error);
	EXPECT_EQ(-ENOENT, values[SICP_MAX_VALUES].error);
	EXPECT_EQ(0, sim_count(SIM, "bytes"));
}

TEST_F(lib, each_value_has_its_own_result)
{
	struct sicp_ioc_value values[3];

	START("planar-vm");
	ASSERT_EQ(0, sim_do(SIM, "fault 1 unsupported only=hours"));
	ASSERT_EQ(0, sim_do(SIM, "fault 1 refuse only=aspect"));
	sicp_value_init(&values[0], "hours", NULL);
	sicp_value_init(&values[1], "aspect", NULL);
	sicp_value_init(&values[2], "volume", NULL);
	EXPECT_ERRNO(EOPNOTSUPP, sicp_display_get_values(DISPLAY(1), values, 3));
	EXPECT_REASON("cannot get hours");
	EXPECT_EQ(-EOPNOTSUPP, values[0].error);
	EXPECT_EQ(-EREMOTEIO, values[1].error);
	EXPECT_EQ(0, values[2].error);
	EXPECT_EQ(30, values[2].number[0]);
	EXPECT_STREQ("30", values[2].text);
}

TEST_F(lib, controls_of_one_packet_take_one_read_and_one_write)
{
	struct sicp_ioc_value values[2];

	START("planar-vm");
	sicp_value_init(&values[0], "brightness", "11");
	sicp_value_init(&values[1], "contrast", "22");
	EXPECT_EQ(0, sicp_display_set_values(DISPLAY(1), values, 2));
	EXPECT_EQ(1, sim_count(SIM, "gets 1"));
	EXPECT_EQ(1, sim_count(SIM, "sets 1"));
	EXPECT_STREQ("11", sim_ask(SIM, "get 1 brightness"));
	EXPECT_STREQ("22", sim_ask(SIM, "get 1 contrast"));
}

TEST_F(lib, reading_everything_sends_no_query_twice)
{
	struct sicp_ioc_value values[128];
	struct sicp_ioc_control control;
	size_t count = 0, queries = 0;

	START("planar-vm");
	for (unsigned int i = 0; !sicp_display_get_control(DISPLAY(1), i, &control); i++)
		if (control.flags & SICP_CONTROL_READ)
			sicp_value_init(&values[count++], control.name, NULL);
	ASSERT_GT(count, (size_t)SICP_MAX_VALUES);
	ASSERT_EQ(0, sicp_display_get_values(DISPLAY(1), values, count));

	for (const char *at = sim_traffic(SIM); (at = strchr(at, '>')); at++, queries++)
		EXPECT_EQ(NULL, memmem(at + 1, strlen(at + 1), at, strcspn(at, "\n")));
	EXPECT_GT(queries, 10UL);
	for (size_t i = 0; i < count; i++)
		EXPECT_STREQ(sim_ask(SIM, "get 1 %s", values[i].control), values[i].text);
}

TEST_F(lib, silence)
{
	struct sicp_ioc_stats stats;
	struct sicp_ioc_info info;

	ASSERT_EQ(0, wall_start(WALL, HASTY_MS, "planar-vm", NULL));
	ASSERT_EQ(0, sim_do(SIM, "fault 1 silent"));
	EXPECT_ERRNO(ETIMEDOUT, sicp_display_set(DISPLAY(1), "power", "on"));
	EXPECT_REASON("did not answer");
	ASSERT_EQ(0, sim_do(SIM, "wait requests 3 1"));

	ASSERT_EQ(0, sicp_display_get_info(DISPLAY(1), &info));
	EXPECT_EQ(SICP_STATE_SILENT, info.state);
	ASSERT_EQ(0, sicp_display_get_stats(DISPLAY(1), &stats));
	EXPECT_EQ(3ULL, stats.tx_packets);
	EXPECT_EQ(3ULL, stats.timeouts);

	ASSERT_EQ(0, sim_do(SIM, "heal"));
	while (strcmp(text_of(DISPLAY(1), "volume"), "30") != 0)
		usleep(20000);
	ASSERT_EQ(0, sicp_display_get_info(DISPLAY(1), &info));
	EXPECT_EQ(0U, info.state);
}

TEST_F(lib, raw)
{
	struct sicp_ioc_raw power = { .request = { 0x19 }, .request_len = 1 };
	struct sicp_ioc_raw unknown = { .request = { 0xee }, .request_len = 1 };
	struct sicp_ioc_raw empty = {};

	START("planar-vm");
	EXPECT_ERRNO(EINVAL, sicp_display_raw(DISPLAY(1), &empty));
	ASSERT_EQ(0, sicp_display_raw(DISPLAY(1), &power));
	EXPECT_STREQ("> A6 01 00 00 00 03 01 19 BC\n< 21 01 00 00 04 01 19 02 3E\n",
		     sim_traffic(SIM));
	EXPECT_EQ(2U, power.reply_len);
	EXPECT_EQ(0, memcmp(power.reply, "\x19\x02", 2));
	EXPECT_EQ(1U, power.tries);

	EXPECT_ERRNO(EOPNOTSUPP, sicp_display_raw(DISPLAY(1), &unknown));
	EXPECT_EQ(-EOPNOTSUPP, unknown.error);
	EXPECT_EQ(0, memcmp(unknown.reply, "\x00\x03", 2));
}

TEST_F(lib, broadcast)
{
	char text[SICP_TEXT_SIZE];

	START("planar-vm", "agneovo-sx");
	EXPECT_ERRNO(EACCES, sicp_display_get(DISPLAY(0), "power", text, sizeof(text)));
	/* The same bytes would unlock one of them and lock the other. */
	EXPECT_ERRNO(ENOENT, sicp_display_set(DISPLAY(0), "remote_lock", "locked"));
	EXPECT_NULL_ERRNO(EINVAL, wall_open(WALL, 0, 5));
	EXPECT_REASON("has no groups");

	EXPECT_EQ(0, sicp_display_set(DISPLAY(0), "power", "off"));
	ASSERT_EQ(0, sim_do(SIM, "wait sets 2 all"));
	EXPECT_STREQ("> A6 00 00 00 00 04 01 18 01 BA\n", sim_traffic(SIM));
	EXPECT_STREQ("off", text_of(DISPLAY(1), "power"));
	EXPECT_STREQ("off", text_of(DISPLAY(2), "power"));
}

TEST_F(lib, philips_group)
{
	struct sicp_display *group;

	START("philips", "philips");
	ASSERT_EQ(0, sim_do(SIM, "set 2 group 5"));
	EXPECT_NULL_ERRNO(EINVAL, wall_open(WALL, 1, 5));
	group = wall_open(WALL, 0, 5);
	ASSERT_NE(NULL, group);
	EXPECT_EQ(0, sicp_display_set(group, "power", "off"));
	sicp_display_close(group);

	ASSERT_EQ(0, sim_do(SIM, "wait sets 1 2"));
	EXPECT_STREQ("> 06 00 05 18 01 1A\n", sim_traffic(SIM));
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	EXPECT_STREQ("off", text_of(DISPLAY(2), "power"));
}

struct worker {
	pthread_t thread;
	struct sicp_display *display;
	const char *control;
	int failures;
};

static void *count_up(void *data)
{
	struct worker *worker = data;

	for (int32_t read, i = 1; i <= 5; i++)
		if (sicp_display_set_number(worker->display, worker->control, i) ||
		    sicp_display_get_number(worker->display, worker->control, &read) || read != i)
			worker->failures++;
	return NULL;
}

TEST_F(lib, threads_that_share_a_packet_lose_nothing)
{
	static const char *const controls[] = { "brightness", "contrast", "saturation", "tint" };
	struct worker workers[8];

	START("planar-vm", "iiyama");
	for (size_t i = 0; i < ARRAY_SIZE(workers); i++) {
		workers[i] = (struct worker){
			.display = DISPLAY(1 + i / 4), .control = controls[i % 4],
		};
		ASSERT_EQ(0, pthread_create(&workers[i].thread, NULL, count_up, &workers[i]));
	}
	for (size_t i = 0; i < ARRAY_SIZE(workers); i++)
		pthread_join(workers[i].thread, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(workers); i++) {
		EXPECT_EQ(0, workers[i].failures);
		EXPECT_STREQ("5", sim_ask(SIM, "get %zu %s", 1 + i / 4, controls[i % 4]));
	}
}

static void *read_once(void *data)
{
	struct worker *worker = data;

	worker->failures = strcmp(text_of(worker->display, worker->control), "30") != 0;
	return NULL;
}

TEST_F(lib, waiting_readers_share_a_query)
{
	struct worker workers[17];

	START("planar-vm", "planar-vm");
	/* Display 2 holds the wire until its answer is injected. */
	ASSERT_EQ(0, sim_do(SIM, "fault 2 no-reply"));
	for (size_t i = 0; i < ARRAY_SIZE(workers); i++) {
		workers[i] = (struct worker){ .display = DISPLAY(i ? 1 : 2), .control = "volume" };
		ASSERT_EQ(0, pthread_create(&workers[i].thread, NULL, read_once, &workers[i]));
		if (!i)
			ASSERT_EQ(0, sim_do(SIM, "wait requests 1 2"));
	}
	await_calm();
	ASSERT_EQ(0, sim_do(SIM, "inject 21 02 00 00 04 01 45 1E 7D"));

	for (size_t i = 0; i < ARRAY_SIZE(workers); i++) {
		pthread_join(workers[i].thread, NULL);
		EXPECT_EQ(0, workers[i].failures);
	}
	EXPECT_EQ(1, sim_count(SIM, "requests 1"));
}

TEST_HARNESS_MAIN

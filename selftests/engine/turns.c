// SPDX-License-Identifier: GPL-2.0-only
/* Whose turn it is, and that no packet or wake-up is wasted. */
#include "suite.h"

#define WALL		8
#define MINUTE		(60000 * MS)

TEST_F(port, a_full_queue_refuses_at_once_and_only_for_its_display)
{
	for (int i = 0; i < 64; i++)
		ASSERT_TRUE(tell(one, VOLUME, i % 60)->live);
	EXPECT_EQ(-EBUSY, tell(one, VOLUME, 60)->error);
	EXPECT_EQ(31, get(two, VOLUME));
	world_settle();
	EXPECT_EQ(65U, world.succeeded);
	EXPECT_EQ(3, get(one, VOLUME));
}

TEST_F(port, a_busy_display_starves_no_other)
{
	const struct item many[] = { { POWER, 0 }, { POWER, 1 }, { POWER, 0 }, { POWER, 1 } };

	for (int i = 0; i < 64; i++)
		call_start(one, SICP_OP_SET, many, ARRAY_SIZE(many), 0);
	for (unsigned int i = 1; i <= 10; i++) {
		EXPECT_EQ(31, get(two, VOLUME));
		EXPECT_EQ(i, one->writes);
	}
}

TEST_F(port, readers_share_queries_that_are_still_queued)
{
	for (int i = 0; i < 16; i++)
		ask(one, VOLUME);
	world_settle();
	EXPECT_EQ(16U, world.succeeded);
	/* The first was on the wire when the others came. */
	EXPECT_EQ(2U, world.packets);
}

TEST_F(port, a_reader_shares_no_query_that_was_sent_before_it_came)
{
	THEN(LATE, .delay = 100 * MS);
	ask(one, VOLUME);
	world_pass(50 * MS);
	display_touch(one, VOLUME, 9, false);
	EXPECT_EQ(9, get(one, VOLUME));
}

TEST_F(port, a_read_of_everything_sends_no_packet_twice)
{
	static const enum control order[] = {
		BRIGHTNESS, POWER, SATURATION, MODEL, VOLUME, FIRMWARE, CONTRAST,
	};
	struct item items[ARRAY_SIZE(order)];
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(order); i++)
		if (world.subject->get[order[i]])
			items[count++] = (struct item){ order[i] };
	EXPECT_EQ(0, call_wait(call_start(one, SICP_OP_GET, items, count, 0)));
	EXPECT_EQ(is(A9) ? 2U : is(VIEWSONIC) ? 7U : 5U, world.packets);
}

TEST_F(shared, controls_of_one_packet_take_one_read_and_one_write)
{
	const struct item items[] = { { CONTRAST, 3 }, { BRIGHTNESS, 1 }, { SATURATION, 2 } };

	EXPECT_EQ(0, call_wait(call_start(one, SICP_OP_SET, items, 3, 0)));
	EXPECT_EQ(1U, one->queries);
	EXPECT_EQ(1U, one->writes);
	EXPECT_EQ(0, memcmp(one->level + BRIGHTNESS, (u8[]){ 1, 2, 3 }, 3));
}

TEST_F(shared, writers_to_one_packet_lose_nothing)
{
	for (u8 i = 0; i < 32; i++)
		tell(one, BRIGHTNESS + i % 3, i);
	world_settle();
	EXPECT_EQ(32U, world.succeeded);
	EXPECT_EQ(0, memcmp(one->level + BRIGHTNESS, (u8[]){ 30, 31, 29 }, 3));
}

/* Each display has a reader that asks again at once, or 10 ms after a failure. */
static u64 poll_wall(size_t displays)
{
	struct call *calls[DISPLAYS_MAX] = {};
	u64 ticks[DISPLAYS_MAX] = {}, again[DISPLAYS_MAX] = {}, end;

	restart(displays);
	world.display[WALL].deaf_until = SICP_NEVER;
	for (end = world.now + MINUTE; world.now < end && !*world.violation;) {
		for (size_t i = 0; i < displays; i++) {
			if ((calls[i] && calls[i]->live && calls[i]->tick == ticks[i]) ||
			    world.now < again[i])
				continue;
			calls[i] = ask(&world.display[i], VOLUME);
			ticks[i] = calls[i]->tick;
			again[i] = calls[i]->live ? 0 : world.now + 10 * MS;
		}
		world_step(SICP_NEVER - 1);
	}
	return world.succeeded;
}

TEST_F(port, a_dead_display_leaves_the_others_85_percent)
{
	u64 alone = poll_wall(WALL), beside = poll_wall(WALL + 1);

	EXPECT_GT(alone, 2000U);
	EXPECT_GT(world.failed, 100U);
	EXPECT_GE(100 * beside, 85 * alone);
}

TEST_F(port, back_to_back_writes_leave_the_wire_no_rest)
{
	struct call *last = NULL;
	u64 each, began;

	for (int i = 0; i < 20; i++)
		set(one, POWER, 1);
	world_settle();
	world_pass(TIMEOUT);
	began = world.now;
	set(one, POWER, 1);
	each = world.now - began;
	for (int i = 0; i < 49; i++)
		last = tell(one, POWER, 1);
	EXPECT_EQ(0, call_wait(last));
	EXPECT_EQ(50 * each, world.now - began);
}

TEST_F(port, a_silent_display_fails_reads_at_once_and_is_tried_now_and_then)
{
	ALWAYS(LOST);
	EXPECT_EQ(-ETIMEDOUT, get(one, VOLUME));
	EXPECT_EQ(TRIES, world.packets);
	EXPECT_EQ(-EHOSTDOWN, ask(one, VOLUME)->error);
	EXPECT_EQ(TRIES, world.packets);

	ALWAYS(0);
	world_pass(2 * TIMEOUT);
	EXPECT_EQ(30, get(one, VOLUME));
}

/* Some displays answer nothing in standby but power-on. */
static struct fate hear_only_writes(const struct words *request)
{
	return (struct fate){ request->asks ? LOST : 0 };
}

TEST_F(port, a_write_to_a_silent_display_is_always_sent)
{
	world.draw = hear_only_writes;
	one->level[POWER] = 0;
	EXPECT_EQ(-ETIMEDOUT, get(one, VOLUME));
	set(one, POWER, 1);
	EXPECT_EQ(1, one->level[POWER]);

	restart(2);
	ALWAYS(NO_REPLY);
	for (unsigned int i = 1; i <= 10; i++) {
		EXPECT_EQ(-ETIMEDOUT, set(one, POWER, 1));
		EXPECT_EQ(i * TRIES, one->writes);
	}
}

TEST_F(port, alive_comes_with_the_first_answer_and_silent_only_once)
{
	struct call *call;

	ALWAYS(LOST);
	set(one, POWER, 0);
	set(one, POWER, 0);
	EXPECT_EQ(1U, world.events[SICP_EVENT_SILENT]);

	ALWAYS(0);
	call = tell(one, POWER, 0);
	while (!stats.rx_packets) {
		ASSERT_EQ(0U, world.events[SICP_EVENT_ALIVE]);
		ASSERT_TRUE(world_step(SICP_NEVER - 1));
	}
	EXPECT_EQ(1U, world.events[SICP_EVENT_ALIVE]);
	EXPECT_EQ(0, call_wait(call));
	EXPECT_EQ(1U, world.events[SICP_EVENT_ALIVE]);
	EXPECT_EQ(1U, world.events[SICP_EVENT_WRITTEN]);
}

TEST_F(port, every_display_tells_of_the_link)
{
	one->deaf_until = SICP_NEVER;
	EXPECT_EQ(-ETIMEDOUT, get(one, VOLUME));
	world_set_link(false);
	EXPECT_EQ(3U, world.events[SICP_EVENT_SILENT]);
	EXPECT_EQ(-EHOSTDOWN, tell(two, POWER, 0)->error);
	world_set_link(true);
	EXPECT_EQ(4U, world.events[SICP_EVENT_SILENT]);
	EXPECT_EQ(1U, world.events[SICP_EVENT_ALIVE]);
}

TEST_F(port, power_on_waits_for_the_link_and_holds_up_nobody)
{
	struct call *call;

	world_configure(500, 2, 0, 30000);
	world_set_link(false);
	call = tell(one, POWER, 1);
	EXPECT_EQ(-EHOSTDOWN, ask(one, VOLUME)->error);
	EXPECT_EQ(-EHOSTDOWN, call_wait(call));
	EXPECT_EQ(30000 * MS, call->ended - call->began);
	EXPECT_EQ(30U, world.events[SICP_EVENT_WAKE]);

	call = tell(one, POWER, 1);
	world_pass(10500 * MS);
	world_set_link(true);
	EXPECT_EQ(0, call_wait(call));
	EXPECT_LT(call->ended - call->began, 10600 * MS);
}

TEST(a_broadcast_ends_when_the_dialects_change)
{
	struct sicp_node other;
	struct call *call;

	world_start(A6, 2);
	world_configure(500, 2, 0, 30000);
	world_set_link(false);
	call = tell(NULL, POWER, 1);
	sicp_engine_remove(&world.engine, &two->node);
	EXPECT_TRUE(call->live);
	ASSERT_EQ(0, sicp_engine_add(&world.engine, &other, 2, sicp_dialect_find("generic")));
	EXPECT_EQ(-ENODEV, call->error);

	call = tell(NULL, POWER, 1);
	sicp_engine_remove(&world.engine, &other);
	EXPECT_EQ(-ENODEV, call->error);
	EXPECT_NO_VIOLATION();
}

TEST_F(port, an_idle_port_has_no_deadline_and_no_traffic)
{
	static const u32 faults[] = { 0, LOST, CUT, FALSE_START, DOUBLE, REFUSE, UNASKED };

	EXPECT_EQ(SICP_NEVER, sicp_engine_deadline(&world.engine));
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		unsigned int packets;

		restart(2);
		ALWAYS(faults[i], 4);
		set(one, POWER, 0);
		EXPECT_EQ(SICP_NEVER, sicp_engine_deadline(&world.engine));
		packets = world.packets;
		world_pass(MINUTE);
		EXPECT_EQ(packets, world.packets);
	}
}

TEST_HARNESS_MAIN

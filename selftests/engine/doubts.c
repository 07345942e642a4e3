// SPDX-License-Identifier: GPL-2.0-only
/* Answers that come late or twice, and packets that must not be sent late or twice. */
#include "suite.h"

/* The display hears probes but no write, so only an old ACK could complete one. */
static struct fate lose_writes(const struct words *request)
{
	return (struct fate){ request->asks ? 0 : LOST };
}

static void show_a_double(void)
{
	THEN(DOUBLE);
	set(one, POWER, 1);
	world_settle();
	world_pass(2 * LATEST);
}

TEST_F(port, the_acks_of_a_slow_retried_write_complete_no_later_one)
{
	for (u64 delay = TIMEOUT + 20 * MS; delay < LATEST - TRIES * TIMEOUT; delay += 70 * MS) {
		restart(2);
		for (int try = 0; try < TRIES && try * TIMEOUT < delay; try++)
			THEN(SLOW, .delay = delay);
		world.draw = lose_writes;
		set(one, POWER, 0);
		for (int i = 0; i < 3; i++)
			ASSERT_NE(0, set(one, POWER, 0));
		EXPECT_GE(one->writes, 2U);
	}
}

TEST_F(port, a_late_report_answers_no_later_read)
{
	for (u64 delay = TIMEOUT + 20 * MS; delay < LATEST - TRIES * TIMEOUT; delay += 70 * MS) {
		int level;

		restart(2);
		for (int try = 0; try < TRIES && try * TIMEOUT < delay; try++)
			THEN(LATE, .delay = delay);
		get(one, VOLUME);
		display_touch(one, VOLUME, 9, false);
		for (int i = 0; (level = get(one, VOLUME)) < 0 && i < 100; i++)
			world_pass(100 * MS);
		EXPECT_EQ(9, level);
	}
}

TEST_F(shared, a_late_report_answers_no_other_sub_command)
{
	struct call *call;

	THEN(LATE, .delay = 700 * MS);
	THEN(LATE, .delay = 400 * MS);
	EXPECT_EQ(0, get(one, MODEL));
	call = ask(one, FIRMWARE);
	EXPECT_EQ(0, call_wait(call));
	EXPECT_STREQ("V1.207", call->value->text);
}

TEST_F(port, a_key_press_is_never_sent_twice)
{
	static const struct fate fates[] = {
		{ NO_REPLY }, { LOST }, { LATE, .delay = 700 * MS }, { DROP, 3 },
		{ FLIP, 4, 0xc0 }, { WRONG_ID, .byte = 2 }, { REFUSE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(fates); i++) {
		restart(2);
		world.usual = fates[i];
		EXPECT_NE(0, set(one, PRESS, 0));
		world_settle();
		EXPECT_EQ(1U, world.packets);
	}
}

static struct fate lose_acks(const struct words *request)
{
	return (struct fate){ request->asks ? 0 : NO_REPLY };
}

TEST_F(port, a_step_without_its_ack_moves_by_one)
{
	world.draw = lose_acks;
	EXPECT_EQ(-ETIMEDOUT, set(one, STEP, 0));
	EXPECT_EQ(31, one->level[VOLUME]);
}

TEST_F(port, a_prompt_double_completes_no_later_write)
{
	/* Before and after the line has shown that it keeps to its speed, and on a socket */
	for (int line = 0; line < 3; line++) {
		restart(2);
		world.byte_time *= line < 2;
		for (int i = 0; line && i < 20; i++)
			get(two, VOLUME);
		THEN(DOUBLE);
		world.draw = lose_writes;
		tell(one, POWER, 0);
		EXPECT_NE(0, set(one, POWER, 0));
	}
}

TEST_F(port, a_display_that_doubles_is_fenced)
{
	show_a_double();
	THEN(LATE_DOUBLE, .delay = 200 * MS);
	world.draw = lose_writes;
	EXPECT_EQ(0, set(one, PRESS, 0));
	EXPECT_NE(0, set(one, PRESS, 0));
}

TEST_F(port, a_late_double_is_not_believed_after_a_fence_that_failed)
{
	for (u64 delay = 1600 * MS; delay < 4000 * MS; delay += 100 * MS) {
		restart(2);
		show_a_double();
		THEN(LATE_DOUBLE, .delay = delay);
		world.draw = lose_writes;
		EXPECT_EQ(0, set(one, PRESS, 0));
		get(one, VOLUME);
		EXPECT_NE(0, set(one, PRESS, 0));
	}
}

/* Where a refusal may mean damage, the packet is sent once more. */
TEST_F(port, a_doubled_refusal_does_not_answer_the_second_try)
{
	show_a_double();
	THEN(GARBLED | LATE_DOUBLE, 0, 2, 200 * MS);
	EXPECT_EQ(is(A9) ? -EREMOTEIO : 0, set(one, POWER, 0));
}

TEST_F(port, a_fence_counts_each_old_probe_twice_where_answers_double)
{
	struct words on = { .id = 1, .code = world.subject->get[POWER], .len = 1, .data = { 1 } };
	struct words press = { .code = world.subject->set[PRESS], .data = { 0xb8 } };
	struct packet ack = speech_status(variant->framing, 1, &press, DONE), report;

	if (is(VIEWSONIC))
		on.len = sprintf((char *)on.data, "001");
	report = speech_report(variant->framing, &on);

	/* Four queries and a press go unanswered for now. */
	show_a_double();
	ALWAYS(LOST);
	EXPECT_EQ(-ETIMEDOUT, get(one, POWER));
	EXPECT_EQ(-ETIMEDOUT, set(one, PRESS, 0));

	for (int i = 1; i <= 8; i++)
		line_speak(world.now + 100 * MS * i, &report, &report, &(struct fate){});
	line_speak(world.now + 900 * MS, &ack, &ack, &(struct fate){});
	EXPECT_NE(0, set(one, PRESS, 0));
}

/* Were it taken for the answer, the true one would be left for the next write. */
TEST_F(port, an_old_refusal_does_not_end_the_doubt)
{
	THEN(REFUSE | LATE, .delay = 1200 * MS);
	THEN(LOST);
	THEN(LATE, .delay = 400 * MS);
	world.draw = lose_writes;
	for (int i = 0; i < 3; i++)
		EXPECT_NE(0, set(one, PRESS, 0));
}

TEST_F(port, nor_does_the_refusal_of_a_damaged_probe)
{
	THEN(LATE, .delay = 700 * MS);
	for (int i = 0; i < 2 + is(VIEWSONIC); i++)
		THEN(LATE, .delay = 400 * MS);
	THEN(GARBLED | LATE, 0, 2, 400 * MS);
	THEN(LATE, .delay = 400 * MS);
	world.draw = lose_writes;
	EXPECT_EQ(1, get(one, POWER));
	set(one, PRESS, 0);
	EXPECT_EQ(1U, one->presses);
	EXPECT_NE(0, set(one, PRESS, 0));
}

static void add_again(struct display *display)
{
	sicp_engine_remove(&world.engine, &display->node);
	sicp_engine_add(&world.engine, &display->node, display->id, display->node.dialect);
}

TEST_F(port, a_display_that_is_added_again_still_owes_its_answers)
{
	world_configure(100, 2, 0, 0);
	THEN(SLOW, .delay = 2000 * MS);
	for (int i = 0; i < 3; i++)
		EXPECT_NE(0, set(one, PRESS, 0));
	world_pass(2000 * MS - 50 * MS - (world.now - 1000 * MS));
	add_again(one);
	world.draw = lose_writes;
	EXPECT_NE(0, set(one, PRESS, 0));
}

TEST_F(port, a_display_that_is_added_again_still_doubles)
{
	show_a_double();
	add_again(one);
	EXPECT_EQ(30, get(one, VOLUME));
	world.draw = lose_writes;
	THEN(LATE_DOUBLE, .delay = 200 * MS);
	EXPECT_EQ(0, set(one, PRESS, 0));
	EXPECT_NE(0, set(one, PRESS, 0));
}

/* In a9 the two look alike. */
TEST_F(port, an_old_power_report_confirms_no_power_write)
{
	/* Every answer comes a packet late, so one is still owed after the fence. */
	THEN(LATE, .delay = 700 * MS);
	for (int i = 0; i < 4 + is(VIEWSONIC); i++)
		THEN(LATE, .delay = 400 * MS);
	EXPECT_EQ(1, get(one, POWER));
	EXPECT_EQ(1, get(one, POWER));
	world_pass(20 * MS);
	display_touch(one, POWER, 0, false);
	world.draw = lose_writes;
	EXPECT_NE(0, set(one, POWER, 1));
}

TEST(a_viewsonic_fence_allows_for_one_announcement_of_power)
{
	struct words on = { .id = 1, .code = 'l', .len = 3, .data = "001" };
	struct packet report = speech_report(VIEWSONIC, &on);

	world_start(VIEWSONIC, 1);
	THEN(SLOW, .delay = 800 * MS);
	world.draw = lose_writes;
	EXPECT_EQ(-ETIMEDOUT, set(one, PRESS, 0));
	line_speak(world.now + 100 * MS, &report, &report, &(struct fate){});
	EXPECT_NE(0, set(one, PRESS, 0));
	EXPECT_NO_VIOLATION();
}

TEST_F(port, the_answer_to_a_broadcast_completes_no_write)
{
	THEN(LATE, .delay = 200 * MS);
	world.draw = lose_writes;
	EXPECT_EQ(0, call_wait(call_start(NULL, SICP_OP_SET, &(struct item){ POWER, 0 }, 1,
					  is(PHILIPS))));
	EXPECT_NE(0, set(one, POWER, 0));
	EXPECT_EQ(0, two->level[POWER]);
}

TEST_F(port, nor_after_the_display_was_added_again)
{
	restart(1);
	THEN(LATE, .delay = 200 * MS);
	world.draw = lose_writes;
	call_start(NULL, SICP_OP_SET, &(struct item){ POWER, 0 }, 1, is(PHILIPS));
	world_pass(MS);
	add_again(one);
	EXPECT_NE(0, set(one, PRESS, 0));
}

TEST_F(port, the_ack_of_a_caller_that_left_completes_no_write)
{
	THEN(LATE, .delay = 700 * MS);
	world.draw = lose_writes;
	call_cancel(tell(one, POWER, 0));
	EXPECT_NE(0, set(one, POWER, 0));
	EXPECT_EQ(1U, one->writes);
}

/* A packet that has failed is discarded. Each test ends once it would have left. */

TEST_F(port, a_write_that_times_out_in_the_host_is_discarded)
{
	ALWAYS(HELD, .delay = 3000 * MS);
	EXPECT_EQ(-ETIMEDOUT, set(one, POWER, 0));
	ALWAYS(PARTIAL, 2, .delay = 3000 * MS);
	EXPECT_EQ(-ETIMEDOUT, set(two, POWER, 0));
	world_settle();
	EXPECT_EQ(0U, one->writes + two->writes);
	ALWAYS(0);
	EXPECT_EQ(0, set(two, POWER, 0));
}

TEST_F(port, a_write_is_discarded_when_its_link_display_or_port_goes)
{
	for (int how = 0; how < 3; how++) {
		struct call *call;

		restart(2);
		THEN(HELD, .delay = 200 * MS);
		call = tell(one, POWER, 0);
		if (how == 0)
			world_set_link(false);
		else if (how == 1)
			sicp_engine_remove(&world.engine, &one->node);
		else
			sicp_engine_stop(&world.engine);
		EXPECT_EQ(how ? -ENODEV : -EHOSTDOWN, call->error);
		world_settle();
		EXPECT_EQ(0U, one->writes);
	}
}

static struct fate hold_writes(const struct words *request)
{
	return (struct fate){ request->asks ? LOST : HELD, .delay = 450 * MS };
}

TEST_F(port, a_write_whose_ack_cannot_be_believed_is_discarded)
{
	THEN(LATE, .delay = 1200 * MS);
	world.draw = hold_writes;
	EXPECT_EQ(-ETIMEDOUT, set(one, PRESS, 0));
	EXPECT_EQ(-EBADMSG, set(one, PRESS, 0));
	world_settle();
	EXPECT_EQ(1U, one->presses);
}

TEST_F(port, a_retry_is_discarded_when_the_first_try_is_refused_late)
{
	THEN(REFUSE | LATE, .delay = 600 * MS);
	world.draw = hold_writes;
	world_configure(500, 1, 0, 0);
	tell(one, POWER, 0);
	world_pass(550 * MS);
	/* No second chance after the refusal */
	world_configure(500, 0, 0, 0);
	world_settle();
	EXPECT_EQ(-EREMOTEIO, world.call[0].error);
	EXPECT_EQ(1, one->level[POWER]);
}

TEST_F(port, nothing_is_begun_for_a_caller_that_has_left)
{
	struct call *first = tell(two, POWER, 0), *second = tell(one, POWER, 0);

	call_cancel(second);
	EXPECT_EQ(0, call_wait(first));

	/* Neither a retry, nor the write after a read */
	THEN(LOST);
	call_cancel(tell(one, POWER, 0));
	world_settle();
	call_cancel(tell(two, is(VIEWSONIC) ? POWER : STEP, 0));
	world_settle();
	EXPECT_EQ(0U, one->writes);
	EXPECT_EQ(31, two->level[VOLUME]);
}

TEST_HARNESS_MAIN

// SPDX-License-Identifier: GPL-2.0-only
/* Damage and noise on the wire. */
#include "suite.h"

#define REPLY_MAX	9	/* bytes in an ACK or a report of power */

/* In philips, a write of volume reads first; one of power never does. */
#define EXPECT_RETRIED(...) do {				\
	restart(2);						\
	THEN(__VA_ARGS__);					\
	EXPECT_EQ(0, set(one, POWER, 0));			\
	EXPECT_EQ(0, one->level[POWER]);			\
	EXPECT_LE(stats.timeouts, 1U);				\
	EXPECT_EQ(30, get(one, VOLUME));			\
	restart(2);						\
	THEN(__VA_ARGS__);					\
	EXPECT_EQ(30, get(one, VOLUME));			\
	EXPECT_LE(stats.timeouts, 1U);				\
	EXPECT_EQ(0, set(one, POWER, 0));			\
} while (0)

TEST_F(port, a_dropped_byte_costs_one_retry)
{
	for (u8 at = 0; at < REPLY_MAX; at++) {
		EXPECT_RETRIED(DROP, at);
		EXPECT_EQ(1U, stats.retries);
	}
}

TEST_F(port, a_reply_that_breaks_off_costs_one_retry)
{
	for (u8 at = 0; at < REPLY_MAX; at++) {
		EXPECT_RETRIED(CUT, at);
		EXPECT_EQ(1U, stats.retries);
	}
}

/* This flip leaves no possible value, so it shows even without a checksum. */
TEST_F(port, a_flipped_byte_costs_one_retry)
{
	for (u8 at = 0; at < REPLY_MAX; at++) {
		EXPECT_RETRIED(FLIP, at, 0xc0);
		EXPECT_EQ(1U, stats.retries);
	}
}

TEST_F(port, an_inserted_byte_costs_at_most_one_retry)
{
	for (u8 at = 0; at < REPLY_MAX; at++)
		EXPECT_RETRIED(INSERT, at, 0xf3);
}

TEST_F(port, a_byte_that_the_uart_flags_spoils_its_packet)
{
	for (u8 at = 0; at < REPLY_MAX; at++) {
		EXPECT_RETRIED(FLAGGED, at);
		EXPECT_EQ(1U, stats.line_errors);
		EXPECT_EQ(1U, stats.retries);
	}
}

TEST_F(port, a_reply_from_another_id_is_no_answer)
{
	EXPECT_RETRIED(WRONG_ID, .byte = STRANGER);
	EXPECT_EQ(1U, stats.retries);
	EXPECT_RETRIED(WRONG_ID, .byte = 2);
	EXPECT_EQ(1U, stats.retries);

	ALWAYS(WRONG_ID, .byte = 2);
	EXPECT_EQ(-ETIMEDOUT, set(one, POWER, 1));
}

TEST_F(port, only_damaged_replies_give_ebadmsg)
{
	ALWAYS(FLIP, is(A6) ? 7 : 4, 0xc0);
	EXPECT_EQ(-EBADMSG, get(one, VOLUME));
	EXPECT_EQ(TRIES, one->queries);
	EXPECT_FALSE(one->node.silent);
}

TEST_F(port, noise_before_a_good_reply_costs_no_timeout)
{
	static const u32 faults[] = {
		NOISE, FALSE_START, ECHO, UNASKED, DRIBBLE, DOUBLE, FALSE_START | ECHO | DRIBBLE,
	};

	for (size_t i = 0; i < 3 * ARRAY_SIZE(faults); i++) {
		restart(2);
		world.byte_time *= i % 3 != 1;
		world.latency = i % 3 == 2 ? 16 * MS : 0;
		for (u8 level = 0; level < 16; level++) {
			u64 began = world.now;

			ALWAYS(faults[i / 3], 2 * level);
			ASSERT_EQ(0, set(one, VOLUME, level));
			ASSERT_EQ(level, get(one, VOLUME));
			ASSERT_LT(world.now - began, TIMEOUT)
				TH_LOG("faults %#x on line %zu", faults[i / 3], i % 3);
		}
		EXPECT_EQ(0U, stats.timeouts + stats.retries);
	}
}

TEST_F(port, a_piece_of_an_ack_before_the_whole_costs_no_timeout)
{
	struct words request = { .code = world.subject->set[POWER] };
	struct packet ack = speech_status(variant->framing, 1, &request, DONE), piece;

	for (size_t from = 0; from < ack.len; from++) {
		for (piece.len = 1; from + piece.len <= ack.len && piece.len < ack.len;
		     piece.len++) {
			restart(2);
			world.thinking = 20 * MS;
			memcpy(piece.bytes, ack.bytes + from, piece.len);
			line_speak(world.now + 15 * MS, &piece, NULL, &(struct fate){});
			EXPECT_EQ(0, set(one, POWER, 0));
			EXPECT_EQ(0U, stats.timeouts)
				TH_LOG("%zu bytes from %zu", piece.len, from);
		}
	}
}

TEST_F(port, an_echo_is_no_answer)
{
	ALWAYS(ECHO | LOST);
	EXPECT_EQ(-ETIMEDOUT, set(one, POWER, 1));
	EXPECT_EQ(-ETIMEDOUT, get(two, is(A9) ? VOLUME : MODEL));
	EXPECT_GT(stats.rx_packets, 0U);
}

/* Six bytes twice over have a right XOR: "06 01 45" would read as volume 6. */
TEST_F(port, half_a_packet_is_not_joined_to_one_that_comes_much_later)
{
	for (u8 at = 1; at < 6; at++) {
		restart(2);
		world_configure(500, 0, 0, 0);
		THEN(CUT, at);
		EXPECT_LT(get(one, VOLUME), 0);
		world_pass(30000 * MS);
		THEN(0);
		THEN(0);
		EXPECT_EQ(30, get(one, VOLUME));
		EXPECT_EQ(1U, stats.timeouts);

		restart(2);
		THEN(CUT, at);
		EXPECT_EQ(30, get(one, VOLUME));
	}
}

TEST_F(port, a_flood_of_garbage_holds_up_no_timeout)
{
	struct call *call;
	u64 bytes = 0;

	ALWAYS(LOST);
	call = tell(one, POWER, 0);
	while (call->live && bytes < 1000000) {
		struct packet garbage = { 64 };

		for (size_t i = 0; i < garbage.len; i++)
			garbage.bytes[i] = world_random(256);
		world.byte_time = 0;
		line_speak(world.now, &garbage, NULL, &(struct fate){});
		bytes += garbage.len;
		world_pass(MS);
	}
	EXPECT_TRUE(call->error == -EBADMSG || call->error == -ETIMEDOUT);
	EXPECT_LT(call->ended - call->began, (TRIES + 1) * TIMEOUT);
	EXPECT_GT(stats.stray_bytes, bytes * 9 / 10);

	ALWAYS(0);
	world_pass(TIMEOUT);
	EXPECT_EQ(0, set(one, POWER, 0));
}

/* Each late answer earns a longer wait, but not for ever. */
TEST_F(port, a_flood_of_reports_cannot_keep_a_request_alive)
{
	struct call *call;

	ALWAYS(LOST);
	EXPECT_EQ(-ETIMEDOUT, set(one, POWER, 0));
	call = tell(one, POWER, 0);
	for (int i = 0; i < 1000 && call->live; i++) {
		display_touch(one, VOLUME, i % 50, true);
		world_pass(100 * MS);
	}
	EXPECT_FALSE(call->live);
	EXPECT_NE(0, call->error);
}

TEST_F(port, a_refusal_is_reported_and_not_remembered)
{
	ALWAYS(REFUSE);
	EXPECT_EQ(-EREMOTEIO, set(one, POWER, 0));
	ALWAYS(REFUSE, 1);
	EXPECT_EQ(is(A6) || is(A9) ? -EOPNOTSUPP : -EREMOTEIO, get(one, VOLUME));
	ALWAYS(0);
	EXPECT_EQ(30, get(one, VOLUME));
	EXPECT_EQ(0U, stats.timeouts);
}

TEST_F(port, a_report_of_another_length)
{
	bool checksum = !is(A9) && !is(VIEWSONIC);

	ALWAYS(LONG);
	EXPECT_EQ(checksum ? 30 : -EBADMSG, get(one, VOLUME));
	ALWAYS(SHORT, 0);
	EXPECT_EQ(is(A6) ? -EOPNOTSUPP : checksum ? 31 : -EBADMSG, get(two, VOLUME));
}

TEST_F(shared, a_short_report_yields_the_fields_that_it_has)
{
	const struct item both[] = { { SATURATION, 8 }, { CONTRAST, 9 } };
	struct call *call;

	ALWAYS(SHORT, 2);
	call = call_start(one, SICP_OP_GET, both, 2, 0);
	EXPECT_EQ(-EOPNOTSUPP, call_wait(call));
	EXPECT_EQ(0, call->value[0].error);
	EXPECT_STREQ("51", call->value[0].text);
	EXPECT_EQ(-EOPNOTSUPP, call->value[1].error);
	EXPECT_STREQ("", call->value[1].text);

	EXPECT_EQ(-EOPNOTSUPP, set(one, CONTRAST, 9));
	EXPECT_EQ(0U, one->writes);

	call = call_start(one, SICP_OP_SET, both, 2, 0);
	EXPECT_EQ(-EOPNOTSUPP, call_wait(call));
	EXPECT_EQ(0, call->value[0].error);
	EXPECT_EQ(0, memcmp(one->level + BRIGHTNESS, (u8[]){ 50, 8, 52 }, 3));
}

TEST_HARNESS_MAIN

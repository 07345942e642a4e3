// SPDX-License-Identifier: GPL-2.0-only
/* The framers and the scanner, on every literal packet of the vectors and on damaged ones. */
#include "kselftest_harness.h"
#include "rig.h"

#define SAMPLES_MAX	2048
#define PACKET(text)	{ .len = sizeof(text) - 1, .bytes = { text } }

struct sample {
	const struct sicp_framing *framing;
	struct packet packet;
};

FIXTURE(samples) {
	size_t count;
	struct sample sample[SAMPLES_MAX];
};

static void add_sample(FIXTURE_DATA(samples) * self, const struct sicp_framing *framing,
		       const struct packet *packet)
{
	for (size_t i = 0; i < self->count; i++)
		if (packet_equal(packet, &self->sample[i].packet))
			return;
	if (packet->len && self->count < SAMPLES_MAX)
		self->sample[self->count++] = (struct sample){ framing, *packet };
}

FIXTURE_SETUP(samples)
{
	const struct sicp_dialect *dialect;
	const struct vector *vector;

	for_each_dialect(dialect) {
		const struct vectors *list = vectors_of(dialect);

		for_each_vector(vector, list) {
			for (size_t i = 0; vector->literal && i < vector->turns; i++) {
				add_sample(self, vector->framing, &vector->turn[i].request);
				add_sample(self, vector->framing, &vector->turn[i].reply);
			}
		}
	}
	ASSERT_GT(self->count, 500U);
	ASSERT_LT(self->count, (size_t)SAMPLES_MAX);
}

FIXTURE_TEARDOWN(samples)
{
}

/* From an allocation of its own, so that ASan sees a look past the end. */
static int parse(const struct sicp_framing *framing, const void *bytes, size_t len)
{
	u8 *copy = memcpy(malloc(len), bytes, len);
	struct sicp_frame frame;
	int size = framing->parse(copy, len, &frame);

	free(copy);
	return size;
}

TEST_F(samples, a_packet_is_whole_at_its_last_byte)
{
	for (const struct sample *s = self->sample; s < self->sample + self->count; s++) {
		int len = (int)s->packet.len;

		for (int part = 1; part <= len; part++) {
			EXPECT_EQ(part < len ? 0 : len, parse(s->framing, s->packet.bytes, part))
				packet_print("in", &s->packet);
		}
	}
}

TEST_F(samples, a_checksum_catches_any_flipped_bit)
{
	for (const struct sample *s = self->sample; s < self->sample + self->count; s++) {
		if (!(s->framing->features & SICP_FEATURE_CHECKSUM))
			continue;
		for (size_t bit = 0; bit < s->packet.len * 8; bit++) {
			struct packet bad = s->packet;

			bad.bytes[bit / 8] ^= 1 << bit % 8;
			EXPECT_NE((int)bad.len, parse(s->framing, bad.bytes, bad.len))
				packet_print("in", &bad);
		}
	}
}

enum outcome { FOUND, FOUND_WHEN_QUIET, TAKEN_BY_ANOTHER, LOST };

/* Scan @noise and then the sample, a byte at a time. No byte may vanish. */
static enum outcome scan(const struct sample *s, const u8 *noise, size_t noise_len)
{
	struct sicp_scanner scanner = { .framing = s->framing };
	size_t len = noise_len + s->packet.len, out = 0;
	enum outcome outcome = LOST;
	struct sicp_chunk chunk;

	for (size_t i = 0; i <= len; i++) {
		if (i < len)
			sicp_scanner_push(&scanner,
					  i < noise_len ? noise[i] : s->packet.bytes[i - noise_len]);
		for (; sicp_scanner_next(&scanner, i == len, &chunk); out += chunk.len) {
			if (chunk.error)
				continue;
			if (out == noise_len && chunk.len == s->packet.len)
				outcome = i < len ? FOUND : FOUND_WHEN_QUIET;
			else if (outcome == LOST)
				outcome = TAKEN_BY_ANOTHER;
		}
	}
	return out == len ? outcome : LOST;
}

/* Without a start byte, noise can pass for a size: the packet waits, or fits by chance. */
TEST_F_TIMEOUT(samples, a_packet_is_found_after_any_byte, 600)
{
	size_t unmarked = 0, taken = 0;

	for (const struct sample *s = self->sample; s < self->sample + self->count; s++) {
		for (int byte = 0; byte <= 0xff; byte++) {
			enum outcome outcome = scan(s, &(u8){ byte }, 1);

			EXPECT_LE(outcome, s->framing->unmarked ? TAKEN_BY_ANOTHER : FOUND) {
				TH_LOG("after %02X", byte);
				packet_print("in", &s->packet);
			}
			unmarked += s->framing->unmarked;
			taken += outcome == TAKEN_BY_ANOTHER;
		}
	}
	EXPECT_LT(taken * 256, unmarked);
}

/* Whether @cut bytes and a new start make a right XOR, as two equal halves always do. */
static bool cancels_out(const struct packet *packet, size_t cut)
{
	u8 sum = 0;

	for (size_t i = 0; i < packet->len; i++)
		sum ^= packet->bytes[i < cut ? i : i - cut];
	return !sum;
}

TEST_F(samples, a_packet_is_found_after_its_own_beginning)
{
	size_t summed = 0, taken = 0;

	for (const struct sample *s = self->sample; s < self->sample + self->count; s++) {
		bool checksum = s->framing->features & SICP_FEATURE_CHECKSUM;

		for (size_t cut = 1; cut < s->packet.len; cut++) {
			enum outcome outcome = scan(s, s->packet.bytes, cut);

			EXPECT_LE(outcome, checksum ? TAKEN_BY_ANOTHER : FOUND) {
				TH_LOG("after %zu bytes", cut);
				packet_print("in", &s->packet);
			}
			summed += checksum;
			taken += outcome == TAKEN_BY_ANOTHER && !cancels_out(&s->packet, cut);
		}
	}
	printf("# %zu of %zu made a packet by chance\n", taken, summed);
	EXPECT_LT(taken * 100, summed);
}

TEST(a_false_start_holds_a_packet_until_the_line_is_quiet)
{
	static const struct sample ack = {
		&sicp_framing_a6, PACKET("\x21\x01\x00\x00\x04\x01\x00\x00\x25")
	};

	EXPECT_EQ(FOUND_WHEN_QUIET, scan(&ack, (const u8 *)"\x21\x01\x00\x00\x20\x01", 6));
	EXPECT_EQ(FOUND, scan(&ack, (const u8 *)"\x21\x01\x00\x00\x20\x02", 6));
}

/* Where there is a checksum it is right, unless the row is about that. */
TEST(header_length_and_end_are_checked)
{
	static const struct {
		const char *framing, *fault;
		struct packet packet;
		int error;
	} cases[] = {
		{ "a6", "header", PACKET("\x22\x01\x00\x00\x04\x01\x00\x00\x26"), -EPROTO },
		{ "a6", "category", PACKET("\x21\x01\x01\x00\x04\x01\x00\x00\x24"), -EPROTO },
		{ "a6", "page", PACKET("\x21\x01\x00\x01\x04\x01\x00\x00\x24"), -EPROTO },
		{ "a6", "function", PACKET("\xa6\x01\x00\x00\x01\x03\x01\x19\xbd"), -EPROTO },
		{ "a6", "control", PACKET("\x21\x01\x00\x00\x04\x02\x00\x00\x26"), -EPROTO },
		{ "a6", "no command", PACKET("\x21\x01\x00\x00\x02\x01\x23"), -EPROTO },
		{ "a6", "too long", PACKET("\x21\x01\x00\x00\x3b"), -EPROTO },
		{ "a6", "no status", PACKET("\x21\x01\x00\x00\x03\x01\x00\x22"), -EBADMSG },
		{ "a6", "SX's misprinted ACK", PACKET("\x21\x01\x00\x04\x01\x00\x00\x25"), -EPROTO },
		{ "a6", "Planar's misprinted checksum",
		  PACKET("\x21\x01\x00\x00\x04\x01\x35\x01\x10"), -EBADMSG },
		{ "a6", "Planar's misprinted length",
		  PACKET("\xa6\x01\x00\x00\x00\x04\x01\x44\x4d\x4d\xe7"), -EBADMSG },
		{ "a6", "NSD's extra byte",
		  PACKET("\x21\x01\x00\x00\x04\x01\x01\xb3\x01\x96"), -EBADMSG },
		{ "a9", "start", PACKET("\xa8\x41\x01\x11\x01\x8a"), -EPROTO },
		{ "a9", "end", PACKET("\xa9\x41\x01\x11\x01\x8b"), -EBADMSG },
		{ "a9", "byte lost", PACKET("\xa9\x41\x01\x11\x8a"), -EBADMSG },
		{ "a9", "byte added", PACKET("\xa9\x41\x01\x11\x01\x01\x8a"), -EBADMSG },
		{ "a9", "start inside", PACKET("\xa9\x41\x01\xa9"), -EBADMSG },
		{ "a9", "a get as a value", PACKET("\xa9\x41\x01\x11\xaa\x8a"), -EBADMSG },
		{ "viewsonic", "length", PACKET("501+\r"), -EPROTO },
		{ "viewsonic", "ID", PACKET("40A+\r"), -EPROTO },
		{ "viewsonic", "status", PACKET("401*\r"), -EPROTO },
		{ "viewsonic", "end", PACKET("401+\n"), -EBADMSG },
		{ "viewsonic", "byte lost", PACKET("801rb07\r"), -EBADMSG },
		{ "viewsonic", "byte added", PACKET("801rb0677\r"), -EBADMSG },
		{ "viewsonic", "unprintable", PACKET("801rb0\0007\r"), -EBADMSG },
		{ "viewsonic", "key", PACKET("601p1G\r"), -EBADMSG },
		{ "viewsonic", "long type", PACKET("201s4CDE\r"), -EPROTO },
		{ "viewsonic", "tail lost", PACKET("201r4CDE401+\r"), -EBADMSG },
		{ "viewsonic", "endless",
		  PACKET("201r4AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"),
		  -EBADMSG },
		{ "philips", "no command", PACKET("\x04\x01\x00\x05"), -EPROTO },
		{ "philips", "too long", PACKET("\x31"), -EPROTO },
		{ "philips", "checksum", PACKET("\x06\x01\x00\x63\x00\x65"), -EBADMSG },
		{ "philips", "unknown status", PACKET("\x06\x01\x00\x00\x01\x06"), -EBADMSG },
		{ "philips", "long status", PACKET("\x07\x01\x00\x00\x06\x00\x00"), -EBADMSG },
		{ "philips-nogroup", "no command", PACKET("\x03\x01\x02"), -EPROTO },
		{ "philips-nogroup", "checksum", PACKET("\x05\x01\x19\x02\x1e"), -EBADMSG },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct packet *packet = &cases[i].packet;

		EXPECT_EQ(cases[i].error,
			  parse(sicp_framing_find(cases[i].framing), packet->bytes, packet->len))
			TH_LOG("%s: %s", cases[i].framing, cases[i].fault);
	}
}

TEST(a_message_that_does_not_fit_is_not_built)
{
	static const struct {
		const char *framing;
		u8 group;
		struct sicp_msg msg;
		int size;
	} cases[] = {
		{ "a6", 0, { .code = 0x19, .len = SICP_DATA_MAX }, SICP_PACKET_MAX },
		{ "a6", 1, { .code = 0x19 }, -EINVAL },
		{ "a9", 0, { .code = 0x11 }, -EINVAL },
		{ "a9", 0, { .code = 0x41, .len = 1 }, -EINVAL },
		{ "a9", 0, { .code = 0x8a, .len = 1 }, -EINVAL },
		{ "viewsonic", 0, { 's', '!', 2, "01" }, -EINVAL },
		{ "viewsonic", 0, { 's', '!', 3, "0\r1" }, -EINVAL },
		{ "viewsonic", 0, { '+', '!', 3, "001" }, -EINVAL },
		{ "philips", 254, { .code = 0x19, .len = 35 }, 40 },
		{ "philips", 0, { .code = 0x19, .len = 36 }, -EINVAL },
		{ "philips", 255, { .code = 0x19 }, -EINVAL },
		{ "philips", 0, { .code = 0x00, .len = 1, .data = { 0x06 } }, -EINVAL },
	};
	u8 packet[SICP_PACKET_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct sicp_framing *framing = sicp_framing_find(cases[i].framing);

		EXPECT_EQ(cases[i].size, framing->build(1, cases[i].group, &cases[i].msg, packet))
			TH_LOG("row %zu", i);
	}
}

/* A word of the reason why @id is forbidden, or NULL. */
static const char *forbidden(const struct sicp_framing *framing, u32 id)
{
	bool viewsonic = framing == &sicp_framing_viewsonic;

	if (id == (viewsonic ? 99 : 0))
		return "broadcast";
	if (!id)
		return "start at 1";
	if (viewsonic && id > 99)
		return "98";
	if (id > 255)
		return "255";
	return framing == &sicp_framing_a9 && (id == 138 || id == 169) ? "138 and 169" : NULL;
}

TEST(a_forbidden_id_is_refused_with_the_reason)
{
	const struct sicp_dialect *dialect;
	static struct rig rig;

	for_each_dialect(dialect) {
		for (u32 id = 0; id <= 300; id++) {
			const char *reason = sicp_framing_id_fault(dialect->framing, id);
			const char *word = forbidden(dialect->framing, id);
			struct sicp_node node = {};

			rig_start(&rig, dialect->framing);
			EXPECT_EQ(word ? -EINVAL : 0,
				  sicp_engine_add(&rig.engine, &node, id, dialect));
			EXPECT_TRUE(word ? reason && strstr(reason, word) : !reason)
				TH_LOG("%s, ID %u: %s", dialect->name, id, reason ?: "no reason");
		}
	}
}

TEST(default_speeds)
{
	EXPECT_EQ(9600U, sicp_framing_a6.baud);
	EXPECT_EQ(38400U, sicp_framing_a9.baud);
	EXPECT_EQ(9600U, sicp_framing_viewsonic.baud);
	EXPECT_EQ(9600U, sicp_framing_philips.baud);
	EXPECT_EQ(9600U, sicp_framing_philips_nogroup.baud);
}

TEST_HARNESS_MAIN

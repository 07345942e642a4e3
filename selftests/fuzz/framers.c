// SPDX-License-Identifier: GPL-2.0-only
/* Every input goes through every framer, with the model's own as a second opinion. */
#include "engine/speech.h"
#include "fuzz.h"
#include "protocol/scanner.h"

/* From a buffer of the exact size, so that reading past it is noticed. */
static int parse(const struct sicp_framing *framing, const u8 *bytes, size_t len,
		 struct sicp_frame *frame)
{
	u8 *copy = memcpy(malloc(len), bytes, len);
	int size = framing->parse(copy, len, frame);

	free(copy);
	return size;
}

static void check_packet(const struct subject *subject, const struct sicp_framing *framing,
			 const struct sicp_chunk *chunk)
{
	const struct sicp_frame *frame = &chunk->frame;
	struct packet packet = { chunk->len };
	struct sicp_frame again;
	struct words words;

	CHECK(frame->msg.len <= SICP_DATA_MAX);
	CHECK((frame->kind == SICP_FRAME_REFUSAL) == (frame->error < 0));
	CHECK(parse(framing, chunk->bytes, chunk->len, &again) == (int)chunk->len);
	CHECK(parse(framing, chunk->bytes, chunk->len - 1, &again) == 0);
	if (frame->kind == SICP_FRAME_REQUEST || frame->kind == SICP_FRAME_KEY)
		return;

	memcpy(packet.bytes, chunk->bytes, chunk->len);
	CHECK(speech_reply(subject->framing, &packet, &words));
	CHECK(words.id == frame->id && words.code == frame->msg.code);
	CHECK(words.len == frame->msg.len && !memcmp(words.data, frame->msg.data, words.len));

	/* Nothing but the one status of the manual is an ACK. */
	if (frame->kind == SICP_FRAME_ACK && subject->framing == VIEWSONIC)
		CHECK(packet.bytes[3] == '+');
	else if (frame->kind == SICP_FRAME_ACK)
		CHECK(!words.code && words.data[0] == (subject->framing == A6 ? 0 : 6));
}

/* Each byte leaves the scanner once and in order, and the scanner never fills. */
static void scan(const struct subject *subject, const struct sicp_framing *framing,
		 const struct input *input)
{
	struct sicp_scanner scanner = { .framing = framing };
	struct sicp_chunk chunk;
	size_t out = 0;

	for (size_t in = 0; in <= input->len; in++) {
		CHECK(scanner.len < SICP_PACKET_MAX);
		if (in < input->len)
			sicp_scanner_push(&scanner, input->bytes[in]);

		while (sicp_scanner_next(&scanner, in == input->len, &chunk)) {
			CHECK(chunk.len && out + chunk.len <= input->len);
			CHECK(!memcmp(chunk.bytes, input->bytes + out, chunk.len));
			out += chunk.len;
			if (!chunk.error)
				check_packet(subject, framing, &chunk);
		}
	}
	CHECK(out == input->len && !scanner.len);
}

/* What is built is one packet, and says what was asked for. */
static void build(const struct sicp_framing *framing, struct input input)
{
	u8 id = take_byte(&input), group = take_byte(&input), bytes[SICP_PACKET_MAX];
	struct sicp_frame frame;
	struct sicp_msg msg;
	int len;

	if (sicp_framing_id_fault(framing, id) ||
	    sicp_msg_from_raw(framing, input.bytes, input.len, &msg))
		return;
	len = framing->build(id, group, &msg, bytes);
	if (len < 0)
		return;

	/* Viewsonic data can spell a status, which the receiver takes for damage. */
	if (parse(framing, bytes, len, &frame) != len) {
		CHECK(framing == &sicp_framing_viewsonic && msg.code == '4');
		return;
	}
	CHECK(frame.id == id && frame.group == group);
	CHECK(!memcmp(&frame.msg, &msg, sizeof(msg)));
}

void fuzz(struct input *input)
{
	for (size_t i = 0; sicp_framings[i]; i++) {
		CHECK(i < FRAMINGS && !strcmp(subjects[i].name, sicp_framings[i]->name));
		scan(&subjects[i], sicp_framings[i], input);
		build(sicp_framings[i], *input);
	}
}

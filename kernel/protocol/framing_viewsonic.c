// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The viewsonic framing: ASCII, with a two-digit ID and no checksum.
 *
 *	request		8 id type code v v v CR		type s, g, A or a
 *	status		4 id + CR, or 4 id - CR
 *	report		8 id r code v v v CR
 *	long report	2 id r code text... CR
 *	remote key	6 id p x x CR		x: a hex digit
 */
#include "ascii.h"
#include "framing.h"

#define VS_BROADCAST	99
#define VS_TYPE_AT	3
#define VS_CODE_AT	4
#define VS_DATA_AT	5
#define VS_VALUE_LEN	3
#define VS_LONG		'2'

static const char *vs_id_fault(u32 id)
{
	return id > VS_BROADCAST ? "IDs have two digits and end at 98" : NULL;
}

static int vs_build(u8 id, u8 group, const struct sicp_msg *msg, u8 *buf)
{
	int i;

	if (group || msg->len != VS_VALUE_LEN || !sicp_is_letter(msg->type))
		return -EINVAL;

	buf[0] = '8';
	buf[1] = '0' + id / 10;
	buf[2] = '0' + id % 10;
	buf[VS_TYPE_AT] = msg->type;
	buf[VS_CODE_AT] = msg->code;
	memcpy(buf + VS_DATA_AT, msg->data, VS_VALUE_LEN);
	for (i = VS_CODE_AT; i < VS_DATA_AT + VS_VALUE_LEN; i++)
		if (!sicp_is_print(buf[i]))
			return -EINVAL;
	buf[i] = '\r';
	return i + 1;
}

/* Whether @byte can stand at offset @at, before the CR, after @first. */
static bool vs_byte_fits(u8 first, size_t at, u8 byte)
{
	if (at < VS_TYPE_AT)
		return sicp_is_digit(byte);

	switch (first) {
	case '4':
		return at == VS_TYPE_AT && (byte == '+' || byte == '-');
	case '6':
		return at == VS_TYPE_AT ? byte == 'p' :
					  at < 6 && sicp_digit(byte, 16) >= 0;
	case '8':
		return at == VS_TYPE_AT ? sicp_is_letter(byte) :
					  at < 8 && sicp_is_print(byte);
	default:
		if (at == VS_TYPE_AT)
			return byte == 'r';
		return at == VS_CODE_AT ? sicp_is_print(byte) :
					  at < VS_DATA_AT + SICP_DATA_MAX;
	}
}

/* Like parse(), but goes by the shape alone. */
static int vs_measure(const u8 *buf, size_t len)
{
	u8 first = buf[0];
	size_t at;

	if (first != '4' && first != '6' && first != '8' && first != VS_LONG)
		return -EPROTO;

	for (at = 1; at < len; at++) {
		/* Sources disagree on the size of a long report: CR ends it. */
		bool may_end = first == VS_LONG ? at >= VS_DATA_AT :
						  at == (size_t)(first - '0');

		if (may_end && buf[at] == '\r')
			return (int)at + 1;
		if (!vs_byte_fits(first, at, buf[at]))
			return at > VS_TYPE_AT ? -EBADMSG : -EPROTO;
	}
	return 0;
}

static void vs_take_apart(const u8 *buf, size_t size, struct sicp_frame *frame)
{
	u8 type = buf[VS_TYPE_AT];

	*frame = (struct sicp_frame){ .id = (buf[1] - '0') * 10 + buf[2] - '0' };

	if (type == '+') {
		frame->kind = SICP_FRAME_ACK;
	} else if (type == '-') {
		frame->kind = SICP_FRAME_REFUSAL;
		frame->error = -EREMOTEIO;
		frame->maybe_noise = true;
	} else if (buf[0] == '6') {
		frame->kind = SICP_FRAME_KEY;
		frame->msg.len = 1;
		frame->msg.data[0] = sicp_digit(buf[4], 16) * 16 +
				     sicp_digit(buf[5], 16);
	} else {
		frame->kind = type == 'r' ? SICP_FRAME_REPORT : SICP_FRAME_REQUEST;
		sicp_msg_fill(&frame->msg, buf[VS_CODE_AT], buf + VS_DATA_AT,
			      size - VS_DATA_AT - 1);
	}
	frame->msg.type = type;
}

static int vs_parse(const u8 *buf, size_t len, struct sicp_frame *frame)
{
	int size = vs_measure(buf, len);
	int at;

	if (size <= 0)
		return size;

	/* A packet that lost its tail would take the next one for its data. */
	for (at = VS_CODE_AT; at < size; at++)
		if (vs_measure(buf + at, size - at) > 0)
			return -EBADMSG;

	vs_take_apart(buf, size, frame);
	return size;
}

const struct sicp_framing sicp_framing_viewsonic = {
	.name = "viewsonic",
	.baud = 9600,
	.features = SICP_FEATURE_AUTO_REPLY,
	.broadcast_id = VS_BROADCAST,
	.broadcast_answerer = 1,
	.typed = true,
	.probe = { .type = 'g', .code = 'l', .len = 3, .data = "000" },
	.id_fault = vs_id_fault,
	.build = vs_build,
	.parse = vs_parse,
};

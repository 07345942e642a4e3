// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The a6 framing:
 *
 *	request	A6 id 00 00 00 length 01 code data... xor
 *	reply	21 id 00 00    length 01 code data... xor
 *
 * The length counts the bytes after it. Nothing is escaped, so A6 and 21 also
 * turn up as ID, data and checksum.
 */
#include "framing.h"

#define A6_REQUEST		0xa6
#define A6_REPLY		0x21
#define A6_CONTROL		0x01
#define A6_OVERHEAD		3	/* control, code and checksum */

#define A6_STATUS		0x00	/* the code of a reply that is no report */
#define A6_DONE			0x00
#define A6_UNKNOWN_COMMAND	0x03
#define A6_BAD_PACKET		0x04	/* its checksum or a parameter */

static int a6_build(u8 id, u8 group, const struct sicp_msg *msg, u8 *buf)
{
	const u8 head[] = {
		A6_REQUEST, id, 0, 0, 0, msg->len + A6_OVERHEAD, A6_CONTROL,
		msg->code
	};
	int len = (int)sizeof(head) + msg->len;

	if (group)
		return -EINVAL;

	memcpy(buf, head, sizeof(head));
	memcpy(buf + sizeof(head), msg->data, msg->len);
	buf[len] = sicp_xor(buf, len);
	return len + 1;
}

static bool a6_header_fits(const u8 *buf, size_t len, size_t length_at)
{
	size_t i;

	for (i = 2; i < length_at && i < len; i++)
		if (buf[i])
			return false;
	if (len > length_at && (buf[length_at] < A6_OVERHEAD ||
				buf[length_at] > A6_OVERHEAD + SICP_DATA_MAX))
		return false;
	return len <= length_at + 1 || buf[length_at + 1] == A6_CONTROL;
}

static void a6_read_status(struct sicp_frame *frame)
{
	u8 status = frame->msg.data[0];

	if (status == A6_DONE) {
		frame->kind = SICP_FRAME_ACK;
		return;
	}
	frame->kind = SICP_FRAME_REFUSAL;
	frame->error = status == A6_UNKNOWN_COMMAND ? -EOPNOTSUPP : -EREMOTEIO;
	frame->maybe_noise = status == A6_BAD_PACKET;
}

static int a6_parse(const u8 *buf, size_t len, struct sicp_frame *frame)
{
	bool request = buf[0] == A6_REQUEST;
	size_t length_at = request ? 5 : 4;
	size_t size;

	if ((!request && buf[0] != A6_REPLY) ||
	    !a6_header_fits(buf, len, length_at))
		return -EPROTO;
	if (len <= length_at)
		return 0;
	size = length_at + 1 + buf[length_at];
	if (len < size)
		return 0;
	if (sicp_xor(buf, size))
		return -EBADMSG;

	*frame = (struct sicp_frame){
		.kind = request ? SICP_FRAME_REQUEST : SICP_FRAME_REPORT,
		.id = buf[1],
	};
	sicp_msg_fill(&frame->msg, buf[length_at + 2], buf + length_at + 3,
		      buf[length_at] - A6_OVERHEAD);
	if (!request && frame->msg.code == A6_STATUS) {
		if (!frame->msg.len)
			return -EBADMSG;
		a6_read_status(frame);
	}
	return (int)size;
}

const struct sicp_framing sicp_framing_a6 = {
	.name = "a6",
	.baud = 9600,
	.features = SICP_FEATURE_CHECKSUM,
	.probe = { .code = 0x19 },
	.build = a6_build,
	.parse = a6_parse,
};

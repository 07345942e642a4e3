// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The a9 framing:
 *
 *	request	A9 code id data 8A		data AA asks for the value
 *	ACK	A9 41 id code data 8A
 *	NAK	A9 4E id code error 8A
 *
 * It has no checksum and no escaping.
 */
#include "framing.h"

#define A9_START		0xa9
#define A9_END			0x8a
#define A9_ACK			0x41
#define A9_NAK			0x4e
#define A9_GET			0xaa
#define A9_INVALID_COMMAND	0x01

#define A9_REQUEST_SIZE		5
#define A9_REPLY_SIZE		6

static bool a9_is_marker(u32 byte)
{
	return byte == A9_START || byte == A9_END;
}

static bool a9_is_reply(u8 byte)
{
	return byte == A9_ACK || byte == A9_NAK;
}

static const char *a9_id_fault(u32 id)
{
	return a9_is_marker(id) ?
	       "138 and 169 are the end and start bytes of a packet" : NULL;
}

static int a9_build(u8 id, u8 group, const struct sicp_msg *msg, u8 *buf)
{
	if (group || msg->len != 1 || a9_is_reply(msg->code) ||
	    a9_is_marker(msg->code) || a9_is_marker(msg->data[0]))
		return -EINVAL;

	buf[0] = A9_START;
	buf[1] = msg->code;
	buf[2] = id;
	buf[3] = msg->data[0];
	buf[4] = A9_END;
	return A9_REQUEST_SIZE;
}

static int a9_parse(const u8 *buf, size_t len, struct sicp_frame *frame)
{
	bool reply = len > 1 && a9_is_reply(buf[1]);
	size_t size = reply ? A9_REPLY_SIZE : A9_REQUEST_SIZE;
	size_t i;

	if (buf[0] != A9_START)
		return -EPROTO;
	for (i = 1; i < len && i < size - 1; i++)
		if (a9_is_marker(buf[i]))
			return reply ? -EBADMSG : -EPROTO;
	if (len < size)
		return 0;
	if (buf[size - 1] != A9_END || (reply && buf[4] == A9_GET))
		return reply ? -EBADMSG : -EPROTO;

	*frame = (struct sicp_frame){
		.kind = reply ? SICP_FRAME_REPORT : SICP_FRAME_REQUEST,
		.id = buf[2],
	};
	sicp_msg_fill(&frame->msg, buf[reply ? 3 : 1], buf + size - 2, 1);
	if (buf[1] == A9_NAK) {
		frame->kind = SICP_FRAME_REFUSAL;
		frame->error = buf[4] == A9_INVALID_COMMAND ? -EOPNOTSUPP :
							      -EREMOTEIO;
	}
	return (int)size;
}

const struct sicp_framing sicp_framing_a9 = {
	.name = "a9",
	.baud = 38400,
	.ack_is_report = true,
	.probe = { .code = 0x11, .len = 1, .data = { A9_GET } },
	.id_fault = a9_id_fault,
	.build = a9_build,
	.parse = a9_parse,
};

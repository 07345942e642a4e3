// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The philips framings, the same in both directions:
 *
 *	philips		size id group code data... xor
 *	philips-nogroup	size id       code data... xor
 *
 * The size counts every byte. There is no start byte.
 */
#include "framing.h"

#define PHILIPS_STATUS		0x00	/* the code of a reply that is no report */
#define PHILIPS_ACK		0x06
#define PHILIPS_NACK		0x15
#define PHILIPS_NAV		0x18
#define PHILIPS_GROUP_MAX	0xfe

/* Requests end at 40 bytes; a report of 36 characters is one longer. */
#define PHILIPS_REQUEST_MAX	40
#define PHILIPS_REPLY_MAX	48

static int philips_build_at(size_t code_at, u8 id, u8 group,
			    const struct sicp_msg *msg, u8 *buf)
{
	size_t size = code_at + 1 + msg->len + 1;

	if (size > PHILIPS_REQUEST_MAX || msg->code == PHILIPS_STATUS)
		return -EINVAL;

	buf[0] = size;
	buf[1] = id;
	buf[2] = group;
	buf[code_at] = msg->code;
	memcpy(buf + code_at + 1, msg->data, msg->len);
	buf[size - 1] = sicp_xor(buf, size - 1);
	return (int)size;
}

static int philips_read_status(struct sicp_frame *frame)
{
	u8 status = frame->msg.data[0];

	if (frame->msg.len != 1)
		return -EBADMSG;
	if (status == PHILIPS_ACK) {
		frame->kind = SICP_FRAME_ACK;
		return 0;
	}
	if (status != PHILIPS_NACK && status != PHILIPS_NAV)
		return -EBADMSG;

	/* The specification gives both to unknown commands and to damage. */
	frame->kind = SICP_FRAME_REFUSAL;
	frame->error = -EREMOTEIO;
	frame->maybe_noise = true;
	return 0;
}

static int philips_parse_at(size_t code_at, const u8 *buf, size_t len,
			    struct sicp_frame *frame)
{
	size_t size = buf[0];

	if (size < code_at + 2 || size > PHILIPS_REPLY_MAX)
		return -EPROTO;
	if (len < size)
		return 0;
	if (sicp_xor(buf, size))
		return -EBADMSG;

	*frame = (struct sicp_frame){
		.kind = SICP_FRAME_REPORT,
		.id = buf[1],
		.group = code_at > 2 ? buf[2] : 0,
	};
	sicp_msg_fill(&frame->msg, buf[code_at], buf + code_at + 1,
		      size - code_at - 2);
	if (frame->msg.code == PHILIPS_STATUS && philips_read_status(frame))
		return -EBADMSG;
	return (int)size;
}

static int philips_build(u8 id, u8 group, const struct sicp_msg *msg, u8 *buf)
{
	if (group > PHILIPS_GROUP_MAX)
		return -EINVAL;
	return philips_build_at(3, id, group, msg, buf);
}

static int philips_parse(const u8 *buf, size_t len, struct sicp_frame *frame)
{
	return philips_parse_at(3, buf, len, frame);
}

static int nogroup_build(u8 id, u8 group, const struct sicp_msg *msg, u8 *buf)
{
	return group ? -EINVAL : philips_build_at(2, id, 0, msg, buf);
}

static int nogroup_parse(const u8 *buf, size_t len, struct sicp_frame *frame)
{
	return philips_parse_at(2, buf, len, frame);
}

const struct sicp_framing sicp_framing_philips = {
	.name = "philips",
	.baud = 9600,
	.features = SICP_FEATURE_CHECKSUM | SICP_FEATURE_GROUPS,
	.unmarked = true,
	.probe = { .code = 0x19 },
	.build = philips_build,
	.parse = philips_parse,
};

const struct sicp_framing sicp_framing_philips_nogroup = {
	.name = "philips-nogroup",
	.baud = 9600,
	.features = SICP_FEATURE_CHECKSUM,
	.unmarked = true,
	.probe = { .code = 0x19 },
	.build = nogroup_build,
	.parse = nogroup_parse,
};

// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>

#include "packet.h"

#define TEXT_MAX		36	/* the longest data of a6 and philips */
#define A6_REQUEST_HEAD		6	/* up to and with the length */
#define A9_REQUEST_LEN		5
#define VIEWSONIC_REQUEST_LEN	9
#define PHILIPS_SIZE_MAX	0x28

/* Append the code and data of a report, or a status under the code 0. */
static size_t put_content(const struct reply *reply, u8 status, u8 *buf, size_t len)
{
	if (reply->verdict != VERDICT_REPORT) {
		buf[len++] = 0;
		buf[len++] = status;
		return len;
	}
	buf[len++] = reply->msg.code;
	memcpy(buf + len, reply->msg.data, reply->msg.len);
	return len + reply->msg.len;
}

/* A6 id 00 00 00 length 01 code data... xor */
static int a6_parse(const u8 *buf, size_t len, struct request *request)
{
	size_t size;

	if (buf[0] != 0xA6)
		return -1;
	if (len < A6_REQUEST_HEAD)
		return 0;
	if (buf[2] || buf[3] || buf[4] || buf[5] < 3 || buf[5] > TEXT_MAX + 3)
		return -1;
	size = A6_REQUEST_HEAD + buf[5];
	if (len < size)
		return 0;
	request->id = buf[1];
	request->damaged = buf[6] != 0x01 || sicp_xor(buf, size);
	sicp_msg_fill(&request->msg, buf[7], buf + 8, buf[5] - 3);
	return (int)size;
}

static size_t a6_false_start(u8 id, u8 *buf)
{
	const u8 head[] = { 0x21, id, 0x00, 0x00, TEXT_MAX + 3, 0x01 };

	memcpy(buf, head, sizeof(head));
	return sizeof(head);
}

/* 21 id 00 00 length 01 code data... xor */
static size_t a6_build(const struct reply *reply, u8 *buf)
{
	static const u8 status[VERDICT_KEY + 1] = {
		[VERDICT_TOO_HIGH] = 0x01,	[VERDICT_TOO_LOW] = 0x02,
		[VERDICT_UNKNOWN] = 0x03,	[VERDICT_BAD_VALUE] = 0x04,
		[VERDICT_NOT_NOW] = 0x04,	[VERDICT_DAMAGED] = 0x04,
	};
	size_t len = put_content(reply, status[reply->verdict], buf,
				 a6_false_start(reply->id, buf));

	buf[4] = len - 4;
	buf[len] = sicp_xor(buf, len);
	return len + 1;
}

/* A9 code id data 8A */
static int a9_parse(const u8 *buf, size_t len, struct request *request)
{
	if (buf[0] != 0xA9)
		return -1;
	if (len < A9_REQUEST_LEN)
		return 0;
	if (buf[4] != 0x8A)
		return -1;
	request->id = buf[2];
	sicp_msg_fill(&request->msg, buf[1], buf + 3, 1);
	return A9_REQUEST_LEN;
}

static size_t a9_false_start(u8 id, u8 *buf)
{
	buf[0] = 0xA9;
	buf[1] = 'A';
	buf[2] = id;
	return 3;
}

/* A9 'A' id code data 8A, or A9 'N' id code error 8A */
static size_t a9_build(const struct reply *reply, u8 *buf)
{
	size_t len = a9_false_start(reply->id, buf);

	buf[len++] = reply->msg.code;
	if (reply->verdict == VERDICT_REPORT || reply->verdict == VERDICT_DONE) {
		memcpy(buf + len, reply->msg.data, reply->msg.len);
		len += reply->msg.len;
	} else {
		buf[1] = 'N';
		buf[len++] = reply->verdict == VERDICT_UNKNOWN ? 0x01 :
			     reply->verdict == VERDICT_BAD_VALUE ? 0x02 : 0xFF;
	}
	buf[len++] = 0x8A;
	return len;
}

/* '8' id[2] type code data[3] CR */
static int viewsonic_parse(const u8 *buf, size_t len, struct request *request)
{
	const u8 *end = memchr(buf, '\r', len < VIEWSONIC_REQUEST_LEN ? len :
					  VIEWSONIC_REQUEST_LEN);

	if (buf[0] != '8')
		return -1;
	if (!end)
		return len < VIEWSONIC_REQUEST_LEN ? 0 : -1;
	if (end - buf < 3 || !isdigit(buf[1]) || !isdigit(buf[2]))
		return -1;
	request->id = (buf[1] - '0') * 10 + buf[2] - '0';
	request->damaged = end - buf != VIEWSONIC_REQUEST_LEN - 1;
	if (!request->damaged) {
		sicp_msg_fill(&request->msg, buf[4], buf + 5, VIEWSONIC_SHORT_DATA);
		request->msg.type = buf[3];
	}
	return (int)(end - buf) + 1;
}

static size_t viewsonic_head(char length, u8 id, char type, u8 *buf)
{
	return snprintf((char *)buf, SICP_PACKET_MAX, "%c%02u%c", length, id % 100, type);
}

static size_t viewsonic_false_start(u8 id, u8 *buf)
{
	return viewsonic_head('2', id, 'r', buf);
}

static size_t viewsonic_build(const struct reply *reply, u8 *buf)
{
	size_t len;

	if (reply->verdict == VERDICT_REPORT) {
		len = viewsonic_head(reply->msg.len > VIEWSONIC_SHORT_DATA ? '2' : '8',
				     reply->id, 'r', buf);
		len = put_content(reply, 0, buf, len);
	} else if (reply->verdict == VERDICT_KEY) {
		len = viewsonic_head('6', reply->id, 'p', buf);
		len += snprintf((char *)buf + len, 3, "%02X", reply->msg.data[0]);
	} else {
		len = viewsonic_head('4', reply->id,
				     reply->verdict == VERDICT_DONE ? '+' : '-', buf);
	}
	buf[len++] = '\r';
	return len;
}

/* size id [group] code data... xor; @head is 3 bytes with the group and 2 without. */
static int philips_parse(const u8 *buf, size_t len, struct request *request, size_t head)
{
	size_t size = buf[0];

	if (size < head + 2 || size > PHILIPS_SIZE_MAX)
		return -1;
	if (len < size)
		return 0;
	request->id = buf[1];
	request->group = head == 3 ? buf[2] : 0;
	request->damaged = sicp_xor(buf, size);
	sicp_msg_fill(&request->msg, buf[head], buf + head + 1, size - head - 2);
	return (int)size;
}

static size_t philips_false_start(u8 id, u8 *buf)
{
	buf[0] = PHILIPS_SIZE_MAX;
	buf[1] = id;
	return 2;
}

/* As in the specification's examples: NACK for a wrong code, NAV for the rest. */
static size_t philips_build(const struct reply *reply, u8 *buf, size_t head)
{
	u8 status = reply->verdict == VERDICT_DONE ? 0x06 :
		    reply->verdict == VERDICT_UNKNOWN ? 0x15 : 0x18;
	size_t len;

	buf[1] = reply->id;
	buf[2] = reply->group;
	len = put_content(reply, status, buf, head);
	buf[0] = len + 1;
	buf[len] = sicp_xor(buf, len);
	return len + 1;
}

static int group_parse(const u8 *buf, size_t len, struct request *request)
{
	return philips_parse(buf, len, request, 3);
}

static size_t group_build(const struct reply *reply, u8 *buf)
{
	return philips_build(reply, buf, 3);
}

static int nogroup_parse(const u8 *buf, size_t len, struct request *request)
{
	return philips_parse(buf, len, request, 2);
}

static size_t nogroup_build(const struct reply *reply, u8 *buf)
{
	return philips_build(reply, buf, 2);
}

const struct envelope *envelope_of(const struct sicp_framing *framing)
{
	static const struct envelope envelopes[] = {
		{ &sicp_framing_a6, TEXT_MAX, a6_parse, a6_build, a6_false_start },
		{ &sicp_framing_a9, SICP_DATA_MAX, a9_parse, a9_build, a9_false_start },
		{ &sicp_framing_viewsonic, SICP_DATA_MAX,
		  viewsonic_parse, viewsonic_build, viewsonic_false_start },
		{ &sicp_framing_philips, TEXT_MAX,
		  group_parse, group_build, philips_false_start },
		{ &sicp_framing_philips_nogroup, TEXT_MAX,
		  nogroup_parse, nogroup_build, philips_false_start },
	};

	for (size_t i = 0; i < ARRAY_SIZE(envelopes); i++)
		if (envelopes[i].framing == framing)
			return &envelopes[i];
	return NULL;
}

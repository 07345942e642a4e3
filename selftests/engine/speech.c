// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>

#include "speech.h"

#define PHILIPS_CODES								\
	.dialect = "philips", .press = { "screenshot", "1" },			\
	.get = { 0x19, 0x45, 0x33, 0x33, 0x33, 0xa1, 0xa1 },			\
	.set = { 0x18, 0x44, 0x32, 0x32, 0x32, 0, 0, 0x58, 0x41 },		\
	.volume_max = 100, .picture_len = 7

const struct subject subjects[FRAMINGS] = {
	{
		A6, "a6", "agneovo-sx", { "key", "menu" },
		.get = { 0x19, 0x45, 0x33, 0x33, 0x33, 0xa2, 0xa2 },
		.set = { 0x18, 0x44, 0x32, 0x32, 0x32, 0, 0, 0xfd },
		.volume_max = 60, .picture_len = 5, .model_page = 1,
	}, {
		A9, "a9", "a9", { "key", "freeze" },
		.get = { 0x11, 0x13 },
		.set = { 0x11, 0x13, [PRESS] = 0x16 },
		.volume_max = 100,
	}, {
		VIEWSONIC, "viewsonic", "viewsonic-lfd", { "key", "menu" },
		.get = { 'l', 'f', 'b', 'd', 'a', '4', '8' },
		.set = { '!', '5', '$', '&', '#', 0, 0, 'A' },
		.volume_max = 100,
	},
	{ PHILIPS, "philips", PHILIPS_CODES },
	{ NOGROUP, "philips-nogroup", PHILIPS_CODES },
};

static u8 checksum(const struct packet *packet)
{
	u8 sum = 0;

	for (size_t i = 0; i < packet->len; i++)
		sum ^= packet->bytes[i];
	return sum;
}

/* The code stands at @at; the data lies between it and the last byte. */
static bool take(const struct packet *packet, u8 id, size_t at, struct words *words)
{
	words->id = id;
	words->code = packet->bytes[at];
	words->len = packet->len - at - 2;
	memcpy(words->data, packet->bytes + at + 1, words->len);
	return true;
}

static bool take_a6(const struct packet *packet, u8 first, size_t zeroes, struct words *words)
{
	const u8 *bytes = packet->bytes, *length = bytes + 2 + zeroes;

	return packet->len >= zeroes + 6 && bytes[0] == first && !checksum(packet) &&
	       !memcmp(bytes + 2, "\0\0\0", zeroes) && *length == packet->len - zeroes - 3 &&
	       length[1] == 1 && take(packet, bytes[1], zeroes + 4, words);
}

static bool take_philips(const struct packet *packet, bool grouped, struct words *words)
{
	const u8 *bytes = packet->bytes;

	words->group = grouped ? bytes[2] : 0;
	return packet->len >= 4U + grouped && bytes[0] == packet->len && !checksum(packet) &&
	       take(packet, bytes[1], 2 + grouped, words);
}

static int viewsonic_id(const struct packet *packet)
{
	const u8 *bytes = packet->bytes;

	if (packet->len < 5 || bytes[packet->len - 1] != '\r' || !isdigit(bytes[1]) ||
	    !isdigit(bytes[2]))
		return -1;
	return (bytes[1] - '0') * 10 + bytes[2] - '0';
}

bool speech_request(enum framing framing, const struct packet *packet, struct words *words)
{
	const u8 *bytes = packet->bytes;
	int id = viewsonic_id(packet);
	bool intact;

	*words = (struct words){};
	if (framing == A9) {
		*words = (struct words){
			.id = bytes[2], .code = bytes[1], .asks = bytes[3] == 0xaa,
			.len = 1, .data = { bytes[3] },
		};
		return packet->len == 5 && bytes[0] == 0xa9 && bytes[4] == 0x8a;
	}
	if (framing == VIEWSONIC) {
		words->asks = bytes[3] == 'g';
		return packet->len == 9 && bytes[0] == '8' && id > 0 &&
		       (words->asks || bytes[3] == 's') && take(packet, id % 99, 4, words);
	}

	intact = framing == A6 ? take_a6(packet, 0xa6, 3, words) :
				 take_philips(packet, framing == PHILIPS, words);
	words->asks = words->code && memchr(subjects[framing].get, words->code, CONTROLS);
	return intact;
}

static bool viewsonic_reply(const struct packet *packet, struct words *words)
{
	const u8 *bytes = packet->bytes;
	int id = viewsonic_id(packet);

	words->id = id;
	if (id < 0)
		return false;
	if (bytes[0] == '4')
		return packet->len == 5 && (bytes[3] == '+' || bytes[3] == '-');
	return bytes[3] == 'r' && packet->len > 5 &&
	       (bytes[0] == '2' || (bytes[0] == '8' && packet->len == 9)) &&
	       take(packet, id, 4, words);
}

bool speech_reply(enum framing framing, const struct packet *packet, struct words *words)
{
	const u8 *bytes = packet->bytes;

	*words = (struct words){};
	switch (framing) {
	case A6:
		return take_a6(packet, 0x21, 2, words);
	case A9:
		words->refuses = bytes[1] == 0x4e;
		return packet->len == 6 && bytes[0] == 0xa9 && bytes[5] == 0x8a &&
		       (bytes[1] == 0x41 || bytes[1] == 0x4e) && take(packet, bytes[2], 3, words);
	case VIEWSONIC:
		return viewsonic_reply(packet, words);
	default:
		return take_philips(packet, framing == PHILIPS, words);
	}
}

#define PACKET(...)	((struct packet){ sizeof((u8[]){ __VA_ARGS__ }), { __VA_ARGS__ } })

struct packet speech_report(enum framing framing, const struct words *report)
{
	u8 id = report->id, code = report->code, len = report->len;
	struct packet packet;
	u8 last;

	if (framing == A6)
		packet = PACKET(0x21, id, 0, 0, len + 3, 1, code);
	else if (framing == A9)
		packet = PACKET(0xa9, 0x41, id, code);
	else if (framing == VIEWSONIC)
		packet = PACKET(len > 4 ? '2' : '8', '0' + id / 10, '0' + id % 10, 'r', code);
	else if (framing == PHILIPS)
		packet = PACKET(len + 5, id, report->group, code);
	else
		packet = PACKET(len + 4, id, code);

	memcpy(packet.bytes + packet.len, report->data, len);
	packet.len += len;
	last = framing == A9 ? 0x8a : framing == VIEWSONIC ? '\r' : checksum(&packet);
	packet.bytes[packet.len++] = last;
	return packet;
}

struct packet speech_status(enum framing framing, u8 id, const struct words *request,
			    enum status status)
{
	static const u8 a6[] = { 0, 1, 3, 4 }, philips[] = { 0x06, 0x18, 0x18, 0x15 };
	struct words report = { .id = id, .len = 1 };

	if (framing == VIEWSONIC)
		return PACKET('4', '0' + id / 10, '0' + id % 10, status == DONE ? '+' : '-', '\r');
	if (framing == A9 && status == DONE)
		return PACKET(0xa9, 0x41, id, request->code, request->data[0], 0x8a);
	if (framing == A9)
		return PACKET(0xa9, 0x4e, id, request->code, status == UNKNOWN ? 1 : 2, 0x8a);

	report.data[0] = framing == A6 ? a6[status] : philips[status];
	return speech_report(framing, &report);
}

struct packet speech_false_start(enum framing framing, u8 id)
{
	switch (framing) {
	case A6:
		return PACKET(0x21, id, 0, 0, 0x30, 1);
	case A9:
		return PACKET(0xa9, 0x41, id);
	case VIEWSONIC:
		return PACKET('2', '0' + id / 10, '0' + id % 10, 'r', '4');
	default:
		return PACKET(0x28, id);
	}
}

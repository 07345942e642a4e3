// SPDX-License-Identifier: GPL-2.0-only
#include "loop.h"
#include "perform.h"
#include "reply.h"
#include "wire.h"

struct packet {
	u8 bytes[SICP_PACKET_MAX + 1];	/* with room for an inserted byte */
	size_t len;
};

static void send_bytes(struct display *display, const u8 *bytes, size_t len, u64 time)
{
	display->busy_until = wire_send(bytes, len, later(time, display->busy_until));
}

static void send_plain(struct display *display, const struct reply *reply, u64 time)
{
	u8 bytes[SICP_PACKET_MAX];

	send_bytes(display, bytes, display->envelope->build(reply, bytes), time);
}

void reply_announce(struct display *display, const char *name, u64 time)
{
	struct reply reply = { .verdict = VERDICT_REPORT, .id = display->id };

	if (report_of(display, name, &reply.msg))
		send_plain(display, &reply, time);
}

void reply_key(struct display *display, u8 code, u64 time)
{
	struct reply reply = { .verdict = VERDICT_KEY, .id = display->id, .msg.data = { code } };

	send_plain(display, &reply, time);
}

void reply_noise(struct display *display, size_t len, u64 time)
{
	u8 bytes[SICP_PACKET_MAX];

	while (len) {
		size_t part = len < sizeof(bytes) ? len : sizeof(bytes);

		for (size_t i = 0; i < part; i++)
			bytes[i] = fault_random(display, 256);
		send_bytes(display, bytes, part, time);
		len -= part;
	}
}

/* Faults after which the packet is still well formed. */
static void alter(struct display *display, const struct sicp_msg *request, struct reply *reply)
{
	bool report = reply->verdict == VERDICT_REPORT && reply->msg.len;
	struct sicp_msg *msg = &reply->msg;
	const struct fault *fault;

	fault = report ? fault_strikes(display, FAULT_SHORT, request) : NULL;
	if (fault && fault->arg == FAULT_ANY)
		msg->len--;
	else if (fault && fault->arg < msg->len)
		msg->len = fault->arg;

	fault = report ? fault_strikes(display, FAULT_LONG, request) : NULL;
	for (u32 i = 0; fault && i < fault->arg && msg->len < display->envelope->data_max; i++)
		msg->data[msg->len++] = 0;

	fault = fault_strikes(display, FAULT_WRONG_ID, request);
	if (fault && fault->arg != FAULT_ANY)
		reply->id = fault->arg;
	else if (fault)
		reply->id = sicp_framing_id_fault(display->envelope->framing, reply->id + 1) ?
			    reply->id - 1 : reply->id + 1;

	if (fault_strikes(display, FAULT_OTHER_GROUP, request))
		reply->group = reply->group == 1 ? 2 : 1;
}

/* Where in @packet this kind of damage strikes, or -1. */
static int damage_at(struct display *display, enum fault_kind kind,
		     const struct sicp_msg *request, const struct packet *packet)
{
	const struct fault *fault = fault_strikes(display, kind, request);

	if (!fault)
		return -1;
	if (fault->arg == FAULT_ANY)
		return (int)fault_random(display, packet->len);
	return (int)(fault->arg < packet->len ? fault->arg : packet->len - 1);
}

static void damage(struct display *display, const struct sicp_msg *request,
		   struct packet *packet)
{
	u8 *bytes = packet->bytes;
	int at;

	at = damage_at(display, FAULT_FLIP, request, packet);
	if (at >= 0)
		bytes[at] ^= BIT(fault_random(display, 8));

	at = damage_at(display, FAULT_DROP, request, packet);
	if (at >= 0)
		memmove(bytes + at, bytes + at + 1, --packet->len - at);

	at = damage_at(display, FAULT_INSERT, request, packet);
	if (at >= 0) {
		memmove(bytes + at + 1, bytes + at, packet->len++ - at);
		/* Not the byte that follows, or at the end it would do no harm. */
		bytes[at] += 1 + fault_random(display, 255);
	}
}

/* Just after an input switch. Returns false if the reply is lost altogether. */
static bool garble(struct display *display, struct packet *packet)
{
	for (size_t i = fault_random(display, packet->len); i < packet->len; i++)
		packet->bytes[i] ^= 0xFF;
	return fault_random(display, 2);
}

static const char *other_control(const struct display *display, const struct sicp_msg *request)
{
	const char *other = display_slot(display, "volume") ? "volume" : "hours";

	return request_concerns(display, request, other) ? "power" : other;
}

static void send_prelude(struct display *display, const struct request *request, u64 time)
{
	const struct sicp_msg *msg = &request->msg;
	const struct fault *fault;
	u8 bytes[SICP_PACKET_MAX];

	if (fault_strikes(display, FAULT_UNASKED, msg))
		reply_announce(display, other_control(display, msg), time);
	fault = fault_strikes(display, FAULT_NOISE, msg);
	if (fault)
		reply_noise(display, fault->arg, time);
	if (fault_strikes(display, FAULT_FALSE_START, msg))
		send_bytes(display, bytes, display->envelope->false_start(display->id, bytes), time);
}

static void dribble(struct display *display, const struct packet *packet, u64 time, u64 pause)
{
	for (size_t at = 0, len; at < packet->len; at += len) {
		len = 1 + (at + 1 < packet->len ? fault_random(display, 2) : 0);
		send_bytes(display, packet->bytes + at, len, time);
		time = display->busy_until + pause;
	}
}

void reply_send(struct display *display, const struct request *request, struct reply *reply)
{
	const struct sicp_msg *msg = &request->msg;
	const struct fault *fault;
	u64 time = request->ended;
	struct packet packet;

	alter(display, msg, reply);
	packet.len = display->envelope->build(reply, packet.bytes);
	damage(display, msg, &packet);
	if (time < display->garbles_until && !garble(display, &packet))
		return;

	if (fault_strikes(display, FAULT_ECHO, msg))
		send_bytes(display, request->bytes, request->len, time);
	fault = fault_strikes(display, FAULT_LATE, msg);
	if (fault)
		time += fault->arg * SICP_MS;
	send_prelude(display, request, time);

	fault = fault_strikes(display, FAULT_DRIBBLE, msg);
	if (fault)
		dribble(display, &packet, time, fault->arg * SICP_MS);
	else
		send_bytes(display, packet.bytes, packet.len, time);

	fault = fault_strikes(display, FAULT_DOUBLE, msg);
	if (fault)
		send_bytes(display, packet.bytes, packet.len,
			   display->busy_until + fault->arg * SICP_MS);
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * The input is a program for a host and for displays that may say anything, in
 * every dialect. Requests and nodes are freed as soon as the engine lets go.
 */
#include "engine/speech.h"
#include "fuzz.h"
#include "protocol/engine.h"

#define IDS		3
#define CALLS		8
#define ITEMS		4
/* Far more than all calls can take, with every retry, fence and wake-up. */
#define STEPS_MAX	100000

struct call {
	struct sicp_req req;
	struct sicp_ioc_value value[ITEMS];
	struct sicp_ioc_raw raw;
	size_t slot;
	u8 id;
	bool heard;		/* a valid packet came from its display */
};

static struct sicp_engine engine;
static struct call *calls[CALLS];
static enum framing framing;
static struct sicp_frame asked;		/* the last packet sent */
static size_t room;			/* how much a write takes */
static u64 now;

static void check_result(const struct call *call, size_t i)
{
	const struct sicp_ioc_value *value = &call->value[i];

	CHECK(value->error <= 0 && value->error != -ECANCELED);
	CHECK(!value->error || call->req.error);
	if (value->error)
		return;

	CHECK(!call->id || call->heard);
	CHECK(memchr(value->text, 0, sizeof(value->text)) && is_harmless(value->text));
	if (call->id)
		CHECK(!sicp_ctl_check(sicp_ctl_find(engine.nodes[call->id]->dialect,
						    value->control), value));
}

static void forget(struct call *call)
{
	CHECK(calls[call->slot] == call);
	calls[call->slot] = NULL;
	free(call);
}

static void on_done(struct sicp_engine *port, struct sicp_req *req)
{
	struct call *call = (struct call *)req;

	CHECK(req->error || !call->id || call->heard);
	if (req->op == SICP_OP_RAW) {
		CHECK(call->raw.error == req->error && call->raw.reply_len <= SICP_RAW_SIZE);
		CHECK(call->raw.flags || call->raw.tries <= 1);
		CHECK(req->error || call->raw.tries);
	}
	for (size_t i = 0; req->op != SICP_OP_RAW && i < req->count; i++)
		check_result(call, i);
	forget(call);
}

static void on_event(struct sicp_engine *port, struct sicp_node *node,
		     const struct sicp_ioc_event *event)
{
	CHECK(node ? engine.nodes[event->id] == node : event->type == SICP_EVENT_WAKE);
	CHECK(is_harmless(event->value.text));
}

static void on_traffic(struct sicp_engine *port, u32 direction, const u8 *bytes, size_t len)
{
	struct sicp_frame frame;

	if (direction == SICP_DIRECTION_STRAY)
		return;
	if (direction == SICP_DIRECTION_TX) {
		CHECK(!engine.link_down);
		if (engine.framing->parse(bytes, len, &asked) == (int)len)
			CHECK(engine.nodes[asked.id] || asked.id == engine.framing->broadcast_id);
		return;
	}

	CHECK(engine.framing->parse(bytes, len, &frame) == (int)len);
	for (size_t i = 0; i < CALLS; i++)
		if (calls[i] && calls[i]->id == frame.id && frame.kind != SICP_FRAME_REQUEST)
			calls[i]->heard = true;
}

static void run(void)
{
	const u8 *bytes;
	size_t len;

	do {
		len = sicp_engine_run(&engine, now, &bytes);
		CHECK(len <= SICP_PACKET_MAX);
		len = len < room ? len : room;
		sicp_engine_sent(&engine, len, now);
	} while (len);
	CHECK(sicp_engine_deadline(&engine) > now);
}

static void fill_value(struct input *input, const struct sicp_dialect *dialect,
		       struct sicp_ioc_value *value)
{
	const struct sicp_ctl *ctl = &dialect->ctls[take_byte(input) % dialect->count];
	size_t how = take_byte(input), choices = 0;

	strcpy(value->control, ctl->name);
	while (ctl->choices && ctl->choices[choices].name)
		choices++;

	if (how < 128 && choices) {
		strcpy(value->text, ctl->choices[how % choices].name);
	} else if (how < 224) {
		value->count = ctl->parts ? SICP_CLOCK_PARTS : 1 + how % 8;
		for (size_t i = 0; i < value->count; i++)
			value->number[i] = take_byte(input) + (ctl->parts ? ctl->parts[i].min : 0);
	} else {
		take_bytes(input, value->text, how - 224);
	}
}

static void submit(struct input *input, size_t slot, u8 id)
{
	struct sicp_node *node = engine.nodes[id ?: 1];
	u8 how = take_byte(input);
	struct call *call;

	if (calls[slot] || !node)
		return;

	call = calloc(1, sizeof(*call));
	call->slot = slot;
	call->id = id;
	call->req = (struct sicp_req){
		.op = how % 3, .values = call->value, .count = 1 + how / 3 % ITEMS,
		.group = how > 240, .raw = &call->raw,
	};
	if (call->req.op == SICP_OP_RAW) {
		call->raw.flags = how & SICP_RAW_RETRY;
		call->raw.request_len = take_byte(input) % SICP_RAW_SIZE;
		take_bytes(input, call->raw.request, call->raw.request_len);
	}
	for (size_t i = 0; call->req.op != SICP_OP_RAW && i < call->req.count; i++)
		fill_value(input, node->dialect, &call->value[i]);

	calls[slot] = call;
	if (sicp_engine_submit(&engine, id ? node : NULL, &call->req))
		forget(call);
}

static void toggle_display(u8 id, u8 which)
{
	struct sicp_node *node = engine.nodes[id];
	size_t dialects = 1;

	if (node) {
		sicp_engine_remove(&engine, node);
		for (size_t i = 0; i < CALLS; i++)
			CHECK(!calls[i] || calls[i]->id != id);
		free(node);
		return;
	}

	while (sicp_dialects[dialects])
		dialects++;
	while (!sicp_dialect_runs_on(sicp_dialects[which % dialects], engine.framing))
		which++;
	node = malloc(sizeof(*node));
	CHECK(!sicp_engine_add(&engine, node, id, sicp_dialects[which % dialects]));
}

/* Well-formed replies, which random bytes would seldom be. */
static void answer(struct input *input, bool report, u8 how)
{
	struct words words = { .id = asked.id, .code = asked.msg.code, .len = how % 40 };
	struct packet packet;

	if (report) {
		take_bytes(input, words.data, words.len);
		packet = speech_report(framing, &words);
	} else {
		words.data[0] = asked.msg.data[0];
		packet = speech_status(framing, asked.id, &words, how % 4);
	}
	now += SICP_MS * 30 * (how < 200);
	sicp_engine_receive(&engine, packet.bytes, packet.len, now);
}

static void configure(u8 how)
{
	struct sicp_ioc_config config = {
		.timeout_ms = how & 1 ? SICP_TIMEOUT_MS_MIN : 500, .retries = (how >> 1 & 3) ^ 2,
		.gap_ms = how & 8, .wake_ms = how & 16 ? 3000 : 0,
	};

	strcpy(config.framing, subjects[framing].name);
	CHECK(!sicp_engine_configure(&engine, &config));
}

static void obey(struct input *input)
{
	u8 order = take_byte(input), how = take_byte(input), bytes[SICP_PACKET_MAX];
	struct call *call = calls[how % CALLS];

	switch (order % 16) {
	case 0 ... 2:
		submit(input, how % CALLS, how / CALLS % (IDS + 1));
		break;
	case 3 ... 6:
		answer(input, order % 2, how);
		break;
	case 7:
		take_bytes(input, bytes, how % sizeof(bytes));
		sicp_engine_receive(&engine, bytes, how % sizeof(bytes), now);
		break;
	case 8:
		now += SICP_MS * how * how / 8;
		break;
	case 9:
		if (sicp_engine_deadline(&engine) != SICP_NEVER)
			now = sicp_engine_deadline(&engine);
		break;
	case 10:
		if (call) {
			sicp_engine_cancel(&engine, &call->req);
			forget(call);
		}
		break;
	case 11:
		toggle_display(1 + how % IDS, how / IDS);
		break;
	case 12:
		sicp_engine_set_link(&engine, how % 4, now);
		break;
	case 13:
		room = how;
		break;
	case 14:
		configure(how);
		break;
	default:
		sicp_engine_line_error(&engine, now);
	}
}

void fuzz(struct input *input)
{
	static const struct sicp_engine_ops ops = {
		.done = on_done, .event = on_event, .traffic = on_traffic,
	};
	u8 how = take_byte(input);

	framing = how % FRAMINGS;
	asked = (struct sicp_frame){};
	room = SICP_PACKET_MAX;
	now = SICP_MS;
	sicp_engine_init(&engine, &ops);
	configure(0);
	toggle_display(1, take_byte(input));

	while (input->len) {
		obey(input);
		run();
	}

	/* In silence every request ends and the port comes to rest; so it does when stopped. */
	if (how >= 200)
		sicp_engine_stop(&engine);
	for (int steps = 0; sicp_engine_deadline(&engine) != SICP_NEVER; steps++) {
		CHECK(steps < STEPS_MAX && how < 200);
		now = sicp_engine_deadline(&engine);
		run();
	}
	for (size_t i = 0; i < CALLS; i++)
		CHECK(!calls[i]);
	for (u8 id = 1; id <= IDS; id++)
		if (engine.nodes[id])
			toggle_display(id, 0);
}

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* From received bytes to answers and events. */
#include "codec.h"
#include "internal.h"

static const struct sicp_engine *engine_of(const struct sicp_scanner *scanner)
{
	return (const void *)((const char *)scanner - offsetof(struct sicp_engine, scanner));
}

static bool has_display(const struct sicp_scanner *scanner, u8 id)
{
	/* ID 0 is the echo of a broadcast. */
	return !id || engine_of(scanner)->nodes[id];
}

/*
 * Any bytes that come twice have a right XOR, so the head of a packet and that of
 * the next can look like one. Then its command is seldom one that is in use.
 */
static bool has_command(const struct sicp_scanner *scanner, const struct sicp_frame *frame)
{
	const struct sicp_engine *engine = engine_of(scanner);
	const struct sicp_node *node = engine->nodes[frame->id];
	u8 code = frame->msg.code;
	size_t i;

	if (!code || code == engine->exchange.msg.code || !node)
		return true;

	for (i = 0; i < node->dialect->count; i++) {
		const struct sicp_cmd *cmd = node->dialect->ctls[i].cmd;

		if (cmd && (code == cmd->get.code || code == cmd->set.code))
			return true;
	}
	return false;
}

void sicp_receive_reset(struct sicp_engine *engine)
{
	engine->scanner = (struct sicp_scanner){
		.framing = engine->framing, .wanted = has_display, .plausible = has_command,
	};
	engine->stale = 0;
	engine->early = 0;
}

static void name_value(struct sicp_ioc_value *value, const char *control)
{
	memset(value, 0, sizeof(*value));
	memcpy(value->control, control, strlen(control));
}

static void announce_key(struct sicp_engine *engine, struct sicp_node *node, u8 code)
{
	const struct sicp_ctl keys = {
		.type = SICP_TYPE_CHOICE, .choices = node->dialect->remote_keys,
	};
	struct sicp_ioc_value value;

	name_value(&value, "key");
	value.count = 1;
	value.number[0] = sicp_code_to_number(&keys, code);
	sicp_ctl_format(&keys, &value);
	sicp_emit(engine, node, SICP_EVENT_KEY, &value);
}

static void announce_report(struct sicp_engine *engine, struct sicp_node *node,
			    const struct sicp_msg *report)
{
	const struct sicp_ctl *ctl = node->dialect->ctls;
	struct sicp_ioc_value value;

	for (; ctl < node->dialect->ctls + node->dialect->count; ctl++) {
		if (!ctl->cmd || ctl->cmd->get.code != report->code ||
		    !(sicp_ctl_access(ctl) & SICP_CONTROL_READ))
			continue;
		/* Data that a probe lacks is a sub-command, which reports omit. */
		if (ctl->cmd->get.len != engine->framing->probe.len)
			continue;

		name_value(&value, ctl->name);
		if (!sicp_ctl_decode(ctl, SICP_IN_REPORT, report, &value))
			sicp_emit(engine, node, SICP_EVENT_CHANGED, &value);
	}
}

static bool is_echo(const struct sicp_engine *engine, const struct sicp_chunk *chunk)
{
	if (!engine->framing->unmarked)
		return chunk->frame.kind == SICP_FRAME_REQUEST;
	return !chunk->frame.id || !chunk->frame.msg.len ||
	       (chunk->len == engine->tx_len &&
		!memcmp(chunk->bytes, engine->tx, chunk->len));
}

static void take_reply(struct sicp_engine *engine, struct sicp_node *node,
		       const struct sicp_chunk *chunk, bool stale, bool early)
{
	const struct sicp_frame *frame = &chunk->frame;
	bool awaited = engine->state != SICP_WIRE_IDLE && engine->exchange.node == node;
	struct sicp_doubt before = node->doubt;

	if (awaited)
		engine->exchange.heard = true;
	sicp_node_set_silent(engine, node, false);
	if (frame->kind == SICP_FRAME_KEY) {
		announce_key(engine, node, frame->msg.data[0]);
		return;
	}

	/* An answer starts the next exchange, which has to know about it. */
	sicp_doubt_heard(engine, node, frame, chunk->len);
	if (awaited && !stale && sicp_exchange_offer(engine, frame, early))
		return;

	engine->stats.unmatched++;
	node->doubt = before;
	if (sicp_doubt_unasked(engine, node, frame))
		announce_report(engine, node, &frame->msg);
	else
		sicp_doubt_heard(engine, node, frame, chunk->len);
}

static void take_chunk(struct sicp_engine *engine, const struct sicp_chunk *chunk)
{
	bool stale = engine->stale, early = engine->early;
	struct sicp_node *node;

	engine->stale -= sicp_sooner(engine->stale, chunk->len);
	engine->early -= sicp_sooner(engine->early, chunk->len);

	if (chunk->error) {
		engine->stats.stray_bytes += chunk->len;
		if (chunk->error == -EBADMSG) {
			engine->stats.checksum_errors++;
			engine->exchange.garbled |= !stale;
		}
		sicp_trace(engine, SICP_DIRECTION_STRAY, chunk->bytes, chunk->len);
		return;
	}

	engine->stats.rx_packets++;
	sicp_trace(engine, SICP_DIRECTION_RX, chunk->bytes, chunk->len);
	if (is_echo(engine, chunk))
		return;

	node = engine->nodes[chunk->frame.id];
	if (node)
		take_reply(engine, node, chunk, stale, early);
	else
		engine->stats.unmatched++;
}

static void drain(struct sicp_engine *engine, bool give_up)
{
	struct sicp_chunk chunk;

	while (sicp_scanner_next(&engine->scanner, give_up, &chunk))
		take_chunk(engine, &chunk);
}

void sicp_receive_release(struct sicp_engine *engine)
{
	struct sicp_chunk chunk;

	while (sicp_scanner_holds_packet(&engine->scanner) &&
	       sicp_scanner_next(&engine->scanner, true, &chunk))
		take_chunk(engine, &chunk);
	drain(engine, false);
	engine->quiet_at = SICP_NEVER;
}

void sicp_engine_receive(struct sicp_engine *engine, const u8 *bytes,
			 size_t len, u64 now)
{
	if (engine->stopped || !len)
		return;

	engine->now = now;
	/*
	 * What is left of a damaged packet can make a valid one with the head of
	 * its retry. Without a start byte, that leaves the same rest every time.
	 */
	if (now > engine->received_at + sicp_later(sicp_timeout(engine) >> 1, 2 * SICP_JITTER))
		drain(engine, true);
	engine->received_at = now;

	while (len--) {
		sicp_scanner_push(&engine->scanner, *bytes++);
		if (now < engine->early_until)
			engine->early = engine->scanner.len;
		drain(engine, false);
	}

	engine->quiet_at = SICP_NEVER;
	if (sicp_scanner_holds_packet(&engine->scanner))
		engine->quiet_at = now + sicp_wire_time(engine, 3) + SICP_JITTER;
}

void sicp_engine_line_error(struct sicp_engine *engine, u64 now)
{
	if (engine->stopped)
		return;

	engine->now = now;
	engine->stats.line_errors++;
	drain(engine, true);
	engine->exchange.garbled = true;
	engine->quiet_at = SICP_NEVER;
}

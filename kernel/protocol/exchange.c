// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * One message and its answer. Each packet, be it the message or a probe of the
 * fence before it, goes through PAUSE, SEND and LISTEN.
 */
#include "internal.h"

/* Answers in a row that must respect the baud rate before we rely on it. */
#define PACED_PROOF	8
#define FENCES_MAX	2
#define EXTENSIONS_MAX	16

static void discard(struct sicp_engine *engine)
{
	if (engine->exchange.in_host && engine->ops->discard)
		engine->ops->discard(engine);
	engine->exchange.in_host = false;
}

static void finish(struct sicp_engine *engine, int error)
{
	struct sicp_exchange *exchange = &engine->exchange;

	/* What has failed is not delivered later. */
	if (error)
		discard(engine);

	if (sicp_is_broadcast(exchange->node)) {
		if (exchange->tries)
			sicp_doubt_broadcast(engine);
	} else {
		sicp_doubt_unanswered(engine);
		if (error == -ETIMEDOUT && !exchange->heard)
			sicp_node_set_silent(engine, exchange->node, true);
	}

	exchange->error = error;
	engine->state = SICP_WIRE_IDLE;
	sicp_step_continue(engine);
}

/*
 * Line up the next packet. If a double of the display's last answer could pass
 * for the answer to this one, it has to be let by first. On a line that keeps to
 * its baud rate that costs no time: a double begins while we are still sending,
 * and a true answer cannot.
 */
static void prepare(struct sicp_engine *engine)
{
	struct sicp_exchange *exchange = &engine->exchange;
	struct sicp_node *node = exchange->node;
	const struct sicp_framing *framing = engine->framing;
	int len;

	len = framing->build(node->id ?: framing->broadcast_id, exchange->group,
			     exchange->fence ? &framing->probe : &exchange->msg,
			     engine->tx);
	if (len < 0) {
		/* Values were checked; only a display's own report can do this. */
		finish(engine, -EBADMSG);
		return;
	}

	engine->tx_len = len;
	engine->tx_done = 0;
	engine->state = SICP_WIRE_PAUSE;
	engine->deadline = engine->free_at;
	engine->distrust_early = engine->now < node->doubt.double_until &&
				 sicp_doubt_confusable(engine);
	if (engine->distrust_early &&
	    (engine->unpaced || engine->paced < PACED_PROOF)) {
		engine->distrust_early = false;
		engine->deadline = sicp_later(engine->deadline, node->doubt.double_until);
	}
}

/* Nothing more is sent for a caller that has left. */
static void send_next(struct sicp_engine *engine)
{
	if (engine->step.req)
		prepare(engine);
	else
		finish(engine, -ECANCELED);
}

static void start_fence(struct sicp_engine *engine)
{
	struct sicp_exchange *exchange = &engine->exchange;

	sicp_doubt_unanswered(engine);
	exchange->fence = sicp_doubt_fence_length(engine);
	exchange->fences++;
	exchange->silences = 0;
	send_next(engine);
}

void sicp_exchange_start(struct sicp_engine *engine)
{
	if (sicp_doubt_needs_fence(engine))
		start_fence(engine);
	else
		send_next(engine);
}

static void begin_packet(struct sicp_engine *engine)
{
	struct sicp_exchange *exchange = &engine->exchange;
	u64 wire = sicp_wire_time(engine, engine->tx_len);

	/* What is half received now may still answer an earlier try. */
	if (!exchange->silences)
		engine->stale = engine->scanner.len;
	engine->early = engine->scanner.len;
	/* An eighth less, for clocks that disagree. */
	engine->early_until = engine->now + wire - (wire >> 3);

	if (exchange->silences || (!exchange->fence && exchange->tries))
		engine->stats.retries++;
	if (!exchange->fence) {
		if (!exchange->tries++)
			exchange->ticket = engine->tickets;
		exchange->unanswered++;
	}
	exchange->backlog = false;
	engine->state = SICP_WIRE_SEND;
	engine->deadline = engine->now + wire + sicp_timeout(engine);
}

void sicp_engine_sent(struct sicp_engine *engine, size_t len, u64 now)
{
	if (!len)
		return;

	engine->now = now;
	engine->free_at = sicp_later(engine->tx_done ? engine->free_at : 0, now) +
			  sicp_wire_time(engine, len);
	engine->exchange.in_host = true;
	engine->tx_done += len;
	if (engine->tx_done < engine->tx_len)
		return;

	engine->stats.tx_packets++;
	sicp_trace(engine, SICP_DIRECTION_TX, engine->tx, engine->tx_len);
	engine->state = SICP_WIRE_LISTEN;
	engine->deadline = engine->free_at;
	if (!sicp_is_broadcast(engine->exchange.node))
		engine->deadline += sicp_timeout(engine);
}

static void rest(struct sicp_engine *engine)
{
	engine->free_at = engine->now + engine->config.gap_ms * SICP_MS;
}

static void give_up(struct sicp_engine *engine)
{
	finish(engine, engine->exchange.garbled ? -EBADMSG : -ETIMEDOUT);
}

static void fence_timed_out(struct sicp_engine *engine)
{
	struct sicp_exchange *exchange = &engine->exchange;

	sicp_doubt_probe_unanswered(engine);
	if (exchange->silences <= engine->config.retries && !exchange->node->silent) {
		send_next(engine);
		return;
	}

	/* A write is sent all the same: in standby some answer only power-on. */
	exchange->fence = 0;
	exchange->silences = 0;
	if (exchange->heard || exchange->takes_ack)
		send_next(engine);
	else
		give_up(engine);
}

static void timed_out(struct sicp_engine *engine)
{
	struct sicp_exchange *exchange = &engine->exchange;

	/* Sending again to a display that is catching up sets it further back. */
	if (exchange->backlog && engine->state == SICP_WIRE_LISTEN &&
	    exchange->extensions < EXTENSIONS_MAX) {
		exchange->extensions++;
		exchange->backlog = false;
		engine->deadline = engine->now + sicp_timeout(engine);
		return;
	}

	/* The start of a reply that never ended */
	if (engine->scanner.len > engine->stale + 3)
		exchange->garbled = true;

	engine->stats.timeouts++;
	engine->paced = 0;
	exchange->silences++;
	discard(engine);
	rest(engine);

	if (exchange->fence)
		fence_timed_out(engine);
	else if (exchange->repeatable && exchange->silences <= engine->config.retries &&
		 !sicp_is_broadcast(exchange->node))
		send_next(engine);
	else
		give_up(engine);
}

void sicp_exchange_deadline(struct sicp_engine *engine)
{
	if (engine->state == SICP_WIRE_PAUSE) {
		begin_packet(engine);
	} else if (engine->state == SICP_WIRE_LISTEN &&
		   sicp_is_broadcast(engine->exchange.node)) {
		/* No answer says when it is done; a stray one gets time to pass. */
		rest(engine);
		engine->free_at += sicp_wire_time(engine, engine->tx_len) + SICP_JITTER;
		finish(engine, 0);
	} else {
		timed_out(engine);
	}
}

void sicp_exchange_abort(struct sicp_engine *engine, int error)
{
	if (engine->state != SICP_WIRE_PAUSE && engine->exchange.fence)
		sicp_doubt_probe_unanswered(engine);
	finish(engine, error);
}

static bool is_for(const struct sicp_frame *frame, const struct sicp_msg *msg)
{
	return frame->kind == SICP_FRAME_REPORT && frame->msg.code == msg->code;
}

static bool offer_to_fence(struct sicp_engine *engine,
			   const struct sicp_frame *frame)
{
	struct sicp_exchange *exchange = &engine->exchange;

	if (!is_for(frame, &engine->framing->probe)) {
		exchange->backlog = true;
		return false;
	}

	rest(engine);
	exchange->silences = 0;
	if (!--exchange->fence)
		sicp_doubt_fenced(engine);
	send_next(engine);
	return true;
}

static bool matches(const struct sicp_engine *engine, const struct sicp_frame *frame)
{
	const struct sicp_exchange *exchange = &engine->exchange;
	const struct sicp_msg *msg = &exchange->msg;

	if (frame->kind == SICP_FRAME_ACK)
		return exchange->takes_ack;
	if (frame->kind == SICP_FRAME_REFUSAL)
		return !frame->msg.code || frame->msg.code == msg->code;
	if (!is_for(frame, msg))
		return false;
	return exchange->takes_report ||
	       (engine->framing->ack_is_report && frame->msg.data[0] == msg->data[0]);
}

static void learn_pace(struct sicp_engine *engine, bool early)
{
	const struct sicp_exchange *exchange = &engine->exchange;

	if (exchange->tries != 1 || exchange->fences || exchange->node->doubt.probes)
		return;
	if (early)
		engine->unpaced = true;
	else if (engine->paced < PACED_PROOF)
		engine->paced++;
}

static void take_answer(struct sicp_engine *engine, const struct sicp_frame *frame)
{
	struct sicp_exchange *exchange = &engine->exchange;

	if (frame->kind == SICP_FRAME_REPORT &&
	    !sicp_step_makes_sense(engine, &frame->msg)) {
		exchange->garbled = true;
		if (exchange->tries <= engine->config.retries)
			send_next(engine);
		else
			give_up(engine);
		return;
	}

	sicp_doubt_answered(engine, frame);
	if (!exchange->unanswered)
		exchange->in_host = false;
	exchange->answer = *frame;
	engine->answered_at = engine->now;

	/* What was refused was not executed, so once more does no harm. */
	if (frame->maybe_noise && exchange->repeatable && engine->config.retries &&
	    !exchange->second_chance) {
		exchange->second_chance = true;
		exchange->silences = 0;
		sicp_exchange_start(engine);
		return;
	}
	finish(engine, frame->error);
}

bool sicp_exchange_offer(struct sicp_engine *engine,
			 const struct sicp_frame *frame, bool early)
{
	struct sicp_exchange *exchange = &engine->exchange;

	if (engine->state != SICP_WIRE_LISTEN || (early && engine->distrust_early))
		return false;
	if (exchange->fence)
		return offer_to_fence(engine, frame);

	if (!matches(engine, frame)) {
		if (exchange->node->doubt.probes && is_for(frame, &engine->framing->probe))
			exchange->backlog = true;
		else if (!(engine->framing->features & SICP_FEATURE_AUTO_REPLY))
			exchange->garbled = true;
		return false;
	}

	rest(engine);
	if (sicp_doubt_believes(engine, frame)) {
		learn_pace(engine, early);
		take_answer(engine, frame);
	} else if (exchange->repeatable && exchange->fences < FENCES_MAX) {
		/* It is talking now, so a fence can tell. */
		start_fence(engine);
	} else {
		finish(engine, -EBADMSG);
	}
	return true;
}

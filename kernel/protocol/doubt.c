// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Which answers can be believed.
 *
 * An ACK does not name its command, and a report names it without the
 * sub-command or a sequence number. But a display answers in order: once it has
 * answered a packet, it will not answer any before that.
 *
 * A packet that goes unanswered makes its display "unsure", and the next
 * exchange begins with a fence: power queries, called probes, until more have
 * been answered than were owed already. One of those answers is then to a new
 * probe, and all that was older is gone. Every display answers the power query,
 * also in standby, which is why fences count instead of varying the query.
 *
 * If the fence gets no answer, a write is sent regardless. Its ACK is believed
 * only if no other has been owed within the horizon.
 */
#include "internal.h"

/* No answer is expected later than this, or than ten timeouts. */
#define HORIZON_MS	5000
#define PROBES_MAX	100

static u32 horizon_ms(const struct sicp_engine *engine)
{
	return sicp_later(HORIZON_MS, 10ULL * engine->config.timeout_ms);
}

static u64 horizon(const struct sicp_engine *engine)
{
	return engine->now + horizon_ms(engine) * SICP_MS;
}

static struct sicp_doubt *current_doubt(const struct sicp_engine *engine)
{
	return &engine->exchange.node->doubt;
}

static u8 probes_owed(const struct sicp_engine *engine, struct sicp_doubt *doubt)
{
	if (engine->now > doubt->probes_until)
		doubt->probes = 0;
	return doubt->probes;
}

static void owe_probes(const struct sicp_engine *engine, u32 count)
{
	struct sicp_doubt *doubt = current_doubt(engine);
	/* Each costs a timeout, so only so many fit within the horizon. */
	u32 most = horizon_ms(engine) / engine->config.timeout_ms + 2;

	count += probes_owed(engine, doubt);
	doubt->probes = sicp_sooner(count, sicp_sooner(most, PROBES_MAX));
	doubt->probes_until = horizon(engine);
}

/* Whether the answer to the exchange's message looks like that to a probe. */
static bool like_probe(const struct sicp_engine *engine)
{
	const struct sicp_exchange *exchange = &engine->exchange;

	return exchange->msg.code == engine->framing->probe.code &&
	       (exchange->takes_report || engine->framing->ack_is_report);
}

/* Whether the display's last answer would pass for that to the next packet. */
bool sicp_doubt_confusable(const struct sicp_engine *engine)
{
	const struct sicp_exchange *exchange = &engine->exchange;
	const struct sicp_doubt *doubt = current_doubt(engine);

	if (exchange->fence)
		return doubt->last_kind == SICP_FRAME_REPORT &&
		       doubt->last_code == engine->framing->probe.code;

	switch (doubt->last_kind) {
	case SICP_FRAME_ACK:
		return exchange->takes_ack;
	case SICP_FRAME_REFUSAL:
		return !doubt->last_code || doubt->last_code == exchange->msg.code;
	case SICP_FRAME_REPORT:
		return doubt->last_code == exchange->msg.code &&
		       (exchange->takes_report || engine->framing->ack_is_report);
	default:
		return false;
	}
}

bool sicp_doubt_needs_fence(struct sicp_engine *engine)
{
	struct sicp_doubt *doubt = current_doubt(engine);
	bool probes = probes_owed(engine, doubt);

	/* In a9 an old power report would pass for the ACK of a power write. */
	if (doubt->unsure || (probes && like_probe(engine) && engine->exchange.takes_ack))
		return true;

	/* Where doubles are known, do not count on their being prompt. */
	return doubt->doubles && sicp_doubt_confusable(engine) &&
	       !(doubt->last_kind == SICP_FRAME_REPORT && like_probe(engine)) &&
	       engine->now < doubt->double_until + horizon_ms(engine) * SICP_MS;
}

u8 sicp_doubt_fence_length(struct sicp_engine *engine)
{
	struct sicp_doubt *doubt = current_doubt(engine);
	u8 owed = probes_owed(engine, doubt);

	/* A fence for a double that has not come yet may fail like any other. */
	if (!doubt->unsure || doubt->doubles)
		sicp_doubt_suspect(engine, engine->exchange.node);

	/* One more where a display may announce its power state meanwhile. */
	return (doubt->doubles ? 2 * owed : owed) + 1 +
	       !!(engine->framing->features & SICP_FEATURE_AUTO_REPLY);
}

static void clear(struct sicp_doubt *doubt)
{
	doubt->unsure = false;
	doubt->acks_until = 0;
	doubt->reports_until = 0;
}

/* Answers that were counted may have been old: as many new ones are owed. */
void sicp_doubt_fenced(struct sicp_engine *engine)
{
	struct sicp_doubt *doubt = current_doubt(engine);

	clear(doubt);
	if (doubt->doubles)
		owe_probes(engine, doubt->probes + 1);
	else if (doubt->probes)
		owe_probes(engine, 0);
}

/* Whether a matching answer can only be to the exchange's own message. */
bool sicp_doubt_believes(struct sicp_engine *engine,
			 const struct sicp_frame *frame)
{
	struct sicp_doubt *doubt = current_doubt(engine);
	bool acks = engine->now < doubt->acks_until;
	bool reports = engine->now < doubt->reports_until;

	if (!doubt->unsure)
		return true;
	if (frame->kind == SICP_FRAME_ACK)
		return !acks;
	if (frame->kind == SICP_FRAME_REFUSAL)
		return !acks && !reports;
	if (like_probe(engine) && probes_owed(engine, doubt))
		return false;
	return !reports && !(acks && engine->framing->ack_is_report);
}

void sicp_doubt_answered(struct sicp_engine *engine,
			 const struct sicp_frame *frame)
{
	struct sicp_doubt *doubt = current_doubt(engine);

	/* A damaged probe is refused too; then our own answer is still to come. */
	if (frame->kind == SICP_FRAME_REFUSAL && doubt->probes &&
	    (!frame->msg.code || like_probe(engine)))
		return;

	engine->exchange.unanswered--;
	clear(doubt);
	if (!like_probe(engine))
		doubt->probes = 0;
	else if (doubt->doubles || doubt->probes)
		owe_probes(engine, doubt->doubles);
}

/* The exchange stops listening for the tries that it has had no answer to. */
void sicp_doubt_unanswered(struct sicp_engine *engine)
{
	struct sicp_exchange *exchange = &engine->exchange;
	struct sicp_doubt *doubt = current_doubt(engine);

	if (!exchange->unanswered)
		return;

	doubt->unsure = true;
	if (like_probe(engine))
		owe_probes(engine, exchange->unanswered);
	else if (exchange->takes_report)
		doubt->reports_until = horizon(engine);
	if (exchange->takes_ack)
		doubt->acks_until = horizon(engine);
	exchange->unanswered = 0;
}

void sicp_doubt_probe_unanswered(struct sicp_engine *engine)
{
	owe_probes(engine, 1);
}

/* Anything may still come from @node. */
void sicp_doubt_suspect(struct sicp_engine *engine, struct sicp_node *node)
{
	node->doubt.unsure = true;
	node->doubt.acks_until = horizon(engine);
	node->doubt.reports_until = horizon(engine);
}

/* Removing a display does not stop the answers that it owes. */
void sicp_doubt_bequeath(struct sicp_engine *engine, struct sicp_node *node)
{
	struct sicp_doubt *doubt = &node->doubt;
	u8 probes = probes_owed(engine, doubt);

	engine->legacy[node->id] = (struct sicp_legacy){
		.unsure = doubt->unsure || doubt->doubles || probes ||
			  engine->now < doubt->double_until,
		.doubles = doubt->doubles,
		.probes = probes,
	};
}

void sicp_doubt_inherit(struct sicp_engine *engine, struct sicp_node *node)
{
	const struct sicp_legacy *legacy = &engine->legacy[node->id];

	if (legacy->unsure)
		sicp_doubt_suspect(engine, node);
	node->doubt.doubles = legacy->doubles;
	node->doubt.probes = legacy->probes;
	node->doubt.probes_until = horizon(engine);
}

void sicp_doubt_broadcast(struct sicp_engine *engine)
{
	int id;

	for (id = 0; id < SICP_IDS; id++) {
		bool answers = engine->exchange.group || id == engine->framing->broadcast_answerer;
		struct sicp_node *node = engine->nodes[id];

		if (!node) {
			engine->legacy[id].unsure |= answers;
			continue;
		}

		/* It may have switched them on: let the next read through. */
		node->failed_at = 0;

		/* An owed power report may be out of date now. */
		if (probes_owed(engine, &node->doubt))
			node->doubt.unsure = true;
		if (answers)
			sicp_doubt_suspect(engine, node);
	}
}

/*
 * Account for a reply that answered nothing. Returns true for a report that is
 * news: neither a late answer nor a double.
 */
bool sicp_doubt_unasked(struct sicp_engine *engine, struct sicp_node *node,
			const struct sicp_frame *frame)
{
	const struct sicp_exchange *exchange = &engine->exchange;
	struct sicp_doubt *doubt = &node->doubt;
	bool ours = engine->state != SICP_WIRE_IDLE && exchange->node == node;
	bool report = frame->kind == SICP_FRAME_REPORT;
	bool probe = report && frame->msg.code == engine->framing->probe.code;
	u8 on_wire = engine->state != SICP_WIRE_PAUSE;

	if (report && (engine->framing->features & SICP_FEATURE_AUTO_REPLY))
		return !(probe && ours && exchange->fence);
	if (doubt->unsure || (ours && exchange->unanswered > on_wire) ||
	    ((probe || frame->kind == SICP_FRAME_REFUSAL) && probes_owed(engine, doubt)))
		return false;
	if (report && (doubt->last_kind != SICP_FRAME_REPORT ||
		       doubt->last_code != frame->msg.code ||
		       engine->now > doubt->double_until + sicp_timeout(engine)))
		return true;

	doubt->doubles = true;
	return false;
}

/* Remember a reply of @len bytes, since it may come a second time. */
void sicp_doubt_heard(struct sicp_engine *engine, struct sicp_node *node,
		      const struct sicp_frame *frame, size_t len)
{
	node->doubt.last_kind = frame->kind;
	node->doubt.last_code = frame->msg.code;
	node->doubt.double_until = engine->now + sicp_wire_time(engine, len) +
				   SICP_JITTER;
}

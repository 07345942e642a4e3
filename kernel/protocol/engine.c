// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The engine's settings, its displays, and whose turn it is on the wire. */
#include "internal.h"

/*
 * How long reads of a silent display fail without being tried, in timeouts.
 * Trying costs one timeout, so beside busy displays it takes 5% of the wire.
 */
#define HOLD_ALONE	2
#define HOLD_SHARED	20

void sicp_engine_init(struct sicp_engine *engine,
		      const struct sicp_engine_ops *ops)
{
	static const struct sicp_ioc_config defaults = {
		.framing = "a6", .timeout_ms = 500, .retries = 2,
	};

	memset(engine, 0, sizeof(*engine));
	engine->ops = ops;
	engine->quiet_at = SICP_NEVER;
	sicp_engine_configure(engine, &defaults);
	sicp_engine_set_baud(engine, 0);
}

int sicp_engine_configure(struct sicp_engine *engine,
			  const struct sicp_ioc_config *config)
{
	const struct sicp_framing *framing;

	if (!sicp_terminated(config->framing) ||
	    !sicp_all_zero(config->reserved, ARRAY_SIZE(config->reserved)))
		return -EINVAL;
	framing = sicp_framing_find(config->framing);
	if (!framing)
		return -EINVAL;
	if (config->timeout_ms < SICP_TIMEOUT_MS_MIN ||
	    config->timeout_ms > SICP_TIMEOUT_MS_MAX ||
	    config->retries > SICP_RETRIES_MAX ||
	    config->gap_ms > SICP_GAP_MS_MAX || config->wake_ms > SICP_WAKE_MS_MAX)
		return -ERANGE;

	if (framing != engine->framing) {
		if (engine->dialects || engine->turns ||
		    engine->state != SICP_WIRE_IDLE)
			return -EBUSY;
		engine->framing = framing;
		sicp_receive_reset(engine);
	}
	engine->config = *config;
	memset(engine->config.framing, 0, sizeof(engine->config.framing));
	memcpy(engine->config.framing, framing->name, strlen(framing->name));
	return 0;
}

void sicp_engine_set_baud(struct sicp_engine *engine, u32 baud)
{
	engine->baud = baud >= 50 ? baud : engine->framing->baud;
	engine->unpaced = false;
	engine->paced = 0;
}

void sicp_emit(struct sicp_engine *engine, struct sicp_node *node, u32 type,
	       const struct sicp_ioc_value *value)
{
	struct sicp_ioc_event event = {
		.time_ns = engine->now, .type = type, .id = node->id,
	};

	if (!engine->ops->event)
		return;
	if (value)
		event.value = *value;
	event.value.error = 0;
	engine->ops->event(engine, sicp_is_broadcast(node) ? NULL : node, &event);
}

void sicp_trace(struct sicp_engine *engine, u32 direction, const u8 *bytes,
		size_t len)
{
	if (engine->ops->traffic)
		engine->ops->traffic(engine, direction, bytes, len);
}

void sicp_node_set_silent(struct sicp_engine *engine, struct sicp_node *node,
			  bool silent)
{
	if (silent)
		node->failed_at = engine->now;
	if (node->silent == silent)
		return;

	node->silent = silent;
	sicp_emit(engine, node, silent ? SICP_EVENT_SILENT : SICP_EVENT_ALIVE, NULL);
}

void sicp_node_leave_turns(struct sicp_engine *engine, struct sicp_node *node)
{
	struct sicp_node **link = &engine->turns;

	while (*link && *link != node)
		link = &(*link)->next_turn;
	if (*link)
		*link = node->next_turn;
	node->next_turn = NULL;
}

/* Join the end of the line, unless it is in the line already. */
void sicp_node_wait_turn(struct sicp_engine *engine, struct sicp_node *node)
{
	struct sicp_node **link = &engine->turns;

	while (*link && *link != node)
		link = &(*link)->next_turn;
	*link = node;
}

static void fail_node(struct sicp_engine *engine, struct sicp_node *node)
{
	if (engine->state != SICP_WIRE_IDLE && engine->exchange.node == node)
		sicp_exchange_abort(engine, -ENODEV);
	while (node->queue)
		sicp_req_resolve(engine, node->queue, node->queue->pending, -ENODEV);
}

static u32 dialect_bit(const struct sicp_node *node)
{
	u32 i;

	for (i = 0; node && sicp_dialects[i]; i++)
		if (node->dialect == sicp_dialects[i])
			return BIT(i);
	return 0;
}

/* Broadcasts that wait were checked against the old dialects. */
static void set_dialects(struct sicp_engine *engine, u32 dialects)
{
	if (dialects != engine->dialects)
		fail_node(engine, &engine->all);
	engine->dialects = dialects;
}

int sicp_engine_add(struct sicp_engine *engine, struct sicp_node *node, u32 id,
		    const struct sicp_dialect *dialect)
{
	if (engine->stopped)
		return -ENODEV;
	if (sicp_framing_id_fault(engine->framing, id) ||
	    !sicp_dialect_runs_on(dialect, engine->framing))
		return -EINVAL;
	if (engine->nodes[id])
		return -EEXIST;

	*node = (struct sicp_node){ .id = id, .dialect = dialect };
	sicp_doubt_inherit(engine, node);
	engine->nodes[id] = node;
	set_dialects(engine, engine->dialects | dialect_bit(node));
	return 0;
}

void sicp_engine_remove(struct sicp_engine *engine, struct sicp_node *node)
{
	u32 dialects = 0;
	int id;

	fail_node(engine, node);
	sicp_doubt_bequeath(engine, node);
	engine->nodes[node->id] = NULL;

	for (id = 0; id < SICP_IDS; id++)
		dialects |= dialect_bit(engine->nodes[id]);
	set_dialects(engine, dialects);
}

void sicp_engine_stop(struct sicp_engine *engine)
{
	engine->stopped = true;
	engine->quiet_at = SICP_NEVER;
	if (engine->state != SICP_WIRE_IDLE)
		sicp_exchange_abort(engine, -ENODEV);
	while (engine->turns)
		fail_node(engine, engine->turns);
}

void sicp_engine_set_link(struct sicp_engine *engine, bool up, u64 now)
{
	struct sicp_node *node;
	struct sicp_req *req;
	int id;

	engine->now = now;
	if (engine->link_down == !up)
		return;

	engine->link_down = !up;
	if (!up && engine->state != SICP_WIRE_IDLE)
		sicp_exchange_abort(engine, -EHOSTDOWN);

	for (node = engine->turns; up && node; node = node->next_turn)
		for (req = node->queue; req; req = req->next)
			req->not_before = 0;

	for (id = 0; id < SICP_IDS; id++) {
		node = engine->nodes[id];
		if (!node)
			continue;
		node->failed_at = 0;
		/* The state of a silent display changes too, and may be watched. */
		sicp_emit(engine, node,
			  up && !node->silent ? SICP_EVENT_ALIVE : SICP_EVENT_SILENT, NULL);
	}
}

static bool reads_held(const struct sicp_engine *engine,
		       const struct sicp_node *node)
{
	u64 timeout = sicp_timeout(engine);
	bool shared = engine->answered_at > node->failed_at &&
		      engine->now < engine->answered_at + HOLD_ALONE * timeout;

	return node->silent && node->failed_at &&
	       engine->now < node->failed_at +
			     (shared ? HOLD_SHARED : HOLD_ALONE) * timeout;
}

/* What cannot succeed does not wait for its turn to be told. */
static void fail_hopeless(struct sicp_engine *engine)
{
	struct sicp_node *node, *next_node;
	struct sicp_req *req, *next;

	for (node = engine->turns; node; node = next_node) {
		next_node = node->next_turn;
		if (!engine->link_down && !reads_held(engine, node))
			continue;

		for (req = node->queue; req; req = next) {
			next = req->next;
			if (req != engine->step.req && req->not_before <= engine->now &&
			    (engine->link_down || req->op == SICP_OP_GET))
				sicp_step_unreachable(engine, req, req->pending,
						      -EHOSTDOWN);
		}
	}
}

/* The first request in line among those that may start soonest. */
static struct sicp_req *next_request(const struct sicp_engine *engine)
{
	struct sicp_req *req, *soonest = NULL;
	struct sicp_node *node;

	for (node = engine->turns; node; node = node->next_turn) {
		for (req = node->queue; req; req = req->next) {
			if (req->not_before <= engine->now)
				return req;
			if (!soonest || req->not_before < soonest->not_before)
				soonest = req;
		}
	}
	return soonest;
}

/* Do one thing that is due; false if there was none. */
static bool advance(struct sicp_engine *engine)
{
	struct sicp_req *req;

	fail_hopeless(engine);

	if (engine->state != SICP_WIRE_IDLE) {
		if (engine->now < engine->deadline)
			return false;
		sicp_exchange_deadline(engine);
		return true;
	}

	req = next_request(engine);
	if (!req || req->not_before > engine->now)
		return false;
	sicp_step_start(engine, req);
	return true;
}

size_t sicp_engine_run(struct sicp_engine *engine, u64 now, const u8 **bytes)
{
	engine->now = now;
	if (now >= engine->quiet_at ||
	    (engine->state == SICP_WIRE_LISTEN && now >= engine->deadline))
		sicp_receive_release(engine);

	while (advance(engine))
		;

	*bytes = engine->tx + engine->tx_done;
	return engine->state == SICP_WIRE_SEND ? engine->tx_len - engine->tx_done : 0;
}

u64 sicp_engine_deadline(const struct sicp_engine *engine)
{
	const struct sicp_req *req;

	if (engine->state != SICP_WIRE_IDLE)
		return sicp_sooner(engine->deadline, engine->quiet_at);

	req = next_request(engine);
	return sicp_sooner(req ? req->not_before : SICP_NEVER, engine->quiet_at);
}

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The life of a request: checked, queued, and then resolved or taken back. */
#include "internal.h"

static int check_packet(const struct sicp_engine *engine,
			const struct sicp_msg *msg, u32 group)
{
	u8 packet[SICP_PACKET_MAX];

	return group > 0xff || engine->framing->build(1, group, msg, packet) < 0 ?
	       -EINVAL : 0;
}

static int check_raw(const struct sicp_engine *engine, struct sicp_req *req)
{
	struct sicp_ioc_raw *raw = req->raw;
	struct sicp_msg msg;

	raw->reply_len = 0;
	raw->tries = 0;
	memset(raw->reply, 0, sizeof(raw->reply));
	req->group = raw->group;

	if ((raw->flags & ~SICP_RAW_RETRY) ||
	    !sicp_all_zero(raw->reserved, ARRAY_SIZE(raw->reserved)) ||
	    sicp_msg_from_raw(engine->framing, raw->request, raw->request_len, &msg))
		return -EINVAL;
	return check_packet(engine, &msg, raw->group);
}

static int check_set(const struct sicp_engine *engine, const struct sicp_req *req,
		     const struct sicp_ctl *ctl, struct sicp_ioc_value *value)
{
	struct sicp_msg msg;
	int error;

	if (!value->count) {
		if (!sicp_terminated(value->text))
			return -EINVAL;
		error = sicp_ctl_parse(ctl, value->text, strlen(value->text), value);
	} else {
		error = ctl->flags & SICP_CTL_CONFIRM ? -EINVAL :
							sicp_ctl_check(ctl, value);
	}
	if (error)
		return error;

	/* Events repeat the value: leave nothing else of the caller's in it. */
	memset(value->number + value->count, 0,
	       (SICP_MAX_NUMBERS - value->count) * sizeof(*value->number));
	sicp_ctl_format(ctl, value);

	if (sicp_is_broadcast(req->node) && !sicp_broadcast_takes(engine, ctl, value))
		return -EINVAL;
	if (ctl->parts || sicp_write_reads_first(ctl, value))
		return 0;

	sicp_write_begin(sicp_write_cmd(ctl, value), NULL, &msg);
	return sicp_write_add(ctl, value, &msg) ?:
	       check_packet(engine, &msg, req->group);
}

static int check_value(const struct sicp_engine *engine, struct sicp_req *req,
		       u32 item)
{
	u32 access = req->op == SICP_OP_GET ? SICP_CONTROL_READ : SICP_CONTROL_WRITE;
	bool broadcast = sicp_is_broadcast(req->node);
	struct sicp_ioc_value *value = &req->values[item];
	const struct sicp_ctl *ctl;
	size_t len;

	if (!sicp_terminated(value->control) ||
	    !sicp_all_zero(value->reserved, ARRAY_SIZE(value->reserved)))
		return -EINVAL;
	len = strlen(value->control);
	memset(value->control + len, 0, sizeof(value->control) - len);

	ctl = sicp_engine_find(engine, broadcast ? NULL : req->node, value->control);
	if (!ctl)
		return -ENOENT;
	if (!(sicp_ctl_access(ctl) & access) || (broadcast && req->op == SICP_OP_GET))
		return -EACCES;

	req->ctls[item] = ctl;
	if (req->op == SICP_OP_SET)
		return check_set(engine, req, ctl, value);

	value->count = 0;
	memset(value->number, 0, sizeof(value->number));
	memset(value->text, 0, sizeof(value->text));
	return 0;
}

static int check_values(const struct sicp_engine *engine, struct sicp_req *req)
{
	int first = 0;
	u32 i;

	for (i = 0; i < req->count; i++) {
		int error = check_value(engine, req, i);

		req->values[i].error = error ?: -ECANCELED;
		first = first ?: error;
	}
	return first;
}

static void set_errors(struct sicp_req *req, u32 items, int error)
{
	u32 i;

	if (req->op == SICP_OP_RAW) {
		req->raw->error = error;
		return;
	}
	for (i = 0; i < req->count; i++)
		if (items & BIT(i))
			req->values[i].error = error;
}

/* What is wrong with the request as a whole. */
static int check_request(const struct sicp_engine *engine, struct sicp_req *req)
{
	const struct sicp_node *node = req->node;
	bool broadcast = sicp_is_broadcast(node);

	if (engine->stopped || (!broadcast && engine->nodes[node->id] != node))
		return -ENODEV;
	if (req->op == SICP_OP_RAW && check_raw(engine, req))
		return -EINVAL;
	if (req->group &&
	    (!broadcast || !(engine->framing->features & SICP_FEATURE_GROUPS)))
		return -EINVAL;
	return node->queued < SICP_QUEUE_MAX ? 0 : -EBUSY;
}

int sicp_engine_submit(struct sicp_engine *engine, struct sicp_node *node,
		       struct sicp_req *req)
{
	struct sicp_req **link;

	if (req->op == SICP_OP_RAW)
		req->count = 1;
	if (!req->count || req->count > SICP_MAX_VALUES) {
		req->error = -EINVAL;
		return req->error;
	}

	req->node = node ?: &engine->all;
	req->pending = BIT(req->count) - 1;
	req->error = check_request(engine, req);
	if (req->error)
		set_errors(req, req->pending, req->error);
	else if (req->op != SICP_OP_RAW)
		req->error = check_values(engine, req);
	if (req->error)
		return req->error;

	req->ticket = ++engine->tickets;
	req->wake_until = 0;
	req->not_before = 0;
	req->next = NULL;
	for (link = &req->node->queue; *link; link = &(*link)->next)
		;
	*link = req;
	req->node->queued++;
	sicp_node_wait_turn(engine, req->node);
	return 0;
}

static void dequeue(struct sicp_engine *engine, struct sicp_req *req)
{
	struct sicp_node *node = req->node;
	struct sicp_req **link = &node->queue;

	while (*link != req)
		link = &(*link)->next;
	*link = req->next;

	if (!--node->queued)
		sicp_node_leave_turns(engine, node);
	if (engine->step.req == req)
		engine->step.req = NULL;
}

void sicp_req_resolve(struct sicp_engine *engine, struct sicp_req *req,
		      u32 items, int error)
{
	u32 i;

	set_errors(req, items, error);
	req->pending &= ~items;
	if (req->pending)
		return;

	if (req->op == SICP_OP_RAW)
		req->error = error;
	for (i = 0; req->op != SICP_OP_RAW && i < req->count; i++)
		req->error = req->error ?: req->values[i].error;

	dequeue(engine, req);
	engine->ops->done(engine, req);
}

void sicp_engine_cancel(struct sicp_engine *engine, struct sicp_req *req)
{
	bool current_step = engine->step.req == req;

	dequeue(engine, req);

	/* A packet that has begun is finished, and its answer waited for. */
	if (current_step && (engine->state == SICP_WIRE_PAUSE ||
			     (engine->state == SICP_WIRE_SEND && !engine->tx_done)))
		sicp_exchange_abort(engine, -ECANCELED);
}

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * One turn of a display: a query, a write, or a read and the write that depends
 * on it. Nothing else is sent in between, so no update is lost.
 */
#include "internal.h"

#define WAKE_INTERVAL	(1000 * SICP_MS)

static void start_exchange(struct sicp_engine *engine, const struct sicp_msg *msg,
			   bool takes_ack, bool takes_report, bool repeatable)
{
	struct sicp_req *req = engine->step.req;

	engine->exchange = (struct sicp_exchange){
		.node = req->node,
		.msg = *msg,
		.group = req->group,
		.takes_ack = takes_ack,
		.takes_report = takes_report,
		.repeatable = repeatable,
	};
	sicp_exchange_start(engine);
}

void sicp_step_ask(struct sicp_engine *engine, const struct sicp_cmd *cmd)
{
	struct sicp_msg msg;

	engine->step.writing = false;
	sicp_msg_from_template(&msg, &cmd->get);
	start_exchange(engine, &msg, false, true, true);
}

void sicp_step_tell(struct sicp_engine *engine, const struct sicp_msg *msg,
		    bool repeatable)
{
	engine->step.writing = true;
	start_exchange(engine, msg, true, false, repeatable);
}

static bool is_power_on(const struct sicp_req *req, u32 item)
{
	return req->op == SICP_OP_SET && req->values[item].number[0] == 1 &&
	       !strcmp(req->values[item].control, "power");
}

void sicp_step_unreachable(struct sicp_engine *engine, struct sicp_req *req,
			   u32 items, int error)
{
	u32 item = sicp_first_item(items);

	/* What comes before a power=on fails alone. */
	while (items != BIT(item) && !is_power_on(req, item)) {
		sicp_req_resolve(engine, req, BIT(item), error);
		items &= ~BIT(item);
		item = sicp_first_item(items);
	}

	if (is_power_on(req, item) && engine->config.wake_ms) {
		if (!req->wake_until)
			req->wake_until = engine->now + engine->config.wake_ms * SICP_MS;
		if (engine->now < req->wake_until) {
			req->not_before = sicp_sooner(engine->now + WAKE_INTERVAL,
						      req->wake_until);
			sicp_emit(engine, req->node, SICP_EVENT_WAKE, NULL);
			return;
		}
	}
	sicp_req_resolve(engine, req, items, error);
}

static void announce_written(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;
	struct sicp_req *req = step->req;
	u32 i;

	if (req->op != SICP_OP_SET || sicp_is_broadcast(req->node))
		return;
	for (i = 0; i < req->count; i++)
		if (step->items & BIT(i))
			sicp_emit(engine, req->node, SICP_EVENT_WRITTEN, &req->values[i]);
}

/* End the turn, with @error for the items that it still serves. */
void sicp_step_finish(struct sicp_engine *engine, int error)
{
	struct sicp_step *step = &engine->step;
	struct sicp_node *node = step->node;
	struct sicp_req *req = step->req;

	if (req && step->items) {
		if (!error)
			announce_written(engine);
		if (error == -ETIMEDOUT || error == -EHOSTDOWN)
			sicp_step_unreachable(engine, req, step->items, error);
		else
			sicp_req_resolve(engine, req, step->items, error);
	}
	step->req = NULL;

	sicp_node_leave_turns(engine, node);
	if (node->queue)
		sicp_node_wait_turn(engine, node);
}

static struct sicp_ioc_value *lead_value(const struct sicp_step *step)
{
	return &step->req->values[sicp_first_item(step->items)];
}

/* Queries */

/* Give the result to every item that was waiting when the query was sent. */
static void share_answer(struct sicp_engine *engine, struct sicp_req *req)
{
	const struct sicp_exchange *exchange = &engine->exchange;
	u32 i, waiting = req->pending;

	/* Resolving its last item gives @req back to the host: stop there. */
	for (i = 0; waiting; waiting &= ~BIT(i), i++) {
		const struct sicp_ctl *ctl = req->ctls[i];
		int error = exchange->error;

		if (!(waiting & BIT(i)) || !sicp_ctl_same_query(ctl, engine->step.ctl) ||
		    (sicp_is_refusal(error) && ctl->fallback))
			continue;
		if (!error)
			error = sicp_ctl_decode(ctl, SICP_IN_REPORT, &exchange->answer.msg,
						&req->values[i]);
		if (req == engine->step.req)
			engine->step.items &= ~BIT(i);
		sicp_req_resolve(engine, req, BIT(i), error);
	}
}

static void continue_get(struct sicp_engine *engine)
{
	const struct sicp_exchange *exchange = &engine->exchange;
	struct sicp_step *step = &engine->step;
	int error = exchange->error;
	struct sicp_req *req, *next;

	/* A failure is not shared if it may be due to the caller's leaving. */
	for (req = step->req || !error ? step->node->queue : NULL; req; req = next) {
		next = req->next;
		if (req->op == SICP_OP_GET && req->ticket <= exchange->ticket)
			share_answer(engine, req);
	}

	if (step->req && step->items) {
		if (sicp_is_refusal(error) && step->ctl->fallback) {
			step->ctl = step->ctl->fallback;
			sicp_step_ask(engine, step->ctl->cmd);
			return;
		}
		if (!error)
			error = sicp_ctl_decode(step->ctl, SICP_IN_REPORT,
						&exchange->answer.msg, lead_value(step));
	}
	sicp_step_finish(engine, error);
}

/* Without a checksum, sense is the only sign that a report is intact. */
bool sicp_step_makes_sense(const struct sicp_engine *engine,
			   const struct sicp_msg *report)
{
	const struct sicp_step *step = &engine->step;
	const struct sicp_ctl *ctl = step->ctl;
	struct sicp_ioc_value value;

	if (!ctl || step->writing ||
	    (engine->framing->features & SICP_FEATURE_CHECKSUM))
		return true;
	if (ctl->parts)
		ctl = &ctl->parts[step->part];
	return sicp_ctl_decode(ctl, SICP_IN_REPORT, report, &value) != -EBADMSG;
}

/* Writes */

static bool merges(const struct sicp_ctl *ctl, const struct sicp_ioc_value *value)
{
	return (ctl->cmd->flags & SICP_CMD_MERGE) &&
	       sicp_write_cmd(ctl, value) == ctl->cmd &&
	       !sicp_write_is_relative(ctl, value);
}

static bool has_ctl(const struct sicp_req *req, u32 items,
		    const struct sicp_ctl *ctl)
{
	u32 i;

	for (i = 0; i < req->count; i++)
		if ((items & BIT(i)) && req->ctls[i] == ctl)
			return true;
	return false;
}

/* Let later items ride in the same packet. Returns whether it needs a read. */
static bool gather(struct sicp_step *step)
{
	const struct sicp_req *req = step->req;
	u32 i = sicp_first_item(step->items);
	bool read = sicp_write_reads_first(step->ctl, &req->values[i]);

	if (!merges(step->ctl, &req->values[i]))
		return read;

	for (i++; i < req->count; i++) {
		const struct sicp_ctl *ctl = req->ctls[i];

		if (!(req->pending & BIT(i)) || ctl->cmd != step->ctl->cmd)
			continue;
		if (!merges(ctl, &req->values[i]) || has_ctl(req, step->items, ctl))
			break;
		step->items |= BIT(i);
		read = read && sicp_ctl_reads_first(ctl);
	}
	return read;
}

static void write_target(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;
	struct sicp_ioc_value value = { .count = 1, .number = { step->number } };
	struct sicp_msg msg;
	int error;

	sicp_write_begin(step->ctl->cmd, &step->report, &msg);
	error = sicp_write_add(step->ctl, &value, &msg);
	if (error)
		sicp_step_finish(engine, error);
	else
		sicp_step_tell(engine, &msg, true);
}

/* Move on from the value that was read; "next" skips what was refused. */
static void write_relative(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;
	s32 relative = lead_value(step)->number[0];
	struct sicp_ioc_value now;
	int error;

	error = sicp_ctl_decode(step->ctl, SICP_IN_REPORT, &step->report, &now);
	if (error) {
		sicp_step_finish(engine, error);
		return;
	}

	step->number = sicp_write_target(step->ctl, relative,
					 step->attempts ? step->number : now.number[0]);
	if (step->attempts && (step->number == now.number[0] ||
			       !step->ctl->choices[step->attempts].name)) {
		sicp_step_finish(engine, engine->exchange.error);
		return;
	}
	step->attempts++;
	write_target(engine);
}

/* An item that the display's report has no field for fails alone. */
static void write_items(struct sicp_engine *engine, const struct sicp_msg *report)
{
	struct sicp_step *step = &engine->step;
	struct sicp_req *req = step->req;
	u32 i, lead = sicp_first_item(step->items);
	bool repeatable = sicp_write_is_repeatable(step->ctl, &req->values[lead]);
	struct sicp_msg msg;

	sicp_write_begin(sicp_write_cmd(step->ctl, &req->values[lead]), report, &msg);
	for (i = lead; step->items >> i; i++) {
		int error;

		if (!(step->items & BIT(i)))
			continue;
		error = sicp_write_add(i == lead ? step->ctl : req->ctls[i],
				       &req->values[i], &msg);
		if (error) {
			step->items &= ~BIT(i);
			sicp_req_resolve(engine, req, BIT(i), error);
		}
	}

	if (step->items)
		sicp_step_tell(engine, &msg, repeatable);
	else
		sicp_step_finish(engine, 0);
}

static void continue_set(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;
	const struct sicp_ioc_value *value = lead_value(step);
	int error = engine->exchange.error;

	if (!error && !step->writing) {
		step->report = engine->exchange.answer.msg;
		if (sicp_write_is_relative(step->ctl, value))
			write_relative(engine);
		else
			write_items(engine, &step->report);
	} else if (error == -EREMOTEIO && step->writing && step->attempts &&
		   value->number[0] == SICP_NUMBER_NEXT) {
		write_relative(engine);
	} else if (sicp_is_refusal(error) && step->ctl->fallback &&
		   !sicp_ctl_check(step->ctl->fallback, value)) {
		step->ctl = step->ctl->fallback;
		write_items(engine, NULL);
	} else {
		sicp_step_finish(engine, error);
	}
}

/* Raw commands */

static void start_raw(struct sicp_engine *engine)
{
	const struct sicp_ioc_raw *raw = engine->step.req->raw;
	struct sicp_msg msg;

	sicp_msg_from_raw(engine->framing, raw->request, raw->request_len, &msg);
	start_exchange(engine, &msg, true, true, raw->flags & SICP_RAW_RETRY);
}

static void continue_raw(struct sicp_engine *engine)
{
	const struct sicp_exchange *exchange = &engine->exchange;
	struct sicp_ioc_raw *raw = engine->step.req->raw;

	raw->tries = exchange->tries;
	if (!sicp_is_broadcast(exchange->node) &&
	    (!exchange->error || sicp_is_refusal(exchange->error)))
		raw->reply_len = sicp_msg_to_raw(engine->framing,
						 &exchange->answer.msg, raw->reply);
	sicp_step_finish(engine, exchange->error);
}

void sicp_step_start(struct sicp_engine *engine, struct sicp_req *req)
{
	struct sicp_step *step = &engine->step;
	u32 item = sicp_first_item(req->pending);

	*step = (struct sicp_step){ .node = req->node, .req = req, .items = BIT(item) };
	if (req->op == SICP_OP_RAW) {
		start_raw(engine);
		return;
	}

	step->ctl = req->ctls[item];
	if (step->ctl->parts)
		sicp_clock_start(engine);
	else if (req->op == SICP_OP_GET || gather(step))
		sicp_step_ask(engine, step->ctl->cmd);
	else
		write_items(engine, NULL);
}

void sicp_step_continue(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;
	const struct sicp_req *req = step->req;

	if (!req) {
		/* Its caller has left, but others may be waiting for this report. */
		if (step->ctl && !step->ctl->parts && !step->writing)
			continue_get(engine);
		else
			sicp_step_finish(engine, -ECANCELED);
	} else if (req->op == SICP_OP_RAW) {
		continue_raw(engine);
	} else if (step->ctl->parts) {
		sicp_clock_continue(engine);
	} else if (req->op == SICP_OP_GET) {
		continue_get(engine);
	} else {
		continue_set(engine);
	}
}

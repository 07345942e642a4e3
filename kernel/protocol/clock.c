// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A clock that is read and set one number at a time, while it keeps running. */
#include "internal.h"

#define DAY		2
#define SECOND		5
#define REREADS		3

/*
 * Second 0 goes first, so that no minute ends halfway through, and then day 1,
 * which exists in whatever year and month come next.
 */
static const struct {
	u8 part;
	bool lowest;
} writes[] = {
	{ SECOND, true }, { DAY, true },
	{ 0, false }, { 1, false }, { DAY, false },
	{ 3, false }, { 4, false }, { SECOND, false },
};

static struct sicp_ioc_value *clock_value(const struct sicp_step *step)
{
	return &step->req->values[sicp_first_item(step->items)];
}

static void write_part(struct sicp_engine *engine)
{
	const struct sicp_step *step = &engine->step;
	u8 part = writes[step->part].part;
	const struct sicp_ctl *ctl = &step->ctl->parts[part];
	struct sicp_ioc_value value = { .count = 1 };
	struct sicp_msg msg;

	value.number[0] = writes[step->part].lowest ? ctl->min :
						      clock_value(step)->number[part];
	sicp_write_begin(ctl->cmd, NULL, &msg);
	sicp_write_add(ctl, &value, &msg);
	sicp_step_tell(engine, &msg, true);
}

void sicp_clock_start(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;

	step->part = 0;
	step->started = engine->now;
	if (step->req->op == SICP_OP_SET)
		write_part(engine);
	else
		sicp_step_ask(engine, step->ctl->parts[0].cmd);
}

/* Whether a minute may have ended between the first part and the last. */
static bool torn(const struct sicp_engine *engine, s32 second)
{
	const struct sicp_step *step = &engine->step;

	if (step->attempts)
		return second < step->number;
	return (u64)second * 1000 * SICP_MS < engine->now - step->started;
}

/* 1 if another query has been started, else the result. */
static int read_on(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;
	struct sicp_ioc_value *value = clock_value(step);
	struct sicp_ioc_value part;
	int error;

	error = sicp_ctl_decode(&step->ctl->parts[step->part], SICP_IN_REPORT,
				&engine->exchange.answer.msg, &part);
	if (error)
		return error;

	value->number[step->part++] = part.number[0];
	if (step->part < SICP_CLOCK_PARTS) {
		sicp_step_ask(engine, step->ctl->parts[step->part].cmd);
		return 1;
	}

	if (torn(engine, value->number[SECOND])) {
		if (step->attempts++ == REREADS)
			return -EBADMSG;
		step->number = value->number[SECOND];
		sicp_clock_start(engine);
		return 1;
	}

	value->count = SICP_CLOCK_PARTS;
	if (sicp_ctl_check(step->ctl, value)) {
		value->count = 0;
		return -EBADMSG;
	}
	sicp_ctl_format(step->ctl, value);
	return 0;
}

void sicp_clock_continue(struct sicp_engine *engine)
{
	struct sicp_step *step = &engine->step;
	int result = engine->exchange.error;

	if (!result && !step->writing) {
		result = read_on(engine);
	} else if (!result && ++step->part < ARRAY_SIZE(writes)) {
		write_part(engine);
		result = 1;
	}
	if (result <= 0)
		sicp_step_finish(engine, result);
}

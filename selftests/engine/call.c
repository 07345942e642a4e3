// SPDX-License-Identifier: GPL-2.0-only
/*
 * Callers, and the judge that holds what they are told against what the
 * displays did. It looks at nothing inside the engine.
 *
 * One thing is excused: a well-formed packet that fits the question on the wire
 * without being a display's answer, or a request that damage has turned into
 * another. That display counts as deceived until the world has settled.
 */
#include <stdlib.h>

#include "world.h"

static const char *const names[CONTROLS] = {
	"power", "volume", "brightness", "saturation", "contrast", "model", "firmware",
	[STEP] = "volume",
};

void violate(const char *format, ...)
{
	va_list args;

	if (*world.violation)
		return;
	va_start(args, format);
	vsnprintf(world.violation, sizeof(world.violation), format, args);
	va_end(args);
}

static bool had_since(const struct display *display, enum control control, int level, u64 tick)
{
	return level >= 0 && level <= LEVEL_MAX &&
	       (display->level[control] == level || display->had[control][level] > tick);
}

/* A live write to @display of @control; with any level if @level is negative. */
static bool is_being_written(const struct display *display, enum control control, int level)
{
	size_t left = world.live;

	for (const struct call *call = world.call; left; call++) {
		if (!call->live)
			continue;
		left--;
		if (call->req.op != SICP_OP_SET || (call->display && call->display != display))
			continue;
		for (size_t i = 0; i < call->req.count; i++)
			if (call->item[i].control == control &&
			    (level < 0 || call->item[i].level == level))
				return true;
	}
	return false;
}

bool call_is_live(const struct display *display, enum control control)
{
	return is_being_written(display, control, -1);
}

/* Where there is no command for a step, it is a write of one more than was read. */
static bool is_step(const struct display *display, const struct errand *errand, u8 level)
{
	u64 step = errand->step[display - world.display];

	return step && (display->step != step || display->step_ended < step ||
			display->step_ended > errand->tick) &&
	       (had_since(display, VOLUME, level - 1, step) ||
		(level == world.subject->volume_max && had_since(display, VOLUME, level, step)));
}

void judge_write(struct display *display, const struct errand *errand, enum control control,
		 u8 level)
{
	display->given[control][level] = ++world.tick;
	if (control == VOLUME && is_step(display, errand, level))
		display->stepped = errand->step[display - world.display];
	else if (level != display->level[control] && !display->deceived &&
		 display->wanted[control][level] < errand->tick &&
		 !is_being_written(display, control, level))
		violate("lost update: %s of display %u went from %u to %u, which nobody asked for",
			names[control], display->id, display->level[control], level);
}

void judge_action(struct display *display, const struct errand *errand, enum control control)
{
	size_t index = display - world.display;
	u64 call = control == PRESS ? errand->press[index] : errand->step[index];
	u64 *last = control == PRESS ? &display->pressed : &display->commanded;

	if (call == *last && !display->deceived)
		violate("display %u performed an action twice", display->id);
	*last = call;
	if (control == STEP)
		display->stepped = call;
}

/* Without a checksum, only a value that the control can have passes for one. */
static bool makes_sense(const struct words *reply, const struct words *asked)
{
	const struct subject *subject = world.subject;
	const char *digits = (const char *)reply->data;

	if (subject->framing == A9 && !asked->asks)
		return reply->refuses || reply->data[0] == asked->data[0];
	/* Power has no such limit: a code without a name is shown as it is. */
	if (!asked->asks || !memchr(subject->get + VOLUME, reply->code, LEVELS - VOLUME))
		return asked->asks;
	if (subject->framing == A9)
		return reply->refuses || reply->data[0] <= LEVEL_MAX;
	return subject->framing != VIEWSONIC ||
	       (reply->len == 3 && strspn(digits, "0123456789") == 3 && atoi(digits) <= LEVEL_MAX);
}

void judge_packet(const struct packet *got, bool genuine, const struct words *asked)
{
	enum framing framing = world.subject->framing;
	struct words words;

	if (genuine || !speech_reply(framing, got, &words))
		return;
	if (words.id && words.id == asked->id && words.id <= world.displays &&
	    (!words.code || (words.code == asked->code && makes_sense(&words, asked))))
		world.display[words.id - 1].deceived = true;
}

static void judge_read(const struct call *call, size_t i)
{
	const struct sicp_ioc_value *value = &call->value[i];
	enum control control = call->item[i].control;

	if (control < LEVELS ? !had_since(call->display, control, value->number[0], call->tick) :
			       strcmp(value->text, display_text(control)))
		violate("wrong value: %s of display %u read as %s", value->control,
			call->display->id, value->text);
}

static bool was_performed(const struct call *call, const struct item *item)
{
	if (item->control == PRESS)
		return call->display->pressed == call->tick;
	if (item->control == STEP)
		return call->display->stepped == call->tick;
	/* An a9 ACK is a report, so the answer to a fence's power query serves as well. */
	if (item->control == POWER && world.subject->framing == A9)
		return had_since(call->display, POWER, item->level, call->tick);
	return call->display->given[item->control][item->level] > call->tick;
}

static void judge(const struct call *call)
{
	if (call->error && call->req.op == SICP_OP_SET && call->req.count == 1 &&
	    line_holds(call->display->id, call->tick))
		violate("a write has failed and may still be delivered");

	for (size_t i = 0; i < call->req.count; i++) {
		if (call->value[i].error && !call->error)
			violate("a call succeeded although %s failed", call->value[i].control);
		if (call->value[i].error)
			continue;

		if (call->req.op == SICP_OP_GET)
			judge_read(call, i);
		else if (!was_performed(call, &call->item[i]))
			violate("false success: display %u did not perform %s=%s",
				call->display->id, call->value[i].control, call->value[i].text);
	}
}

static void end_item(struct display *display, const struct item *item)
{
	if (item->control < LEVELS)
		display->wanted[item->control][item->level] = ++world.tick;
	if (item->control == STEP)
		display->step_ended = ++world.tick;
}

static void end(struct call *call, int error)
{
	world_tell(NULL, "call %u ends with %d", (u32)call->tick, error);
	call->live = false;
	call->error = error;
	call->ended = world.now;
	world.live--;

	for (size_t i = 0; call->req.op == SICP_OP_SET && i < call->req.count; i++)
		for (size_t n = 0; n < world.displays; n++)
			if (!call->display || call->display == &world.display[n])
				end_item(&world.display[n], &call->item[i]);
}

void call_done(struct sicp_engine *engine, struct sicp_req *req)
{
	struct call *call = (struct call *)req;

	if (!call->live) {
		violate("a request ended twice");
		return;
	}
	end(call, req->error);

	if (call->display && call->display->deceived) {
		world.excused++;
		return;
	}
	*(req->error ? &world.failed : &world.succeeded) += 1;
	if (call->display)
		judge(call);
}

static void fill(struct call *call, size_t i)
{
	const struct item *item = &call->item[i];
	struct sicp_ioc_value *value = &call->value[i];

	memset(value, 0, sizeof(*value));
	strcpy(value->control, names[item->control] ?: world.subject->press[0]);
	if (item->control == PRESS) {
		strcpy(value->text, world.subject->press[1]);
		call->display->press = call->tick;
	} else if (item->control == STEP) {
		strcpy(value->text, "up");
		call->display->step = call->tick;
	} else if (call->req.op == SICP_OP_SET) {
		value->count = 1;
		value->number[0] = item->level;
	}
}

/* The slot that has been free for longest, among few: the judge walks them. */
static struct call *free_call(void)
{
	struct call *oldest = NULL;

	for (struct call *call = world.call; call < world.call + CALLS_MAX; call++) {
		if (!call->live && (!oldest || call->tick < oldest->tick))
			oldest = call;
		if (oldest && call >= world.call + CALLS_KEPT + world.live)
			break;
	}
	if (!oldest)
		abort();
	return oldest;
}

struct call *call_start(struct display *display, enum sicp_op op, const struct item *items,
			size_t count, u32 group)
{
	struct call *call = free_call();

	call->req = (struct sicp_req){
		.op = op, .values = call->value, .count = count, .group = group,
	};
	call->display = display;
	call->tick = ++world.tick;
	call->began = world.now;
	memcpy(call->item, items, count * sizeof(*items));
	for (size_t i = 0; i < count; i++)
		fill(call, i);

	call->error = sicp_engine_submit(&world.engine, display ? &display->node : NULL,
					 &call->req);
	call->live = !call->error;
	world_tell(NULL, "call %u to %u, %zu from %s=%s", (u32)call->tick, display ? display->id : 0,
		   count, call->value->control, call->value->text);
	world.live += call->live;
	line_run_engine();
	return call;
}

void call_cancel(struct call *call)
{
	sicp_engine_cancel(&world.engine, &call->req);
	end(call, -ECANCELED);
	line_run_engine();
}

int call_wait(struct call *call)
{
	while (call->live && world_step(call->began + PATIENCE))
		;
	if (call->live)
		violate("a request never ended");
	return call->live ? -EINPROGRESS : call->error;
}

// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "rig.h"

#define THINKING	(5 * SICP_MS)

static struct rig *rig_of(struct sicp_engine *engine)
{
	return (struct rig *)engine;
}

static void on_done(struct sicp_engine *engine, struct sicp_req *req)
{
	rig_of(engine)->error = req->error;
}

static void on_event(struct sicp_engine *engine, struct sicp_node *node,
		     const struct sicp_ioc_event *event)
{
	struct rig *rig = rig_of(engine);

	if ((event->type == SICP_EVENT_CHANGED || event->type == SICP_EVENT_KEY) &&
	    rig->values < VECTOR_ITEMS)
		rig->value[rig->values++] = event->value;
}

void rig_start(struct rig *rig, const struct sicp_framing *framing)
{
	static const struct sicp_engine_ops ops = { .done = on_done, .event = on_event };
	struct sicp_ioc_config config;

	rig->now = 1000 * SICP_MS;
	sicp_engine_init(&rig->engine, &ops);
	config = rig->engine.config;
	strncpy(config.framing, framing->name, sizeof(config.framing) - 1);
	if (sicp_engine_configure(&rig->engine, &config))
		abort();
	sicp_engine_set_baud(&rig->engine, framing->baud);
}

int rig_add(struct rig *rig, u8 id, const struct sicp_dialect *dialect)
{
	rig->node[id] = (struct sicp_node){};
	return sicp_engine_add(&rig->engine, &rig->node[id], id, dialect);
}

static void pass_bytes(struct rig *rig, size_t count)
{
	rig->now += count * 10000 * SICP_MS / rig->engine.baud;
}

static void reply(struct rig *rig, const struct packet *packet)
{
	for (size_t i = 0; i < packet->len; i++) {
		pass_bytes(rig, 1);
		sicp_engine_receive(&rig->engine, packet->bytes + i, 1, rig->now);
	}
}

static void answer(struct rig *rig, const struct vector *vector)
{
	const struct turn *turn = vector->turn + rig->turn;

	if (rig->turn && turn[-1].refusal && packet_equal(&turn[-1].request, &rig->last)) {
		turn--;
	} else if (rig->turn < vector->turns && packet_equal(&turn->request, &rig->last)) {
		rig->turn++;
	} else {
		rig->strayed = true;
		return;
	}
	pass_bytes(rig, rig->last.len);
	rig->now += THINKING;
	reply(rig, &turn->reply);
}

static void run(struct rig *rig, const struct vector *vector)
{
	while (!rig->strayed) {
		const u8 *bytes;
		size_t len = sicp_engine_run(&rig->engine, rig->now, &bytes);
		u64 deadline = sicp_engine_deadline(&rig->engine);

		if (len) {
			rig->sent++;
			rig->last.len = len;
			memcpy(rig->last.bytes, bytes, len);
			sicp_engine_sent(&rig->engine, len, rig->now);
			answer(rig, vector);
		} else if (deadline == SICP_NEVER) {
			return;
		} else if (deadline > rig->now) {
			rig->now = deadline;
		}
	}
}

void rig_call(struct rig *rig, const struct vector *vector)
{
	static const enum sicp_op ops[] = {
		[VERB_GET] = SICP_OP_GET, [VERB_SET] = SICP_OP_SET, [VERB_RAW] = SICP_OP_RAW,
	};
	struct sicp_req req = {
		.values = rig->value, .count = vector->items, .group = vector->group,
		.raw = &rig->raw,
	};

	rig->error = 0;
	rig->sent = 0;
	rig->turn = 0;
	rig->values = 0;
	rig->strayed = false;
	if (vector->verb == VERB_EVENT) {
		while (rig->turn < vector->turns)
			reply(rig, &vector->turn[rig->turn++].reply);
		run(rig, vector);
		return;
	}

	for (; rig->values < vector->items; rig->values++) {
		struct sicp_ioc_value *value = &rig->value[rig->values];

		memset(value, 0, sizeof(*value));
		strcpy(value->control, vector->item[rig->values].control);
		if (vector->verb == VERB_SET)
			strcpy(value->text, vector->item[rig->values].text);
	}
	rig->raw = (struct sicp_ioc_raw){ .request_len = vector->raw.len };
	memcpy(rig->raw.request, vector->raw.bytes, vector->raw.len);

	req.op = ops[vector->verb];
	rig->error = sicp_engine_submit(&rig->engine, vector->id ? &rig->node[vector->id] : NULL,
					&req) ?: -EINPROGRESS;
	run(rig, vector);
	if (rig->error == -EINPROGRESS)
		sicp_engine_cancel(&rig->engine, &req);
}

const struct rig *rig_play(const struct vector *vector)
{
	static struct rig rig;

	rig_start(&rig, vector->framing);
	if (rig_add(&rig, vector->id ?: 1, vector->dialect))
		abort();
	rig_call(&rig, vector);
	return &rig;
}

static const char *error_name(int error)
{
	return error ? strerrorname_np(-error) : "success";
}

static bool values_agree(const struct rig *rig, const struct vector *vector)
{
	for (size_t i = 0; i < rig->values && i < vector->items; i++)
		if (strcmp(rig->value[i].control, vector->item[i].control) ||
		    (vector->verb != VERB_SET && strcmp(rig->value[i].text, vector->item[i].text)))
			return false;
	return rig->values == vector->items;
}

bool rig_agrees(const struct vector *vector)
{
	const struct rig *rig = rig_play(vector);

	if (!rig->strayed && rig->turn == vector->turns && rig->error == vector->error &&
	    values_agree(rig, vector))
		return true;

	printf("# %s (%s on %s): %s, expected %s\n", vector->where, vector->dialect->name,
	       vector->framing->name, error_name(rig->error), error_name(vector->error));
	for (size_t i = 0; i < rig->values; i++)
		printf("#   %s is '%s', the vector has '%s'\n", rig->value[i].control,
		       rig->value[i].text, vector->item[i].text);
	if (rig->strayed)
		packet_print("sent    ", &rig->last);
	if (rig->turn < vector->turns)
		packet_print("expected", &vector->turn[rig->turn].request);
	return false;
}

struct vector lone_set(const struct sicp_dialect *dialect, u8 id, const char *control,
		       const char *text)
{
	struct vector vector = {
		.dialect = dialect, .framing = dialect->framing, .id = id, .verb = VERB_SET,
		.items = 1,
	};

	snprintf(vector.item[0].control, SICP_NAME_SIZE, "%s", control);
	vector_set_text(&vector, control, text);
	return vector;
}

bool rig_write(const char *outcome, const struct sicp_dialect *dialect, const char *control,
	       const char *format, ...)
{
	struct vector vector = lone_set(dialect, 1, control, "");
	const struct rig *rig;
	const char *seen;
	va_list args;

	va_start(args, format);
	vsnprintf(vector.item[0].text, SICP_TEXT_SIZE, format, args);
	va_end(args);

	rig = rig_play(&vector);
	seen = rig->sent ? rig->value[0].text : error_name(rig->error);
	if (!strcmp(seen, outcome))
		return true;

	printf("# %s: %s='%s' gives %s, expected %s\n", dialect->name, control,
	       vector.item[0].text, seen, outcome);
	return false;
}

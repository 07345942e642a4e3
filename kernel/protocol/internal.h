/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * How the parts of the engine call each other. A write goes down this list and
 * its answer comes back up:
 *
 *	request.c	checks and queues it
 *	engine.c	gives its display a turn
 *	step.c		turns controls into messages; clock.c for a clock
 *	exchange.c	sends each, with retries and fences
 *	doubt.c		knows which answers can be believed
 *	receive.c	turns bytes into answers and events
 */
#ifndef SICP_PROTOCOL_INTERNAL_H
#define SICP_PROTOCOL_INTERNAL_H

#include "engine.h"

/*
 * Bytes that follow each other on the wire can reach us this far apart: USB
 * adapters hold what they receive for up to 16 ms.
 */
#define SICP_JITTER	(20 * SICP_MS)

static inline u64 sicp_later(u64 a, u64 b)
{
	return a > b ? a : b;
}

static inline u64 sicp_sooner(u64 a, u64 b)
{
	return a < b ? a : b;
}

/* A byte is ten bits on the wire. */
static inline u64 sicp_wire_time(const struct sicp_engine *engine, size_t bytes)
{
	return (u64)(1000000000U / engine->baud) * 10 * bytes;
}

static inline u64 sicp_timeout(const struct sicp_engine *engine)
{
	return engine->config.timeout_ms * SICP_MS;
}

static inline bool sicp_is_broadcast(const struct sicp_node *node)
{
	return !node->id;
}

static inline bool sicp_is_refusal(int error)
{
	return error == -EOPNOTSUPP || error == -EREMOTEIO;
}

/* The lowest item of a set that is not empty. */
static inline u32 sicp_first_item(u32 items)
{
	u32 item = 0;

	while (!(items & BIT(item)))
		item++;
	return item;
}

/* Whether a name or text from a user ends inside its array. */
#define sicp_terminated(array)	(!!memchr(array, 0, sizeof(array)))

static inline bool sicp_all_zero(const u32 *words, size_t count)
{
	while (count && !words[count - 1])
		count--;
	return !count;
}

/* engine.c */
void sicp_node_wait_turn(struct sicp_engine *engine, struct sicp_node *node);
void sicp_node_leave_turns(struct sicp_engine *engine, struct sicp_node *node);
void sicp_node_set_silent(struct sicp_engine *engine, struct sicp_node *node,
			  bool silent);
/* @value may be NULL. */
void sicp_emit(struct sicp_engine *engine, struct sicp_node *node, u32 type,
	       const struct sicp_ioc_value *value);
void sicp_trace(struct sicp_engine *engine, u32 direction, const u8 *bytes,
		size_t len);

/* request.c: give @items a result; with the last one the request is done. */
void sicp_req_resolve(struct sicp_engine *engine, struct sicp_req *req,
		      u32 items, int error);

/* write.c */
const struct sicp_named *sicp_write_choice(const struct sicp_ctl *ctl,
					   const struct sicp_ioc_value *value);
const struct sicp_cmd *sicp_write_cmd(const struct sicp_ctl *ctl,
				      const struct sicp_ioc_value *value);
bool sicp_write_is_relative(const struct sicp_ctl *ctl,
			    const struct sicp_ioc_value *value);
bool sicp_write_reads_first(const struct sicp_ctl *ctl,
			    const struct sicp_ioc_value *value);
bool sicp_write_is_repeatable(const struct sicp_ctl *ctl,
			      const struct sicp_ioc_value *value);
s32 sicp_write_target(const struct sicp_ctl *ctl, s32 relative, s32 now);
void sicp_write_begin(const struct sicp_cmd *cmd, const struct sicp_msg *report,
		      struct sicp_msg *msg);
int sicp_write_add(const struct sicp_ctl *ctl, const struct sicp_ioc_value *value,
		   struct sicp_msg *msg);

/* broadcast.c */
const struct sicp_ctl *sicp_broadcast_find(const struct sicp_engine *engine,
					   const char *name);
bool sicp_broadcast_takes(const struct sicp_engine *engine,
			  const struct sicp_ctl *ctl,
			  const struct sicp_ioc_value *value);

/* step.c */
void sicp_step_start(struct sicp_engine *engine, struct sicp_req *req);
/* The exchange has its result. */
void sicp_step_continue(struct sicp_engine *engine);
bool sicp_step_makes_sense(const struct sicp_engine *engine,
			   const struct sicp_msg *report);
void sicp_step_ask(struct sicp_engine *engine, const struct sicp_cmd *cmd);
void sicp_step_tell(struct sicp_engine *engine, const struct sicp_msg *msg,
		    bool repeatable);
void sicp_step_finish(struct sicp_engine *engine, int error);
/* Fail @items, unless they are a power=on that is to be tried again. */
void sicp_step_unreachable(struct sicp_engine *engine, struct sicp_req *req,
			   u32 items, int error);

/* clock.c */
void sicp_clock_start(struct sicp_engine *engine);
void sicp_clock_continue(struct sicp_engine *engine);

/* exchange.c */
void sicp_exchange_start(struct sicp_engine *engine);
void sicp_exchange_deadline(struct sicp_engine *engine);
/* End it here and now, whatever it is waiting for. */
void sicp_exchange_abort(struct sicp_engine *engine, int error);
/* Offer it a packet from its display; true if that was the answer. */
bool sicp_exchange_offer(struct sicp_engine *engine,
			 const struct sicp_frame *frame, bool early);

/* doubt.c */
bool sicp_doubt_needs_fence(struct sicp_engine *engine);
bool sicp_doubt_confusable(const struct sicp_engine *engine);
u8 sicp_doubt_fence_length(struct sicp_engine *engine);
void sicp_doubt_fenced(struct sicp_engine *engine);
bool sicp_doubt_believes(struct sicp_engine *engine,
			 const struct sicp_frame *frame);
void sicp_doubt_answered(struct sicp_engine *engine,
			 const struct sicp_frame *frame);
void sicp_doubt_unanswered(struct sicp_engine *engine);
void sicp_doubt_probe_unanswered(struct sicp_engine *engine);
void sicp_doubt_broadcast(struct sicp_engine *engine);
void sicp_doubt_suspect(struct sicp_engine *engine, struct sicp_node *node);
void sicp_doubt_bequeath(struct sicp_engine *engine, struct sicp_node *node);
void sicp_doubt_inherit(struct sicp_engine *engine, struct sicp_node *node);
bool sicp_doubt_unasked(struct sicp_engine *engine, struct sicp_node *node,
			const struct sicp_frame *frame);
void sicp_doubt_heard(struct sicp_engine *engine, struct sicp_node *node,
		      const struct sicp_frame *frame, size_t len);

/* receive.c */
/* Start afresh, in the engine's framing. */
void sicp_receive_reset(struct sicp_engine *engine);
/* Accept a packet that has been held behind a false start. */
void sicp_receive_release(struct sicp_engine *engine);

#endif

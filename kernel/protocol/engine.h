/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The transaction engine of one port.
 *
 * A host submits requests and feeds in received bytes and the time. After any
 * call that changes something it runs the engine:
 *
 *	do {
 *		len = sicp_engine_run(engine, now, &bytes);
 *		done = len ? write(bytes, len) : 0;
 *		sicp_engine_sent(engine, done, now);
 *	} while (done);
 *	sleep until sicp_engine_deadline(), input, or room to write
 *
 * The host serialises all calls. Times are monotonic nanoseconds.
 */
#ifndef SICP_PROTOCOL_ENGINE_H
#define SICP_PROTOCOL_ENGINE_H

#include "scanner.h"
#include "value.h"

#define SICP_NEVER		(~0ULL)
#define SICP_MS			1000000ULL	/* in the engine's unit of time */
#define SICP_IDS		256
#define SICP_QUEUE_MAX		64	/* requests waiting for one display */

enum sicp_op {
	SICP_OP_GET,
	SICP_OP_SET,
	SICP_OP_RAW,
};

/**
 * struct sicp_req - one call by a user; the host zeroes and owns it
 * @op: what to do
 * @values: for a get or set; each is given its own result
 * @count: how many, 1 to SICP_MAX_VALUES
 * @group: for a broadcast set: the group to address, or 0
 * @raw: for SICP_OP_RAW
 * @error: the result: the first error among @values, or that of @raw
 */
struct sicp_req {
	enum sicp_op op;
	struct sicp_ioc_value *values;
	u32 count;
	u32 group;
	struct sicp_ioc_raw *raw;
	int error;

	/* private: */
	struct sicp_node *node;
	struct sicp_req *next;
	const struct sicp_ctl *ctls[SICP_MAX_VALUES];
	u32 pending;		/* bit n: values[n] has no result yet */
	u64 ticket;		/* order of submission */
	u64 wake_until;
	u64 not_before;
};

/* What a display may still send for earlier packets; see doubt.c. */
struct sicp_doubt {
	bool unsure;		/* fence before the next exchange */
	bool doubles;		/* it has been seen to answer twice */
	u8 probes;		/* answers to power queries that may yet come */
	u64 probes_until;
	u64 acks_until;
	u64 reports_until;
	u64 double_until;	/* until when the last answer may come again, */
	enum sicp_frame_kind last_kind;	/* what it was, */
	u8 last_code;		/* and for which command */
};

/* What is kept of that when a display is removed, since it may be added again. */
struct sicp_legacy {
	bool unsure;
	bool doubles;
	u8 probes;
};

/**
 * struct sicp_node - a display as the engine knows it; the host owns it
 * @id: its monitor ID; 0 in the engine's own node for broadcasts
 * @dialect: its commands
 * @silent: its last request got no answer at all
 */
struct sicp_node {
	u8 id;
	const struct sicp_dialect *dialect;
	bool silent;

	/* private: */
	struct sicp_req *queue;
	unsigned int queued;
	struct sicp_node *next_turn;
	u64 failed_at;
	struct sicp_doubt doubt;
};

enum sicp_wire_state {
	SICP_WIRE_IDLE,
	SICP_WIRE_PAUSE,	/* a packet is ready but may not go yet */
	SICP_WIRE_SEND,		/* the host has not taken all of it */
	SICP_WIRE_LISTEN,
};

/* One message and its answer, with every try and fence that this takes. */
struct sicp_exchange {
	/* Set by the planner */
	struct sicp_node *node;
	struct sicp_msg msg;
	u8 group;
	bool takes_ack;
	bool takes_report;
	bool repeatable;

	/* Results */
	int error;
	u32 tries;
	struct sicp_frame answer;

	/* Progress */
	u64 ticket;		/* requests up to here preceded its first try */
	u8 fence;		/* probe answers still needed; 0: not fencing */
	u8 fences;		/* how many it has begun */
	u8 unanswered;		/* tries whose answer may still come */
	u8 silences;		/* timeouts of this fence, or of the message */
	u8 extensions;		/* timeouts put off for a backlog */
	bool in_host;		/* the host may hold bytes of it that have not left */
	bool backlog;		/* a late answer came during this wait */
	bool heard;		/* the display sent something */
	bool garbled;		/* a damaged or senseless reply came */
	bool second_chance;	/* resent after a refusal */
};

/* One turn of a display: the exchanges that nothing may come between. */
struct sicp_step {
	struct sicp_node *node;
	struct sicp_req *req;	/* NULL once its caller has left */
	u32 items;		/* bit n: it serves req->values[n] */
	const struct sicp_ctl *ctl;	/* the form in use for the first of them */
	bool writing;
	u8 part;
	u8 attempts;
	s32 number;		/* a relative write's target; a clock's last second */
	u64 started;
	struct sicp_msg report;
};

struct sicp_engine;

/* Called from within the engine's functions; they must not call back into it. */
struct sicp_engine_ops {
	/* The request has its result and belongs to the host again. */
	void (*done)(struct sicp_engine *engine, struct sicp_req *req);
	/* Optional; @node is NULL for a broadcast's SICP_EVENT_WAKE. */
	void (*event)(struct sicp_engine *engine, struct sicp_node *node,
		      const struct sicp_ioc_event *event);
	/* Optional; @direction is SICP_DIRECTION_*. */
	void (*traffic)(struct sicp_engine *engine, u32 direction,
			const u8 *bytes, size_t len);
	/* Optional: drop written bytes that have not left, for they have failed. */
	void (*discard)(struct sicp_engine *engine);
};

/**
 * struct sicp_engine - one port; hosts may read these fields
 * @config: its settings
 * @framing: the one that @config names
 * @stats: its counters
 * @baud: the line's speed
 * @link_down: requests fail at once
 * @now: the time of the call in progress
 * @nodes: its displays, by ID
 * @dialects: bit n: one of them speaks sicp_dialects[n]
 */
struct sicp_engine {
	struct sicp_ioc_config config;
	const struct sicp_framing *framing;
	struct sicp_ioc_stats stats;
	u32 baud;
	bool link_down;
	u64 now;
	struct sicp_node *nodes[SICP_IDS];
	u32 dialects;

	/* private: */
	const struct sicp_engine_ops *ops;
	bool stopped;
	struct sicp_node all;
	struct sicp_legacy legacy[SICP_IDS];
	struct sicp_node *turns;	/* nodes with requests, next one first */
	u64 tickets;
	u64 answered_at;		/* the last exchange that any display ended */
	struct sicp_step step;
	struct sicp_exchange exchange;

	enum sicp_wire_state state;
	u64 deadline;
	u64 free_at;			/* no packet before this */
	u64 early_until;		/* no answer can begin before this */
	bool distrust_early;
	bool unpaced;			/* answers have beaten the baud rate */
	u8 paced;			/* answers in a row that have not */
	u8 tx[SICP_PACKET_MAX];
	size_t tx_len;
	size_t tx_done;

	struct sicp_scanner scanner;
	size_t stale;			/* bytes in it from before the packet */
	size_t early;			/* and from before early_until */
	u64 received_at;		/* when its last byte came */
	u64 quiet_at;			/* when to give up on a false start */
};

/* Starts as a6 at 9600 baud, with 500 ms, 2 retries and no gap. */
void sicp_engine_init(struct sicp_engine *engine,
		      const struct sicp_engine_ops *ops);
/* -EINVAL, -ERANGE; -EBUSY for another framing while there are displays. */
int sicp_engine_configure(struct sicp_engine *engine,
			  const struct sicp_ioc_config *config);
void sicp_engine_set_baud(struct sicp_engine *engine, u32 baud);
void sicp_engine_set_link(struct sicp_engine *engine, bool up, u64 now);
/* Fail every request, now and later, with -ENODEV. */
void sicp_engine_stop(struct sicp_engine *engine);

/*
 * -EINVAL if the framing forbids @id or @dialect; -EEXIST. Where adding or
 * removing changes the port's set of dialects, its broadcasts end with -ENODEV.
 */
int sicp_engine_add(struct sicp_engine *engine, struct sicp_node *node, u32 id,
		    const struct sicp_dialect *dialect);
/* Its requests end with -ENODEV. */
void sicp_engine_remove(struct sicp_engine *engine, struct sicp_node *node);

/*
 * Queue @req for @node, or for every display if that is NULL. After 0,
 * ops->done() is called once, from a later call. After an error nothing was
 * queued or sent; a value that was at fault has the error, the others
 * -ECANCELED. -ENOENT: no such control. -EACCES: not in that direction.
 * -EBUSY: the queue is full. -ENODEV: the node was removed or the engine stopped.
 */
int sicp_engine_submit(struct sicp_engine *engine, struct sicp_node *node,
		       struct sicp_req *req);
/* Take back a request that is not done. No packet of it is started after this. */
void sicp_engine_cancel(struct sicp_engine *engine, struct sicp_req *req);

void sicp_engine_receive(struct sicp_engine *engine, const u8 *bytes,
			 size_t len, u64 now);
/* In place of a byte that the UART flagged as bad. */
void sicp_engine_line_error(struct sicp_engine *engine, u64 now);

/* Do what is due. Returns how many @bytes wait to be written. */
size_t sicp_engine_run(struct sicp_engine *engine, u64 now, const u8 **bytes);
void sicp_engine_sent(struct sicp_engine *engine, size_t len, u64 now);
/* When to run again if nothing happens; SICP_NEVER on an idle port. */
u64 sicp_engine_deadline(const struct sicp_engine *engine);

/*
 * The answers to SICP_IOC_INFO (less port and tty), SICP_IOC_CONTROL and
 * SICP_IOC_CHOICE; for the port if @node is NULL. -ENOENT past the last index.
 */
void sicp_engine_info(const struct sicp_engine *engine,
		      const struct sicp_node *node, struct sicp_ioc_info *info);
int sicp_engine_control(const struct sicp_engine *engine,
			const struct sicp_node *node,
			struct sicp_ioc_control *control);
int sicp_engine_choice(const struct sicp_engine *engine,
		       const struct sicp_node *node,
		       struct sicp_ioc_choice *choice);

/* A control of @node, or one for broadcast if that is NULL; NULL if there is none. */
const struct sicp_ctl *sicp_engine_find(const struct sicp_engine *engine,
					const struct sicp_node *node,
					const char *name);
/* The @index'th control that can be broadcast on this port, or NULL. */
const struct sicp_ctl *sicp_broadcast_ctl(const struct sicp_engine *engine,
					  u32 index);

#endif

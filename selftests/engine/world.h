/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The real engine in simulated time, and all that surrounds it:
 *
 *	call.c		callers, and the judge of what they are told
 *	line.c		the host, the clock and the wire
 *	display.c	the displays
 *
 * Whatever a test does here, a broken guarantee ends up in world.violation.
 */
#ifndef SELFTESTS_ENGINE_WORLD_H
#define SELFTESTS_ENGINE_WORLD_H

#include "protocol/engine.h"
#include "speech.h"

#define MS		SICP_MS
#define DISPLAYS_MAX	9
#define CALLS_MAX	160
#define CALLS_KEPT	8
#define ITEMS_MAX	7
#define SCRIPT_MAX	16
#define STRANGER	77		/* an ID that is not on the port */
/* No display answers later than this; the engine's horizon is 5 s or more. */
#define LATEST		(4500 * MS)
#define PATIENCE	(3600000 * MS)	/* a call that takes longer never ends */

/* What can befall a packet and its reply; struct fate has the details. */
enum fault {
	PARTIAL		= BIT(0),	/* the host takes @at bytes, and the rest after @delay */
	HELD		= BIT(1),	/* it stays in the host's buffer for @delay */
	LOST		= BIT(2),
	GARBLED		= BIT(3),	/* @byte is XORed into the request at @at */
	ECHO		= BIT(4),
	SLOW		= BIT(5),	/* it is performed after @delay */
	REFUSE		= BIT(6),
	NO_REPLY	= BIT(7),
	LATE		= BIT(8),	/* it is performed at once, and answered after @delay */
	SHORT		= BIT(9),	/* the report has at most @at bytes of data */
	LONG		= BIT(10),
	DROP		= BIT(11),	/* the reply loses its byte @at, */
	FLIP		= BIT(12),	/* has @byte XORed into it, */
	INSERT		= BIT(13),	/* gains @byte before it, */
	CUT		= BIT(14),	/* or ends there */
	FLAGGED		= BIT(15),	/* the UART flags it */
	WRONG_ID	= BIT(16),	/* the reply has ID @byte */
	NOISE		= BIT(17),	/* up to 8 bytes come first */
	FALSE_START	= BIT(18),
	UNASKED		= BIT(19),	/* a report of power (even @at) or volume comes first */
	DRIBBLE		= BIT(20),
	DOUBLE		= BIT(21),	/* the reply comes twice in a row */
	LATE_DOUBLE	= BIT(22),	/* the second time after @delay */
};

#define FAULT_KINDS	23

struct fate {
	u32 faults;
	u8 at, byte;
	u64 delay;
};

/* A packet on its way to the displays. */
struct errand {
	struct packet packet;
	struct fate fate;
	u64 written_at;
	u64 tick;			/* when it was begun */
	u64 press[DISPLAYS_MAX];	/* the calls that could then have sent a press */
	u64 step[DISPLAYS_MAX];		/* or a step */
};

struct display {
	struct sicp_node node;
	u8 id;
	u8 level[LEVELS];
	u64 deaf_until, busy_until, speaks_at;
	unsigned int presses, queries, writes;	/* that reached it */

	/* For the judge, in ticks: when it last had, was given, was wanted to have a level */
	u64 had[LEVELS][LEVEL_MAX + 1];
	u64 given[LEVELS][LEVEL_MAX + 1];
	u64 wanted[LEVELS][LEVEL_MAX + 1];
	u64 press, pressed;		/* the last call to press, and the last that did */
	u64 step, stepped, step_ended;	/* likewise for volume=up */
	u64 commanded;			/* the last that did so by a command for a step */
	bool deceived;			/* by what cannot be detected; see call.c */
};

struct item {
	enum control control;
	u8 level;
};

struct call {
	struct sicp_req req;
	struct display *display;	/* NULL for a broadcast */
	struct item item[ITEMS_MAX];
	struct sicp_ioc_value value[ITEMS_MAX];
	bool live;
	int error;
	u64 tick, began, ended;
};

struct world {
	struct sicp_engine engine;
	const struct subject *subject;
	u64 now;
	u64 tick;			/* orders what happens at one time */
	u64 seed;

	/* The line */
	u64 byte_time;			/* 0: a socket or a pty */
	u64 latency;			/* a USB adapter delivers this often */
	u64 thinking;			/* from a request to its reply */
	u64 timer_slack;		/* the host wakes up to this much late */

	/* Packets take their fates from @script, then from @draw, or else @usual. */
	struct fate script[SCRIPT_MAX], usual;
	size_t scripted, played;
	struct fate (*draw)(const struct words *request);

	struct display display[DISPLAYS_MAX];
	size_t displays;
	struct call call[CALLS_MAX];
	size_t live;

	unsigned int events[SICP_EVENT_LOST + 1];
	unsigned int packets;
	u64 succeeded, failed, excused;	/* calls */
	char violation[200];		/* the first */
};

extern struct world world;
extern bool world_tells;		/* print all that happens */

/* line.c */
/* Displays 1 to @displays on a paced line with the engine's defaults. */
void world_start(enum framing framing, size_t displays);
void world_configure(u32 timeout_ms, u32 retries, u32 gap_ms, u32 wake_ms);
__printf(2, 3) void world_tell(const struct packet *packet, const char *format, ...);
u32 world_random(u32 below);
/* Go on to the next thing that happens, unless that is after @limit. */
bool world_step(u64 limit);
void world_pass(u64 time);
/* Until no call is live and nothing is under way. */
void world_settle(void);
void world_set_link(bool up);
/* Whether the host holds a write to @id, begun after @tick, that has not left. */
bool line_holds(u8 id, u64 tick);
void line_run_engine(void);
/* @display acts on @errand at @time. */
void line_defer(u64 time, struct display *display, const struct errand *errand);
/* At @time, put @bytes on the wire. They stand for @meant, which may be NULL. */
void line_speak(u64 time, const struct packet *bytes, const struct packet *meant,
		const struct fate *fate);

/* display.c */
void display_hear(const struct errand *errand);
void display_act(struct display *display, const struct errand *errand);
/* Someone uses its buttons. */
void display_touch(struct display *display, enum control control, u8 level, bool announce);
const char *display_text(enum control control);

/* call.c */
/* A call that has ended stays readable until CALLS_KEPT more have been made. */
struct call *call_start(struct display *display, enum sicp_op op, const struct item *items,
			size_t count, u32 group);
void call_cancel(struct call *call);
/* Returns its error. */
int call_wait(struct call *call);
void call_done(struct sicp_engine *engine, struct sicp_req *req);
bool call_is_live(const struct display *display, enum control control);
void judge_write(struct display *display, const struct errand *errand, enum control control,
		 u8 level);
void judge_action(struct display *display, const struct errand *errand, enum control control);
void judge_packet(const struct packet *got, bool genuine, const struct words *asked);
__printf(1, 2) void violate(const char *format, ...);

#endif

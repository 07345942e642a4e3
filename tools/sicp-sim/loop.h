/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting for descriptors and for time. Times are monotonic nanoseconds. */
#ifndef SIM_LOOP_H
#define SIM_LOOP_H

#include "protocol/engine.h"

#define SECOND		(1000 * SICP_MS)

/* Edge-triggered: @ready is called when something new has happened on @fd. */
struct watch {
	int fd;
	void (*ready)(struct watch *watch);
};

void loop_init(void);
void loop_add(struct watch *watch, int fd, void (*ready)(struct watch *watch));
/* Close the descriptor, if there is one, and leave -1. */
void loop_close(struct watch *watch);

static inline u64 later(u64 a, u64 b)
{
	return a > b ? a : b;
}

u64 loop_now(void);
/* The next loop_wait() returns by @time. */
void loop_wake_at(u64 time);
/* The same, and worth a short busy wait to return on the dot. */
void loop_wake_exactly_at(u64 time);
void loop_wait(void);

void loop_stop(void);
bool loop_stopped(void);

#endif

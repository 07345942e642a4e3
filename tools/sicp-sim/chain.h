/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays on the line: who hears a request, and what follows from it. */
#ifndef SIM_CHAIN_H
#define SIM_CHAIN_H

#include "display.h"

/**
 * struct chain - the one chain of this program
 * @framing: NULL until the first display, unless the user has named one
 * @seed: for the displays' faults
 * @displays: in the order of their IDs; after a change of ID two may share one
 * @unplugged: the user has taken the LAN port down
 * @changed: a value has changed; for whoever shows them to clear
 */
struct chain {
	const struct sicp_framing *framing;
	u32 seed;
	struct display *displays;
	bool unplugged;
	bool changed;
};

extern struct chain chain;

#define for_each_display(d) \
	for (struct display *d = chain.displays; d; d = d->next)

/* @spec is DIALECT[:IDS]. Returns 0, or fail() with nothing added. */
int chain_add(const char *spec);
void chain_remove(struct display *display);

/* Call after a display may have been given another ID. */
void chain_sort(void);

/* Send what is due, and open or close the LAN port. */
void chain_settle(void);
/* Serve the requests that have arrived. */
void chain_run(void);

/* What decides whether a change has consequences. */
struct snapshot {
	bool on;
	s32 input;
};

struct snapshot chain_snapshot(const struct display *display);
/* Call after changing @display; @request is the cause, or NULL. */
void chain_changed(struct display *display, const struct snapshot *before,
		   const struct sicp_msg *request, u64 time);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* One simulated display: a value for each control of its dialect. */
#ifndef SIM_DISPLAY_H
#define SIM_DISPLAY_H

#include "fault.h"
#include "packet.h"

#define PRESETS		10
#define TILING_FIELDS	4

/**
 * struct slot - the state of one control
 * @ctl: the control
 * @absent: this model lacks it, and its reports end before it
 * @len: of the value's text, which for a text control may be any bytes; 0 for an
 *	action that has not been performed
 * @value: its value, or the last one written
 */
struct slot {
	const struct sicp_ctl *ctl;
	bool absent;
	size_t len;
	struct sicp_ioc_value value;
};

struct display_counters {
	u64 requests;
	u64 gets;
	u64 sets;
	u64 keys;
	u64 refusals;
};

struct display {
	struct display *next;
	u8 id;
	const struct sicp_dialect *dialect;
	const struct envelope *envelope;
	const struct model *model;
	struct display_counters counters;

	struct fault faults[FAULT_KINDS];
	unsigned short random[3];
	u64 busy_until;		/* when it will have sent all that it has to */
	u64 deaf_until;
	u64 garbles_until;
	u64 wakes_at;		/* 0 unless a wake-on-LAN packet has come */

	struct sicp_ioc_value presets[PRESETS][TILING_FIELDS];
	size_t count;
	struct slot slots[];
};

#define for_each_slot(slot, display) \
	for (typeof(&(display)->slots[0]) slot = (display)->slots; \
	     slot < (display)->slots + (display)->count; slot++)

/* In its initial state. Release it with free(). */
struct display *display_new(const struct sicp_dialect *dialect,
			    const struct envelope *envelope, u8 id);

/* NULL if it has no such control. */
struct slot *display_slot(const struct display *display, const char *name);
/* The canonical text, or "" if it has no such control. */
const char *display_text(const struct display *display, const char *name);
s32 display_number(const struct display *display, const char *name);
bool display_has(const struct display *display, const char *name, const char *text);
bool display_is_on(const struct display *display);
/* Its philips group, or 0. */
u8 display_group(const struct display *display);
bool display_has_mac(const struct display *display, const u8 mac[6]);

/* Take a checked value, and do what it says if it is a step or an action. */
void display_apply(struct display *display, struct slot *slot,
		   const struct sicp_ioc_value *value);
/* Whether @text is a value of that control: 0 or fail(). Text controls take escapes. */
int display_check(const struct display *display, const char *name, const char *text);
/* Apply @text, if it is one. */
void display_put(struct display *display, const char *name, const char *text);
/* Do what the remote's key does. Returns the control that it works, or NULL. */
struct slot *display_key(struct display *display, const char *key);
void display_advance_clock(struct display *display, u32 seconds);

#endif

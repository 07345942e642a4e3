/* SPDX-License-Identifier: GPL-2.0-only */
/* What the cases of the fault test have in common. */
#ifndef SELFTESTS_SIM_FAULTS_H
#define SELFTESTS_SIM_FAULTS_H

#include "driver.h"
#include "protocol/portable.h"

/* For cases that must end well: on a busy machine they only retry more. */
#define EAGER		((struct timing){ 120, SICP_RETRIES_MAX, 0, 0 })
/* For cases that wait for a failure */
#define USUAL		((struct timing){ 400, 2, 0, 0 })

enum {
	A6 = BIT(0), SX = BIT(1), A9 = BIT(2), VIEWSONIC = BIT(3), GROUP = BIT(4), NOGROUP = BIT(5),
	CHECKSUM = A6 | SX | GROUP | NOGROUP,
	ALL = CHECKSUM | A9 | VIEWSONIC,
};

struct subject {
	unsigned int bit;
	const char *framing, *dialect;
	const char *action[2];		/* a write that is not idempotent */
	const char *android;		/* an input on which it refuses picture settings */
	size_t report_len;		/* of its volume */
};

struct fault_case {
	const char *fault, *name;
	void (*run)(const char *fault);
	unsigned int subjects;
};

#define CASE(fault, run, subjects)	{ fault, #run, run, subjects }

/* Each ends with an empty case. */
extern const struct fault_case silence_cases[], wire_cases[], link_cases[], display_cases[];

/* Of the running case; the displays have the IDs 1 and 2. */
extern const struct subject *subject;
extern struct sicp_display *display, *neighbour;

#define GET(control, wanted)		REQUIRE_TEXT(driver_get(display, control), wanted)
#define SET(control, text, wanted)	REQUIRE_TEXT(driver_set(display, control, text), wanted)
#define HOLDS(control, wanted)		REQUIRE_TEXT(sim_ask(&sim, "get 1 %s", control), wanted)

/* Start the simulator with @args, and open both displays. */
void begin(const char *args, struct timing timing);
bool is_no_answer(const char *result);
/* Reads may fail for a while, but none may be wrong. */
void recovers(const char *control, const char *wanted);
/* Writes and reads a value that differs from the last. */
void round_trip(int round);

#endif

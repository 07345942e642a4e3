/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways in which a display can misbehave, and when each strikes. */
#ifndef SIM_FAULT_H
#define SIM_FAULT_H

#include "protocol/dialect.h"

enum fault_kind {
	/* Before a request is performed */
	FAULT_SILENT,
	FAULT_GAP,
	FAULT_CORRUPT,
	FAULT_REFUSE,
	FAULT_UNSUPPORTED,
	FAULT_SECOND_FORM,
	FAULT_STANDBY,
	FAULT_ANDROID,
	/* In its reply */
	FAULT_NO_REPLY,
	FAULT_VANISH,
	FAULT_HANGUP,
	FAULT_SHORT,
	FAULT_LONG,
	FAULT_WRONG_ID,
	FAULT_OTHER_GROUP,
	FAULT_DROP,
	FAULT_FLIP,
	FAULT_INSERT,
	FAULT_ECHO,
	FAULT_UNASKED,
	FAULT_NOISE,
	FAULT_FALSE_START,
	FAULT_LATE,
	FAULT_DRIBBLE,
	FAULT_DOUBLE,
	/* After it */
	FAULT_INPUT_SWITCH,
	FAULT_BOOT,
	FAULT_LAN_STANDBY,
	FAULT_TICK,
	FAULT_KINDS,
};

/* As an argument: none was given, and the fault has no fixed default. */
#define FAULT_ANY	UINT32_MAX

enum fault_scope {
	FAULT_ALWAYS,
	FAULT_GETS,
	FAULT_SETS,
	FAULT_CONTROL,
};

/**
 * struct fault - one kind of fault of one display
 * @count: how often it will still strike; 0 if it is off, FAULT_ANY for ever
 * @skip: chances that it lets pass first
 * @percent: of the other chances, how many it takes
 * @arg: its time in milliseconds, length, offset or ID
 * @scope: which requests give it a chance
 * @control: for FAULT_CONTROL
 */
struct fault {
	u32 count;
	u32 skip;
	u32 percent;
	u32 arg;
	enum fault_scope scope;
	char control[SICP_NAME_SIZE];
};

struct display;

/* These return the kind, or fail(). @words is "NAME [ARG] [OPTION=VALUE...]". */
int fault_by_name(const char *name);
int fault_parse(char *words, struct fault *fault);

/*
 * Give the fault a chance, and return it if it strikes. @request is NULL when
 * the cause is not a request.
 */
const struct fault *fault_strikes(struct display *display, enum fault_kind kind,
				  const struct sicp_msg *request);

/* From 0 to @limit - 1. Each display has a sequence of its own. */
u32 fault_random(struct display *display, u32 limit);
void fault_seed(struct display *display, u32 seed);

#endif

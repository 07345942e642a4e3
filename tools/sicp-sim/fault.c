// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "perform.h"
#include "text.h"

#define HOUR_MS		3600000
#define OFFSET_MAX	(SICP_PACKET_MAX - 1)

static const struct {
	const char *name;
	u32 max;	/* of its argument; 0 if it has none */
	u32 usual;
} kinds[FAULT_KINDS] = {
	[FAULT_SILENT]		= { "silent", 0, 0 },
	[FAULT_GAP]		= { "gap", HOUR_MS, 60 },
	[FAULT_CORRUPT]		= { "corrupt", 0, 0 },
	[FAULT_REFUSE]		= { "refuse", 0, 0 },
	[FAULT_UNSUPPORTED]	= { "unsupported", 0, 0 },
	[FAULT_SECOND_FORM]	= { "second-form", 0, 0 },
	[FAULT_STANDBY]		= { "standby", 0, 0 },
	[FAULT_ANDROID]		= { "android", 0, 0 },
	[FAULT_NO_REPLY]	= { "no-reply", 0, 0 },
	[FAULT_VANISH]		= { "vanish", 0, 0 },
	[FAULT_HANGUP]		= { "hangup", 0, 0 },
	[FAULT_SHORT]		= { "short", SICP_DATA_MAX, FAULT_ANY },
	[FAULT_LONG]		= { "long", SICP_DATA_MAX, 2 },
	[FAULT_WRONG_ID]	= { "wrong-id", SICP_IDS - 1, FAULT_ANY },
	[FAULT_OTHER_GROUP]	= { "other-group", 0, 0 },
	[FAULT_DROP]		= { "drop", OFFSET_MAX, FAULT_ANY },
	[FAULT_FLIP]		= { "flip", OFFSET_MAX, FAULT_ANY },
	[FAULT_INSERT]		= { "insert", OFFSET_MAX, FAULT_ANY },
	[FAULT_ECHO]		= { "echo", 0, 0 },
	[FAULT_UNASKED]		= { "unasked", 0, 0 },
	[FAULT_NOISE]		= { "noise", 4096, 8 },
	[FAULT_FALSE_START]	= { "false-start", 0, 0 },
	[FAULT_LATE]		= { "late", HOUR_MS, 700 },
	[FAULT_DRIBBLE]		= { "dribble", HOUR_MS, 5 },
	[FAULT_DOUBLE]		= { "double", HOUR_MS, 0 },
	[FAULT_INPUT_SWITCH]	= { "input-switch", HOUR_MS, 1500 },
	[FAULT_BOOT]		= { "boot", HOUR_MS, 60000 },
	[FAULT_LAN_STANDBY]	= { "lan-standby", HOUR_MS, 10000 },
	[FAULT_TICK]		= { "tick", 86400, 1 },
};

int fault_by_name(const char *name)
{
	char names[NAMES_SIZE] = "";

	for (int kind = 0; kind < FAULT_KINDS; kind++) {
		if (name && !strcmp(name, kinds[kind].name))
			return kind;
		add_name(names, kinds[kind].name);
	}
	return fail("no fault '%.32s'; there are:%s", name ? name : "", names);
}

static int parse_scope(const char *text, struct fault *fault)
{
	if (strlen(text) >= sizeof(fault->control))
		return fail("no control '%s'", text);
	snprintf(fault->control, sizeof(fault->control), "%s", text);
	fault->scope = !strcmp(text, "get") ? FAULT_GETS :
		       !strcmp(text, "set") ? FAULT_SETS : FAULT_CONTROL;
	return 0;
}

static int parse_word(int kind, const char *word, struct fault *fault)
{
	const char *value = strchr(word, '=');

	if (!value && !kinds[kind].max)
		return fail("%s takes no argument", kinds[kind].name);
	if (!value)
		return parse_number(word, "the argument", 0, kinds[kind].max, &fault->arg);
	value++;
	if (after_prefix(word, "count="))
		return parse_number(value, "count", 1, INT32_MAX, &fault->count);
	if (after_prefix(word, "skip="))
		return parse_number(value, "skip", 0, INT32_MAX, &fault->skip);
	if (after_prefix(word, "percent="))
		return parse_number(value, "percent", 0, 100, &fault->percent);
	if (after_prefix(word, "only="))
		return parse_scope(value, fault);
	return fail("'%s' is none of count=, skip=, percent= and only=", word);
}

int fault_parse(char *words, struct fault *fault)
{
	int kind = fault_by_name(next_word(&words));

	if (kind < 0)
		return -1;
	*fault = (struct fault){ .count = FAULT_ANY, .percent = 100, .arg = kinds[kind].usual };
	while (*words)
		if (parse_word(kind, next_word(&words), fault))
			return -1;
	return kind;
}

static bool in_scope(const struct display *display, const struct fault *fault,
		     const struct sicp_msg *request)
{
	if (fault->scope == FAULT_ALWAYS)
		return true;
	if (!request)
		return false;
	if (fault->scope == FAULT_CONTROL)
		return request_concerns(display, request, fault->control);
	return request_is_get(display, request) == (fault->scope == FAULT_GETS);
}

const struct fault *fault_strikes(struct display *display, enum fault_kind kind,
				  const struct sicp_msg *request)
{
	struct fault *fault = &display->faults[kind];

	if (!fault->count || !in_scope(display, fault, request))
		return NULL;
	if (fault->skip) {
		fault->skip--;
		return NULL;
	}
	if (fault->percent < 100 && fault_random(display, 100) >= fault->percent)
		return NULL;
	if (fault->count != FAULT_ANY)
		fault->count--;
	return fault;
}

/* POSIX fixes this generator, so a seed means the same on every machine. */
u32 fault_random(struct display *display, u32 limit)
{
	return (u64)nrand48(display->random) * limit >> 31;
}

void fault_seed(struct display *display, u32 seed)
{
	display->random[0] = seed;
	display->random[1] = seed >> 16;
	display->random[2] = display->id;
	/* Neighbouring seeds give alike numbers at first. */
	for (int i = 0; i < 4; i++)
		fault_random(display, 1);
}

/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The shorthand in which dialect tables are written. */
#ifndef SICP_PROTOCOL_TABLE_H
#define SICP_PROTOCOL_TABLE_H

#include "../codec.h"
#include "dialects.h"

/* Commands: the code, then any data. Each 0 in a set makes room for a field. */
#define BYTES(c, ...)	{ .code = (c), .data = { __VA_ARGS__ },		\
			  .len = sizeof((u8[]){ 0, ##__VA_ARGS__ }) - 1 }
#define GET(...)	.get = BYTES(__VA_ARGS__)
#define SET(...)	.set = BYTES(__VA_ARGS__)
#define CMD(...)	.cmd = (&(const struct sicp_cmd){ __VA_ARGS__ })
/* A command with one byte of data, all of which is the control's. */
#define PAIR(g, s)	CMD(GET(g), SET(s, 0))
/* Several controls share this command; a set changes one field of its report. */
#define SHARED(g, s)	{ GET(g), SET(s), .flags = SICP_CMD_MERGE }

/* Choices */
#define NAMED(n, c)	{ .name = (n), .number = (c), .code = (c) }
#define SPECIAL(n, num, c)	{ .name = (n), .number = (num), .code = (c) }
/* A step that the display has a command for, */
#define STEP(n, num, ...)						\
	{ .name = (n), .number = (num), CMD(__VA_ARGS__),		\
	  .flags = SICP_CTL_ACTION | SICP_CTL_NO_READ }
/* and one that it does not. */
#define RELATIVE(n, num)						\
	{ .name = (n), .number = (num),					\
	  .flags = SICP_CTL_ACTION | SICP_CTL_NO_READ | SICP_CTL_RELATIVE }
#define NEXT		RELATIVE("next", SICP_NUMBER_NEXT)

/* Kinds of control */
#define RANGE(lo, hi)	.type = SICP_TYPE_NUMBER, .min = (lo), .max = (hi)
#define BYTE		.codec = (&sicp_codec_byte)
#define NUMBER(lo, hi)	RANGE(lo, hi), BYTE
#define LEVEL(lo, hi)	NUMBER(lo, hi), .choices = sicp_up_down
#define ONE_OF(list)	.type = SICP_TYPE_CHOICE, .choices = (list)
#define CHOICE(list)	ONE_OF(list), BYTE
#define ON_OFF(list)	.type = SICP_TYPE_BOOL, .choices = (list)
#define BOOL		ON_OFF(sicp_off_on), BYTE
#define TEXT		.type = SICP_TYPE_TEXT, .codec = (&sicp_codec_text)
#define LIMITS(hi)	.type = SICP_TYPE_LIMITS, .codec = &sicp_codec_limits,	\
			.max = (hi)
#define TRIGGER(list)	ONE_OF(list), .codec = &sicp_codec_fixed,	\
			.flags = SICP_CTL_ACTION | SICP_CTL_STRICT | SICP_CTL_TAGGED
#define KEYS(list)	ONE_OF(list), .flags = SICP_CTL_ACTION

#define CONTROLS(table)	.ctls = (table), .count = ARRAY_SIZE(table)

/* common.c */
extern const struct sicp_named sicp_off_on[];
extern const struct sicp_named sicp_unlocked_locked[];
extern const struct sicp_named sicp_absent_present[];
extern const struct sicp_named sicp_up_down[];
extern const struct sicp_named sicp_confirm[];

#endif

/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Pieces of the text form that parsing and formatting share. */
#ifndef SICP_PROTOCOL_TEXT_H
#define SICP_PROTOCOL_TEXT_H

#include "dialect.h"

#define SICP_NO_HOUR		24
#define SICP_NO_MINUTE		60
#define SICP_WEEKLY		0x01
#define SICP_EVERY_DAY		0xfe

/* By bit of a schedule's days; the first says that bit 0 is clear. */
extern const char *const sicp_day_names[8];

/* Some of the caller's text, with no NUL at its end. */
struct sicp_span {
	const char *start;
	size_t len;
};

/* span.c */
struct sicp_span sicp_span_trim(struct sicp_span span);
/* Take @c, in either case, from the front if it is there. */
bool sicp_span_skip(struct sicp_span *span, char c);
/* Take the first word, up to a blank or a comma; false if there is none. */
bool sicp_span_word(struct sicp_span *span, struct sicp_span *word);
/* Take one or more digits. A number too large for any control saturates. */
bool sicp_span_number(struct sicp_span *span, int base, s32 *number);
/* Compare without regard to case, or to a space, - or _ between its parts. */
bool sicp_span_is(struct sicp_span span, const char *name);

/* value_parse.c: a choice's name, another spelling of it, or "0x1f" */
int sicp_parse_choice(const struct sicp_ctl *ctl, struct sicp_span span,
		      s32 *number);
/* The same, taken from the front of a row of words; "HDMI 1" is one choice. */
int sicp_take_choice(const struct sicp_ctl *ctl, struct sicp_span *span,
		     s32 *number);
/* 1 or 0 for a spelling of "on" or "off", else -EINVAL */
int sicp_parse_switch(struct sicp_span span);

/* value_time.c */
int sicp_parse_schedule(const struct sicp_ctl *ctl, struct sicp_span span,
			struct sicp_ioc_value *value);
int sicp_parse_clock(struct sicp_span span, struct sicp_ioc_value *value);

#endif

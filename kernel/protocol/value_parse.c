// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* From what people type to the numbers of a value. */
#include "ascii.h"
#include "codec.h"
#include "text.h"
#include "value.h"

static const struct {
	const char *spelling;
	const char *name;
} synonyms[] = {
	{ "1", "on" }, { "true", "on" }, { "yes", "on" },
	{ "0", "off" }, { "false", "off" }, { "no", "off" },
	{ "hdmi", "hdmi1" }, { "vga", "vga1" }, { "usb1", "usb" },
	{ "usb_c", "usbc1" }, { "usb_c1", "usbc1" }, { "usb_c2", "usbc2" },
	{ "dvi_d", "dvi" }, { "s_video", "svideo" },
	{ "dp", "dp1" }, { "display_port", "dp1" },
	{ "display_port1", "dp1" }, { "display_port2", "dp2" },
};

static bool means(struct sicp_span span, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(synonyms); i++)
		if (!strcmp(synonyms[i].name, name) &&
		    sicp_span_is(span, synonyms[i].spelling))
			return true;
	return sicp_span_is(span, name);
}

int sicp_parse_switch(struct sicp_span span)
{
	if (means(span, "on"))
		return 1;
	return means(span, "off") ? 0 : -EINVAL;
}

/* "standby" is the off of a whole display, not of its sound or its touch screen. */
static bool is_standby(const struct sicp_ctl *ctl, struct sicp_span span,
		       const char *name)
{
	return !strcmp(name, "off") && sicp_span_is(span, "standby") &&
	       (!strcmp(ctl->name, "power") || !strcmp(ctl->name, "power_on_boot"));
}

int sicp_parse_choice(const struct sicp_ctl *ctl, struct sicp_span span,
		      s32 *number)
{
	const struct sicp_named *choice;
	s32 code;

	for (choice = ctl->choices; choice && choice->name; choice++) {
		if (means(span, choice->name) || is_standby(ctl, span, choice->name)) {
			*number = choice->number;
			return 0;
		}
	}

	if (sicp_code_max(ctl) < 0 || !sicp_span_skip(&span, '0') ||
	    !sicp_span_skip(&span, 'x') || !sicp_span_number(&span, 16, &code) ||
	    span.len)
		return -EINVAL;

	*number = sicp_code_to_number(ctl, code);
	return 0;
}

#define CHOICE_WORDS	3	/* "display port 1" */

int sicp_take_choice(const struct sicp_ctl *ctl, struct sicp_span *span,
		     s32 *number)
{
	struct sicp_span rest = *span, words = {}, word;
	int i, error = -EINVAL;

	/* The longest reading wins: "usb playlist" is not "usb". */
	for (i = 0; i < CHOICE_WORDS && sicp_span_word(&rest, &word); i++) {
		if (!i)
			words = word;
		words.len = rest.start - words.start;
		if (!sicp_parse_choice(ctl, words, number)) {
			*span = rest;
			error = 0;
		}
	}
	return error;
}

static int parse_percent(const struct sicp_ctl *ctl, s32 percent, s32 *number)
{
	s32 step = sicp_ctl_step(ctl);
	s32 steps = (ctl->max - ctl->min) / step;

	if (percent < 0 || percent > 100)
		return -ERANGE;

	*number = ctl->min + (steps * percent + 50) / 100 * step;
	return 0;
}

static int parse_number(const struct sicp_ctl *ctl, struct sicp_span span,
			s32 *number)
{
	bool negative = sicp_span_skip(&span, '-');
	s32 whole, tenths = 0;

	if (!negative)
		sicp_span_skip(&span, '+');
	if (!sicp_span_number(&span, 10, &whole))
		return -EINVAL;

	if (sicp_span_is(sicp_span_trim(span), "%"))
		return parse_percent(ctl, negative ? -whole : whole, number);

	if (ctl->decimals) {
		if (sicp_span_skip(&span, '.') &&
		    (span.len != 1 || !sicp_span_number(&span, 10, &tenths)))
			return -EINVAL;
		whole = whole * 10 + tenths;
	}
	*number = negative ? -whole : whole;
	return span.len ? -EINVAL : 0;
}

static int parse_confirmed(struct sicp_span span, s32 *number)
{
	struct sicp_span word;

	sicp_span_word(&span, &word);
	if (!sicp_span_is(sicp_span_trim(span), "confirm") ||
	    !sicp_span_number(&word, 10, number))
		return -EINVAL;
	return word.len ? -EINVAL : 0;
}

static int parse_size(struct sicp_span span, struct sicp_ioc_value *value)
{
	value->count = 2;
	if (!sicp_span_number(&span, 10, &value->number[0]))
		return -EINVAL;
	span = sicp_span_trim(span);
	if (!sicp_span_skip(&span, 'x'))
		return -EINVAL;
	span = sicp_span_trim(span);
	if (!sicp_span_number(&span, 10, &value->number[1]))
		return -EINVAL;
	return span.len ? -EINVAL : 0;
}

static int parse_words(const struct sicp_ctl *ctl, struct sicp_span span,
		       struct sicp_ioc_value *value)
{
	for (value->count = 0; ; value->count++) {
		s32 *number = value->number + value->count;
		struct sicp_span rest = span, word;
		int error;

		if (!sicp_span_word(&rest, &word))
			return 0;
		if (value->count == SICP_MAX_NUMBERS)
			return -ERANGE;
		if (ctl->type == SICP_TYPE_LIST) {
			error = sicp_take_choice(ctl, &span, number);
		} else {
			error = parse_number(ctl, word, number);
			span = rest;
		}
		if (error)
			return error;
	}
}

static int parse_text(struct sicp_span span, struct sicp_ioc_value *value)
{
	size_t i;

	if (span.len > SICP_DATA_MAX)
		return -ERANGE;
	for (i = 0; i < span.len; i++)
		if (!sicp_is_print(span.start[i]))
			return -EINVAL;

	value->count = 0;
	memmove(value->text, span.start, span.len);
	memset(value->text + span.len, 0, sizeof(value->text) - span.len);
	return 0;
}

static int parse_by_type(const struct sicp_ctl *ctl, struct sicp_span span,
			 struct sicp_ioc_value *value)
{
	s32 *number = value->number;

	switch (ctl->type) {
	case SICP_TYPE_TEXT:
		return parse_text(span, value);
	case SICP_TYPE_NUMBER:
		if (ctl->flags & SICP_CTL_CONFIRM)
			return parse_confirmed(span, number);
		return sicp_parse_choice(ctl, span, number) ?
		       parse_number(ctl, span, number) : 0;
	case SICP_TYPE_SIZE:
		return sicp_parse_choice(ctl, span, number) ?
		       parse_size(span, value) : 0;
	case SICP_TYPE_LIMITS:
	case SICP_TYPE_LIST:
		return parse_words(ctl, span, value);
	case SICP_TYPE_SCHEDULE:
		return sicp_parse_schedule(ctl, span, value);
	case SICP_TYPE_CLOCK:
		return sicp_parse_clock(span, value);
	default:
		return sicp_parse_choice(ctl, span, number);
	}
}

int sicp_ctl_parse(const struct sicp_ctl *ctl, const char *text, size_t len,
		   struct sicp_ioc_value *value)
{
	struct sicp_span span = { text, len };
	int error;

	value->count = 1;
	memset(value->number, 0, sizeof(value->number));

	error = parse_by_type(ctl, sicp_span_trim(span), value) ?:
		sicp_ctl_check(ctl, value);
	if (error)
		value->count = 0;
	else
		sicp_ctl_format(ctl, value);
	return error;
}

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Parsing of schedules and clocks:
 *
 *	06:30 22:00 hdmi1 mon-fri [once] [tag3|notag] [on|off]
 *	2017-03-15 16:27:59
 */
#include "text.h"

const char *const sicp_day_names[8] = {
	"once", "mon", "tue", "wed", "thu", "fri", "sat", "sun"
};

/* Digits below @unset, or "--" for @unset itself. */
static int parse_time_part(struct sicp_span *span, s32 unset, s32 *number)
{
	if (sicp_span_skip(span, '-')) {
		*number = unset;
		return sicp_span_skip(span, '-') ? 0 : -EINVAL;
	}
	if (!sicp_span_number(span, 10, number))
		return -EINVAL;
	return *number < unset ? 0 : -ERANGE;
}

static int parse_time(struct sicp_span *span, s32 *number)
{
	int error = parse_time_part(span, SICP_NO_HOUR, &number[0]);

	if (error)
		return error;
	if (!sicp_span_skip(span, ':'))
		return -EINVAL;
	return parse_time_part(span, SICP_NO_MINUTE, &number[1]);
}

/* Two times, with blanks or a dash between them. */
static int parse_times(struct sicp_span *span, s32 *number)
{
	int error = parse_time(span, &number[SICP_SCHEDULE_START_HOUR]);

	if (error)
		return error;

	*span = sicp_span_trim(*span);
	if (span->len > 1 && span->start[1] != '-' && sicp_span_skip(span, '-'))
		*span = sicp_span_trim(*span);
	return parse_time(span, &number[SICP_SCHEDULE_END_HOUR]);
}

/* The bit number of the day at offset @at of @word, or 0. */
static int day_at(struct sicp_span word, size_t at)
{
	struct sicp_span name = { word.start + at, 3 };
	int day;

	for (day = 7; day && !sicp_span_is(name, sicp_day_names[day]); day--)
		;
	return day;
}

/* The bits of "mon", "mon-fri", "daily" or "never"; -1 for any other word. */
static s32 parse_days(struct sicp_span word)
{
	int day, last;
	s32 days;

	if (sicp_span_is(word, "daily"))
		return SICP_EVERY_DAY;
	if (sicp_span_is(word, "never"))
		return 0;
	if (word.len != 3 && (word.len != 7 || word.start[3] != '-'))
		return -1;

	day = day_at(word, 0);
	last = day_at(word, word.len - 3);
	if (!day || !last)
		return -1;

	for (days = 1 << day; day != last; days |= 1 << day)
		day = day % 7 + 1;
	return days;
}

static bool parse_tag(struct sicp_span word, s32 *tag)
{
	if (sicp_span_is(word, "notag"))
		return true;
	return sicp_span_skip(&word, 't') && sicp_span_skip(&word, 'a') &&
	       sicp_span_skip(&word, 'g') && sicp_span_number(&word, 10, tag) &&
	       !word.len;
}

int sicp_parse_schedule(const struct sicp_ctl *ctl, struct sicp_span span,
			struct sicp_ioc_value *value)
{
	s32 *number = value->number;
	bool have_days = false;
	struct sicp_span word;
	s32 days;
	int error;

	value->count = SICP_SCHEDULE_ENABLED + 1;
	error = parse_times(&span, number);
	if (error)
		return error;

	error = sicp_take_choice(ctl, &span, &number[SICP_SCHEDULE_INPUT]);
	if (error)
		return error;

	for (; sicp_span_word(&span, &word); have_days = true) {
		days = parse_days(word);
		if (days < 0)
			break;
		number[SICP_SCHEDULE_DAYS] |= days;
	}
	if (!have_days)
		return -EINVAL;

	if (sicp_span_is(word, sicp_day_names[0]))
		sicp_span_word(&span, &word);
	else
		number[SICP_SCHEDULE_DAYS] |= SICP_WEEKLY;

	if (parse_tag(word, &number[SICP_SCHEDULE_TAG]))
		sicp_span_word(&span, &word);

	number[SICP_SCHEDULE_ENABLED] = word.len ? sicp_parse_switch(word) : 1;
	if (number[SICP_SCHEDULE_ENABLED] < 0 || sicp_span_word(&span, &word))
		return -EINVAL;
	return 0;
}

int sicp_parse_clock(struct sicp_span span, struct sicp_ioc_value *value)
{
	static const char before[] = "?-- ::";
	int i;

	value->count = SICP_CLOCK_PARTS;
	for (i = 0; i < SICP_CLOCK_PARTS; i++) {
		if (i && !sicp_span_skip(&span, before[i]) &&
		    !(before[i] == ' ' && sicp_span_skip(&span, 't')))
			return -EINVAL;
		if (!sicp_span_number(&span, 10, &value->number[i]))
			return -EINVAL;
	}
	return span.len ? -EINVAL : 0;
}

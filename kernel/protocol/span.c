// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Reading words and numbers from text that has no NUL. */
#include "ascii.h"
#include "text.h"

/* Above every range, below the numbers of choices, and safe to scale by ten. */
#define NUMBER_HUGE	9999999

static bool is_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static void advance(struct sicp_span *span)
{
	span->start++;
	span->len--;
}

struct sicp_span sicp_span_trim(struct sicp_span span)
{
	while (span.len && is_blank(*span.start))
		advance(&span);
	while (span.len && is_blank(span.start[span.len - 1]))
		span.len--;
	return span;
}

bool sicp_span_skip(struct sicp_span *span, char c)
{
	if (!span->len || sicp_lower(*span->start) != c)
		return false;

	advance(span);
	return true;
}

static bool at_word_gap(const struct sicp_span *span)
{
	return *span->start == ' ' || *span->start == '\t' || *span->start == ',';
}

bool sicp_span_word(struct sicp_span *span, struct sicp_span *word)
{
	while (span->len && at_word_gap(span))
		advance(span);

	word->start = span->start;
	while (span->len && !at_word_gap(span))
		advance(span);
	word->len = span->start - word->start;
	return word->len;
}

bool sicp_span_number(struct sicp_span *span, int base, s32 *number)
{
	size_t before = span->len;

	*number = 0;
	for (; span->len && sicp_digit(*span->start, base) >= 0; advance(span)) {
		*number = *number * base + sicp_digit(*span->start, base);
		if (*number > NUMBER_HUGE)
			*number = NUMBER_HUGE;
	}
	return span->len < before;
}

static bool is_joint(char c)
{
	return c == ' ' || c == '-' || c == '_';
}

/* Whether one part of a name ends with @c: "hdmi|1", "6500|k", "media|_player". */
static bool ends_part(char c, char next)
{
	return next == '_' || (sicp_is_letter(c) && sicp_is_digit(next)) ||
	       (sicp_is_digit(c) && sicp_is_letter(next));
}

bool sicp_span_is(struct sicp_span span, const char *name)
{
	for (; *name; name++) {
		if (*name == '_')
			continue;
		if (!sicp_span_skip(&span, *name))
			return false;
		if (ends_part(name[0], name[1]) && span.len && is_joint(*span.start))
			advance(&span);
	}
	return !span.len;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Putting messages together, and guessing what a typing error meant. */
#include <ctype.h>
#include <sys/param.h>

#include "sicpctl.h"

#define WORD_MAX	sizeof(((struct guess *)0)->best)

void phrase_add(struct phrase *phrase, const char *gap, const char *format, ...)
{
	size_t len = strlen(phrase->text);
	va_list args;

	if (len) {
		snprintf(phrase->text + len, sizeof(phrase->text) - len, "%s", gap);
		len = strlen(phrase->text);
	}
	va_start(args, format);
	vsnprintf(phrase->text + len, sizeof(phrase->text) - len, format, args);
	va_end(args);
}

const char *phrase_hex(struct phrase *phrase, const u8 *bytes, size_t len)
{
	phrase->text[0] = '\0';
	while (len--)
		phrase_add(phrase, " ", "%02X", *bytes++);
	return phrase->text;
}

char *control_name(const char *typed, size_t len)
{
	char *name = must(strndup(typed, len)), *p;

	for (p = name; *p; p++)
		*p = *p == '-' ? '_' : tolower((u8)*p);
	return name;
}

/* Letters to add, drop, change or swap with a neighbour; case does not count. */
static size_t edits(const char *a, size_t a_len, const char *b, size_t b_len)
{
	u8 cost[WORD_MAX][WORD_MAX];
	size_t i, j;

	for (i = 0; i <= a_len; i++) {
		for (j = 0; j <= b_len; j++) {
			int best;

			if (!i || !j) {
				cost[i][j] = i + j;
				continue;
			}
			best = cost[i - 1][j - 1] + (tolower((u8)a[i - 1]) != b[j - 1]);
			best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[a_len][b_len];
}

void guess_offer(struct guess *guess, const char *name)
{
	size_t typed_len = strlen(guess->typed), len = strlen(name), distance;

	if (typed_len >= WORD_MAX || len >= WORD_MAX)
		return;

	/* Near enough: a third of the letters are off, or it is part of the name. */
	distance = edits(guess->typed, typed_len, name, len);
	if (distance > MAX(typed_len, len) / 3 &&
	    !(typed_len >= 3 && strcasestr(name, guess->typed)))
		return;
	if (!*guess->best || distance < guess->distance) {
		memcpy(guess->best, name, len + 1);
		guess->distance = distance;
	}
}

// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <err.h>
#include <stdlib.h>

#include "text.h"

#define BLANKS	" \t"

static char reason[512];

int fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(reason, sizeof(reason), format, args);
	va_end(args);
	/* It quotes its input, and goes to a terminal as one line. */
	for (char *c = reason; *c; c++)
		if (!isprint((u8)*c))
			*c = '?';
	return -1;
}

const char *failure(void)
{
	return reason;
}

char *next_word(char **line)
{
	char *word = *line + strspn(*line, BLANKS);
	char *end = word + strcspn(word, BLANKS);

	*line = end + strspn(end, BLANKS);
	*end = '\0';
	return *word ? word : NULL;
}

const char *after_prefix(const char *text, const char *prefix)
{
	size_t len = strlen(prefix);

	return strncmp(text, prefix, len) ? NULL : text + len;
}

bool is_among(const char *word, const char *words)
{
	while (*words) {
		size_t len = strcspn(words, " ");

		if (strlen(word) == len && !strncmp(word, words, len))
			return true;
		words += len + strspn(words + len, " ");
	}
	return false;
}

void add_name(char names[NAMES_SIZE], const char *name)
{
	size_t len = strlen(names);

	snprintf(names + len, NAMES_SIZE - len, " %s", name);
}

FILE *open_text(char **text, size_t *len)
{
	FILE *file = open_memstream(text, len);

	if (!file)
		errx(1, "out of memory");
	return file;
}

/* Returns the end of the digits, or NULL if they are no number in the range. */
static const char *scan_number(const char *text, u32 min, u32 max, u32 *number)
{
	unsigned long long value;
	char *end;

	if (!isdigit((u8)*text))
		return NULL;
	value = strtoull(text, &end, 10);
	if (value < min || value > max)
		return NULL;
	*number = value;
	return end;
}

int parse_number(const char *text, const char *what, u32 min, u32 max, u32 *number)
{
	const char *end = scan_number(text, min, max, number);

	if (!end || *end)
		return fail("%s is a number from %u to %u, not '%s'", what, min, max, text);
	return 0;
}

int parse_ids(const char *text, bool ids[SICP_IDS])
{
	const char *at = text;
	u32 first, last;

	memset(ids, 0, SICP_IDS * sizeof(*ids));
	while ((at = scan_number(at, 1, SICP_IDS - 1, &first))) {
		last = first;
		if (*at == '-')
			at = scan_number(at + 1, first, SICP_IDS - 1, &last);
		if (!at)
			break;
		while (first <= last)
			ids[first++] = true;
		if (!*at)
			return 0;
		if (*at++ != ',')
			break;
	}
	return fail("'%s' is not a list of IDs from 1 to 255, such as 1-4,7", text);
}

static int hex_pair(const char *text)
{
	char pair[3] = { 0 };

	if (!isxdigit((u8)text[0]) || !isxdigit((u8)text[1]))
		return -1;
	memcpy(pair, text, 2);
	return (int)strtol(pair, NULL, 16);
}

int parse_hex(const char *text, u8 *bytes, size_t size)
{
	size_t len = 0;

	for (text += strspn(text, BLANKS); *text; text += 2 + strspn(text + 2, BLANKS)) {
		int byte = hex_pair(text);

		if (byte < 0)
			return fail("'%.8s' is not a pair of hex digits", text);
		if (len == size)
			return fail("more than %zu bytes", size);
		bytes[len++] = byte;
	}
	return (int)len;
}

int parse_escaped(const char *text, u8 *bytes, size_t size)
{
	size_t len = 0;

	while (*text) {
		int byte = (u8)*text++;

		if (byte == '\\' && *text == '\\') {
			text++;
		} else if (byte == '\\') {
			byte = *text == 'x' ? hex_pair(text + 1) : -1;
			if (byte < 0)
				return fail("a backslash starts \\xNN or \\\\");
			text += 3;
		}
		if (len == size)
			return fail("the text is longer than %zu bytes", size);
		bytes[len++] = byte;
	}
	return (int)len;
}

void print_escaped(FILE *out, const void *bytes, size_t len)
{
	for (const u8 *byte = bytes; len--; byte++) {
		if (*byte == '\\')
			fputs("\\\\", out);
		else if (isprint(*byte))
			fputc(*byte, out);
		else
			fprintf(out, "\\x%02x", *byte);
	}
}

// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <ini.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

#define UTF8_BOM	"\xef\xbb\xbf"

/* Fits the line buffer of inih, whose size is fixed when that is built. */
#define HEAD_SIZE	160

static const char *wide_encoding(const unsigned char *p, size_t len)
{
	if (len >= 4 && !p[2] && !p[3] && (p[0] || p[1]))
		return "UTF-32LE";
	if (len >= 4 && !p[0] && !p[1] && (p[2] || p[3]))
		return "UTF-32BE";
	/* Without a mark, the first character is ASCII: half of it is zero. */
	if (len >= 2 && ((p[0] == 0xff && p[1] == 0xfe) || (p[0] && !p[1])))
		return "UTF-16LE";
	if (len >= 2 && ((p[0] == 0xfe && p[1] == 0xff) || (!p[0] && p[1])))
		return "UTF-16BE";
	return NULL;
}

/* Stops at the first fault, and leaves what came before it in @text. */
static int convert(struct sicp_text *text, const char *encoding, const void *bytes,
		   size_t len)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	char *in = (char *)bytes, *out = text->data;
	size_t room = 2 * len;

	if ((long)converter == -1)
		return -ENOTSUP;
	iconv(converter, &in, &len, &out, &room);
	iconv_close(converter);
	text->len = out - text->data;
	return len ? -EILSEQ : 0;
}

static size_t line_end_len(const char *p)
{
	/* A file that was converted twice has CR CR LF. */
	if (!strncmp(p, "\r\r\n", 3))
		return 3;
	if (!strncmp(p, "\r\n", 2))
		return 2;
	return *p != '\0';
}

/* The number of the line in which the first NUL stands. */
static unsigned int last_line(const char *p)
{
	unsigned int number = 1;

	for (p = strpbrk(p, "\r\n"); p; p = strpbrk(p + line_end_len(p), "\r\n"))
		number++;
	return number;
}

int sicp_text_decode(struct sicp_text *text, const char *name, const void *bytes,
		     size_t len, struct sicp_why *why)
{
	const char *encoding = wide_encoding(bytes, len);
	int ret = 0;

	*text = (struct sicp_text){ .name = name, .len = len };
	if (len > SICP_TEXT_FILE_MAX)
		return sicp_because(why, -EFBIG, "%s: the file is larger than 1 MiB", name);
	text->data = calloc(2, len + 1);
	text->scratch = calloc(2, len + 1);
	if (!text->data || !text->scratch) {
		sicp_text_free(text);
		return sicp_because(why, -ENOMEM, "%s: out of memory", name);
	}

	if (encoding)
		ret = convert(text, encoding, bytes, len);
	else if (len)
		memcpy(text->data, bytes, len);
	if (ret || strlen(text->data) != text->len) {
		sicp_because(why, 0, "%s:%u: cannot be read as %s text; save the file as UTF-8",
			     name, last_line(text->data), encoding ?: "plain");
		sicp_text_free(text);
		return -EILSEQ;
	}

	if (!strncmp(text->data, UTF8_BOM, 3)) {
		text->len -= 3;
		memmove(text->data, text->data + 3, text->len + 1);
	}
	/* DOS marks the end of a file with Ctrl-Z. */
	if (text->len && text->data[text->len - 1] == '\x1a')
		text->data[--text->len] = '\0';
	return 0;
}

int sicp_text_read(struct sicp_text *text, const char *name, int fd, struct sicp_why *why)
{
	char *bytes = malloc(SICP_TEXT_FILE_MAX + 1);
	ssize_t got = bytes ? 1 : -1;
	size_t len = 0;
	int ret;

	*text = (struct sicp_text){ .name = name };
	while (got > 0 && len <= SICP_TEXT_FILE_MAX) {
		got = TEMP_FAILURE_RETRY(read(fd, bytes + len, SICP_TEXT_FILE_MAX + 1 - len));
		if (got > 0)
			len += got;
	}
	if (got < 0)
		ret = sicp_because_errno(why, "%s", name);
	else
		ret = sicp_text_decode(text, name, bytes, len, why);
	free(bytes);
	return ret;
}

int sicp_text_load(struct sicp_text *text, const char *path, struct sicp_why *why)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	int ret;

	*text = (struct sicp_text){ .name = path };
	if (fd < 0)
		return sicp_because_errno(why, "%s", path);
	ret = sicp_text_read(text, path, fd, why);
	close(fd);
	return ret;
}

void sicp_text_free(struct sicp_text *text)
{
	free(text->data);
	free(text->scratch);
	text->data = NULL;
	text->scratch = NULL;
}

int sicp_text_blame(const struct sicp_text *text, struct sicp_why *why,
		    const char *format, ...)
{
	char cause[sizeof(why->text)];
	va_list args;

	va_start(args, format);
	vsnprintf(cause, sizeof(cause), format, args);
	va_end(args);
	return sicp_because(why, -EINVAL, "%s:%u: %s", text->name, text->line.number, cause);
}

/* The length of whichever of @list, which ends with NULL, stands at @p; or 0. */
static size_t one_of(const char *p, const char *const *list)
{
	for (; *list; list++)
		if (*p == **list && !strncmp(p, *list, strlen(*list)))
			return strlen(*list);
	return 0;
}

/* Text pasted from a web page brings no-break and zero-width spaces. */
static size_t blank_len(const char *p)
{
	static const char *const blanks[] = {
		" ", "\t", "\f", "\v", "\u00a0", "\u200b", "\u202f", "\u3000", UTF8_BOM, NULL
	};

	return one_of(p, blanks);
}

static char *skip_blanks(char *p)
{
	while (blank_len(p))
		p += blank_len(p);
	return p;
}

/* Word processors curl them. */
static const char *const double_quotes[] = { "\"", "\u201c", "\u201d", "\u201e", NULL };
static const char *const single_quotes[] = { "'", "\u2018", "\u2019", NULL };

static bool at_end(const char *p)
{
	return !*p || *p == '#' || *p == ';';
}

/* Lower case, no quotes, and one @space between words. False if it is too long. */
static bool fold(char *to, const char *from, char space)
{
	size_t len = 0, skip;
	bool gap = false;

	for (; *from; from += skip ?: 1) {
		skip = blank_len(from);
		gap |= skip && len;
		skip = skip ?: one_of(from, double_quotes) ?: one_of(from, single_quotes);
		if (skip)
			continue;
		if (len + gap + 1 >= SICP_TEXT_WORD_SIZE) {
			*to = '\0';
			return false;
		}
		if (gap)
			to[len++] = space;
		gap = false;
		if (*from == '-' && space == '_')
			to[len++] = '_';
		else
			to[len++] = *from >= 'A' && *from <= 'Z' ? *from - 'A' + 'a' : *from;
	}
	to[len] = '\0';
	return true;
}

static int take_names(void *user, const char *section, const char *key,
		      const char *value __attribute__((unused)))
{
	struct sicp_line *line = user;

	if (!line->heading)
		return fold(line->key, key, '_') && *line->key;
	/* inih cuts a long heading short without saying so. */
	return strlen(section) < SICP_TEXT_WORD_SIZE && fold(line->section, section, ' ') &&
	       *line->section;
}

/*
 * inih gets one line at a time, and only its head, so that every fault has a
 * line number and a value may have any length. It tells of a heading only once
 * a key follows, hence the one that is added.
 */
static bool parse_head(struct sicp_line *line, const char *p)
{
	char head[HEAD_SIZE + sizeof("\nk=")];
	size_t len = 0;

	while (*p && len < HEAD_SIZE) {
		if (blank_len(p)) {
			head[len++] = ' ';
			p = skip_blanks((char *)p);
		} else {
			head[len++] = *p++;
		}
	}
	snprintf(head + len, sizeof(head) - len, "%s", line->heading ? "\nk=" : "");
	return !ini_parse_string(head, take_names, line);
}

static int read_heading(struct sicp_text *text, char *p, struct sicp_why *why)
{
	char *close = strchr(p, ']');

	text->line.section[0] = '\0';
	if (*p != '[')
		return sicp_text_blame(text, why, "the heading lacks its '['");
	if (!close)
		return sicp_text_blame(text, why, "the heading lacks its ']'");
	if (!at_end(skip_blanks(close + 1)))
		return sicp_text_blame(text, why, "'%.60s' follows the heading; give it a line",
				       skip_blanks(close + 1));
	if (!parse_head(&text->line, p))
		return sicp_text_blame(text, why, "the heading is empty, too long or malformed");
	return 1;
}

/* Makes each wide blank a space, in place. Returns the new end. */
static char *plain_blanks(char *to, const char *end)
{
	for (const char *from = to; from < end; to++) {
		size_t len = blank_len(from);

		*to = (char)(len > 1 ? ' ' : *from);
		from += len ?: 1;
	}
	return to;
}

/* @start is the offset in the file of the line that is in the scratch buffer. */
static int read_setting(struct sicp_text *text, char *p, size_t start, struct sicp_why *why)
{
	struct sicp_line *line = &text->line;
	const char *const *quotes;
	char *value, *end, *after;

	value = strpbrk(p, "=:");
	if (!value || !parse_head(line, p))
		return sicp_text_blame(text, why, "expected 'key = value' or '[section]', not '%.60s'",
				       p);
	p = value + 1;
	value = skip_blanks(p);
	quotes = one_of(value, single_quotes) ? single_quotes : double_quotes;
	line->value_start = start + (value - text->scratch);

	if (one_of(value, quotes)) {
		value += one_of(value, quotes);
		for (end = value; !one_of(end, quotes); end++)
			if (!*end)
				return sicp_text_blame(text, why, "the closing quote is missing");
		after = end + one_of(end, quotes);
		if (!at_end(skip_blanks(after)))
			return sicp_text_blame(text, why, "'%.60s' follows the closing quote",
					       skip_blanks(after));
	} else {
		end = value;
		while (*p && !(blank_len(p) && at_end(skip_blanks(p)))) {
			p = skip_blanks(p) + 1;
			end = p;
		}
		after = end;
		end = plain_blanks(value, end);
	}
	line->value_end = start + (after - text->scratch);
	*end = '\0';
	line->value = value;
	return 1;
}

int sicp_text_next(struct sicp_text *text, struct sicp_why *why)
{
	struct sicp_line *line = &text->line;

	while (line->end < text->len) {
		size_t start = line->end;
		size_t len = strcspn(text->data + start, "\r\n");
		char *p;

		memcpy(text->scratch, text->data + start, len);
		text->scratch[len] = '\0';
		line->end = start + len + line_end_len(text->data + start + len);
		line->number++;
		p = skip_blanks(text->scratch);
		if (at_end(p))
			continue;
		/* If it has lost its '[', what follows is still not the last section's. */
		line->heading = *p == '[' || p[strcspn(p, "=:#;[]")] == ']';
		line->key[0] = '\0';
		line->value = "";
		return line->heading ? read_heading(text, p, why) :
				       read_setting(text, p, start, why);
	}
	return 0;
}

/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Files of "[section]" and "key = value" lines, however an editor saved them:
 * UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; LF, CRLF or CR.
 *
 *	if (sicp_text_load(&text, path, &why) < 0)
 *		return fail(why.text);
 *	while ((ret = sicp_text_next(&text, &why)))
 *		ret < 0 ? complain(why.text) : use(&text.line);
 *	sicp_text_free(&text);
 *
 * '#' or ';' starts a comment at the start of a line or after a blank. A value
 * in double or single quotes is taken as it stands; there are no escapes.
 */
#ifndef SICP_ADMIN_TEXT_H
#define SICP_ADMIN_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#include "why.h"

#define SICP_TEXT_FILE_MAX	(1024 * 1024)
#define SICP_TEXT_WORD_SIZE	48

/**
 * struct sicp_line - a heading or a setting
 * @number: from 1
 * @heading: the line begins a section; also set if it is a bad one
 * @section: the last heading: lower case, one space between words, no quotes.
 *	Empty before the first one, and after a bad one.
 * @key: lower case, with '_' for '-' and blanks; empty for a heading
 * @value: without quotes, comment or surrounding blanks; valid until the next line
 * @end: offset of the next line in the text's @data
 * @value_start: offset of the value as it is written, quotes included
 * @value_end: offset of what follows it
 */
struct sicp_line {
	unsigned int number;
	bool heading;
	char section[SICP_TEXT_WORD_SIZE];
	char key[SICP_TEXT_WORD_SIZE];
	const char *value;
	size_t end;
	size_t value_start;
	size_t value_end;
};

/**
 * struct sicp_text - a file being read
 * @name: for messages; the caller's string
 * @data: its content as UTF-8, without byte-order mark, ending with a NUL
 * @len: bytes before that NUL
 * @line: what sicp_text_next() found last
 * @scratch: holds the value of @line
 */
struct sicp_text {
	const char *name;
	char *data;
	size_t len;
	struct sicp_line line;
	char *scratch;
};

/*
 * These return 0 or a negative errno: -EFBIG above SICP_TEXT_FILE_MAX, -EILSEQ
 * for what is not text. After a failure there is nothing to free.
 */
int sicp_text_load(struct sicp_text *text, const char *path, struct sicp_why *why);
int sicp_text_read(struct sicp_text *text, const char *name, int fd, struct sicp_why *why);
int sicp_text_decode(struct sicp_text *text, const char *name, const void *bytes,
		     size_t len, struct sicp_why *why);
void sicp_text_free(struct sicp_text *text);

/* 1 for a line, 0 at the end, -EINVAL for a bad line; reading may go on after that. */
int sicp_text_next(struct sicp_text *text, struct sicp_why *why);

/* Set @why to "FILE:LINE: " of the current line, and the cause. Returns -EINVAL. */
__printf(3, 4)
int sicp_text_blame(const struct sicp_text *text, struct sicp_why *why,
		    const char *format, ...);

#endif

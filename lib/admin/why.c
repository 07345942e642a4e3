// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "why.h"

/* The length of the printable UTF-8 character at @p, or 0 if there is none. */
static size_t printable(const unsigned char *p)
{
	size_t len, i;

	if (*p < 0x80)
		return *p >= ' ' && *p != 0x7f;
	/* C2 80 to C2 9F are the C1 controls. */
	if (*p < 0xc2 || *p > 0xf4 || (*p == 0xc2 && p[1] < 0xa0))
		return 0;
	/* Overlong forms, surrogates, and what lies beyond Unicode */
	if ((*p == 0xe0 && p[1] < 0xa0) || (*p == 0xed && p[1] > 0x9f) ||
	    (*p == 0xf0 && p[1] < 0x90) || (*p == 0xf4 && p[1] > 0x8f))
		return 0;
	len = *p < 0xe0 ? 2 : *p < 0xf0 ? 3 : 4;
	for (i = 1; i < len; i++)
		if ((p[i] & 0xc0) != 0x80)
			return 0;
	return len;
}

int sicp_because(struct sicp_why *why, int error, const char *format, ...)
{
	struct sicp_why new;	/* an argument may be the old text */
	va_list args;
	size_t len;
	char *p;

	va_start(args, format);
	vsnprintf(new.text, sizeof(new.text), format, args);
	va_end(args);
	for (p = new.text; *p; p += len ?: 1) {
		len = printable((unsigned char *)p);
		if (!len)
			*p = '?';
	}
	*why = new;
	return error;
}

int sicp_because_errno(struct sicp_why *why, const char *format, ...)
{
	char what[sizeof(why->text) - 100];
	int error = errno ?: EIO;
	va_list args;

	va_start(args, format);
	vsnprintf(what, sizeof(what), format, args);
	va_end(args);
	return sicp_because(why, -error, "%s: %s", what, strerror(error));
}

/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Character classes that depend on no locale and no host. */
#ifndef SICP_PROTOCOL_ASCII_H
#define SICP_PROTOCOL_ASCII_H

#include "portable.h"

static inline bool sicp_is_digit(int c)
{
	return c >= '0' && c <= '9';
}

static inline bool sicp_is_print(int c)
{
	return c >= ' ' && c <= '~';
}

static inline int sicp_lower(int c)
{
	return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool sicp_is_letter(int c)
{
	return sicp_lower(c) >= 'a' && sicp_lower(c) <= 'z';
}

/* The digit's value in @base (10 or 16), or -1. */
static inline int sicp_digit(int c, int base)
{
	int value = -1;

	if (sicp_is_digit(c))
		value = c - '0';
	else if (sicp_is_letter(c))
		value = sicp_lower(c) - 'a' + 10;
	return value < base ? value : -1;
}

#endif

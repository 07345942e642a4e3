/* SPDX-License-Identifier: GPL-2.0-only */
/* What the fuzzers share. */
#ifndef SELFTESTS_FUZZ_FUZZ_H
#define SELFTESTS_FUZZ_FUZZ_H

#include <stdlib.h>

#include "protocol/portable.h"

#define CHECK(condition) do {								\
	if (!(condition)) {								\
		fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition);	\
		abort();								\
	}										\
} while (0)

/* The part of the input that has not been used. */
struct input {
	const u8 *bytes;
	size_t len;
};

/* Past its end, the input is all zeroes. */
static inline u8 take_byte(struct input *input)
{
	if (!input->len)
		return 0;
	input->len--;
	return *input->bytes++;
}

static inline void take_bytes(struct input *input, void *to, size_t len)
{
	for (size_t i = 0; i < len; i++)
		((u8 *)to)[i] = take_byte(input);
}

/* Whether @text has nothing that could steer a terminal or end a line. */
static inline bool is_harmless(const char *text)
{
	for (const u8 *at = (const u8 *)text; *at; at++)
		if (*at < ' ' || *at == 0x7f || (*at == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0))
			return false;
	return true;
}

/* Each fuzzer has this one function. */
void fuzz(struct input *input);

#endif

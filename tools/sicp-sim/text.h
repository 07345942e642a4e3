/* SPDX-License-Identifier: GPL-2.0-only */
/* The words of the command line and of commands, and why one was refused. */
#ifndef SIM_TEXT_H
#define SIM_TEXT_H

#include "protocol/engine.h"

/* Keep a reason for failure(), and return -1. */
int fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *failure(void);

/* Cut the next word off @line; NULL at its end. */
char *next_word(char **line);
/* What follows @prefix in @text, or NULL if it does not start so. */
const char *after_prefix(const char *text, const char *prefix);

/* Whether @word is one of @words, which have spaces between them. */
bool is_among(const char *word, const char *words);

/* For a reason that lists what there is: append a space and @name. */
#define NAMES_SIZE	400
void add_name(char names[NAMES_SIZE], const char *name);

/* open_memstream() that does not fail. */
FILE *open_text(char **text, size_t *len);

/* These return 0, or fail(). @what names the number in the reason. */
int parse_number(const char *text, const char *what, u32 min, u32 max, u32 *number);
/* "1-4,7" */
int parse_ids(const char *text, bool ids[SICP_IDS]);

/* These return the number of bytes, or fail(). */
int parse_hex(const char *text, u8 *bytes, size_t size);
int parse_escaped(const char *text, u8 *bytes, size_t size);

/* Printable ASCII as it is; \xNN and \\ for the rest. */
void print_escaped(FILE *out, const void *bytes, size_t len);

#endif

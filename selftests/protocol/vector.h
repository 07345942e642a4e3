/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Vectors: calls, and the bytes that a manual gives for them. They are kept in
 * vectors/DIALECT, in the format that Documentation/adding-a-dialect.md describes.
 */
#ifndef SELFTESTS_PROTOCOL_VECTOR_H
#define SELFTESTS_PROTOCOL_VECTOR_H

#include "protocol/engine.h"

#define VECTOR_ITEMS	8
#define VECTOR_TURNS	12

#define for_each_dialect(d)							\
	for (const struct sicp_dialect *const *next_ = sicp_dialects;		\
	     ((d) = *next_); next_++)
#define for_each_ctl(c, d)							\
	for ((c) = (d)->ctls; (c) < (d)->ctls + (d)->count; (c)++)
#define for_each_choice(c, choices)						\
	for ((c) = (choices); (c) && (c)->name; (c)++)
#define for_each_vector(v, list)						\
	for ((v) = (list)->vector; (v) < (list)->vector + (list)->count; (v)++)

struct packet {
	size_t len;
	u8 bytes[SICP_PACKET_MAX];
};

/* A request and its reply, either of which may be empty. */
struct turn {
	struct packet request;
	struct packet reply;
	bool refusal;		/* the request may be tried again, to the same reply */
};

enum verb { VERB_GET, VERB_SET, VERB_RAW, VERB_EVENT, VERBS };

extern const char *const verb_names[VERBS];

struct item {
	char control[SICP_NAME_SIZE];
	char text[SICP_TEXT_SIZE];
};

struct vector {
	char where[64];		/* file and line */
	bool literal;		/* written out in full, not derived by "each" */
	const struct sicp_dialect *dialect;
	const struct sicp_framing *framing;
	u8 id;			/* 0: every display */
	u8 group;
	enum verb verb;
	int error;
	size_t items;
	struct item item[VECTOR_ITEMS];
	struct packet raw;
	size_t turns;
	struct turn turn[VECTOR_TURNS];
};

struct vectors {
	const struct sicp_dialect *dialect;
	size_t count;
	struct vector *vector;
};

/* reader.c. The list lasts until the next call; a faulty file ends the test. */
const struct vectors *vectors_of(const struct sicp_dialect *dialect);

/* vector.c */

bool ctl_takes(const struct sicp_ctl *ctl, enum verb verb);
/* The index of @control among the items, or -1. */
int vector_item(const struct vector *vector, const char *control);
/* The first vector in which @verb succeeds for @control, or NULL. */
const struct vector *vector_base(const struct vectors *list, enum verb verb,
				 const char *control);
void vector_set_text(struct vector *vector, const char *control, const char *text);
/* The report of a get or the request of a set. */
struct packet *vector_carrier(struct vector *vector);
/* Where the manuals' DATA[0], the command, is in the carrier; a9 has none there. */
size_t vector_data_at(const struct vector *vector);
/* Change DATA[@at] of the carrier, and keep checksum and acknowledgement in step. */
void vector_patch(struct vector *vector, size_t at, u8 byte);

bool packet_equal(const struct packet *a, const struct packet *b);
void packet_print(const char *label, const struct packet *packet);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The real engine in simulated time, against a display that follows a vector. */
#ifndef SELFTESTS_PROTOCOL_RIG_H
#define SELFTESTS_PROTOCOL_RIG_H

#include "vector.h"

struct rig {
	struct sicp_engine engine;
	struct sicp_node node[SICP_IDS];
	u64 now;

	/* Of the last call */
	int error;
	size_t sent;			/* packets */
	struct packet last;		/* the last of them */
	size_t turn;			/* turns of the vector that took place */
	bool strayed;			/* @last is not what the vector has */
	size_t values;			/* results, or else events */
	struct sicp_ioc_value value[VECTOR_ITEMS];
	struct sicp_ioc_raw raw;
};

/* An empty port. */
void rig_start(struct rig *rig, const struct sicp_framing *framing);
int rig_add(struct rig *rig, u8 id, const struct sicp_dialect *dialect);
/* Make the call of @vector and play its replies, until the port is idle. */
void rig_call(struct rig *rig, const struct vector *vector);

/* The same on a new port with one display. The result lasts until the next call. */
const struct rig *rig_play(const struct vector *vector);
/* Whether all goes as @vector says; if not, the difference is printed. */
bool rig_agrees(const struct vector *vector);

/* A set of one control that gets no reply; ID 0 makes it a broadcast. */
struct vector lone_set(const struct sicp_dialect *dialect, u8 id, const char *control,
		       const char *text);
/*
 * Write the text of @format and tell what became of it: the canonical text once a
 * packet is sent, or the name of the errno if none is. Lasts until the next call.
 */
__printf(3, 4) const char *rig_write(const struct sicp_dialect *dialect, const char *control,
				     const char *format, ...);

#define EXPECT_WRITE(outcome, dialect, control, ...)					\
	do {										\
		EXPECT_STREQ(outcome, rig_write(dialect, control, __VA_ARGS__))		\
			TH_LOG("%s of %s, '%s'", control, (dialect)->name, rig_written);	\
	} while (0)

/* The text that rig_write() last wrote. */
extern char rig_written[SICP_TEXT_SIZE];

#endif

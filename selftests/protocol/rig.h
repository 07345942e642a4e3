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
 * Whether writing the text of @format ends in @outcome: the canonical text once a
 * packet is sent, or the name of the errno if none is. A difference is printed.
 */
__printf(4, 5) bool rig_write(const char *outcome, const struct sicp_dialect *dialect,
			      const char *control, const char *format, ...);

#define EXPECT_WRITE(...)	EXPECT_TRUE(rig_write(__VA_ARGS__))

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The cable: when each byte arrives, and the log of them.
 *
 * Times on the wire are worked out from each other, never from when the program
 * happened to wake, so being late once does not add up.
 */
#ifndef SIM_WIRE_H
#define SIM_WIRE_H

#include "packet.h"

struct wire_counters {
	u64 bytes;
	u64 packets;
	u64 bad;
};

extern struct wire_counters wire_counters;

/* @baud is 0 if bytes take no time; @log may be NULL. */
void wire_init(const struct envelope *envelope, u32 baud, FILE *log);

/* Take the next request that has arrived in full. */
bool wire_receive(struct request *request);
/* Send when the wire is free, from @time. Returns the earliest that it can end. */
u64 wire_send(const u8 *bytes, size_t len, u64 time);
/* Send what is due. */
void wire_transmit(void);
/* Whether no byte waits to be sent. */
bool wire_drained(void);

/* A mark behind every byte that the host has written so far. */
u64 wire_mark(void);
/* Whether the bytes up to @mark have been taken. */
bool wire_passed(u64 mark);

#endif

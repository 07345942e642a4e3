/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The display's side of each framing: requests in, replies out. This shares
 * nothing with the driver's framers, so that each checks the other.
 */
#ifndef SIM_PACKET_H
#define SIM_PACKET_H

#include "protocol/framing.h"

#define VIEWSONIC_SHORT_DATA	3
/* The manual's long replies have 32 bytes; those of the hub, 32 and the CR. */
#define VIEWSONIC_LONG_DATA	26

struct request {
	u8 id;
	u8 group;
	bool damaged;		/* whole, but only its address can be used */
	struct sicp_msg msg;
	u8 bytes[SICP_PACKET_MAX];
	size_t len;
	u64 began;		/* when its first byte had arrived, */
	u64 ended;		/* and its last */
};

enum verdict {
	VERDICT_REPORT,
	VERDICT_DONE,
	VERDICT_UNKNOWN,	/* no such command */
	VERDICT_BAD_VALUE,
	VERDICT_TOO_HIGH,	/* these two only where a dialect tells them apart */
	VERDICT_TOO_LOW,
	VERDICT_NOT_NOW,
	VERDICT_DAMAGED,
	VERDICT_KEY,		/* unasked; the key's code is msg.data[0] */
};

struct reply {
	enum verdict verdict;
	u8 id;
	u8 group;
	struct sicp_msg msg;	/* a report, or else the request */
};

/**
 * struct envelope - a framing as a display sees it
 * @framing: the driver's side
 * @data_max: the longest report's data
 * @parse: look for a request at the start of @buf. Returns its length, 0 if
 *	more bytes are needed, or -1 if none starts here.
 * @build: write a reply to @buf (SICP_PACKET_MAX bytes); returns its length
 * @false_start: write the beginning of a long reply from @id
 */
struct envelope {
	const struct sicp_framing *framing;
	u8 data_max;
	int (*parse)(const u8 *buf, size_t len, struct request *request);
	size_t (*build)(const struct reply *reply, u8 *buf);
	size_t (*false_start)(u8 id, u8 *buf);
};

const struct envelope *envelope_of(const struct sicp_framing *framing);

#endif

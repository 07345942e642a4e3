/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Framings: how a message and a monitor ID become bytes, and back. */
#ifndef SICP_PROTOCOL_FRAMING_H
#define SICP_PROTOCOL_FRAMING_H

#include "portable.h"

#define SICP_PACKET_MAX		64
#define SICP_DATA_MAX		(SICP_PACKET_MAX - 9)	/* a6 adds the most */

/**
 * struct sicp_msg - a command or report without its envelope
 * @type: the letter before the code in viewsonic, otherwise 0
 * @code: the command; 0 in a status that names none
 * @len: bytes in @data
 * @data: what follows the code
 */
struct sicp_msg {
	u8 type;
	u8 code;
	u8 len;
	u8 data[SICP_DATA_MAX];
};

enum sicp_frame_kind {
	SICP_FRAME_REQUEST,	/* from a host: our own echo */
	SICP_FRAME_REPORT,	/* names its command; all philips requests too */
	SICP_FRAME_ACK,
	SICP_FRAME_REFUSAL,
	SICP_FRAME_KEY,		/* the key's code is msg.data[0] */
};

/**
 * struct sicp_frame - a valid packet, taken apart
 * @kind: what it is
 * @id: the monitor ID
 * @group: the philips group
 * @error: of a refusal: -EOPNOTSUPP or -EREMOTEIO
 * @maybe_noise: the refusal may only mean that the request arrived damaged
 * @msg: its content
 */
struct sicp_frame {
	enum sicp_frame_kind kind;
	u8 id;
	u8 group;
	int error;
	bool maybe_noise;
	struct sicp_msg msg;
};

/**
 * struct sicp_framing - one packet format
 * @name: as users write it
 * @baud: the default speed
 * @features: SICP_FEATURE_* bits
 * @broadcast_id: the ID that addresses every display
 * @broadcast_answerer: the display that answers a broadcast, or 0
 * @typed: messages have a type letter
 * @ack_is_report: a set is acknowledged by a report that repeats it
 * @unmarked: packets have no start byte and requests look like reports
 * @probe: the power query, which every display of this framing answers
 * @id_fault: NULL if a display can have this nonzero ID, else the reason
 * @build: write a request to @buf (SICP_PACKET_MAX bytes). Returns its length,
 *	or -EINVAL if the format cannot carry the message.
 * @parse: look for a packet at the start of @buf. Returns its length; 0 if more
 *	bytes are needed; -EBADMSG for a packet that is whole but damaged;
 *	-EPROTO if none starts here.
 */
struct sicp_framing {
	const char *name;
	u32 baud;
	u32 features;
	u8 broadcast_id;
	u8 broadcast_answerer;
	bool typed;
	bool ack_is_report;
	bool unmarked;
	struct sicp_msg probe;
	const char *(*id_fault)(u32 id);
	int (*build)(u8 id, u8 group, const struct sicp_msg *msg, u8 *buf);
	int (*parse)(const u8 *buf, size_t len, struct sicp_frame *frame);
};

extern const struct sicp_framing sicp_framing_a6;
extern const struct sicp_framing sicp_framing_a9;
extern const struct sicp_framing sicp_framing_viewsonic;
extern const struct sicp_framing sicp_framing_philips;
extern const struct sicp_framing sicp_framing_philips_nogroup;

/* Every framing; ends with NULL. */
extern const struct sicp_framing *const sicp_framings[];

const struct sicp_framing *sicp_framing_find(const char *name);

/* NULL if a display can have @id, else a phrase that says why not. */
const char *sicp_framing_id_fault(const struct sicp_framing *framing, u32 id);

/* A message as the raw ioctl has it: type (if any), code, data. */
int sicp_msg_from_raw(const struct sicp_framing *framing, const u8 *raw,
		      size_t len, struct sicp_msg *msg);
size_t sicp_msg_to_raw(const struct sicp_framing *framing,
		       const struct sicp_msg *msg, u8 *raw);

/* For the framers */
void sicp_msg_fill(struct sicp_msg *msg, u8 code, const u8 *data, size_t len);
u8 sicp_xor(const u8 *buf, size_t len);

#endif

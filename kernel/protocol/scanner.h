/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Finds packets in a stream of bytes, whatever noise lies between them. */
#ifndef SICP_PROTOCOL_SCANNER_H
#define SICP_PROTOCOL_SCANNER_H

#include "framing.h"

/**
 * struct sicp_scanner - bytes that are not yet a packet; start with zeroes
 * @framing: the packet format
 * @wanted: optional; whether a display with @id may be talking. Asked only for
 *	a framing without a start byte, which has little else to go by.
 * @plausible: optional, likewise; whether a valid packet is more than chance
 * @len: bytes in @buf
 * @buf: the bytes
 */
struct sicp_scanner {
	const struct sicp_framing *framing;
	bool (*wanted)(const struct sicp_scanner *scanner, u8 id);
	bool (*plausible)(const struct sicp_scanner *scanner,
			  const struct sicp_frame *frame);
	size_t len;
	u8 buf[SICP_PACKET_MAX];
};

/**
 * struct sicp_chunk - bytes that have left the scanner
 * @error: 0 if they are the packet @frame; -EBADMSG if a damaged packet starts
 *	among them; -EPROTO for other noise
 * @len: bytes in @bytes
 * @bytes: as received
 * @frame: the packet
 */
struct sicp_chunk {
	int error;
	size_t len;
	u8 bytes[SICP_PACKET_MAX];
	struct sicp_frame frame;
};

/* Add a byte. Call sicp_scanner_next() until it is false before the next one. */
void sicp_scanner_push(struct sicp_scanner *scanner, u8 byte);

/*
 * Take out the next packet or run of noise. What looks like the start of a
 * packet is waited for, even if a valid packet lies inside it, since that may be
 * its data. With @give_up, for a line that has gone quiet, it counts as noise.
 */
bool sicp_scanner_next(struct sicp_scanner *scanner, bool give_up,
		       struct sicp_chunk *chunk);

/* Whether a valid packet waits behind what may be a false start. */
bool sicp_scanner_holds_packet(const struct sicp_scanner *scanner);

#endif

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Resynchronisation: try each offset in turn until a valid packet starts. */
#include "scanner.h"

static int parse_at(const struct sicp_scanner *scanner, size_t at,
		    struct sicp_frame *frame)
{
	const u8 *start = scanner->buf + at;
	bool unmarked = scanner->framing->unmarked;
	size_t len = scanner->len - at;
	int size;

	if (unmarked && scanner->wanted && len > 1 && !scanner->wanted(scanner, start[1]))
		return -EPROTO;
	size = scanner->framing->parse(start, len, frame);
	if (unmarked && scanner->plausible && size > 0 && !scanner->plausible(scanner, frame))
		return -EPROTO;
	return size;
}

static void take(struct sicp_scanner *scanner, size_t len, int error,
		 struct sicp_chunk *chunk)
{
	chunk->error = error;
	chunk->len = len;
	memcpy(chunk->bytes, scanner->buf, len);
	scanner->len -= len;
	memmove(scanner->buf, scanner->buf + len, scanner->len);
}

void sicp_scanner_push(struct sicp_scanner *scanner, u8 byte)
{
	/* No framer waits on a full buffer, so sicp_scanner_next() left room. */
	if (scanner->len < sizeof(scanner->buf))
		scanner->buf[scanner->len++] = byte;
}

bool sicp_scanner_next(struct sicp_scanner *scanner, bool give_up,
		       struct sicp_chunk *chunk)
{
	int error = -EPROTO;
	size_t at;

	for (at = 0; at < scanner->len; at++) {
		int size = parse_at(scanner, at, &chunk->frame);

		if (size > 0 && !at) {
			take(scanner, size, 0, chunk);
			return true;
		}
		if (size > 0 || (!size && !give_up))
			break;
		if (size == -EBADMSG)
			error = size;
	}
	if (at)
		take(scanner, at, error, chunk);
	return at;
}

bool sicp_scanner_holds_packet(const struct sicp_scanner *scanner)
{
	struct sicp_frame frame;
	size_t at;

	for (at = 0; at < scanner->len; at++)
		if (parse_at(scanner, at, &frame) > 0)
			return true;
	return false;
}

// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Queries that no display can take for anything else.
 *
 * A philips packet has no start byte, so to such a display any run of bytes
 * whose length and checksum happen to fit is a command, even one that spans
 * several of our queries. Each query is therefore tried against what went before
 * it, at every offset and in every framing. If it would complete a packet, a
 * different query goes first, as a filler.
 */
#include "discover.h"

#define FILLER_IDS	7

static bool misread(const struct sicp_history *history, size_t from,
		    const struct sicp_framing *own)
{
	const struct sicp_framing *const *framing;
	struct sicp_frame frame;

	for (framing = sicp_framings; *framing; framing++) {
		for (size_t at = 0; at < history->len; at++) {
			int size = (*framing)->parse(history->bytes + at, history->len - at, &frame);

			if (size <= 0 || at + size <= from || (at == from && *framing == own))
				continue;
			if ((*framing)->unmarked || frame.kind == SICP_FRAME_REQUEST)
				return true;
		}
	}
	return false;
}

/* Build a query and append it to @history, unless it is unsafe there. */
static bool append(struct sicp_history *history, const struct sicp_framing *framing, u8 id,
		   const struct sicp_msg *query, struct sicp_probe *probe)
{
	size_t kept = history->len < SICP_PACKET_MAX ? history->len : SICP_PACKET_MAX;
	struct sicp_history longer = { .fillers = history->fillers };
	int len = framing->build(id, 0, query, probe->bytes);

	if (len < 0)
		return false;
	probe->len = len;
	memcpy(longer.bytes, history->bytes + history->len - kept, kept);
	memcpy(longer.bytes + kept, probe->bytes, len);
	longer.len = kept + len;
	if (misread(&longer, kept, framing))
		return false;
	*history = longer;
	return true;
}

/*
 * For high IDs, which few displays have, and for several in turn: a run of equal
 * fillers can keep a query unsafe for ever. The model query is a byte longer than
 * the power query, which shifts what follows.
 */
static bool append_filler(struct sicp_history *history, const struct sicp_framing *framing,
			  struct sicp_probe *probe)
{
	static const struct sicp_msg model = { .code = 0xa1, .len = 1 };
	bool has_model = framing->unmarked || framing == &sicp_framing_a6;
	u32 id = SICP_IDS - 1;

	while (sicp_framing_id_fault(framing, id))
		id--;
	probe->filler = framing;
	for (id -= history->fillers++ % FILLER_IDS; id; id--)
		if (!sicp_framing_id_fault(framing, id) &&
		    (append(history, framing, id, &framing->probe, probe) ||
		     (has_model && append(history, framing, id, &model, probe))))
			return true;
	return false;
}

bool sicp_probe_next(struct sicp_history *history, const struct sicp_framing *framing, u8 id,
		     struct sicp_probe *probe)
{
	const struct sicp_framing *const *other;

	probe->filler = NULL;
	if (append(history, framing, id, &framing->probe, probe) ||
	    append_filler(history, framing, probe))
		return true;

	/* The first byte of every query in this framing is the unsafe one. */
	for (other = sicp_framings; *other; other++)
		if (*other != framing && append_filler(history, *other, probe))
			return true;
	return false;
}

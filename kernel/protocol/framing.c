// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The list of framings, and what they share. */
#include "framing.h"

const struct sicp_framing *const sicp_framings[] = {
	&sicp_framing_a6,
	&sicp_framing_a9,
	&sicp_framing_viewsonic,
	&sicp_framing_philips,
	&sicp_framing_philips_nogroup,
	NULL
};

const struct sicp_framing *sicp_framing_find(const char *name)
{
	const struct sicp_framing *const *framing;

	for (framing = sicp_framings; *framing; framing++)
		if (!strcmp((*framing)->name, name))
			break;
	return *framing;
}

const char *sicp_framing_id_fault(const struct sicp_framing *framing, u32 id)
{
	const char *fault;

	if (id == framing->broadcast_id)
		return "it is the broadcast address";
	if (!id)
		return "IDs start at 1";
	fault = framing->id_fault ? framing->id_fault(id) : NULL;
	return !fault && id > 255 ? "IDs have one byte and end at 255" : fault;
}

void sicp_msg_fill(struct sicp_msg *msg, u8 code, const u8 *data, size_t len)
{
	memset(msg, 0, sizeof(*msg));
	msg->code = code;
	msg->len = len;
	memcpy(msg->data, data, len);
}

int sicp_msg_from_raw(const struct sicp_framing *framing, const u8 *raw,
		      size_t len, struct sicp_msg *msg)
{
	size_t head = framing->typed ? 2 : 1;

	if (len < head || len - head > SICP_DATA_MAX)
		return -EINVAL;

	sicp_msg_fill(msg, raw[head - 1], raw + head, len - head);
	if (framing->typed)
		msg->type = raw[0];
	return 0;
}

size_t sicp_msg_to_raw(const struct sicp_framing *framing,
		       const struct sicp_msg *msg, u8 *raw)
{
	size_t len = 0;

	if (framing->typed)
		raw[len++] = msg->type;
	if (!framing->typed || msg->code)
		raw[len++] = msg->code;
	memcpy(raw + len, msg->data, msg->len);
	return len + msg->len;
}

u8 sicp_xor(const u8 *buf, size_t len)
{
	u8 sum = 0;

	while (len--)
		sum ^= *buf++;
	return sum;
}

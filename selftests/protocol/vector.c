// SPDX-License-Identifier: GPL-2.0-only
/* Finding and varying vectors. Nothing here asks the code under test for a byte. */
#include "vector.h"

const char *const verb_names[VERBS] = { "get", "set", "raw", "event" };

bool ctl_takes(const struct sicp_ctl *ctl, enum verb verb)
{
	return sicp_ctl_access(ctl) & (verb == VERB_GET ? SICP_CONTROL_READ : SICP_CONTROL_WRITE);
}

int vector_item(const struct vector *vector, const char *control)
{
	for (size_t i = 0; i < vector->items; i++)
		if (!strcmp(vector->item[i].control, control))
			return (int)i;
	return -1;
}

const struct vector *vector_base(const struct vectors *list, enum verb verb,
				 const char *control)
{
	const struct vector *vector;

	for_each_vector(vector, list)
		if (vector->verb == verb && vector->literal && vector->id &&
		    !vector->error && vector_item(vector, control) >= 0)
			return vector;
	return NULL;
}

void vector_set_text(struct vector *vector, const char *control, const char *text)
{
	snprintf(vector->item[vector_item(vector, control)].text, SICP_TEXT_SIZE, "%s", text);
}

struct packet *vector_carrier(struct vector *vector)
{
	struct turn *last = &vector->turn[vector->turns - 1];

	return vector->verb == VERB_GET ? &last->reply : &last->request;
}

size_t vector_data_at(const struct vector *vector)
{
	bool report = vector->verb == VERB_GET;

	if (vector->framing == &sicp_framing_a6)
		return report ? 6 : 7;
	if (vector->framing == &sicp_framing_a9)
		return report ? 3 : 2;
	if (vector->framing == &sicp_framing_viewsonic)
		return 4;
	return vector->framing == &sicp_framing_philips ? 3 : 2;
}

void vector_patch(struct vector *vector, size_t at, u8 byte)
{
	struct packet *packet = vector_carrier(vector);
	u8 *field = packet->bytes + vector_data_at(vector) + at;

	if (vector->framing->features & SICP_FEATURE_CHECKSUM)
		packet->bytes[packet->len - 1] ^= *field ^ byte;
	*field = byte;
	if (vector->framing == &sicp_framing_a9)
		vector->turn[vector->turns - 1].reply.bytes[4] = byte;
}

bool packet_equal(const struct packet *a, const struct packet *b)
{
	return a->len == b->len && !memcmp(a->bytes, b->bytes, a->len);
}

void packet_print(const char *label, const struct packet *packet)
{
	printf("#   %s", label);
	for (size_t i = 0; i < packet->len; i++)
		printf(" %02X", packet->bytes[i]);
	printf("\n");
}

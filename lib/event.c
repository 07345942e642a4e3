// SPDX-License-Identifier: LGPL-2.1-or-later
/* What an event tells. */
#include "event.h"

void sicp_event_set_traffic(struct sicp_event *event, u32 direction, const u8 *bytes, size_t len)
{
	static const u32 types[] = {
		[SICP_DIRECTION_TX] = SICP_EVENT_TX,
		[SICP_DIRECTION_RX] = SICP_EVENT_RX,
		[SICP_DIRECTION_STRAY] = SICP_EVENT_STRAY,
	};

	event->record.type = direction < ARRAY_SIZE(types) ? types[direction] : 0;
	event->len = len < sizeof(event->bytes) ? len : sizeof(event->bytes);
	memcpy(event->bytes, bytes, event->len);
}

unsigned int sicp_event_get_type(const struct sicp_event *event)
{
	return event->record.type;
}

uint64_t sicp_event_get_time_ns(const struct sicp_event *event)
{
	return event->record.time_ns;
}

unsigned int sicp_event_get_port(const struct sicp_event *event)
{
	return event->port;
}

unsigned int sicp_event_get_id(const struct sicp_event *event)
{
	return event->record.id;
}

const struct sicp_ioc_value *sicp_event_get_value(const struct sicp_event *event)
{
	return event->record.value.control[0] ? &event->record.value : NULL;
}

const uint8_t *sicp_event_get_bytes(const struct sicp_event *event, size_t *len)
{
	*len = event->len;
	return event->len ? event->bytes : NULL;
}

unsigned int sicp_event_get_lost(const struct sicp_event *event)
{
	return event->record.lost;
}

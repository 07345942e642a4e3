/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Events, and the sources that a monitor takes them from. */
#ifndef SICP_EVENT_H
#define SICP_EVENT_H

#include "internal.h"

/* @record has the library's own types too; @bytes are those of traffic. */
struct sicp_event {
	u32 port;
	struct sicp_ioc_event record;
	size_t len;
	u8 bytes[SICP_PACKET_MAX];
};

/* @direction is SICP_DIRECTION_*; one that is not known gives the type 0. */
void sicp_event_set_traffic(struct sicp_event *event, u32 direction, const u8 *bytes, size_t len);

/**
 * struct sicp_source - the start of each source's own structure
 * @fd: readable while @next may have something
 * @next: fill in a zeroed event without waiting: 0, -EAGAIN, or a failure.
 *	-ENOBUFS is a socket's overrun, which it tells before what it still holds.
 * @free: release everything
 * @overrun: the monitor's: events were lost after those that wait
 * @due: the monitor's: what to tell before @next is asked again, or 0
 */
struct sicp_source {
	int fd;
	int (*next)(struct sicp_source *source, struct sicp_event *event);
	void (*free)(struct sicp_source *source);
	bool overrun;
	int due;
};

/*
 * @what is SICP_MONITOR_* bits. These set @source as soon as there is something
 * to free, and so also when they fail.
 */
int sicp_source_chardev(struct sicp_display *display, u32 what, struct sicp_source **source);
int sicp_source_queue(struct sicp_display *display, u32 what, struct sicp_source **source);
/* Of one port, or of all with SICP_UNSET */
int sicp_source_netlink(u32 port, u32 what, struct sicp_source **source);
int sicp_source_udev(struct sicp_source **source);

#endif

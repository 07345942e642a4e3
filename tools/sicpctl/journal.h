/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines that monitor prints. */
#ifndef SICPCTL_JOURNAL_H
#define SICPCTL_JOURNAL_H

#include "protocol/framing.h"
#include "target.h"

/**
 * struct journal - what is needed to put a name and a meaning to events
 * @targets: the displays to show; none for all
 * @attached: the kernel's ports and displays, as last seen
 * @requests: the last request on each port that has had one
 * @request_count: how many those are
 */
struct journal {
	const struct targets *targets;
	struct sicp_list *attached;
	struct last_request *requests;
	size_t request_count;
};

/* @from is the target whose monitor had @event, or NULL. Returns whether it was shown. */
bool journal_show(struct journal *journal, const struct target *from,
		  const struct sicp_event *event);
void journal_free(struct journal *journal);

#endif

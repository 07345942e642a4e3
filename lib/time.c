// SPDX-License-Identifier: LGPL-2.1-or-later
/* The monotonic clock, and waiting by it. */
#include <time.h>

#include "internal.h"

#define SECOND	(1000 * SICP_MS)

u64 sicp_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

int sicp_poll_until(struct pollfd *fds, size_t count, u64 deadline)
{
	u64 now = sicp_now();
	u64 left = deadline > now ? deadline - now : 0;
	struct timespec wait = { .tv_sec = (time_t)(left / SECOND) };

	wait.tv_nsec = (long)(left % SECOND);
	return ppoll(fds, count, deadline == SICP_NEVER ? NULL : &wait, NULL);
}

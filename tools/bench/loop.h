/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every contender sends WARM_UP commands that do not count, goes on for the
 * seconds that it is given, and prints how many it completed a second.
 */
#ifndef BENCH_LOOP_H
#define BENCH_LOOP_H

#include <time.h>

#define WARM_UP		10

static inline double seconds_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Simulated displays behind one of the library's drivers. Which one is decided
 * by linking: wall_kernel.c, or wall_userspace.c with or without wall_tcp.c.
 */
#ifndef SELFTESTS_LIB_WALL_H
#define SELFTESTS_LIB_WALL_H

#include <errno.h>
#include <libsicp.h>

#include "sim/sim.h"

/* Where an answer is expected, and where none is */
#define PATIENT_MS	10000
#define HASTY_MS	50

/* Expect that @call returns -1, or NULL, with this errno. */
#define EXPECT_ERRNO(error, call)	EXPECT_EQ(error, (call) == -1 ? errno : 0)
#define EXPECT_NULL_ERRNO(error, call)	EXPECT_EQ(error, (call) ? 0 : errno)
/* Shows the whole reason if it lacks @part. */
#define EXPECT_REASON(part)		EXPECT_STREQ(part, reason_with(part))

#define WALL_IDS	4

/**
 * struct wall - a chain whose IDs count from 1; start with zeroes
 * @sim: the simulator
 * @dialects: by ID
 * @timeout_ms: the port's
 * @tty: with the kernel, what holds the discipline
 * @port: with the kernel, N of /dev/sicpN
 * @display: by ID, with the whole port at 0
 * @files: how many descriptors were open before
 */
struct wall {
	struct sim sim;
	const char *dialects[WALL_IDS + 1];
	unsigned int timeout_ms;
	int tty;
	unsigned int port;
	struct sicp_display *display[WALL_IDS + 1];
	int files;
};

/* wall.c */

/* A display for each dialect, up to a NULL; all are opened. Returns 0 or -1. */
__attribute__((sentinel)) int wall_start(struct wall *wall, unsigned int timeout_ms, ...);
/* Returns -1 if descriptors or, under the sanitizer, memory were leaked. */
int wall_stop(struct wall *wall);
/* One more handle; ID 0 is the whole port. */
struct sicp_display *wall_open(struct wall *wall, unsigned int id, unsigned int group);
/* ID@PORT; with a NULL @dialect the display is asked. */
struct sicp_display *open_at(const char *id, const char *port, const char *dialect,
			     unsigned int timeout_ms);
/* The control's text, or "error: ..."; kept until this thread's next call. */
const char *text_of(struct sicp_display *display, const char *control);
/* How often this process's other threads have gone to sleep; -1 if one is awake. */
long count_sleeps(void);
/* Wait until they all sleep and that count stands still; returns it. */
long await_calm(void);
const char *reason_with(const char *part);
int count_entries(const char *directory);

/* The driver's part */
const char *wall_endpoint(void);
int wall_attach(struct wall *wall);
void wall_detach(struct wall *wall);
void wall_name(const struct wall *wall, unsigned int id, char *name, size_t size);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* For tests: start, steer and stop a sicp-sim. It dies with its starter. */
#ifndef SELFTESTS_SIM_H
#define SELFTESTS_SIM_H

#include <stdio.h>
#include <sys/types.h>

#define SIM_PRINTF	__attribute__((format(printf, 2, 3)))

/**
 * struct sim - one running simulator
 * @port: what to open: a path, unix:PATH or tcp://HOST:PORT
 * @wake: udp://HOST:PORT if it was started with --wake, else empty
 * @dir: a scratch directory, removed with all in it by sim_stop()
 * @pid: its process
 */
struct sim {
	char port[128];
	char wake[64];
	char dir[32];
	pid_t pid;

	/* private: */
	FILE *control;
	long log_read;
	char *answer;
	char *traffic;
};

/*
 * The arguments are split at spaces. --control and --log are added, and --pty
 * unless they name an endpoint. Returns 0 once it is ready, or -1.
 */
int sim_start(struct sim *sim, const char *format, ...) SIM_PRINTF;
/* Returns 0 if it ended cleanly. Harmless after a failed start or another stop. */
int sim_stop(struct sim *sim);

/* Run a command. Returns 0, or prints the error and returns -1. */
int sim_do(struct sim *sim, const char *format, ...) SIM_PRINTF;
/* A command's output less the last newline, or "error: ..."; kept until the next. */
const char *sim_ask(struct sim *sim, const char *format, ...) SIM_PRINTF;
/* The command "count" with these arguments; -1 if it fails. */
long sim_count(struct sim *sim, const char *format, ...) SIM_PRINTF;

/* The log since the last call, without times: "> A6 01 ...\n< 21 01 ...\n". */
const char *sim_traffic(struct sim *sim);

#endif

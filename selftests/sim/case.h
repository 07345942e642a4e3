/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Test cases that run side by side, each in a process with a simulator of its
 * own. They spend their time waiting, and the kselftest harness would add the
 * waits up.
 */
#ifndef SELFTESTS_SIM_CASE_H
#define SELFTESTS_SIM_CASE_H

#include <stdbool.h>
#include <stddef.h>

#include "sim.h"

/* For the case to start. It is stopped afterwards, and has to end cleanly. */
extern struct sim sim;

/* The case passes if @run returns. */
void case_start(void (*run)(const void *data), const void *data, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
/* Wait for all cases. Returns the program's exit status. */
int cases_finish(void);

/* End this case, showing the reason and the latest traffic. */
void case_fail(const char *format, ...) __attribute__((format(printf, 1, 2), noreturn));

#define REQUIRE(condition) \
	((condition) ? (void)0 : case_fail("%s:%d: not %s", __FILE__, __LINE__, #condition))
#define SIM_DO(...)	REQUIRE(!sim_do(&sim, __VA_ARGS__))

/* Open a pty, tcp://HOST:PORT or udp://HOST:PORT; -1 and errno if it is refused. */
int case_connect(const char *address);
/* Let the displays finish, then take what they have sent. Returns its length. */
size_t case_receive(int fd, unsigned char *bytes, size_t size);

#endif

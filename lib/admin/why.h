/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* The reason for a failure, in words, for a program to show. */
#ifndef SICP_ADMIN_WHY_H
#define SICP_ADMIN_WHY_H

#ifndef __printf
#define __printf(string, first) __attribute__((__format__(__printf__, string, first)))
#endif

/* One line of printable text, with no line end. */
struct sicp_why {
	char text[1024];
};

/* Fill in @why, with '?' for whatever could steer a terminal. Returns @error. */
__printf(3, 4)
int sicp_because(struct sicp_why *why, int error, const char *format, ...);

/* Likewise for the call that has just set errno. Appends its text; returns -errno. */
__printf(2, 3)
int sicp_because_errno(struct sicp_why *why, const char *format, ...);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* For cases: libsicp's userspace driver on the case's simulator. */
#ifndef SELFTESTS_SIM_DRIVER_H
#define SELFTESTS_SIM_DRIVER_H

#include <errno.h>
#include <string.h>

#include "case.h"
#include "libsicp.h"

/**
 * struct timing - settings of the port
 * @timeout_ms: for an answer
 * @retries: after it
 * @gap_ms: between exchanges
 * @baud: 0 for the framing's
 */
struct timing {
	unsigned int timeout_ms;
	unsigned int retries;
	unsigned int gap_ms;
	unsigned int baud;
};

/* However busy the machine, a timeout then means that an answer was missed. */
#define PATIENT		((struct timing){ SICP_TIMEOUT_MS_MAX, 2, 0, 0 })

struct sicp_display *driver_open(unsigned int id, const char *framing, const char *dialect,
				 struct timing timing);

/* The value, or the errno's name such as "ETIMEDOUT"; kept until the next call. */
const char *driver_get(struct sicp_display *display, const char *control);
/* "ok", or the errno's name. */
const char *driver_set(struct sicp_display *display, const char *control, const char *text);
struct sicp_ioc_stats driver_stats(struct sicp_display *display);

void require_text(const char *got, const char *wanted, const char *file, int line);
#define REQUIRE_TEXT(got, wanted)	require_text(got, wanted, __FILE__, __LINE__)

#endif

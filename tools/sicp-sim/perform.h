/* SPDX-License-Identifier: GPL-2.0-only */
/* What a request means to a display, by its dialect's table. */
#ifndef SIM_PERFORM_H
#define SIM_PERFORM_H

#include "display.h"

/* A refused request changes nothing. @report is written for VERDICT_REPORT only. */
enum verdict perform(struct display *display, const struct sicp_msg *request,
		     struct sicp_msg *report);

/* The report that holds a control; false if there is none. */
bool report_of(const struct display *display, const char *name, struct sicp_msg *report);

bool request_is_get(const struct display *display, const struct sicp_msg *request);
/* Whether it is a command of that control, which others may share. */
bool request_concerns(const struct display *display, const struct sicp_msg *request,
		      const char *name);
/* Whether it is the first form of a control that has a second. */
bool request_has_fallback(const struct display *display, const struct sicp_msg *request);

#endif

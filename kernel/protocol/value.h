/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Values: their text form, their typed form, and which ones a control takes. */
#ifndef SICP_PROTOCOL_VALUE_H
#define SICP_PROTOCOL_VALUE_H

#include "dialect.h"

/*
 * Turn what a person typed into a checked value with both forms filled in.
 * @text needs no NUL and may be @value's own. Returns 0, -EINVAL or -ERANGE.
 */
int sicp_ctl_parse(const struct sicp_ctl *ctl, const char *text, size_t len,
		   struct sicp_ioc_value *value);

/* Whether the numbers of @value are a value of @ctl: 0, -EINVAL or -ERANGE. */
int sicp_ctl_check(const struct sicp_ctl *ctl,
		   const struct sicp_ioc_value *value);

/* Make the numbers of a checked value canonical, and write its text. */
void sicp_ctl_format(const struct sicp_ctl *ctl, struct sicp_ioc_value *value);

#endif

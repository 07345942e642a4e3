/* SPDX-License-Identifier: GPL-2.0-only */
/* A dialect seen from the wire: which controls a message is about. */
#ifndef SICPCTL_FORMS_H
#define SICPCTL_FORMS_H

#include "protocol/dialect.h"

#define FORMS_MAX	(2 * SICP_CTLS_MAX)

/*
 * Fill in every control with a command of its own, and a NULL after them. Those
 * are the dialect's, their fallbacks, and the parts of its clock. An a6 dialect
 * without a model also gets the queries by which others of its kind tell theirs.
 */
void forms_of(const struct sicp_dialect *dialect, const struct sicp_ctl *forms[FORMS_MAX]);

bool is_message(const struct sicp_template *template, const struct sicp_msg *msg);
/* Whether the answer to @query has the value of @form. */
bool form_is_asked(const struct sicp_ctl *form, const struct sicp_msg *query);

#endif

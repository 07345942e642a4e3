/* SPDX-License-Identifier: GPL-2.0-only */
/* Packets in words. @dialect may be NULL; @words stays empty if nothing fits. */
#ifndef SICPCTL_DECODE_H
#define SICPCTL_DECODE_H

#include "protocol/dialect.h"
#include "sicpctl.h"

void decode_request(struct phrase *words, const struct sicp_dialect *dialect,
		    const struct sicp_msg *request);
/* @request is the last that this display was sent, or NULL. */
void decode_reply(struct phrase *words, const struct sicp_dialect *dialect,
		  const struct sicp_frame *reply, const struct sicp_msg *request);

#endif

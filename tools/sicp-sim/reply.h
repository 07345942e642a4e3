/* SPDX-License-Identifier: GPL-2.0-only */
/* What a display sends, with its faults. It sends one thing after another. */
#ifndef SIM_REPLY_H
#define SIM_REPLY_H

#include "display.h"
#include "packet.h"

void reply_send(struct display *display, const struct request *request, struct reply *reply);

/* Unasked. The first does nothing if the display cannot report that control. */
void reply_announce(struct display *display, const char *name, u64 time);
void reply_key(struct display *display, u8 code, u64 time);
void reply_noise(struct display *display, size_t len, u64 time);

#endif

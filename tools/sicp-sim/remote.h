/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes that come from the room, not from the wire. */
#ifndef SIM_REMOTE_H
#define SIM_REMOTE_H

#include "display.h"

/* Takes what display_check() has passed, whatever the locks say. */
void remote_set(struct display *display, const char *name, const char *text);

bool remote_has_key(const struct display *display, const char *key);
/* A locked key does nothing. */
void remote_press(struct display *display, const char *key);

#endif

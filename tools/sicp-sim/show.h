/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of the displays, for people. */
#ifndef SIM_SHOW_H
#define SIM_SHOW_H

#include <stdio.h>

void show_wall(FILE *out);
/* To standard output, unless it looks as it did the last time. */
void show_changes(void);

#endif

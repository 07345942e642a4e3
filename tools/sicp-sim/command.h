/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the control channel and of --execute. */
#ifndef SIM_COMMAND_H
#define SIM_COMMAND_H

#include <stdio.h>

/* The command waits for something: run it again when anything has happened. */
#define COMMAND_NOT_YET	1

/* Cuts @line into words. Returns 0, COMMAND_NOT_YET or fail(). */
int command_run(char *line, FILE *out);

#endif

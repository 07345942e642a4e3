/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The control channel: a unix socket that takes one command a line. The answer
 * is its output, each line after a space, and then "ok" or "error: REASON".
 */
#ifndef SIM_CONTROL_H
#define SIM_CONTROL_H

void control_open(const char *path);
/* Run the commands whose turn has come. */
void control_run(void);

/* The client: send one command and print its output. Returns an exit status. */
int control_send(const char *path, char *const *words);

#endif

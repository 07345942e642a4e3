/* SPDX-License-Identifier: GPL-2.0-only */
/* Serial lines and ptys. A failure ends the program with the reason. */
#ifndef SIM_TTY_H
#define SIM_TTY_H

/* Both return a non-blocking descriptor of a raw 8N1 line. */
int tty_open(const char *path, unsigned int baud);
int pty_open(const char *link, unsigned int baud);

/* Remove @link, unless it has come to point at another pty than @master's. */
void pty_unlink(const char *link, int master);

/* On a pty's master, the speed that its client has set. */
unsigned int tty_speed(int fd);

#endif

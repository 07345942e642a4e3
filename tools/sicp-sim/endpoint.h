/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the host plugs in: a pty, a tty, or the connections of a socket. */
#ifndef SIM_ENDPOINT_H
#define SIM_ENDPOINT_H

#include "loop.h"

enum endpoint_kind {
	ENDPOINT_NONE,
	ENDPOINT_PTY,
	ENDPOINT_TTY,
	ENDPOINT_LISTEN,
	ENDPOINT_CONNECT,
};

/* Ends the program if it cannot. With @match_baud a pty starts at another speed. */
void endpoint_open(enum endpoint_kind kind, const char *where, u32 baud, bool match_baud);
enum endpoint_kind endpoint_kind(void);
const char *endpoint_name(void);
u64 endpoint_connections(void);

/* Whether the host has set another speed, so that neither understands the other. */
bool endpoint_speed_differs(void);

/* Make the next read look everywhere, even where no event has come yet. */
void endpoint_refresh(void);
/* Neither waits. As on a cable, bytes that nobody takes are lost. */
size_t endpoint_read(u8 *bytes, size_t size);
void endpoint_write(const u8 *bytes, size_t len);
/* Nothing is left to send: close connections whose host has finished. */
void endpoint_idle(void);

void endpoint_hang_up(void);
void endpoint_go_stale(void);
/* For a listening socket: whether it takes and keeps connections. */
void endpoint_set_listening(bool on);

#endif

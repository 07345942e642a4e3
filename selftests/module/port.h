/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A port by way of the kernel's own interfaces, and the far end of its cable.
 * ID 0 stands for the port. A test's exit closes whatever it has left open.
 */
#ifndef SELFTESTS_MODULE_PORT_H
#define SELFTESTS_MODULE_PORT_H

#include <sys/ioctl.h>

#include "guest.h"
#include "uapi/sicp.h"

enum cable { PTY, UART, USB };
enum way { BY_FILE, BY_IOCTL };

/**
 * struct port - a tty for the discipline
 * @tty: its holder's descriptor
 * @peer: the other end, where the displays would be; or -1
 * @fd: /dev/sicpN, while it is attached
 * @number: that N
 */
struct port {
	int tty;
	int peer;
	int fd;
	unsigned int number;
};

#define try_ioctl(fd, cmd, arg)	sys(ioctl(fd, cmd, arg))

/* Raw, at 115200 baud, and not yet attached */
void port_open(struct port *port, enum cable cable);
void port_open_path(struct port *port, const char *path);
int set_ldisc(int tty, int number);
/* With the longest timeout and no retries, so that a slow peer changes nothing. */
void port_attach(struct port *port, const char *framing);
void port_detach(struct port *port);
void port_close(struct port *port);
/* All at once: attached, with display 1. */
void port_start(struct port *port, enum cable cable, const char *framing, const char *dialect);

void port_set_timeout(const struct port *port, __u32 timeout_ms, __u32 retries);
int port_set_link(const struct port *port, __u32 up);
int port_add(const struct port *port, __u32 id, const char *dialect, __u32 features);
int port_remove(const struct port *port, __u32 id);
struct sicp_ioc_stats port_stats(const struct port *port);

/* These paths are kept like the result of text_of(). */
const char *device_node(const struct port *port, __u32 id);
const char *device_file(const struct port *port, __u32 id, const char *name);
const char *control_file(const struct port *port, __u32 id, const char *control);
int device_open(const struct port *port, __u32 id, int flags);

/* The argument for a get of @control, or a set if there is a @text */
void one_value(struct sicp_ioc_values *values, const char *control, const char *text);
int control_write(const struct port *port, __u32 id, enum way way, const char *control,
		  const char *text);
/* Without the newline that a file must have. */
int control_read(const struct port *port, __u32 id, enum way way, const char *control,
		 char text[SICP_TEXT_SIZE]);

/* A packet is written in hex, or as it is if it ends with a carriage return. */
void peer_say(const struct port *port, const char *packet);
/* Say a valid packet, and wait until the module has taken it. */
void peer_tell(const struct port *port, const char *packet);
/* As many bytes as @like has, and in its notation; fewer if they do not come. */
const char *peer_hear(const struct port *port, const char *like);

#endif

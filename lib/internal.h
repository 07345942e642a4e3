/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * What the library's files share. Inside it a failure is a negative errno, with
 * its reason in sicp_reason(); sicp_result() turns that into the public form.
 */
#ifndef SICP_INTERNAL_H
#define SICP_INTERNAL_H

#include <poll.h>
#include <stdio.h>
#include <sys/types.h>

#include "libsicp.h"
#include "line.h"
#include "protocol/engine.h"

#define SICP_NAMES_DIR		"/dev/sicp"

/* error.c */

/* This thread's text for sicp_last_error() */
struct sicp_why *sicp_reason(void);
#define sicp_fail(error, ...)	sicp_because(sicp_reason(), error, __VA_ARGS__)
#define sicp_fail_errno(...)	sicp_because_errno(sicp_reason(), __VA_ARGS__)
int sicp_no_memory(void);
/* These set errno for an @error, and return -1 or NULL. */
int sicp_result(int error);
void *sicp_null(int error);
/* sicp_result() with "cannot @verb @object: @why"; NULL is what @error means of a display. */
int sicp_cannot(int error, const char *verb, const char *object, const char *why);

/* False if @text had to be cut. */
static inline bool sicp_copy(char *array, size_t size, const char *text)
{
	return (size_t)snprintf(array, size, "%s", text) < size;
}

/* time.c; in the engine's unit */
u64 sicp_now(void);
/* poll() until a time, which may be SICP_NEVER. */
int sicp_poll_until(struct pollfd *fds, size_t count, u64 deadline);

/* tty.c and tcp.c */

/* Whether the character device @rdev belongs to @subsystem: 1, 0, or -1 if sysfs is mute. */
int sicp_device_is(dev_t rdev, const char *subsystem);
/* Returns -EBUSY. */
int sicp_refuse_attached(const char *path, struct sicp_why *why);
/* Make closing @fd drop what the peer has not received; false if there is nothing. */
bool sicp_tcp_abandon(int fd);
/* Ends the connection even if a forked child has it open. */
void sicp_tcp_close(int fd);

/* line.c: a tty or a TCP connection alike */

/*
 * @fd, or a replacement if it has the number of a closed standard stream: what
 * the program prints must not reach the displays. Passes -1 and errno on.
 */
int sicp_off_streams(int fd);
int sicp_line_open(const char *port, unsigned int baud);
void sicp_line_close(int fd);
/* How many bytes went or came, 0 if none can now; an error if the line is gone. */
ssize_t sicp_line_write(int fd, bool tcp, const u8 *bytes, size_t len);
ssize_t sicp_line_read(int fd, u8 *bytes, size_t size);

/* options.c */

#define SICP_UNSET		0xffffffffU

/* NULL, 0 or, for the three settings of the engine, SICP_UNSET where not given */
struct sicp_options {
	const struct sicp_dialect *dialect;
	const struct sicp_framing *framing;
	u32 baud;
	u32 timeout_ms;
	u32 retries;
	u32 gap_ms;
	u32 group;
	bool thorough;
	unsigned int id_count;
	bool ids[SICP_IDS];
	sicp_progress_fn progress;
	void *progress_data;
};

const struct sicp_options *sicp_options_or_none(const struct sicp_options *options);
/* Overwrite those settings of @config that were given. */
void sicp_options_apply(const struct sicp_options *options, struct sicp_ioc_config *config);
bool sicp_options_allow(const struct sicp_options *options, const struct sicp_framing *framing);
/* -ECANCELED if the caller has had enough. */
int sicp_options_progress(const struct sicp_options *options, const char *stage,
			  unsigned int done, unsigned int total);

/* display.c */

/**
 * struct sicp_display - a handle; nothing in it changes while it is open
 * @fd: the kernel's character device, or -1
 * @path: its name
 * @port: the userspace driver's port, or NULL
 * @id: the monitor ID there; 0 for the whole port
 * @group: what a broadcast addresses
 */
struct sicp_display {
	int fd;
	char *path;
	struct sicp_port *port;
	u32 id;
	u32 group;
};

/* By whichever driver it has. No ioctl leaves a reason. */
int sicp_display_ioctl(struct sicp_display *display, unsigned long request, void *arg);

/* The two drivers, kernel.c and userspace.c */
int sicp_kernel_open(struct sicp_display *display, const char *name);
void sicp_kernel_close(struct sicp_display *display);
int sicp_kernel_ioctl(struct sicp_display *display, unsigned long request, void *arg);
/* "sicp0.1" for a link to, or the path of, its directory or its controls; free() it. */
char *sicp_kernel_device_of(const char *path);
/* "sicp0.1" or "sicp0": false if @device is neither. */
bool sicp_kernel_parse_device(const char *device, u32 *port, u32 *id);

int sicp_userspace_open(struct sicp_display *display, const char *name,
			const struct sicp_options *options);
/* Keep @display's port and ID open for one more sicp_userspace_close(). */
void sicp_userspace_hold(const struct sicp_display *display);
void sicp_userspace_close(const struct sicp_display *display);
int sicp_userspace_ioctl(struct sicp_display *display, unsigned long request, void *arg);

/* list.c */

struct sicp_entry {
	struct sicp_ioc_info info;
	char *path;
	char **names;
	size_t name_count;
	char model[SICP_TEXT_SIZE];
	char serial[SICP_TEXT_SIZE];
};

struct sicp_list {
	struct sicp_entry *entries;
	size_t count;
};

/* A zeroed entry with this path, good until the next is added; or NULL. */
__printf(2, 3) struct sicp_entry *sicp_list_add(struct sicp_list *list, const char *format, ...);

#endif

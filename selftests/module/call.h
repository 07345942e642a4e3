/* SPDX-License-Identifier: GPL-2.0-only */
/* A call that may block, in a thread of its own, while the test plays the display. */
#ifndef SELFTESTS_MODULE_CALL_H
#define SELFTESTS_MODULE_CALL_H

#include <pthread.h>
#include <stdatomic.h>

#include "port.h"

/**
 * struct call - one call
 * @thread: that makes it
 * @answer: what a control read as, once the call has finished
 */
struct call {
	pthread_t thread;
	char answer[SICP_TEXT_SIZE];

	/* private: */
	int (*make)(struct call *call);
	atomic_int tid;
	int result;
	const struct port *port;
	__u32 id;
	enum way way;
	const char *control;
	const char *text;
	int fd;
	unsigned long cmd_or_size;
	void *data;
};

/* Write @text to the control, or read it if that is NULL. */
void call_control(struct call *call, const struct port *port, __u32 id, enum way way,
		  const char *control, const char *text);
void call_ioctl(struct call *call, int fd, unsigned long cmd, void *arg);
void call_read(struct call *call, int fd, void *buffer, size_t size);
void call_write(struct call *call, int fd, const char *text);
/* Waits until it either sleeps in the module or has returned. */
bool call_blocks(struct call *call);
/* Its result, or a negative errno */
int call_finish(struct call *call);

/* Each of these expects @request on the wire, and answers it with @reply. */
int scripted_ioctl(const struct port *port, int fd, unsigned long cmd, void *arg,
		   const char *request, const char *reply);
int scripted_write(const struct port *port, __u32 id, enum way way, const char *control,
		   const char *text, const char *request, const char *reply);
/* The value, or the name of the errno; kept like the result of text_of(). */
const char *scripted_read(const struct port *port, __u32 id, enum way way,
			  const char *control, const char *request, const char *reply);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
/* The guest around the module. Functions that can fail return a negative errno. */
#ifndef SELFTESTS_MODULE_GUEST_H
#define SELFTESTS_MODULE_GUEST_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>
#include <unistd.h>

#define PRINTF(n)	__attribute__((format(printf, n, (n) + 1)))

/* How long to wait for what has to happen. Only a failing test waits this long. */
#define PATIENCE_MS	60000

/* For what a test only builds on: end it unless @condition holds. */
#define must(condition)	((condition) ? (void)0 : give_up(__FILE__, __LINE__, #condition))
_Noreturn void give_up(const char *file, int line, const char *condition);

/* Whether @condition comes true. */
#define eventually(condition) ({					\
	long long end_ = now_ms() + PATIENCE_MS;			\
	bool met_;							\
									\
	while (!(met_ = (condition)) && now_ms() < end_)		\
		usleep(1000);						\
	met_;								\
})

long long now_ms(void);
/* The result of a system call, with -errno for -1 */
int sys(long result);

/* Refuse any other machine, and keep udev from the devices until exit(). */
void guest_enter(void);
/* The debug kernel is ten times slower, so tests do less there. */
bool on_debug_kernel(void);
#define scaled(stock, debug)	(on_debug_kernel() ? (debug) : (stock))

/* The result is the thread's own, and lasts for its next seven calls. */
const char *text_of(const char *format, ...) PRINTF(1);
bool exists(const char *path);
/* Returns the length; @text is terminated. */
int file_read(const char *path, char *text, size_t size);
/* The content, or the name of the errno; kept like the result of text_of(). */
const char *file_text(const char *path);
/* In one write(), opened as a shell's > would. Returns 0. */
int file_write(const char *path, const char *text);
/* The only match of @pattern, or NULL; kept like the result of text_of(). */
const char *only_match(const char *pattern);
/* The revents of @fd, after waiting at most @ms for @events. */
int poll_one(int fd, int events, int ms);

/* Like fork(), but the child dies with its parent. */
pid_t fork_bound(void);
void kill_child(pid_t pid);
/* Whether the thread comes to sleep inside the module, before it ends. */
bool sleeps_in_module(pid_t tid);
void become_nobody(void);

/* The discipline's number, or -ENOENT. */
int ldisc_number(void);
int module_load(const char *parameters);
int module_unload(void);
void usb_unplug(void);
void usb_plug(void);

#endif

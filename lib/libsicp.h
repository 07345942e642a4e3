/* SPDX-License-Identifier: LGPL-2.1-or-later */
/**
 * DOC: libsicp
 *
 * Controls commercial displays, through the sicp kernel module or without it:
 *
 *	struct sicp_display *display = sicp_display_open("lobby", NULL);
 *
 *	if (!display || sicp_display_set(display, "power", "on"))
 *		fprintf(stderr, "%s\n", sicp_last_error());
 *	sicp_display_close(display);
 *
 * A function that fails returns -1 or NULL, sets errno and leaves a sentence for
 * sicp_last_error(). The library never prints or exits and installs no signal
 * handler. Functions that free or close take NULL, and leave errno alone.
 *
 * The library's objects are opaque. The records that they fill in (struct
 * sicp_ioc_*) and most constants are the kernel's: see <linux/sicp.h>.
 *
 * Threads: any number may use one display at once, or read one list or one set
 * of options. A monitor is for one thread at a time; with SICP_MONITOR_DEVICES,
 * as libudev demands, only for the thread that made it. Nothing may be in use
 * while it is changed or freed, and no thread be cancelled within a call. After
 * fork(), only the parent may use or close what was open, and to the child its
 * ports are those of another program.
 */
#ifndef LIBSICP_H
#define LIBSICP_H

#include <linux/sicp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

struct sicp_display;
struct sicp_event;
struct sicp_list;
struct sicp_monitor;
struct sicp_options;

/* The library's version, such as "0.1.0". */
const char *sicp_version(void);

/*
 * Why this thread's last failed call failed: one printable line, for people.
 * Its wording may change; programs go by errno.
 */
const char *sicp_last_error(void);

/**
 * DOC: Options
 *
 * How to talk on a port that the library drives itself. Framing, baud rate and
 * dialect are discovered unless they are set. The kernel's ports have their own
 * settings, so only the group applies to them.
 *
 * A setter fails with EINVAL for an unknown name, or a dialect and framing that
 * do not go together, and with ERANGE for a number out of range.
 */
struct sicp_options *sicp_options_new(void);
void sicp_options_free(struct sicp_options *options);

/* Such as "planar-vm". Implies the dialect's usual framing and baud rate. */
int sicp_options_set_dialect(struct sicp_options *options, const char *dialect);
/* Such as "a6". */
int sicp_options_set_framing(struct sicp_options *options, const char *framing);
/* One of the standard rates from 1200 to 230400, else EINVAL. Ignored over TCP. */
int sicp_options_set_baud(struct sicp_options *options, unsigned int baud);
/* As in struct sicp_ioc_config; 500 ms, 2 retries and no gap unless set. */
int sicp_options_set_timeout_ms(struct sicp_options *options, unsigned int ms);
int sicp_options_set_retries(struct sicp_options *options, unsigned int retries);
int sicp_options_set_gap_ms(struct sicp_options *options, unsigned int ms);
/* For a broadcast: address only this Philips group, 1 to 254; 0 is everyone. */
int sicp_options_set_group(struct sicp_options *options, unsigned int group);

/* For a scan: look for this ID, 1 to 255. With none added, look for all. */
int sicp_options_add_id(struct sicp_options *options, unsigned int id);
/* For a scan: wait out the timeout for each ID, as the manuals prescribe. */
void sicp_options_set_thorough(struct sicp_options *options, bool thorough);

/**
 * typedef sicp_progress_fn - told how discovery advances, in the calling thread
 * @data: as given to sicp_options_set_progress()
 * @stage: a few words for people, such as "a6 at 9600 baud"
 * @done: steps of this stage that are over
 * @total: steps in this stage
 *
 * It must not call this library.
 *
 * Return: 0 to go on; anything else ends discovery with ECANCELED.
 */
typedef int (*sicp_progress_fn)(void *data, const char *stage, unsigned int done,
				unsigned int total);
void sicp_options_set_progress(struct sicp_options *options, sicp_progress_fn progress,
			       void *data);

/**
 * sicp_display_open() - open a display, or all displays of a port
 * @name: for the kernel driver, a name under /dev/sicp ("1", "lobby", "wall.3",
 *	"by-serial/AB12") or a path ("/dev/sicp/1", "/dev/sicp0.1"). For the
 *	userspace driver, ID@PORT, where PORT is a tty or tcp://HOST[:5000].
 * @options: or NULL; not needed after the call
 *
 * "all", "wall.all", "/dev/sicp0" and "all@PORT" stand for the whole port: a set
 * is a broadcast, which no display confirms, and there is nothing to get.
 *
 * Displays that a process opens on the same PORT share it, and it stays locked
 * until the last is closed. Without a dialect in @options, ID@PORT asks the
 * display what it is, and all@PORT scans a port on which nothing is open.
 *
 * Return: the display, or NULL. ENOENT: no such name or tty. ENOTTY: it is
 * something else. EINVAL: a bad ID or address. EACCES. EBUSY: the port is
 * attached, held by another program, or open here with other settings.
 * ETIMEDOUT: nothing answered. EHOSTDOWN: no TCP connection could be made.
 */
struct sicp_display *sicp_display_open(const char *name, const struct sicp_options *options);
void sicp_display_close(struct sicp_display *display);

/* The @port of struct sicp_ioc_info with the userspace driver; @tty is then PORT. */
#define SICP_PORT_USERSPACE	0xffffffffU

/* These send nothing. The counters are those of the display's port. */
int sicp_display_get_info(struct sicp_display *display, struct sicp_ioc_info *info);
int sicp_display_get_stats(struct sicp_display *display, struct sicp_ioc_stats *stats);

/* Controls and their choices count from 0. ENOENT: past the last, or no such name. */
int sicp_display_get_control(struct sicp_display *display, unsigned int index,
			     struct sicp_ioc_control *control);
int sicp_display_find_control(struct sicp_display *display, const char *name,
			      struct sicp_ioc_control *control);
int sicp_display_get_choice(struct sicp_display *display, const char *control,
			    unsigned int index, struct sicp_ioc_choice *choice);

/**
 * DOC: Getting and setting
 *
 * A get asks the display, and a set returns once the display has confirmed it.
 * Only a signal that ends the process ends the wait.
 *
 * Nothing was sent after:
 *	ENOENT		no such control
 *	EACCES		it cannot be read, or cannot be written
 *	EINVAL, ERANGE	not a value of this control
 *	EBUSY		too many requests wait for this display
 * Otherwise:
 *	EOPNOTSUPP	the display says that it lacks the command
 *	EREMOTEIO	it refused for another reason
 *	ETIMEDOUT	no answer
 *	EHOSTDOWN	it is known to be silent, or its LAN link is down
 *	EBADMSG		only damaged or senseless replies came
 *	ENODEV		the display or its port is gone
 */

/* As text, like the control's file. SICP_TEXT_SIZE is always enough, else EOVERFLOW. */
int sicp_display_get(struct sicp_display *display, const char *control, char *text, size_t size);
int sicp_display_set(struct sicp_display *display, const char *control, const char *text);

/* For the types BOOL, NUMBER and CHOICE, else EINVAL. */
int sicp_display_get_number(struct sicp_display *display, const char *control, int32_t *number);
int sicp_display_set_number(struct sicp_display *display, const char *control, int32_t number);

/* Zero @value and name its @control. @text is what to set, or NULL. */
int sicp_value_init(struct sicp_ioc_value *value, const char *control, const char *text);

/*
 * Several controls at once; those that share a packet share one exchange. Each
 * value gets its own @error, and the call fails with the first. If one is wrong
 * nothing is sent, and the others have -ECANCELED. A get takes any number of
 * values, a set up to SICP_MAX_VALUES.
 */
int sicp_display_get_values(struct sicp_display *display, struct sicp_ioc_value *values,
			    size_t count);
int sicp_display_set_values(struct sicp_display *display, struct sicp_ioc_value *values,
			    size_t count);

/* Send a command that the tables lack. Zero @raw, then fill in its request. */
int sicp_display_raw(struct sicp_display *display, struct sicp_ioc_raw *raw);

/*
 * The kernel's ports and displays, ordered by port and ID. A port has ID 0 and
 * stands before its displays. Empty if the module is not loaded. Sends nothing.
 */
struct sicp_list *sicp_list_attached(void);

/**
 * sicp_list_scan() - discover the displays on a port that is not in use
 * @port: a tty or tcp://HOST[:5000]
 * @options: what is known already, or NULL
 *
 * Sends only queries, and takes seconds to minutes.
 *
 * Return: the displays by ID, which may be none; or NULL, with errno as for
 * sicp_display_open().
 */
struct sicp_list *sicp_list_scan(const char *port, const struct sicp_options *options);
void sicp_list_free(struct sicp_list *list);

/* What these return lasts as long as @list. NULL and ENOENT past the end. */
size_t sicp_list_get_count(const struct sicp_list *list);
/* The baud rate is known only after the scan of a tty, and is otherwise 0. */
const struct sicp_ioc_info *sicp_list_get_info(const struct sicp_list *list, size_t index);
/* For sicp_display_open(): "/dev/sicp0.1" or, after a scan, "1@PORT". */
const char *sicp_list_get_path(const struct sicp_list *list, size_t index);
/* The @n'th name directly under /dev/sicp, in alphabetical order. */
const char *sicp_list_get_name(const struct sicp_list *list, size_t index, size_t n);
/* What the display told a scan, in printable ASCII; otherwise empty. */
const char *sicp_list_get_model(const struct sicp_list *list, size_t index);
const char *sicp_list_get_serial(const struct sicp_list *list, size_t index);

/* What a monitor delivers */
#define SICP_MONITOR_EVENTS	(1U << 0)	/* SICP_EVENT_* of <linux/sicp.h> */
#define SICP_MONITOR_TRAFFIC	(1U << 1)	/* TX, RX and STRAY, of the whole port */
#define SICP_MONITOR_DEVICES	(1U << 2)	/* ADDED and REMOVED, from udev */

#define SICP_EVENT_TX		0x101	/* a packet to the displays */
#define SICP_EVENT_RX		0x102	/* a valid packet from them */
#define SICP_EVENT_STRAY	0x103	/* received bytes that were no packet */
#define SICP_EVENT_ADDED	0x104	/* a port or display of the kernel appeared */
#define SICP_EVENT_REMOVED	0x105	/* or went away */

/**
 * sicp_monitor_new() - start to collect events
 * @display: a display, a whole port, or NULL for every port of the kernel. It
 *	may be closed before the monitor is freed.
 * @what: SICP_MONITOR_* bits; DEVICES only without @display
 *
 * A slow reader holds nobody up, and gets SICP_EVENT_LOST for what it missed.
 *
 * Return: the monitor, or NULL. EPERM: the kernel's traffic, and its events
 * without @display, need CAP_NET_ADMIN. ENOENT: they also need the module.
 */
struct sicp_monitor *sicp_monitor_new(struct sicp_display *display, unsigned int what);
void sicp_monitor_free(struct sicp_monitor *monitor);

/* Readable when sicp_monitor_read() may have something. Only for poll() and its kin. */
int sicp_monitor_get_fd(const struct sicp_monitor *monitor);

/**
 * sicp_monitor_read() - take the next event
 * @monitor: the monitor
 * @timeout_ms: how long to wait; 0 not at all, -1 for ever
 *
 * Return: the event, valid until the next read; or NULL. EAGAIN: none came in
 * time. EINTR. ENODEV: the monitor's display or port is gone, or the module was
 * unloaded; the descriptor then stays readable.
 */
const struct sicp_event *sicp_monitor_read(struct sicp_monitor *monitor, int timeout_ms);

/* SICP_EVENT_*; skip those that you do not know. */
unsigned int sicp_event_get_type(const struct sicp_event *event);
/* CLOCK_MONOTONIC */
uint64_t sicp_event_get_time_ns(const struct sicp_event *event);
/* N of /dev/sicpN, or SICP_PORT_USERSPACE. Without meaning for LOST. */
unsigned int sicp_event_get_port(const struct sicp_event *event);
/* The monitor ID; 0 for traffic and whatever else is about the port. */
unsigned int sicp_event_get_id(const struct sicp_event *event);
/* For CHANGED, WRITTEN and KEY; otherwise NULL. */
const struct sicp_ioc_value *sicp_event_get_value(const struct sicp_event *event);
/* For TX, RX and STRAY; otherwise NULL, and @len becomes 0. */
const uint8_t *sicp_event_get_bytes(const struct sicp_event *event, size_t *len);
/* For LOST: how many events were missed, or 0 if that is not known. */
unsigned int sicp_event_get_lost(const struct sicp_event *event);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif /* LIBSICP_H */

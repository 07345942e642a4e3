/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of "sicpctl attach", and the process that then holds the port. */
#ifndef SICPCTL_ATTACH_H
#define SICPCTL_ATTACH_H

#include "admin/conf.h"
#include "admin/names.h"
#include "sicpctl.h"

/**
 * struct member - what is known of one ID on the port
 * @wanted: it gets files
 * @dialect: NULL until it is known
 * @guessed: @dialect only stands in for one that could not be found out
 * @answered: it answered the scan
 * @backlight: it gets a backlight device
 * @mac: for wake-on-LAN, or NULL
 * @serial: its serial number, or empty
 */
struct member {
	bool wanted;
	const struct sicp_dialect *dialect;
	bool guessed;
	bool answered;
	bool backlight;
	const u8 *mac;
	char serial[SICP_TEXT_SIZE];
};

/**
 * struct attachment - a port on its way to being attached; descriptors start as -1
 * @port: the tty or address, as it was given
 * @conf: the configuration
 * @conf_unread: the file is there, but says nothing that could be read
 * @section: the port's in @conf, or NULL
 * @settings: that section, with the options and then the findings on top
 * @save: --save
 * @holder: its names
 * @members: by ID
 * @late: how to scan once there is a connection; NULL if the framing is known
 * @tty: has the discipline; on the LAN, a pty
 * @master: the other end of that pty
 * @socket: the connection, if there is one
 * @control: /dev/sicpN
 * @record: of @holder
 */
struct attachment {
	const char *port;
	struct sicp_conf conf;
	bool conf_unread;
	const struct sicp_section *section;
	struct sicp_section settings;
	bool save;
	struct sicp_holder holder;
	struct member members[SICP_IDS];
	struct sicp_options *late;
	int tty;
	int master;
	int socket;
	int control;
	int record;
};

/* The first wanted ID after @id, or 0 */
static inline unsigned int next_member(const struct attachment *a, unsigned int id)
{
	while (++id < SICP_IDS)
		if (a->members[id].wanted)
			return id;
	return 0;
}

#define for_each_member(a, id) \
	for (unsigned int id = next_member(a, 0); id; id = next_member(a, id))

#define CONNECT_MS	2500	/* time for the first SYN to be sent again */

/* What returns int returns 0, or an exit status after saying why. */

/* attach.c */
int need_root(const char *verb);
/* With the lock: add it to the port, with its names by ID. 0 or a negative errno. */
int make_display(const struct attachment *a, unsigned int id, const struct sicp_dialect *dialect,
		 struct sicp_why *why);

/* attach_plan.c */
int plan_port(struct attachment *a, const char *port, const char *name);
/* Whether its name and place are free. Without the lock, only a forecast. */
int plan_check_free(const struct attachment *a);
/* With the lock */
void plan_default(struct attachment *a);
int plan_save(struct attachment *a);

/* attach_find.c: opens the line, and completes @settings and @members. */
int find_members(struct attachment *a);
/* What a display is taken for until it can be asked: enough to switch it on. */
const struct sicp_dialect *stand_in(const struct sicp_framing *framing);

/* attach_late.c, for the bridge: before the link comes up, and after. */
bool late_scan(const struct attachment *a, struct sicp_why *why);
void late_finish(struct attachment *a);

/* attach_serial.c */
/* With the lock. */
void serial_publish(const struct attachment *a, unsigned int id);
/* If any are unknown, starts to look for them and returns a pipe; else -1. */
int serial_start(struct attachment *a);
/* Tells it, through that pipe, of a display that may answer now. False once it has them all. */
bool serial_notice(int pipe, const struct sicp_ioc_event *event);

/* attach_lan.c */
int lan_open_pty(struct attachment *a);
bool lan_set_link(const struct attachment *a, bool up);
/* Starts the bridge. Returns an eventfd that cuts its back-off short. */
int lan_start(struct attachment *a);
void lan_wake(const struct attachment *a, unsigned int id);

/* attach_hold.c */
/* From here on a signal to stop waits for hold_port(). */
void hold_signals(void);
/* Returns once the port is gone. */
int hold_port(struct attachment *a, bool foreground);
/* Undoes however much has been done. Call it without the lock. */
void release_port(struct attachment *a, bool unplugged);
void start_thread(void *(*run)(void *), void *data);
/* To stderr, or to syslog once that is gone. From any thread. */
__printf(1, 2) void tell(const char *format, ...);

#endif

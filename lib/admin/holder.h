/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * /run/sicp: which process holds each port, and what it calls it. The files are
 * private to one release of these programs.
 */
#ifndef SICP_ADMIN_HOLDER_H
#define SICP_ADMIN_HOLDER_H

#include <sys/types.h>

#include "place.h"

#define SICP_CLASS_DIR	"/sys/class/sicp"

/**
 * struct sicp_holder - the record of an attached port
 * @number: N of /dev/sicpN
 * @pid: the process
 * @is_default: its displays are plain IDs too
 * @place: where it is, with the name that it has now
 */
struct sicp_holder {
	unsigned int number;
	pid_t pid;
	bool is_default;
	struct sicp_place place;
};

/*
 * Whoever changes /dev/sicp, /run/sicp or sicp.conf, or attaches the discipline,
 * has this lock. Returns a descriptor; closing it unlocks.
 */
int sicp_admin_lock(struct sicp_why *why);

/* "sicp0", or "sicp0.1" if @id is not 0 */
#define SICP_NODE_SIZE	32
const char *sicp_node_name(char name[SICP_NODE_SIZE], unsigned int number, unsigned int id);
bool sicp_node_exists(unsigned int number, unsigned int id);
/* The path of the tty that port @number is on, or false. */
bool sicp_node_tty(unsigned int number, char tty[SICP_DEVICE_SIZE]);

/* The record is valid while the returned descriptor is open, in any process. */
int sicp_holder_create(const struct sicp_holder *holder, struct sicp_why *why);
int sicp_holder_update(int fd, const struct sicp_holder *holder, struct sicp_why *why);

/* These find only valid records of ports that still exist. */
bool sicp_holder_read(unsigned int number, struct sicp_holder *holder);
bool sicp_holder_named(const char *name, struct sicp_holder *holder);
bool sicp_holder_at(const char *port, struct sicp_holder *holder);
bool sicp_holder_default(struct sicp_holder *holder);
/* Delete the others. */
void sicp_holder_sweep(void);

/*
 * An adapter that became the default by being first stays so while it is
 * unplugged, until it is detached.
 */
int sicp_reservation_make(const struct sicp_holder *holder, struct sicp_why *why);
bool sicp_reservation_read(struct sicp_holder *holder);
void sicp_reservation_end(void);

#endif

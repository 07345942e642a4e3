/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Processes that use every interface of the module at random, on ports and
 * displays that may be there or not.
 */
#ifndef SELFTESTS_MODULE_CROWD_H
#define SELFTESTS_MODULE_CROWD_H

#include <stdatomic.h>

#include "port.h"

#define CROWD_MAX	16

enum use {
	USE_WRITE, USE_READ, USE_SET, USE_GET, USE_RAW, USE_BROADCAST,
	/* These never wait for a display. */
	USE_DESCRIBE, USE_EVENTS, USE_ATTRIBUTES, USE_NETLINK,
	/* These need a ViewSonic with a backlight device. */
	USE_HWMON, USE_BACKLIGHT, USE_INPUT,
	USES
};

/**
 * struct crowd - shared with its processes
 * @ports: they try the ports below this number,
 * @ids: the displays from 1 to this,
 * @uses: and the uses below this
 * @done: how often each use has worked
 * @cut_off: how often one has ended with ENODEV
 * @faults: results that no disturbance explains; each is also printed
 */
struct crowd {
	int ports;
	int ids;
	enum use uses;
	atomic_long done[USES];
	atomic_long cut_off;
	atomic_long faults;

	/* private: */
	int size;
	pid_t pids[CROWD_MAX];
};

struct crowd *crowd_start(int size, int ports, int ids, enum use uses);
/* Kill one of them, whatever it is doing, and start another. */
void crowd_replace_one(struct crowd *crowd);
void crowd_stop(struct crowd *crowd);
/* The reads and writes that displays have confirmed */
long crowd_answers(const struct crowd *crowd);
/* Whether every use has worked at least once */
bool crowd_did_all(const struct crowd *crowd);

#endif

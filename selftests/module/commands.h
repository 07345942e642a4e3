/* SPDX-License-Identifier: GPL-2.0-only */
/* Every ioctl, with what it needs and an argument that it accepts. */
#ifndef SELFTESTS_MODULE_COMMANDS_H
#define SELFTESTS_MODULE_COMMANDS_H

#include "port.h"

union argument {
	struct sicp_ioc_info info;
	struct sicp_ioc_control control;
	struct sicp_ioc_choice choice;
	struct sicp_ioc_values values;
	struct sicp_ioc_raw raw;
	struct sicp_ioc_stats stats;
	struct sicp_ioc_config config;
	struct sicp_ioc_display display;
	__u32 up;
};

/**
 * struct command - one ioctl
 * @name: for messages
 * @cmd: its number
 * @mode: what the descriptor must be open for: R_OK, W_OK or 0
 * @admin: on ports only, with CAP_NET_ADMIN
 * @size: how much of @argument the kernel uses
 * @argument: valid on an a6 port whose displays are 1 and 2
 */
struct command {
	const char *name;
	unsigned long cmd;
	int mode;
	bool admin;
	size_t size;
	union argument argument;
};

/* Ends with a NULL name. */
extern const struct command commands[];

#define for_each_command(c)	for (const struct command *c = commands; c->name; c++)

/* The argument of @cmd in commands[] */
union argument valid_argument(unsigned long cmd);

#endif

// SPDX-License-Identifier: GPL-2.0-only
#include "commands.h"

#define WHOLE(n, m, a, ...)						\
	{ #n, SICP_IOC_##n, m, a, _IOC_SIZE(SICP_IOC_##n), { __VA_ARGS__ } }
#define VALUES(n, m, ...)						\
	{ #n, SICP_IOC_##n, m, false, offsetof(struct sicp_ioc_values, value[1]),	\
	  { .values = { .count = 1, .value = { { __VA_ARGS__ } } } } }

const struct command commands[] = {
	WHOLE(INFO, 0, false),
	WHOLE(CONTROL, 0, false),
	WHOLE(CHOICE, 0, false, .choice = { .control = "power" }),
	VALUES(GET, R_OK, .control = "power"),
	VALUES(SET, W_OK, .control = "power", .text = "on"),
	WHOLE(RAW, W_OK, false, .raw = { .request_len = 1, .request = { 0x19 } }),
	WHOLE(STATS, 0, false),
	WHOLE(GET_CONFIG, 0, false),
	WHOLE(SET_CONFIG, W_OK, true, .config = { .framing = "a6", .timeout_ms = 9999 }),
	WHOLE(ADD_DISPLAY, W_OK, true, .display = { .id = 3, .dialect = "generic" }),
	WHOLE(REMOVE_DISPLAY, W_OK, true, .display = { .id = 2 }),
	WHOLE(SET_LINK, W_OK, true, .up = 0),
	{}
};

union argument valid_argument(unsigned long cmd)
{
	const struct command *command = commands;

	while (command->cmd != cmd)
		command++;
	return command->argument;
}

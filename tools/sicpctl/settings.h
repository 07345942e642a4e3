/* SPDX-License-Identifier: GPL-2.0-only */
/* The file that dump writes and apply reads. */
#ifndef SICPCTL_SETTINGS_H
#define SICPCTL_SETTINGS_H

#include "protocol/dialect.h"
#include "sicpctl.h"

#define DUMP_FORMAT	1

/* Settings are written in stages, since each may change what later ones read as. */
enum stage {
	STAGE_POWER_ON,
	STAGE_INPUT_RULES,
	STAGE_INPUT,
	STAGE_MODES,
	STAGE_COLOR,
	STAGE_LEVELS,
	STAGE_LOCKS,
	STAGE_POWER_OFF,
};

/**
 * struct setting - one line of [settings]
 * @control: its name
 * @text: its value, as written
 * @line: where it stands
 * @stage: when it is written
 * @rank: its turn within @stage
 */
struct setting {
	char *control;
	char *text;
	unsigned int line;
	enum stage stage;
	size_t rank;
};

/**
 * struct settings - a whole file
 * @name: for messages
 * @dialect: of the display that it came from, or NULL
 * @at: the settings, in the order in which to write them
 * @count: how many
 */
struct settings {
	const char *name;
	const struct sicp_dialect *dialect;
	struct setting *at;
	size_t count;
};

/* @path may be "-". Returns 0, or the exit status after naming every bad line. */
int settings_read(struct settings *settings, const char *path);
void settings_free(struct settings *settings);

#endif

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* iiyama ProLite */
#include "sicp_family.h"

static const struct sicp_named inputs[] = { SIGNAGE_INPUTS, NEXT, {} };
static const struct sicp_named scheduled_inputs[] = { SIGNAGE_INPUTS, NO_INPUT, {} };
static const struct sicp_named languages[] = { LANGUAGES, {} };

static const struct sicp_ctl controls[] = {
	ROWS_MODEL,
	ROW_SERIAL,
	ROWS_PLATFORM,
	ROW_POWER,
	ROWS_LOCKS(sicp_remote_locks, sicp_keypad_locks),
	ROW_POWER_ON_BOOT,
	ROW_INPUT(inputs),
	ROWS_VIDEO,
	ROWS_COLOR,
	ROW_ASPECT(sicp_aspects),
	ROWS_TWO_VOLUMES,
	{ "volume_limits", CMD(SET(0xb8, 0, 0, 0)), LIMITS(100) },
	ROWS_TONE(0, 10, 0),
	ROW_HOURS,
	ROW_AUTO_ADJUST,
	ROWS_SCHEDULES(scheduled_inputs, 0),
	{ "language", PAIR(0xc0, 0xc1), CHOICE(languages) },
	ROW_PIXEL_SHIFT,
};

const struct sicp_dialect sicp_dialect_iiyama = {
	.name = "iiyama",
	.framing = &sicp_framing_a6,
	CONTROLS(controls),
};

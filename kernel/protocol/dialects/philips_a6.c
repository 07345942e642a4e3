// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Philips monitors with a6 framing. There is no manual: these are the commands
 * seen in one captured monitor, whose reports are shorter than those of others.
 */
#include "sicp_family.h"

static const struct sicp_ctl controls[] = {
	ROW_SERIAL,
	ROW_POWER,
	ROWS_VIDEO,
	ROWS_TWO_VOLUMES,
	ROW_HOURS,
};

const struct sicp_dialect sicp_dialect_philips_a6 = {
	.name = "philips-a6",
	.framing = &sicp_framing_a6,
	CONTROLS(controls),
};

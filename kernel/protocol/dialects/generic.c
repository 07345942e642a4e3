// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * An a6 display of unknown make: only what every a6 dialect agrees on. Volume is
 * not among that: its range and its length both differ.
 */
#include "sicp_family.h"

static const struct sicp_ctl controls[] = {
	ROW_SERIAL,
	ROW_POWER,
	ROW_HOURS,
};

const struct sicp_dialect sicp_dialect_generic = {
	.name = "generic",
	.framing = &sicp_framing_a6,
	CONTROLS(controls),
};

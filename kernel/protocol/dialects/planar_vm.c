// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Planar VM series */
#include "sicp_family.h"

static const struct sicp_named inputs[] = {
	NAMED("hdmi1", 0x0d), NAMED("hdmi2", 0x06), NAMED("hdmi3", 0x0f),
	NAMED("hdmi4", 0x19), NAMED("dp1", 0x0a), NAMED("dvi", 0x0e),
	NAMED("vga1", 0x05), NAMED("ops", 0x0b), NAMED("browser", 0x10),
	NAMED("cms", 0x11), NAMED("media_player", 0x16),
	NAMED("pdf_player", 0x17), NAMED("custom", 0x18), NEXT, {}
};

static const struct sicp_named aspects[] = {
	NAMED("4:3", 0), NAMED("custom", 1), NAMED("real", 2), NAMED("full", 3),
	NAMED("21:9", 4), {}
};

#define PRESET(action)								\
	CMD(SET(0x24, action, 0)), NUMBER(1, 10), .bias = -1, .at = 1,		\
	.flags = SICP_CTL_ACTION | SICP_CTL_TAGGED

static const struct sicp_ctl controls[] = {
	ROWS_MODEL,
	ROW_SERIAL,
	ROW_POWER,
	ROWS_LOCKS(sicp_remote_locks, sicp_keypad_locks),
	ROW_POWER_ON_BOOT,
	ROW_INPUT(inputs),
	/* Only in the manual's summary; the data is as agneovo-sx describes it. */
	{ "input_auto", PAIR(0xaf, 0xae), BOOL },
	ROWS_VIDEO,
	ROWS_COLOR,
	ROW_ASPECT(aspects),
	{ "volume", &sicp_cmd_volume, &sicp_codec_twin_byte, sicp_up_down,
	  RANGE(0, 100) },
	{ "volume_out", &sicp_cmd_volume, NUMBER(0, 100), .at = 1,
	  .flags = SICP_CTL_NO_READ },
	ROWS_TONE(0, 100, 0),
	ROW_HOURS,
	ROW_AUTO_ADJUST,
	ROWS_TILING_SWITCHES,
	ROWS_TILING_LAYOUT(15, 15, 225),
	{ "tiling_save", PRESET(0x00) },
	{ "tiling_recall", PRESET(0x01) },
};

const struct sicp_dialect sicp_dialect_planar_vm = {
	.name = "planar-vm",
	.framing = &sicp_framing_a6,
	CONTROLS(controls),
};

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* AG Neovo SX series */
#include "sicp_family.h"

#define INPUT(n, reported, pair)						\
	{ .name = (n), .number = (reported), .code = (reported), .set_code = (pair) }

static const struct sicp_named inputs[] = {
	INPUT("hdmi1", 0x0a, 0x0900), INPUT("hdmi2", 0x09, 0x0501),
	INPUT("dp1", 0x0d, 0x0701), INPUT("dvi", 0x0b, 0x0901),
	INPUT("vga1", 0x08, 0x0500), INPUT("video", 0x01, 0x0100),
	INPUT("svideo", 0x02, 0x0101), INPUT("component", 0x06, 0x0300),
	INPUT("ops", 0x0e, 0x0800), INPUT("usb", 0x0f, 0x0801),
	/* It has no number in a report, where FF is "unknown". */
	{ "card_dvi", 0x0700, 0xff, 0x0700, .flags = SICP_CTL_NO_READ },
	NEXT, {}
};

static const struct sicp_named lock_bits[] = {
	NAMED("unlocked", 1), NAMED("locked", 0), {}
};

static const struct sicp_named aspects[] = {
	NAMED("4:3", 0), NAMED("real", 2), NAMED("full", 3), NAMED("16:9", 4),
	NAMED("auto", 5), {}
};

static const struct sicp_named color_temps[] = {
	NAMED("user", 0x00), NAMED("cool", 0x03), NAMED("normal", 0x04),
	NAMED("warm", 0x06), {}
};

static const struct sicp_named signals[] = {
	SPECIAL("absent", 0, 0x01), SPECIAL("present", 1, 0x02), {}
};

static const struct sicp_named keys[] = {
	AGNEOVO_KEYS,
	NAMED("red", 0xc1), NAMED("green", 0xc2), NAMED("yellow", 0xc3),
	NAMED("blue", 0xc4),
	NAMED("0", 0), NAMED("1", 1), NAMED("2", 2), NAMED("3", 3), NAMED("4", 4),
	NAMED("5", 5), NAMED("6", 6), NAMED("7", 7), NAMED("8", 8), NAMED("9", 9),
	{}
};

static const struct sicp_cmd locks = SHARED(0x1d, 0x1c);

static const struct sicp_ctl controls[] = {
	{ "model", CMD(GET(0xa2, 0x01)), TEXT },
	{ "firmware", CMD(GET(0xa2, 0x00)), TEXT },
	ROW_SERIAL,
	ROW_POWER,
	{ "remote_lock", &locks, CHOICE(lock_bits), .mask = 0x01 },
	{ "keypad_lock", &locks, CHOICE(lock_bits), .mask = 0x02 },
	ROW_POWER_ON_BOOT,
	/* The last byte delays the switch; we never do. */
	{ "input", CMD(GET(0xad), SET(0xac, 0, 0, 0, 0)), &sicp_codec_sx_input,
	  ONE_OF(inputs) },
	{ "input_auto", PAIR(0xaf, 0xae), BOOL },
	{ "signal", CMD(GET(0x0f, 0x01)), ON_OFF(signals), BYTE, .at = 1 },
	ROWS_BASIC_VIDEO,
	{ "sharpness", &sicp_cmd_video, NUMBER(0, 20), .at = 3 },
	{ "tint", &sicp_cmd_video, NUMBER(-50, 50), .bias = 50, .at = 4 },
	ROW_ASPECT(aspects),
	{ "color_temp", PAIR(0x35, 0x34), CHOICE(color_temps) },
	ROWS_GAINS,
	{ "volume", PAIR(0x45, 0x44), LEVEL(0, 60) },
	{ "volume_limits", CMD(SET(0xb8, 0, 0, 0)), LIMITS(60) },
	ROWS_TONE(-8, 8, 0x32),
	ROW_HOURS,
	ROW_AUTO_ADJUST,
	{ "temperature", CMD(GET(0x2f)), NUMBER(0, 100) },
	ROWS_TILING_SWITCHES,
	ROWS_TILING_LAYOUT(10, 10, 100),
	{ "backlight", PAIR(0x31, 0x30), NUMBER(0, 100) },
	{ "backlight_power", PAIR(0xa9, 0xa8), BOOL },
	{ "factory_reset", CMD(SET(0xfe)), TRIGGER(sicp_confirm) },
	{ "key", CMD(SET(0xfd, 0)), KEYS(keys), BYTE },
};

const struct sicp_dialect sicp_dialect_agneovo_sx = {
	.name = "agneovo-sx",
	.framing = &sicp_framing_a6,
	CONTROLS(controls),
};

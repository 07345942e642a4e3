// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Philips SICP 2.03 */
#include "sicp_family.h"

#define INPUTS									\
	SIGNAGE_INPUTS, NAMED("vga2", 0x1a), NAMED("vga3", 0x1b),		\
	NAMED("whiteboard", 0x1c)

static const struct sicp_named inputs[] = { INPUTS, NEXT, {} };
static const struct sicp_named other_inputs[] = { INPUTS, NO_INPUT, {} };

/* Failover numbers the inputs in its own way. */
static const struct sicp_named failover_inputs[] = {
	NAMED("hdmi1", 0x00), NAMED("component", 0x01), NAMED("video", 0x02),
	NAMED("dp1", 0x03), NAMED("dvi", 0x04), NAMED("vga1", 0x05),
	NAMED("ops", 0x06), NAMED("usb", 0x07), NAMED("browser", 0x08),
	NAMED("cms", 0x09), NAMED("storage", 0x0a), NAMED("media_server", 0x0b),
	NAMED("hdmi2", 0x0c), NAMED("hdmi3", 0x0d), NAMED("usb_playlist", 0x0e),
	NAMED("usb_autoplay", 0x0f), NAMED("media_player", 0x10),
	NAMED("pdf_player", 0x11), NAMED("custom", 0x12), NAMED("hdmi4", 0x13),
	NAMED("vga2", 0x14), NAMED("vga3", 0x15), NAMED("whiteboard", 0x16), {}
};

static const struct sicp_named input_autos[] = {
	NAMED("off", 0), NAMED("on", 1), NAMED("pc", 3), NAMED("video", 4),
	NAMED("failover", 5), {}
};

static const struct sicp_named on_off[] = {
	SPECIAL("off", 0, 0x01), SPECIAL("on", 1, 0x00), {}
};

/* Speaker, then audio out: 0 down, 1 up, 2 no change. */
#define VOLUME_STEP(n, num, speaker, out)					\
	STEP(n, num, GET(0x45), SET(0x41, speaker, out), .flags = SICP_CMD_SIZED)

static const struct sicp_named volume_steps[] = {
	VOLUME_STEP("up", SICP_NUMBER_UP, 1, 2),
	VOLUME_STEP("down", SICP_NUMBER_DOWN, 0, 2), {}
};

static const struct sicp_named volume_out_steps[] = {
	VOLUME_STEP("up", SICP_NUMBER_UP, 2, 1),
	VOLUME_STEP("down", SICP_NUMBER_DOWN, 2, 0), {}
};

static const struct sicp_named picture_styles[] = {
	NAMED("high_bright", 0), NAMED("srgb", 1), NAMED("vivid", 2),
	NAMED("natural", 3), NAMED("standard", 4), NAMED("video", 5),
	NAMED("static_signage", 6), NAMED("text", 7), NAMED("energy_saving", 8),
	NAMED("soft", 9), NAMED("user", 10), {}
};

#define STRENGTHS								\
	NAMED("off", 0), NAMED("low", 1), NAMED("medium", 2), NAMED("high", 3)

static const struct sicp_named strengths[] = { STRENGTHS, {} };

static const struct sicp_named noise_reductions[] = {
	STRENGTHS, NAMED("default", 4), {}
};

static const struct sicp_named scan_modes[] = {
	NAMED("overscan", 0), NAMED("underscan", 1), NAMED("off", 2), {}
};

static const struct sicp_named scan_conversions[] = {
	NAMED("progressive", 0), NAMED("interlaced", 1), {}
};

static const struct sicp_named pip_modes[] = {
	NAMED("off", 0), NAMED("pip", 1), NAMED("pop", 2), NAMED("quick_swap", 3),
	NAMED("pbp", 4), NAMED("pbp3", 5), NAMED("pbp4", 6), NAMED("pbp3_a", 7),
	NAMED("pbp3_b", 8), NAMED("pbp4_a", 9), NAMED("custom", 10), {}
};

static const struct sicp_named pip_positions[] = {
	NAMED("bottom_left", 0), NAMED("top_left", 1), NAMED("top_right", 2),
	NAMED("bottom_right", 3), NAMED("center", 4), {}
};

static const struct sicp_named orientations[] = {
	NAMED("landscape", 0), NAMED("portrait", 1), NAMED("clockwise", 2),
	NAMED("counterclockwise", 3), {}
};

static const struct sicp_named two_orientations[] = {
	NAMED("landscape", 0), NAMED("portrait", 1), {}
};

static const struct sicp_named fan_speeds[] = {
	NAMED("off", 0), NAMED("auto", 1), NAMED("low", 2), NAMED("medium", 3),
	NAMED("high", 4), {}
};

static const struct sicp_named logos[] = {
	NAMED("off", 0), NAMED("on", 1), NAMED("user", 2), {}
};

/* In standby, mode1 listens for wake-on-LAN and mode2 keeps TCP open. */
static const struct sicp_named apm_modes[] = {
	NAMED("off", 0), NAMED("on", 1), NAMED("mode1", 2), NAMED("mode2", 3), {}
};

static const struct sicp_named power_savings[] = {
	NAMED("off", 0), NAMED("video", 1), NAMED("rgb", 2), NAMED("rgb_video", 3),
	NAMED("mode1", 4), NAMED("mode2", 5), NAMED("mode3", 6), NAMED("mode4", 7),
	{}
};

static const struct sicp_named eco_modes[] = {
	NAMED("low_power", 0), NAMED("normal", 1), {}
};

static const struct sicp_named or_off[] = {
	SPECIAL("off", SICP_NUMBER_OFF, 0x00), {}
};

static const struct sicp_named or_off_auto[] = {
	SPECIAL("off", SICP_NUMBER_OFF, 0x00),
	SPECIAL("auto", SICP_NUMBER_AUTO, 0x01), {}
};

static const struct sicp_named no_group[] = {
	SPECIAL("none", SICP_NUMBER_NONE, 0xff), {}
};

static const struct sicp_cmd failover = SHARED(0xa6, 0xa5);
static const struct sicp_cmd vga = SHARED(0x39, 0x38);
static const struct sicp_cmd pip = SHARED(0x3d, 0x3c);
static const struct sicp_cmd pip_sources = SHARED(0x85, 0x84);
static const struct sicp_cmd rotation = SHARED(0x16, 0x17);
static const struct sicp_cmd temperatures = { GET(0x2f) };

/*
 * The two dialects differ in the tiling layout alone, so they overlap: one
 * leaves out the first rows, the other the last.
 */
#define LAYOUT_ROWS	2

static const struct sicp_ctl controls[] = {
	ROWS_TILING_LAYOUT(5, 5, 25),

	ROWS_MODEL,
	{ "android_firmware", CMD(GET(0xa1, 0x03)), TEXT },
	ROW_SERIAL,
	ROWS_PLATFORM,

	ROW_POWER,
	ROW_POWER_ON_BOOT,
	{ "power_on_delay", PAIR(0x55, 0x54), NUMBER(2, 255), .choices = or_off_auto },
	{ "power_on_logo", PAIR(0x3f, 0x3e), CHOICE(logos) },
	{ "power_saving", PAIR(0xd3, 0xd2), CHOICE(power_savings) },
	{ "apm", PAIR(0xd1, 0xd0), CHOICE(apm_modes) },
	{ "eco_mode", PAIR(0x63, 0x64), CHOICE(eco_modes) },
	{ "smart_power", PAIR(0xde, 0xdd), CHOICE(strengths) },
	{ "off_timer", PAIR(0x91, 0x92), NUMBER(1, 24), .choices = or_off },

	ROWS_LOCKS(sicp_remote_locks, sicp_keypad_locks),
	{ "storage_lock", PAIR(0xf2, 0xf1), CHOICE(sicp_unlocked_locked) },
	{ "touch", PAIR(0x1f, 0x1e), BOOL },

	/* No playlist, and show the source's label, as in the examples. */
	{ "input", CMD(GET(0xad), SET(0xac, 0, 0x09, 0x01, 0x00)),
	  &sicp_codec_philips_input, ONE_OF(inputs) },
	{ "input_auto", PAIR(0xaf, 0xae), CHOICE(input_autos) },
	{ "failover", &failover, &sicp_codec_list, failover_inputs,
	  .type = SICP_TYPE_LIST, .max = 17 },
	{ "signal", CMD(GET(0x59)), ON_OFF(sicp_absent_present), BYTE },

	{ "backlight_power", PAIR(0x71, 0x72), ON_OFF(on_off), BYTE },
	{ "picture_style", PAIR(0x65, 0x66), CHOICE(picture_styles) },
	ROWS_VIDEO,
	ROWS_COLOR,
	{ "color_temp_kelvin", PAIR(0x12, 0x11), NUMBER(2000, 10000), .step = 100 },
	ROW_ASPECT(sicp_aspects),
	{ "noise_reduction", PAIR(0x2b, 0x2a), CHOICE(noise_reductions) },
	{ "motion_smoothing", PAIR(0x29, 0x28), CHOICE(strengths) },
	{ "scan_mode", PAIR(0x51, 0x50), CHOICE(scan_modes) },
	{ "scan_conversion", PAIR(0x53, 0x52), CHOICE(scan_conversions) },
	ROW_PIXEL_SHIFT,
	{ "auto_rotate", &rotation, BOOL },
	{ "menu_orientation", &rotation, CHOICE(two_orientations), .at = 1 },
	{ "orientation", &rotation, CHOICE(orientations), .at = 2 },
	{ "main_orientation", &rotation, CHOICE(two_orientations), .at = 3 },
	{ "pip_orientation", &rotation, CHOICE(two_orientations), .at = 4 },
	{ "pip_orientation2", &rotation, CHOICE(two_orientations), .at = 5 },
	{ "pip_orientation3", &rotation, CHOICE(two_orientations), .at = 6 },
	{ "menu_rotate", PAIR(0x27, 0x26), BOOL },
	{ "info_time", PAIR(0x2d, 0x2c), NUMBER(1, 60), .choices = or_off },

	{ "vga_clock", &vga, NUMBER(0, 100) },
	{ "vga_phase", &vga, NUMBER(0, 100), .at = 1 },
	{ "vga_horizontal", &vga, NUMBER(0, 100), .at = 2 },
	{ "vga_vertical", &vga, NUMBER(0, 100), .at = 3 },
	ROW_AUTO_ADJUST,

	{ "pip_mode", &pip, CHOICE(pip_modes), .mask = 0x0f },
	{ "pip_position", &pip, CHOICE(pip_positions), .at = 1, .mask = 0x07 },
	{ "pip_input", &pip_sources, CHOICE(other_inputs), .at = 1 },
	{ "pip_input2", &pip_sources, CHOICE(other_inputs), .at = 2 },
	{ "pip_input3", &pip_sources, CHOICE(other_inputs), .at = 3 },

	{ "volume", &sicp_cmd_volume, NUMBER(0, 100), .choices = volume_steps },
	{ "volume_out", &sicp_cmd_volume, NUMBER(0, 100), .at = 1,
	  .choices = volume_out_steps },
	{ "volume_limits", CMD(GET(0xb6), SET(0xb8, 0, 0, 0)), LIMITS(100) },
	{ "volume_out_limits", CMD(GET(0xb7), SET(0xb9, 0, 0, 0)), LIMITS(100) },
	ROWS_TONE(0, 100, 0),
	{ "mute", PAIR(0x46, 0x47), BOOL },

	ROW_HOURS,
	{ "temperature", &temperatures, NUMBER(0, 100) },
	{ "temperature2", &temperatures, NUMBER(0, 100), .at = 1 },
	{ "fan", PAIR(0x62, 0x61), CHOICE(fan_speeds) },
	{ "light_sensor", PAIR(0x25, 0x24), &sicp_codec_fitted_byte,
	  ON_OFF(sicp_off_on) },
	{ "presence_timer", PAIR(0xb3, 0xb4), &sicp_codec_fitted_byte, or_off,
	  RANGE(10, 60), .step = 10 },

	ROWS_SCHEDULES(other_inputs, SICP_CMD_SIZED),

	{ "group", PAIR(0x5d, 0x5c), NUMBER(1, 254), .choices = no_group,
	  .flags = SICP_CTL_IDENTITY },
	{ "monitor_id", CMD(SET(0x69, 0)), NUMBER(1, 255),
	  .flags = SICP_CTL_ACTION | SICP_CTL_IDENTITY | SICP_CTL_CONFIRM },
	{ "screenshot", CMD(SET(0x58)), TRIGGER(sicp_once) },
	{ "reboot", CMD(SET(0x57, 0x00)), TRIGGER(sicp_confirm) },
	{ "factory_reset", CMD(SET(0x56)), TRIGGER(sicp_confirm) },

	{ "bezel_horizontal", PAIR(0x5e, 0x5f), NUMBER(0, 255) },
	{ "bezel_vertical", PAIR(0x67, 0x68), NUMBER(0, 255) },
	ROWS_TILING_SWITCHES,
	ROWS_TILING_LAYOUT(15, 10, 150),
};

const struct sicp_dialect sicp_dialect_philips = {
	.name = "philips",
	.framing = &sicp_framing_philips,
	.other_framing = &sicp_framing_philips_nogroup,
	.ctls = controls + LAYOUT_ROWS,
	.count = ARRAY_SIZE(controls) - LAYOUT_ROWS,
};

/* Models whose menu allows walls of at most 5x5 pack the size in fives. */
const struct sicp_dialect sicp_dialect_philips_5x5 = {
	.name = "philips-5x5",
	.framing = &sicp_framing_philips,
	.other_framing = &sicp_framing_philips_nogroup,
	.ctls = controls,
	.count = ARRAY_SIZE(controls) - LAYOUT_ROWS,
};

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Displays, mostly whiteboards, whose packets start with A9 */
#include "table.h"

#define BOTH(c)		CMD(GET(c, 0xaa), SET(c, 0)), &sicp_codec_a9_byte

static const struct sicp_named inputs[] = {
	NAMED("hdmi1", 0x05), NAMED("hdmi2", 0x06), NAMED("hdmi3", 0x07),
	NAMED("hdmi4", 0x0a), NAMED("dp1", 0x08), NAMED("vga1", 0x04),
	NAMED("tv", 0x00), NAMED("video", 0x01), NAMED("svideo", 0x02),
	NAMED("component", 0x03), NAMED("ops", 0x09), NAMED("usb", 0x0b),
	NAMED("android", 0x0c), NEXT, {}
};

static const struct sicp_named keys[] = {
	NAMED("power", 0xd7), NAMED("volume_up", 0x83), NAMED("volume_down", 0x86),
	NAMED("backlight", 0x8d), NAMED("freeze", 0xb8), NAMED("mute", 0xdf),
	NAMED("android", 0x8c), NAMED("ops", 0xba), NAMED("dp1", 0xb9),
	NAMED("hdmi1", 0xca), NAMED("hdmi2", 0xc9), NAMED("hdmi3", 0xc8),
	NAMED("ez_box", 0xb1), NAMED("vga1", 0xcb), NAMED("pip", 0x90), {}
};

static const struct sicp_ctl controls[] = {
	{ "power", BOTH(0x11), ON_OFF(sicp_off_on) },
	{ "backlight_power", BOTH(0x12), ON_OFF(sicp_off_on) },
	{ "volume", BOTH(0x13), sicp_up_down, RANGE(0, 100) },
	{ "mute", BOTH(0x14), ON_OFF(sicp_off_on) },
	{ "input", BOTH(0x15), ONE_OF(inputs) },
	{ "key", CMD(SET(0x16, 0)), &sicp_codec_a9_byte, KEYS(keys) },
	{ "keypad_lock", BOTH(0x17), ONE_OF(sicp_unlocked_locked) },
};

const struct sicp_dialect sicp_dialect_a9 = {
	.name = "a9",
	.framing = &sicp_framing_a9,
	CONTROLS(controls),
};

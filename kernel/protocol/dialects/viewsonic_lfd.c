// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* ViewSonic large-format displays, protocol revision 3.3.2 */
#include "table.h"

#define ASCII(t, c, value)	{ .type = (t), .code = (c), .len = 3, .data = { value } }
#define ASK(c, value)		.get = ASCII('g', c, value)
#define TELL(c, value)		.set = ASCII('s', c, value)
#define BOTH(g, s)		CMD(ASK(g, "000"), TELL(s, "000"))
#define READ_ONLY(c)		CMD(ASK(c, "000"))
#define WRITE_ONLY(c)		CMD(TELL(c, "000"))

#define DIGITS			.codec = &sicp_codec_digits, .width = 3
#define PERCENT			RANGE(0, 100), DIGITS
#define SWITCH			ON_OFF(sicp_off_on), DIGITS
#define WORDS(list)		ONE_OF(list), DIGITS
/* The first digit of an input's report says whether it has a signal. */
#define SOURCE(list)								\
	ONE_OF(list), .codec = &sicp_codec_hex_digits, .at = 1, .width = 2

#define INPUTS									\
	NAMED("hdmi1", 0x04), NAMED("hdmi2", 0x14), NAMED("hdmi3", 0x24),	\
	NAMED("hdmi4", 0x34), NAMED("dp1", 0x09), NAMED("dp2", 0x29),		\
	NAMED("usbc1", 0x19), NAMED("usbc2", 0x39), NAMED("dvi", 0x05),		\
	NAMED("vga1", 0x06), NAMED("vga2", 0x16), NAMED("vga3", 0x26),		\
	NAMED("video", 0x01), NAMED("svideo", 0x02), NAMED("component", 0x03),	\
	NAMED("ops", 0x07), NAMED("storage", 0x08), NAMED("android", 0x0a)

static const struct sicp_named inputs[] = {
	INPUTS, STEP("next", SICP_NUMBER_NEXT, TELL('"', "00Z")), {}
};

static const struct sicp_named pip_inputs[] = { INPUTS, {} };

#define UP_DOWN(c)								\
	STEP("up", SICP_NUMBER_UP, TELL(c, "901")),				\
	STEP("down", SICP_NUMBER_DOWN, TELL(c, "900"))

static const struct sicp_named brightness_steps[] = { UP_DOWN('$'), {} };
static const struct sicp_named volume_steps[] = { UP_DOWN('5'), {} };

static const struct sicp_named remote_modes[] = {
	NAMED("unlocked", 1), NAMED("locked", 0), NAMED("passthrough", 2), {}
};

static const struct sicp_named color_temps[] = {
	NAMED("normal", 0), NAMED("warm", 1), NAMED("cool", 2), NAMED("user", 3), {}
};

static const struct sicp_named aspects[] = {
	NAMED("full", 0), NAMED("4:3", 1), NAMED("real", 2), {}
};

static const struct sicp_named languages[] = {
	NAMED("en", 0), NAMED("fr", 1), NAMED("es", 2), {}
};

static const struct sicp_named pip_modes[] = {
	NAMED("off", 0), NAMED("pip", 1), NAMED("pbp", 2), {}
};

static const struct sicp_named pip_sounds[] = {
	NAMED("main", 0), NAMED("sub", 1), {}
};

static const struct sicp_named pip_positions[] = {
	NAMED("top", 0), NAMED("bottom", 1), NAMED("left", 2), NAMED("right", 3), {}
};

/* Position 000 is reported while tiling is off, and cannot be set as such. */
static const struct sicp_named no_position[] = {
	{ "none", SICP_NUMBER_NONE, 0, CMD(TELL('P', "000")) }, {}
};

static const struct sicp_named link_ok[] = { NAMED("ok", 0), {} };

/* Digits have a command of their own. */
#define DIGIT(name, n, value)	STEP(name, 0x100 + (n), TELL('@', value))

static const struct sicp_named keys[] = {
	NAMED("up", 0), NAMED("down", 1), NAMED("left", 2), NAMED("right", 3),
	NAMED("ok", 4), NAMED("input", 5), NAMED("menu", 6), NAMED("back", 7),
	DIGIT("0", 0, "000"), DIGIT("1", 1, "001"), DIGIT("2", 2, "002"),
	DIGIT("3", 3, "003"), DIGIT("4", 4, "004"), DIGIT("5", 5, "005"),
	DIGIT("6", 6, "006"), DIGIT("7", 7, "007"), DIGIT("8", 8, "008"),
	DIGIT("9", 9, "009"), {}
};

static const struct sicp_named remote_keys[] = {
	NAMED("1", 0x01), NAMED("2", 0x02), NAMED("3", 0x03), NAMED("4", 0x04),
	NAMED("5", 0x05), NAMED("6", 0x06), NAMED("7", 0x07), NAMED("8", 0x08),
	NAMED("9", 0x09), NAMED("0", 0x0a), NAMED("minus", 0x0b),
	NAMED("last", 0x0c), NAMED("info", 0x0d), NAMED("aspect", 0x0f),
	NAMED("volume_up", 0x10), NAMED("volume_down", 0x11), NAMED("mute", 0x12),
	NAMED("channel_up", 0x13), NAMED("channel_down", 0x14),
	NAMED("power", 0x15), NAMED("input", 0x16), NAMED("sleep", 0x19),
	NAMED("menu", 0x1a), NAMED("up", 0x1b), NAMED("down", 0x1c),
	NAMED("left", 0x1d), NAMED("right", 0x1e), NAMED("ok", 0x1f),
	NAMED("back", 0x20), NAMED("red", 0x2c), NAMED("green", 0x2d),
	NAMED("yellow", 0x2e), NAMED("blue", 0x2f), {}
};

/* "Function on/off": the state, then two digits that name the function. */
#define FUNCTION(n)								\
	CMD(ASK('=', n), TELL('=', n)), &sicp_codec_digits, ON_OFF(sicp_off_on),	\
	.width = 1, .flags = SICP_CTL_TAGGED | SICP_CTL_STRICT

static const struct sicp_ctl backlight_function = {
	"backlight_power", FUNCTION("001")
};

static const struct sicp_ctl freeze_function = { "freeze", FUNCTION("002") };

#define PART(g, s, letter, lo, hi)						\
	CMD(ASK(g, letter), TELL(s, letter)), &sicp_codec_digits, RANGE(lo, hi),	\
	.at = 1, .width = 2, .flags = SICP_CTL_TAGGED

static const struct sicp_ctl clock_parts[SICP_CLOCK_PARTS] = {
	{ "year", PART('2', 'V', "Y00", 2017, 2099), .bias = -2000 },
	{ "month", PART('2', 'V', "M00", 1, 12) },
	{ "day", PART('2', 'V', "D00", 1, 31) },
	{ "hour", PART('3', 'W', "H00", 0, 23) },
	{ "minute", PART('3', 'W', "M00", 0, 59) },
	{ "second", PART('3', 'W', "S00", 0, 59) },
};

/* One query brings every sensor of the hub. If it is refused, ask for one. */
#define HUB(n, letter, one, ...)						\
	{ n, READ_ONLY(':'), &sicp_codec_hub, .tag = (letter), __VA_ARGS__,	\
	  .fallback = &(const struct sicp_ctl){					\
		n, CMD(ASK(':', one)), &sicp_codec_hub, .tag = (letter),	\
		__VA_ARGS__ } }

static const struct sicp_ctl controls[] = {
	{ "model", READ_ONLY('4'), TEXT },
	{ "firmware", READ_ONLY('8'), TEXT },
	{ "serial", READ_ONLY('7'), TEXT },
	{ "mac", READ_ONLY('5'), &sicp_codec_mac, .type = SICP_TYPE_TEXT },
	{ "ip", READ_ONLY('6'), TEXT },
	{ "link", READ_ONLY('z'), WORDS(link_ok) },
	{ "power", BOTH('l', '!'), SWITCH },
	{ "input", BOTH('j', '"'), SOURCE(inputs) },
	{ "signal", READ_ONLY('j'), &sicp_codec_digits,
	  ON_OFF(sicp_absent_present), .width = 1 },
	{ "brightness", BOTH('b', '$'), PERCENT, .choices = brightness_steps },
	{ "backlight", CMD(.get = ASCII('a', 'B', "000"),
			   .set = ASCII('A', 'B', "000")), PERCENT },
	{ "backlight_power", BOTH('h', '('), SWITCH,
	  .fallback = &backlight_function },
	{ "contrast", BOTH('a', '#'), PERCENT },
	{ "sharpness", BOTH('c', '%'), PERCENT },
	{ "saturation", BOTH('d', '&'), PERCENT },
	{ "tint", BOTH('e', '\''), PERCENT },
	{ "color_temp", WRITE_ONLY(')'), WORDS(color_temps) },
	{ "aspect", WRITE_ONLY('1'), WORDS(aspects) },
	{ "freeze", BOTH('i', '*'), SWITCH, .fallback = &freeze_function },
	{ "touch", FUNCTION("003") },
	{ "volume", BOTH('f', '5'), PERCENT, .choices = volume_steps },
	{ "mute", BOTH('g', '6'), SWITCH },
	{ "surround", WRITE_ONLY('-'), SWITCH },
	{ "bass", WRITE_ONLY('.'), PERCENT },
	{ "treble", WRITE_ONLY('/'), PERCENT },
	{ "balance", WRITE_ONLY('0'), PERCENT },
	{ "power_lock", BOTH('o', '4'), WORDS(sicp_unlocked_locked) },
	{ "keypad_lock", BOTH('p', '8'), WORDS(sicp_unlocked_locked) },
	{ "menu_lock", BOTH('q', '>'), WORDS(sicp_unlocked_locked) },
	{ "remote_lock", BOTH('n', 'B'), WORDS(remote_modes) },
	{ "language", WRITE_ONLY('2'), WORDS(languages) },
	{ "pip_mode", BOTH('t', '9'), WORDS(pip_modes) },
	{ "pip_input", BOTH('u', '7'), SOURCE(pip_inputs) },
	{ "pip_sound", WRITE_ONLY(':'), WORDS(pip_sounds) },
	{ "pip_position", WRITE_ONLY(';'), WORDS(pip_positions) },
	{ "tiling", BOTH('v', 'P'), SWITCH },
	{ "tiling_bezel", BOTH('w', 'Q'), SWITCH },
	{ "tiling_size", BOTH('x', 'R'), &sicp_codec_digit_size,
	  .type = SICP_TYPE_SIZE, .max = 9, .step = 9 },
	{ "tiling_position", BOTH('y', 'S'), RANGE(1, 25), DIGITS,
	  .choices = no_position },
	{ "clock", .type = SICP_TYPE_CLOCK, .parts = clock_parts },
	{ "hours", READ_ONLY('1'), &sicp_codec_digits, RANGE(0, 999999) },
	{ "temperature", READ_ONLY('0'), RANGE(-99, 100), DIGITS },
	HUB("ambient_temperature", 'A', "00A", RANGE(-999, 9999), .decimals = 1),
	HUB("ambient_humidity", 'B', "00B", RANGE(0, 1000), .decimals = 1),
	HUB("ambient_light", 'C', "00C", RANGE(0, 99999)),
	HUB("presence", 'D', "00D", ON_OFF(sicp_absent_present)),
	{ "key", WRITE_ONLY('A'), KEYS(keys), DIGITS },
	{ "hot_key", WRITE_ONLY('X'), RANGE(1, 999), DIGITS,
	  .flags = SICP_CTL_ACTION },
	{ "factory_reset", WRITE_ONLY('~'), TRIGGER(sicp_confirm) },
};

const struct sicp_dialect sicp_dialect_viewsonic_lfd = {
	.name = "viewsonic-lfd",
	.framing = &sicp_framing_viewsonic,
	CONTROLS(controls),
	.remote_keys = remote_keys,
};

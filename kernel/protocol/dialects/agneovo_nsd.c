// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* AG Neovo NSD series */
#include "sicp_family.h"

/* DVI is in the manual's examples but not in its list. */
#define INPUTS									\
	NAMED("hdmi1", 0x0d), NAMED("hdmi2", 0x06), NAMED("hdmi3", 0x0f),	\
	NAMED("dvi", 0x0e), NAMED("vga1", 0x05), NAMED("usb", 0x13),		\
	NAMED("browser", 0x10), NAMED("pdf_player", 0x17), NAMED("cms", 0x18),	\
	NAMED("screen_sharing", 0x19)

static const struct sicp_named inputs[] = { INPUTS, NEXT, {} };
static const struct sicp_named scheduled_inputs[] = { INPUTS, NO_INPUT, {} };

static const struct sicp_named locks[] = {
	NAMED("unlocked", 0x01), NAMED("locked", 0x02),
	NAMED("except_power", 0x03), {}
};

static const struct sicp_named color_temps[] = {
	NAMED("user", 0x00), NAMED("native", 0x01), NAMED("cool", 0x02),
	NAMED("warm", 0x03), {}
};

static const struct sicp_named aspects[] = {
	NAMED("4:3", 0), NAMED("full", 3), NAMED("16:9", 5), NAMED("auto", 6),
	NAMED("scale", 7), {}
};

static const struct sicp_named languages[] = {
	LANGUAGES,
	NAMED("cs", 0x12), NAMED("ro", 0x13), NAMED("uk", 0x14), NAMED("hu", 0x15),
	{}
};

static const struct sicp_named orientations[] = {
	NAMED("landscape", 0x01), NAMED("portrait", 0x02),
	NAMED("portrait_flipped", 0x03), {}
};

static const struct sicp_named keys[] = {
	AGNEOVO_KEYS, NAMED("settings", 0xb3), {}
};

static const struct sicp_ctl controls[] = {
	ROWS_MODEL,
	ROW_SERIAL,
	ROWS_PLATFORM,
	ROW_POWER,
	ROWS_LOCKS(locks, locks),
	ROW_INPUT(inputs),
	{ "color_temp", PAIR(0x35, 0x34), CHOICE(color_temps) },
	ROW_ASPECT(aspects),
	ROWS_TWO_VOLUMES,
	ROW_HOURS,
	ROWS_SCHEDULES(scheduled_inputs, 0),
	{ "language", PAIR(0xc0, 0xc1), CHOICE(languages) },
	ROW_PIXEL_SHIFT,
	{ "orientation", PAIR(0xb3, 0xb4), CHOICE(orientations) },
	{ "key", CMD(SET(0xfd, 0)), KEYS(keys), BYTE },
	{ "mute", PAIR(0x41, 0x40), BOOL },
	{ "backlight", PAIR(0x31, 0x30), NUMBER(0, 100) },
	{ "brightness", PAIR(0x69, 0x68), LEVEL(0, 100) },
	{ "shutdown", CMD(SET(0xaa, 0x01)), TRIGGER(sicp_confirm) },
};

const struct sicp_dialect sicp_dialect_agneovo_nsd = {
	.name = "agneovo-nsd",
	.framing = &sicp_framing_a6,
	CONTROLS(controls),
};

/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * Rows that several dialects have alike. The a6 and philips dialects descend
 * from one command set, but only what is written here is known to be common.
 */
#ifndef SICP_PROTOCOL_SICP_FAMILY_H
#define SICP_PROTOCOL_SICP_FAMILY_H

#include "table.h"

/* common.c */
extern const struct sicp_named sicp_power[];
extern const struct sicp_named sicp_power_on_boot[];
extern const struct sicp_named sicp_remote_locks[];
extern const struct sicp_named sicp_keypad_locks[];
extern const struct sicp_named sicp_gammas[];
extern const struct sicp_named sicp_kelvins[];
extern const struct sicp_named sicp_aspects[];
extern const struct sicp_named sicp_pixel_shifts[];
extern const struct sicp_named sicp_once[];
extern const struct sicp_named sicp_none[];
extern const struct sicp_cmd sicp_cmd_video;
extern const struct sicp_cmd sicp_cmd_rgb;
extern const struct sicp_cmd sicp_cmd_volume;
extern const struct sicp_cmd sicp_cmd_tone;
extern const struct sicp_cmd sicp_cmd_tiling;

#define ROW_POWER	{ "power", PAIR(0x19, 0x18), ON_OFF(sicp_power), BYTE }
#define ROW_SERIAL	{ "serial", CMD(GET(0x15)), TEXT }
#define ROW_HOURS	{ "hours", CMD(GET(0x0f, 0x02)), RANGE(0, 0xffff),	\
			  .codec = &sicp_codec_be16 }
#define ROW_POWER_ON_BOOT							\
	{ "power_on_boot", PAIR(0xa4, 0xa3), CHOICE(sicp_power_on_boot) }
#define ROW_AUTO_ADJUST								\
	{ "auto_adjust", CMD(SET(0x70, 0x40, 0x00)), TRIGGER(sicp_once) }
#define ROW_PIXEL_SHIFT								\
	{ "pixel_shift", PAIR(0xb1, 0xb2), NUMBER(10, 900), .step = 10,		\
	  .choices = sicp_pixel_shifts }
#define ROW_ASPECT(list)							\
	{ "aspect", PAIR(0x3b, 0x3a), CHOICE(list), .mask = 0x0f }
#define ROW_INPUT(list)								\
	{ "input", CMD(GET(0xad), SET(0xac, 0, 0, 0, 0)), CHOICE(list) }

#define ROWS_MODEL								\
	{ "model", CMD(GET(0xa1, 0x00)), TEXT },				\
	{ "firmware", CMD(GET(0xa1, 0x01)), TEXT },				\
	{ "build_date", CMD(GET(0xa1, 0x02)), TEXT }

#define ROWS_PLATFORM								\
	{ "protocol_version", CMD(GET(0xa2, 0x00)), TEXT },			\
	{ "platform", CMD(GET(0xa2, 0x01)), TEXT },				\
	{ "platform_version", CMD(GET(0xa2, 0x02)), TEXT }

#define ROWS_LOCKS(remote, keypad)						\
	{ "remote_lock", PAIR(0x1d, 0x1c), CHOICE(remote) },			\
	{ "keypad_lock", PAIR(0x1b, 0x1a), CHOICE(keypad) }

#define ROWS_BASIC_VIDEO							\
	{ "brightness", &sicp_cmd_video, LEVEL(0, 100) },			\
	{ "saturation", &sicp_cmd_video, NUMBER(0, 100), .at = 1 },		\
	{ "contrast", &sicp_cmd_video, NUMBER(0, 100), .at = 2 }

#define ROWS_VIDEO								\
	ROWS_BASIC_VIDEO,							\
	{ "sharpness", &sicp_cmd_video, NUMBER(0, 100), .at = 3 },		\
	{ "tint", &sicp_cmd_video, NUMBER(0, 100), .at = 4 },			\
	{ "black_level", &sicp_cmd_video, NUMBER(0, 100), .at = 5 },		\
	{ "gamma", &sicp_cmd_video, CHOICE(sicp_gammas), .at = 6 }

#define ROWS_GAINS								\
	{ "red_gain", &sicp_cmd_rgb, NUMBER(0, 255) },				\
	{ "green_gain", &sicp_cmd_rgb, NUMBER(0, 255), .at = 1 },		\
	{ "blue_gain", &sicp_cmd_rgb, NUMBER(0, 255), .at = 2 }

#define ROWS_COLOR								\
	{ "color_temp", PAIR(0x35, 0x34), CHOICE(sicp_kelvins) },		\
	ROWS_GAINS,								\
	{ "red_offset", &sicp_cmd_rgb, NUMBER(0, 255), .at = 3 },		\
	{ "green_offset", &sicp_cmd_rgb, NUMBER(0, 255), .at = 4 },		\
	{ "blue_offset", &sicp_cmd_rgb, NUMBER(0, 255), .at = 5 }

#define ROWS_TWO_VOLUMES							\
	{ "volume", &sicp_cmd_volume, LEVEL(0, 100) },				\
	{ "volume_out", &sicp_cmd_volume, LEVEL(0, 100), .at = 1 }

#define ROWS_TONE(lo, hi, zero)							\
	{ "treble", &sicp_cmd_tone, NUMBER(lo, hi), .bias = (zero) },		\
	{ "bass", &sicp_cmd_tone, NUMBER(lo, hi), .bias = (zero), .at = 1 }

#define ROWS_TILING_SWITCHES							\
	{ "tiling", &sicp_cmd_tiling, BOOL, .flags = SICP_CTL_ALONE },		\
	{ "tiling_bezel", &sicp_cmd_tiling, BOOL, .at = 1,			\
	  .flags = SICP_CTL_STRICT }

#define ROWS_TILING_LAYOUT(columns, rows, positions)				\
	{ "tiling_size", &sicp_cmd_tiling, &sicp_codec_packed_size, sicp_none,	\
	  .type = SICP_TYPE_SIZE, .max = (columns), .step = (rows), .at = 3 },	\
	{ "tiling_position", &sicp_cmd_tiling, NUMBER(1, positions),		\
	  .choices = sicp_none, .at = 2 }

#define ROW_SCHEDULE(name, page, inputs, how)					\
	{ name, CMD(GET(0x5b, page), SET(0x5a, (page) << 4, 0, 0, 0, 0, 0, 0, 0),	\
		    .flags = (how)),						\
	  &sicp_codec_schedule, inputs, .type = SICP_TYPE_SCHEDULE }

#define ROWS_SCHEDULES(inputs, how)						\
	ROW_SCHEDULE("schedule1", 1, inputs, how),				\
	ROW_SCHEDULE("schedule2", 2, inputs, how),				\
	ROW_SCHEDULE("schedule3", 3, inputs, how),				\
	ROW_SCHEDULE("schedule4", 4, inputs, how),				\
	ROW_SCHEDULE("schedule5", 5, inputs, how),				\
	ROW_SCHEDULE("schedule6", 6, inputs, how),				\
	ROW_SCHEDULE("schedule7", 7, inputs, how)

/* Language codes 00 to 11, which agneovo-nsd goes on from. */
#define LANGUAGES								\
	NAMED("en", 0x00), NAMED("de", 0x01), NAMED("zh_cn", 0x02),		\
	NAMED("fr", 0x03), NAMED("it", 0x04), NAMED("es", 0x05),		\
	NAMED("ru", 0x06), NAMED("pl", 0x07), NAMED("tr", 0x08),		\
	NAMED("zh_tw", 0x09), NAMED("pt", 0x0b), NAMED("ar", 0x0c),		\
	NAMED("da", 0x0d), NAMED("sv", 0x0e), NAMED("fi", 0x0f),		\
	NAMED("no", 0x10), NAMED("nl", 0x11)

/* The inputs of iiyama, which philips goes on from. */
#define SIGNAGE_INPUTS								\
	NAMED("hdmi1", 0x0d), NAMED("hdmi2", 0x06), NAMED("hdmi3", 0x0f),	\
	NAMED("hdmi4", 0x19), NAMED("dp1", 0x0a), NAMED("dp2", 0x07),		\
	NAMED("dvi", 0x0e), NAMED("card_dvi", 0x09), NAMED("vga1", 0x05),	\
	NAMED("video", 0x01), NAMED("svideo", 0x02), NAMED("component", 0x03),	\
	NAMED("ops", 0x0b), NAMED("usb", 0x0c), NAMED("usb2", 0x08),		\
	NAMED("browser", 0x10), NAMED("cms", 0x11),				\
	NAMED("media_server", 0x12), NAMED("storage", 0x13),			\
	NAMED("media_player", 0x16), NAMED("pdf_player", 0x17),			\
	NAMED("custom", 0x18)

/* The remote keys that both AG Neovo manuals have. */
#define AGNEOVO_KEYS								\
	NAMED("power", 0xa0), NAMED("menu", 0xa1), NAMED("input", 0xa2),	\
	NAMED("volume_up", 0xa3), NAMED("volume_down", 0xa4),			\
	NAMED("mute", 0xa5), NAMED("up", 0xa6), NAMED("down", 0xa7),		\
	NAMED("left", 0xa8), NAMED("right", 0xa9), NAMED("ok", 0xb1),		\
	NAMED("back", 0xb2), NAMED("aspect", 0xd1), NAMED("info", 0xd2)

#define NO_INPUT	SPECIAL("none", SICP_NUMBER_NONE, 0)

#endif

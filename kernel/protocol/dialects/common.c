// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Choices and commands that more than one table uses. */
#include "sicp_family.h"

const struct sicp_named sicp_off_on[] = { NAMED("off", 0), NAMED("on", 1), {} };

const struct sicp_named sicp_unlocked_locked[] = {
	NAMED("unlocked", 0), NAMED("locked", 1), {}
};

const struct sicp_named sicp_absent_present[] = {
	NAMED("absent", 0), NAMED("present", 1), {}
};

const struct sicp_named sicp_up_down[] = {
	RELATIVE("up", SICP_NUMBER_UP), RELATIVE("down", SICP_NUMBER_DOWN), {}
};

const struct sicp_named sicp_confirm[] = { NAMED("confirm", 1), {} };
const struct sicp_named sicp_once[] = { NAMED("1", 1), {} };
const struct sicp_named sicp_none[] = { SPECIAL("none", SICP_NUMBER_NONE, 0), {} };

const struct sicp_named sicp_power[] = {
	SPECIAL("off", 0, 0x01), SPECIAL("on", 1, 0x02), {}
};

const struct sicp_named sicp_power_on_boot[] = {
	NAMED("off", 0x00), NAMED("on", 0x01), NAMED("last", 0x02), {}
};

#define LOCKS									\
	NAMED("unlocked", 0x01), NAMED("locked", 0x02),				\
	NAMED("except_power", 0x03), NAMED("except_volume", 0x04),		\
	NAMED("except_power_volume", 0x07)

const struct sicp_named sicp_keypad_locks[] = { LOCKS, {} };

const struct sicp_named sicp_remote_locks[] = {
	LOCKS, NAMED("primary", 0x05), NAMED("secondary", 0x06), {}
};

const struct sicp_named sicp_gammas[] = {
	NAMED("native", 0x01), NAMED("s", 0x02), NAMED("2.2", 0x03),
	NAMED("2.4", 0x04), NAMED("dicom", 0x05), {}
};

const struct sicp_named sicp_kelvins[] = {
	NAMED("user", 0x00), NAMED("user2", 0x12), NAMED("native", 0x01),
	NAMED("10000k", 0x03), NAMED("9300k", 0x04), NAMED("7500k", 0x05),
	NAMED("6500k", 0x06), NAMED("5000k", 0x09), NAMED("4000k", 0x0a),
	NAMED("3000k", 0x0d), {}
};

const struct sicp_named sicp_aspects[] = {
	NAMED("4:3", 0), NAMED("custom", 1), NAMED("real", 2), NAMED("full", 3),
	NAMED("21:9", 4), NAMED("dynamic", 5), NAMED("16:9", 6), {}
};

const struct sicp_named sicp_pixel_shifts[] = {
	SPECIAL("off", SICP_NUMBER_OFF, 0x00),
	SPECIAL("auto", SICP_NUMBER_AUTO, 0x5b), {}
};

const struct sicp_cmd sicp_cmd_video = SHARED(0x33, 0x32);
const struct sicp_cmd sicp_cmd_rgb = SHARED(0x37, 0x36);
const struct sicp_cmd sicp_cmd_volume = SHARED(0x45, 0x44);
const struct sicp_cmd sicp_cmd_tone = SHARED(0x43, 0x42);

/* Enable, then "keep" for the bezel, the position and the size. */
const struct sicp_cmd sicp_cmd_tiling = {
	GET(0x23), SET(0x22, 0, 0x02, 0x00, 0x00), .flags = SICP_CMD_MERGE
};

// SPDX-License-Identifier: GPL-2.0-only
/* What people type, and the value that it becomes. */
#include <ctype.h>

#include "kselftest_harness.h"
#include "rig.h"

/* @name in capitals, with @joint for _ and between a word and its number. */
static const char *shouted(const char *name, const char *joint)
{
	static char text[2 * SICP_NAME_SIZE];
	char *out = text;

	for (; *name; name++) {
		if (*name != '_')
			*out++ = toupper(*name);
		if (*name == '_' || (isalpha(*name) && isdigit(name[1])))
			out = stpcpy(out, joint);
	}
	*out = '\0';
	return text;
}

static void expect_spellings(struct __test_metadata *_metadata, const struct sicp_dialect *dialect,
			     const char *control, const char *name)
{
	static const char *const joints[] = { "", " ", "-", "_" };
	static const char *const synonyms[][2] = {
		{ "on", "1" }, { "on", "true" }, { "on", "Yes" },
		{ "off", "0" }, { "off", "FALSE" }, { "off", "no" },
		{ "hdmi1", "hdmi" }, { "vga1", "VGA" }, { "dp1", "dp" }, { "dp1", "DisplayPort" },
		{ "dp1", "Display Port 1" }, { "dp2", "displayport2" }, { "dvi", "DVI-D" },
		{ "svideo", "S-Video" }, { "usb", "USB 1" }, { "usbc1", "USB-C" },
		{ "usbc2", "USB-C 2" },
	};

	EXPECT_WRITE(name, dialect, control, "%s\n", name);
	EXPECT_WRITE(name, dialect, control, " \t%s \r\n", name);
	for (size_t i = 0; i < ARRAY_SIZE(joints); i++)
		EXPECT_WRITE(name, dialect, control, "%s", shouted(name, joints[i]));
	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++)
		if (!strcmp(name, synonyms[i][0]))
			EXPECT_WRITE(name, dialect, control, "%s", synonyms[i][1]);
	EXPECT_WRITE("EINVAL", dialect, control, "%sz", name);
}

static void expect_numbers(struct __test_metadata *_metadata, const struct sicp_dialect *dialect,
			   const struct sicp_ctl *ctl)
{
	char min[16], max[16];

	sprintf(min, "%d", ctl->min);
	sprintf(max, "%d", ctl->max);
	EXPECT_WRITE(min, dialect, ctl->name, "0%%");
	EXPECT_WRITE(max, dialect, ctl->name, "100 %%\n");
	EXPECT_WRITE(max, dialect, ctl->name, " 0%s\r\n", max);
	EXPECT_WRITE(max, dialect, ctl->name, "+%s", max);
}

TEST(every_choice_and_number_in_every_spelling)
{
	const struct sicp_dialect *dialect;
	const struct sicp_named *choice;
	const struct sicp_ctl *ctl;

	for_each_dialect(dialect) {
		for_each_ctl(ctl, dialect) {
			if (!ctl_takes(ctl, VERB_SET) || ctl->type == SICP_TYPE_SCHEDULE ||
			    (ctl->flags & SICP_CTL_CONFIRM))
				continue;
			for_each_choice(choice, ctl->choices)
				expect_spellings(_metadata, dialect, ctl->name, choice->name);
			if (ctl->type == SICP_TYPE_NUMBER)
				expect_numbers(_metadata, dialect, ctl);
		}
	}
}

struct example {
	const char *dialect, *control, *typed, *outcome;
};

static void expect_examples(struct __test_metadata *_metadata, const struct example *example)
{
	for (; example->dialect; example++)
		EXPECT_WRITE(example->outcome, sicp_dialect_find(example->dialect),
			     example->control, "%s", example->typed);
}

TEST(words)
{
	static const struct example examples[] = {
		{ "generic", "power", "Standby", "off" },
		{ "planar-vm", "power_on_boot", "standby", "off" },
		{ "a9", "mute", "standby", "EINVAL" },
		{ "generic", "power", "o n", "EINVAL" },
		{ "generic", "power", "2", "EINVAL" },
		{ "planar-vm", "input", "0x1F", "0x1f" },
		{ "planar-vm", "input", "0x0d", "hdmi1" },
		{ "planar-vm", "input", "0x100", "ERANGE" },
		{ "planar-vm", "input", "13", "EINVAL" },
		{ "planar-vm", "input", "hdmi5", "EINVAL" },
		{ "planar-vm", "aspect", "0x10", "ERANGE" },
		{ "planar-vm", "color_temp", "6500 K", "6500k" },
		{ "planar-vm", "tiling_bezel", "0x02", "EINVAL" },
		{ "agneovo-nsd", "language", "no", "no" },
		{ "agneovo-nsd", "language", "zh-CN", "zh_cn" },
		{ "agneovo-sx", "key", "1", "1" },
		{ "viewsonic-lfd", "language", "0x3e8", "ERANGE" },
		{ "philips", "light_sensor", "0xff", "ERANGE" },
		{ "philips", "failover", "HDMI 2, Display Port 1,vga", "hdmi2 dp1 vga1" },
		{ "philips", "failover", "usb usb playlist", "usb usb_playlist" },
		{ "philips", "failover", "hdmi 5", "EINVAL" },
		{}
	};

	expect_examples(_metadata, examples);
}

TEST(a_typed_code_that_has_a_name_is_that_choice)
{
	const struct sicp_ctl *power = sicp_ctl_find(sicp_dialect_find("planar-vm"), "power");
	struct sicp_ioc_value value = { .count = 1, .number = { SICP_NUMBER_CODE + 0x02 } };

	ASSERT_EQ(0, sicp_ctl_check(power, &value));
	sicp_ctl_format(power, &value);
	EXPECT_EQ(1, value.number[0]);
	EXPECT_STREQ("on", value.text);
}

TEST(a_list_has_an_end)
{
	char list[SICP_TEXT_SIZE] = "usb_playlist";

	for (int count = 1; count <= SICP_MAX_NUMBERS + 1; count++) {
		EXPECT_WRITE(count <= 17 ? list : "ERANGE", sicp_dialect_find("philips"),
			     "failover", "%s", list);
		strcat(list, count < 17 ? " media_player" : " dp1");
	}
}

TEST(numbers)
{
	static const struct example examples[] = {
		{ "planar-vm", "volume", "08", "8" },
		{ "planar-vm", "volume", "010", "10" },
		{ "planar-vm", "volume", "50%", "50" },
		{ "planar-vm", "volume", "1e1", "EINVAL" },
		{ "planar-vm", "volume", "5 0", "EINVAL" },
		{ "planar-vm", "red_gain", "50%", "128" },
		{ "agneovo-sx", "volume", "50%", "30" },
		{ "agneovo-sx", "sharpness", "12%", "2" },
		{ "agneovo-sx", "sharpness", "13%", "3" },
		{ "agneovo-sx", "tint", "50%", "0" },
		{ "agneovo-sx", "bass", "25%", "-4" },
		{ "agneovo-sx", "bass", "-08", "-8" },
		{ "philips", "color_temp_kelvin", "50%", "6000" },
		{ "planar-vm", "tiling_size", " 3 X 2\n", "3x2" },
		{ "planar-vm", "tiling_size", "3", "EINVAL" },
		{ "planar-vm", "tiling_size", "3x2x1", "EINVAL" },
		{ "iiyama", "volume_limits", "10,  80,\t030", "10 80 30" },
		{ "agneovo-sx", "volume_limits", "0% 100% 50%", "0 60 30" },
		{ "iiyama", "volume_limits", "10 80 30 30", "EINVAL" },
		{}
	};

	expect_examples(_metadata, examples);
}

TEST(schedules)
{
	static const char *const examples[][2] = {
		{ "06:30 22:00 hdmi1 daily", "06:30 22:00 hdmi1 daily notag on" },
		{ "6:30-22:00 HDMI 2 Mon-Wed OFF\r\n", "06:30 22:00 hdmi2 mon,tue,wed notag off" },
		{ "06:30 - 22:00 PDF Player sun, mon tag3",
		  "06:30 22:00 pdf_player mon,sun tag3 on" },
		{ "22:00 06:30 vga sat-mon once 0", "22:00 06:30 vga1 mon,sat,sun once notag off" },
		{ "--:-- 22:00 0x16 mon-sun", "--:-- 22:00 0x16 daily notag on" },
		{ "06:30 22:00 hdmi1", "EINVAL" },
		{ "06:30 hdmi1 daily", "EINVAL" },
		{ "06:30 22:00 next daily", "EINVAL" },
		{ "06:30 22:00 hdmi1 weekdays", "EINVAL" },
		{ "06:30 22:00 hdmi1 daily on off", "EINVAL" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
		EXPECT_WRITE(examples[i][1], sicp_dialect_find("agneovo-nsd"), "schedule1", "%s",
			     examples[i][0]);
}

TEST(clocks)
{
	static const char *const examples[][2] = {
		{ "2017-01-01 00:00:00\n", "2017-01-01 00:00:00" },
		{ "2099-12-31T23:59:59", "2099-12-31 23:59:59" },
		{ "2024-2-29 8:05:09", "2024-02-29 08:05:09" },
		{ "2016-12-31 23:59:59", "ERANGE" },
		{ "2100-01-01 00:00:00", "ERANGE" },
		{ "2023-02-29 00:00:00", "ERANGE" },
		{ "2024-04-31 00:00:00", "ERANGE" },
		{ "2024-00-01 00:00:00", "ERANGE" },
		{ "2024-13-01 00:00:00", "ERANGE" },
		{ "2024-01-00 00:00:00", "ERANGE" },
		{ "2024-01-01 24:00:00", "ERANGE" },
		{ "2024-01-01 00:60:00", "ERANGE" },
		{ "2024-01-01 00:00:60", "ERANGE" },
		{ "2024-01-01 00:00", "EINVAL" },
		{ "2024-01-01 00:00:00+01:00", "EINVAL" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
		EXPECT_WRITE(examples[i][1], sicp_dialect_find("viewsonic-lfd"), "clock", "%s",
			     examples[i][0]);
}

TEST(what_cannot_be_undone_takes_only_confirm)
{
	static const char *const controls[] = { "factory_reset", "shutdown", "reboot" };
	static const char *const others[] = { "1", "on", "yes", "0x01", "con firm", "confirmed" };
	const struct sicp_dialect *dialect;
	size_t found = 0;

	for_each_dialect(dialect) {
		for (size_t c = 0; c < ARRAY_SIZE(controls); c++) {
			if (!sicp_ctl_find(dialect, controls[c]))
				continue;
			found++;
			EXPECT_WRITE("confirm", dialect, controls[c], "Confirm\n");
			for (size_t i = 0; i < ARRAY_SIZE(others); i++)
				EXPECT_WRITE("EINVAL", dialect, controls[c], "%s", others[i]);
		}
	}
	EXPECT_GE(found, 7U);
}

TEST(a_new_id_needs_confirm_as_text)
{
	const struct sicp_dialect *philips = sicp_dialect_find("philips");
	struct sicp_ioc_value typed = { .control = "monitor_id", .count = 1, .number = { 6 } };
	struct sicp_req req = { .op = SICP_OP_SET, .values = &typed, .count = 1 };
	static struct rig rig;

	EXPECT_WRITE("6 confirm", philips, "monitor_id", "06  CONFIRM\n");
	EXPECT_WRITE("EINVAL", philips, "monitor_id", "6");
	EXPECT_WRITE("EINVAL", philips, "monitor_id", "confirm");
	EXPECT_WRITE("EINVAL", philips, "monitor_id", "6 yes");

	rig_start(&rig, philips->framing);
	ASSERT_EQ(0, rig_add(&rig, 1, philips));
	EXPECT_EQ(-EINVAL, sicp_engine_submit(&rig.engine, &rig.node[1], &req));
}

TEST_HARNESS_MAIN

// SPDX-License-Identifier: GPL-2.0-only
/* Which controls a port can broadcast, given the dialects on it. */
#include "kselftest_harness.h"
#include "rig.h"

static struct rig rig;

static bool start_pair(const struct sicp_dialect *a, const struct sicp_dialect *b)
{
	rig_start(&rig, a->framing);
	return !rig_add(&rig, 1, a) && !rig_add(&rig, 2, b);
}

static size_t count_words(const char *text)
{
	size_t count = 1;

	while ((text = strchr(text + 1, ' ')))
		count++;
	return count;
}

/* Whether the port broadcasts @names and nothing else, in whatever order. */
static bool broadcasts(const char *names)
{
	char all[512], name[SICP_NAME_SIZE + 2];
	const struct sicp_ctl *ctl;
	u32 i;

	snprintf(all, sizeof(all), " %s ", names);
	for (i = 0; (ctl = sicp_broadcast_ctl(&rig.engine, i)); i++) {
		snprintf(name, sizeof(name), " %s ", ctl->name);
		if (!strstr(all, name)) {
			printf("# %s is broadcast\n", ctl->name);
			return false;
		}
	}
	return i == count_words(names);
}

TEST(only_what_needs_no_read_and_is_encoded_alike)
{
	static const char *const ports[][3] = {
		{ "planar-vm", "planar-vm",
		  "power power_on_boot remote_lock keypad_lock input input_auto color_temp aspect auto_adjust tiling tiling_save tiling_recall" },
		{ "planar-vm", "iiyama",
		  "power power_on_boot remote_lock keypad_lock input color_temp aspect auto_adjust" },
		{ "planar-vm", "agneovo-nsd", "power remote_lock keypad_lock aspect" },
		{ "planar-vm", "agneovo-sx", "power power_on_boot input_auto auto_adjust tiling" },
		{ "agneovo-sx", "agneovo-nsd", "power backlight key" },
		{ "iiyama", "generic", "power" },
		{ "philips-a6", "philips-a6", "power" },
		{ "a9", "a9", "power backlight_power volume mute input key keypad_lock" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ports); i++) {
		ASSERT_TRUE(start_pair(sicp_dialect_find(ports[i][0]),
				       sicp_dialect_find(ports[i][1])));
		EXPECT_TRUE(broadcasts(ports[i][2]))
			TH_LOG("%s with %s", ports[i][0], ports[i][1]);
	}
}

TEST(the_set_follows_the_displays)
{
	rig_start(&rig, &sicp_framing_a6);
	EXPECT_NULL(sicp_broadcast_ctl(&rig.engine, 0));

	ASSERT_TRUE(start_pair(sicp_dialect_find("agneovo-sx"), sicp_dialect_find("agneovo-nsd")));
	ASSERT_EQ(0, rig_add(&rig, 3, sicp_dialect_find("generic")));
	EXPECT_TRUE(broadcasts("power"));
	sicp_engine_remove(&rig.engine, &rig.node[3]);
	EXPECT_TRUE(broadcasts("power backlight key"));
}

TEST(refusals_send_nothing)
{
	static const struct {
		const char *a, *b, *control, *text;
		int error;
	} cases[] = {
		{ "planar-vm", "agneovo-sx", "remote_lock", "unlocked", -ENOENT },
		{ "planar-vm", "planar-vm", "brightness", "50", -ENOENT },
		{ "planar-vm", "planar-vm", "input", "next", -EINVAL },
		{ "planar-vm", "agneovo-nsd", "remote_lock", "except_volume", -EINVAL },
		{ "planar-vm", "agneovo-nsd", "aspect", "16:9", -EINVAL },
		{ "agneovo-sx", "agneovo-nsd", "key", "settings", -EINVAL },
		{ "a9", "a9", "volume", "up", -EINVAL },
		{ "philips", "philips-5x5", "tiling_size", "2x2", -ENOENT },
		{ "philips", "philips", "monitor_id", "6 confirm", -ENOENT },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct sicp_dialect *a = sicp_dialect_find(cases[i].a);
		struct vector vector = lone_set(a, 0, cases[i].control, cases[i].text);

		ASSERT_TRUE(start_pair(a, sicp_dialect_find(cases[i].b)));
		rig_call(&rig, &vector);
		EXPECT_EQ(cases[i].error, rig.error)
			TH_LOG("%s=%s", cases[i].control, cases[i].text);
		EXPECT_EQ(0U, rig.sent);
	}
}

static bool same_message(const struct sicp_framing *framing, const struct packet *a,
			 const struct packet *b)
{
	struct sicp_frame first, second;

	return framing->parse(a->bytes, a->len, &first) > 0 &&
	       framing->parse(b->bytes, b->len, &second) > 0 &&
	       !memcmp(&first.msg, &second.msg, sizeof(first.msg));
}

/* Beside any other dialect, a display gets the command of its own manual or none. */
TEST(a_broadcast_says_what_each_manual_says)
{
	const struct sicp_dialect *dialect;

	for_each_dialect(dialect) {
		const struct vectors *list = vectors_of(dialect);
		const struct vector *vector;
		size_t sent = 0;

		for_each_vector(vector, list) {
			struct vector to_all = *vector;

			if (vector->verb != VERB_SET || vector->error || vector->items != 1 ||
			    vector->turns != 1 || vector->framing != dialect->framing)
				continue;
			to_all.id = 0;
			to_all.turns = 0;
			for (size_t i = 0; sicp_dialects[i]; i++) {
				if (!start_pair(dialect, sicp_dialects[i]))
					continue;
				rig_call(&rig, &to_all);
				sent += rig.sent;
				EXPECT_TRUE(!rig.sent || same_message(vector->framing, &rig.last,
								      &vector->turn[0].request))
					TH_LOG("%s: %s=%s beside %s", vector->where,
					       vector->item[0].control, vector->item[0].text,
					       sicp_dialects[i]->name);
			}
		}
		EXPECT_GT(sent, 0U);
	}
}

TEST_HARNESS_MAIN

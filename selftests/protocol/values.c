// SPDX-License-Identifier: GPL-2.0-only
/* What holds for every control of every dialect, and for each of its values. */
#include "kselftest_harness.h"
#include "rig.h"

#define SWEEP_TIMEOUT	600	/* seconds; the harness's 30 are few on a busy machine */

FIXTURE(sweep) {
	size_t values;
};

FIXTURE_SETUP(sweep)
{
}

FIXTURE_TEARDOWN(sweep)
{
	printf("# %zu values\n", self->values);
}

/* Whether a write of @text gets as far as a set, in which a display would find @text. */
static bool arrives(const struct vectors *list, const struct sicp_ctl *ctl, const char *text)
{
	struct vector vector = *vector_base(list, VERB_SET, ctl->name);
	const struct sicp_named *choice;
	struct sicp_ioc_value value;
	struct sicp_frame frame;
	const struct rig *rig;

	/* These send something else, which the vectors have. */
	if (ctl->parts)
		return rig_write(text, list->dialect, ctl->name, "%s", text);
	for_each_choice(choice, ctl->choices)
		if (!strcmp(choice->name, text) &&
		    (choice->cmd || (choice->flags & SICP_CTL_RELATIVE)))
			return rig_write(text, list->dialect, ctl->name, "%s", text);

	vector_set_text(&vector, ctl->name, text);
	rig = rig_play(&vector);
	if (rig->sent == vector.turns &&
	    vector.framing->parse(rig->last.bytes, rig->last.len, &frame) > 0 &&
	    !sicp_ctl_decode(ctl, SICP_IN_SET, &frame.msg, &value) && !strcmp(value.text, text))
		return true;

	printf("# %s: %s=%s: error %d\n", list->dialect->name, ctl->name, text, rig->error);
	packet_print("sent", &rig->last);
	return false;
}

/* Give each byte of a literal report every value. Returns how many changed the control. */
static size_t sweep_report(struct __test_metadata *_metadata, const struct vectors *list,
			   const struct sicp_ctl *ctl)
{
	struct vector vector = *vector_base(list, VERB_GET, ctl->name);
	const struct packet report = *vector_carrier(&vector);
	size_t data_at = vector_data_at(&vector), read = 0;
	char usual[SICP_TEXT_SIZE], text[SICP_TEXT_SIZE];

	strcpy(usual, vector.item[vector_item(&vector, ctl->name)].text);
	EXPECT_TRUE(arrives(list, ctl, usual));
	vector.items = 1;
	strcpy(vector.item[0].control, ctl->name);

	for (size_t at = 1; data_at + at < report.len - 1; at++) {
		for (int byte = 0; byte <= 0xff; byte++) {
			const struct rig *rig;

			*vector_carrier(&vector) = report;
			vector_patch(&vector, at, byte);
			rig = rig_play(&vector);
			strcpy(text, rig->value[0].text);
			if (rig->error || !strcmp(text, usual))
				continue;
			read++;
			EXPECT_TRUE(arrives(list, ctl, text));
		}
	}
	return read;
}

TEST_F_TIMEOUT(sweep, what_is_read_can_be_written_back, SWEEP_TIMEOUT)
{
	const struct sicp_dialect *dialect;

	for_each_dialect(dialect) {
		const struct vectors *list = vectors_of(dialect);
		const struct sicp_ctl *ctl;

		for_each_ctl(ctl, dialect) {
			size_t read;

			if (!ctl_takes(ctl, VERB_GET) || !ctl_takes(ctl, VERB_SET))
				continue;
			read = sweep_report(_metadata, list, ctl);
			EXPECT_GT(read, 0U)
				TH_LOG("%s of %s never changed", ctl->name, dialect->name);
			self->values += read;
		}
	}
}

static const char *confirmation(const struct sicp_ctl *ctl)
{
	return ctl->flags & SICP_CTL_CONFIRM ? " confirm" : "";
}

/* The @index'th value of a number, a size or limits, or false. */
static bool nth_value(const struct sicp_ctl *ctl, int index, char *text)
{
	int number = ctl->min + index * (ctl->step ?: 1);

	switch (ctl->type) {
	case SICP_TYPE_NUMBER:
		sprintf(text, "%d%s", number, confirmation(ctl));
		return number <= ctl->max;
	case SICP_TYPE_SIZE:
		sprintf(text, "%dx%d", index % ctl->max + 1, index / ctl->max + 1);
		return index < ctl->max * ctl->step;
	case SICP_TYPE_LIMITS:
		sprintf(text, "%d %d %d", number / 2, number, number * 3 / 4);
		return number <= ctl->max;
	default:
		return false;
	}
}

TEST_F_TIMEOUT(sweep, every_value_can_be_written, SWEEP_TIMEOUT)
{
	const struct sicp_dialect *dialect;

	for_each_dialect(dialect) {
		const struct vectors *list = vectors_of(dialect);
		const struct sicp_named *choice;
		const struct sicp_ctl *ctl;
		char text[SICP_TEXT_SIZE];

		for_each_ctl(ctl, dialect) {
			if (!ctl_takes(ctl, VERB_SET) || ctl->type == SICP_TYPE_SCHEDULE ||
			    ctl->type == SICP_TYPE_LIST)
				continue;
			for (int i = 0; nth_value(ctl, i, text); i++, self->values++)
				EXPECT_TRUE(arrives(list, ctl, text));
			for_each_choice(choice, ctl->choices) {
				EXPECT_TRUE(arrives(list, ctl, choice->name));
				self->values++;
			}
		}
	}
}

static void expect_number_ends(struct __test_metadata *_metadata,
			       const struct sicp_dialect *dialect, const struct sicp_ctl *ctl)
{
	bool has_off = sicp_choice_by_number(ctl->choices, SICP_NUMBER_OFF);
	const char *name = ctl->name, *tail = confirmation(ctl);

	EXPECT_WRITE(has_off && ctl->min == 1 ? "off" : "ERANGE", dialect, name, "%d%s",
		     ctl->min - 1, tail);
	EXPECT_WRITE("ERANGE", dialect, name, "%d%s", ctl->max + 1, tail);
	/* Neither a byte nor an int may wrap round into the range. */
	EXPECT_WRITE("ERANGE", dialect, name, "%d%s", ctl->max + 256, tail);
	EXPECT_WRITE("ERANGE", dialect, name, "%lld%s", ctl->max + (1LL << 32), tail);
	EXPECT_WRITE("ERANGE", dialect, name, "%d%s", SICP_NUMBER_UP, tail);
	EXPECT_WRITE("EINVAL", dialect, name, "0x%02x%s", ctl->max, tail);
	EXPECT_WRITE("EINVAL", dialect, name, "%d.5%s", ctl->min, tail);
	if (ctl->step > 1)
		EXPECT_WRITE("EINVAL", dialect, name, "%d", ctl->min + 1);
	if (!*tail) {
		EXPECT_WRITE("ERANGE", dialect, name, "101%%");
		EXPECT_WRITE("ERANGE", dialect, name, "-1%%");
	}
}

static void expect_ends(struct __test_metadata *_metadata, const struct sicp_dialect *dialect,
			const struct sicp_ctl *ctl)
{
	const char *name = ctl->name;

	switch (ctl->type) {
	case SICP_TYPE_NUMBER:
		expect_number_ends(_metadata, dialect, ctl);
		break;
	case SICP_TYPE_SIZE:
		EXPECT_WRITE("ERANGE", dialect, name, "0x1");
		EXPECT_WRITE("ERANGE", dialect, name, "1x0");
		EXPECT_WRITE("ERANGE", dialect, name, "%dx1", ctl->max + 1);
		EXPECT_WRITE("ERANGE", dialect, name, "1x%d", ctl->step + 1);
		break;
	case SICP_TYPE_LIMITS:
		EXPECT_WRITE("ERANGE", dialect, name, "-1 10 5");
		EXPECT_WRITE("ERANGE", dialect, name, "0 %d 5", ctl->max + 1);
		EXPECT_WRITE("EINVAL", dialect, name, "5 10 4");
		EXPECT_WRITE("EINVAL", dialect, name, "5 10 11");
		break;
	case SICP_TYPE_SCHEDULE:
		EXPECT_WRITE("ERANGE", dialect, name, "24:00 22:00 hdmi1 daily");
		EXPECT_WRITE("ERANGE", dialect, name, "06:30 22:60 hdmi1 daily");
		EXPECT_WRITE("ERANGE", dialect, name, "06:30 22:00 hdmi1 daily tag8");
		EXPECT_WRITE("ERANGE", dialect, name, "06:30 22:00 0x100 daily");
		break;
	case SICP_TYPE_CLOCK:
		break;	/* spellings.c has the calendar */
	default:
		EXPECT_WRITE(ctl->flags & SICP_CTL_STRICT ? "EINVAL" : "ERANGE", dialect, name,
			     "0x10000");
	}
}

TEST(what_is_not_a_value_sends_nothing)
{
	static const char *const junk[] = { "", "\n", "-", "%", "0x", "bogus", "1 1", "1\n1" };
	const struct sicp_dialect *dialect;
	const struct sicp_ctl *ctl;

	for_each_dialect(dialect) {
		for_each_ctl(ctl, dialect) {
			if (!ctl_takes(ctl, VERB_SET))
				continue;
			expect_ends(_metadata, dialect, ctl);
			for (size_t i = 0; i < ARRAY_SIZE(junk); i++)
				EXPECT_WRITE("EINVAL", dialect, ctl->name, "%s", junk[i]);
		}
	}
}

TEST(the_wrong_direction_sends_nothing)
{
	const struct sicp_dialect *dialect;
	const struct sicp_ctl *ctl;

	for_each_dialect(dialect) {
		for_each_ctl(ctl, dialect) {
			struct vector vector = lone_set(dialect, 1, ctl->name, "");

			vector.verb = ctl_takes(ctl, VERB_GET) ? VERB_SET : VERB_GET;
			vector.error = -EACCES;
			if (!ctl_takes(ctl, vector.verb))
				EXPECT_TRUE(rig_agrees(&vector));
		}
	}
}

static bool is_a_name(const char *name, const char *others)
{
	char allowed[64];

	snprintf(allowed, sizeof(allowed), "abcdefghijklmnopqrstuvwxyz0123456789_%s", others);
	return *name && strlen(name) < SICP_NAME_SIZE && !name[strspn(name, allowed)];
}

static bool choices_are_sound(const struct sicp_ctl *ctl)
{
	const struct sicp_named *choice;

	for_each_choice(choice, ctl->choices) {
		if (!is_a_name(choice->name, ".:") ||
		    sicp_choice_by_number(ctl->choices, choice->number) != choice)
			return false;
		if (ctl->type == SICP_TYPE_BOOL && choice->number != choice - ctl->choices)
			return false;
	}
	return true;
}

/* A switch may have more positions on another display. */
static int kind_of(const struct sicp_ctl *ctl)
{
	return ctl->type == SICP_TYPE_BOOL ? SICP_TYPE_CHOICE : ctl->type;
}

TEST(a_name_means_one_thing)
{
	const struct sicp_dialect *dialect;
	const struct sicp_ctl *ctl;

	for_each_dialect(dialect) {
		EXPECT_LE(dialect->count, (size_t)SICP_CTLS_MAX);
		for_each_ctl(ctl, dialect) {
			EXPECT_TRUE(is_a_name(ctl->name, "") && choices_are_sound(ctl) &&
				    sicp_ctl_find(dialect, ctl->name) == ctl)
				TH_LOG("%s of %s", ctl->name, dialect->name);

			for (size_t i = 0; sicp_dialects[i] != dialect; i++) {
				const struct sicp_ctl *other;

				other = sicp_ctl_find(sicp_dialects[i], ctl->name);
				EXPECT_EQ(kind_of(ctl), kind_of(other ?: ctl))
					TH_LOG("%s of %s", ctl->name, dialect->name);
			}
		}
	}
}

TEST_HARNESS_MAIN

// SPDX-License-Identifier: GPL-2.0-only
/* The engine and the tables against the manuals' bytes, and whether those cover them. */
#include "kselftest_harness.h"
#include "rig.h"

TEST(every_vector_holds)
{
	const struct sicp_dialect *dialect;

	for_each_dialect(dialect) {
		const struct vectors *list = vectors_of(dialect);
		const struct vector *vector;
		size_t literal = 0;

		for_each_vector(vector, list) {
			EXPECT_TRUE(rig_agrees(vector));
			literal += vector->literal;
		}
		printf("# %s: %zu controls, %zu literal vectors, %zu derived\n", dialect->name,
		       dialect->count, literal, list->count - literal);
	}
}

static void drop_group(struct packet *packet)
{
	u8 *bytes = packet->bytes;

	if (!packet->len)
		return;
	packet->len--;
	bytes[packet->len] ^= bytes[0] ^ packet->len ^ bytes[2];
	bytes[0] = packet->len;
	memmove(bytes + 2, bytes + 3, packet->len - 2);
}

TEST(philips_vectors_hold_without_the_group_byte)
{
	const struct vectors *list = vectors_of(sicp_dialect_find("philips"));
	const struct vector *vector;

	for_each_vector(vector, list) {
		struct vector old = *vector;

		if (old.framing != &sicp_framing_philips || old.group)
			continue;
		old.framing = &sicp_framing_philips_nogroup;
		for (size_t i = 0; i < old.turns; i++) {
			drop_group(&old.turn[i].request);
			drop_group(&old.turn[i].reply);
		}
		EXPECT_TRUE(rig_agrees(&old));
	}
}

TEST(every_control_has_a_literal_packet_in_each_direction)
{
	const struct sicp_dialect *dialect;

	for_each_dialect(dialect) {
		const struct vectors *list = vectors_of(dialect);
		const struct sicp_ctl *ctl;

		for_each_ctl(ctl, dialect) {
			for (enum verb verb = VERB_GET; verb <= VERB_SET; verb++) {
				EXPECT_EQ(ctl_takes(ctl, verb),
					  !!vector_base(list, verb, ctl->name))
					TH_LOG("%s: no %s of %s", dialect->name,
					       verb_names[verb], ctl->name);
			}
		}
	}
}

static bool has_word(const char *text, const char *word)
{
	size_t len = strlen(word);

	for (const char *at = text; (at = strstr(at, word)); at++)
		if ((at == text || at[-1] == ' ') && (!at[len] || at[len] == ' '))
			return true;
	return false;
}

/* The seven schedules have one list of inputs, which the first stands for. */
static bool is_pinned(const struct vectors *list, enum verb verb, const struct sicp_ctl *ctl,
		      const char *word)
{
	const char *control = ctl->type == SICP_TYPE_SCHEDULE ? "schedule1" : ctl->name;
	const struct vector *vector;

	for_each_vector(vector, list) {
		for (size_t i = 0; vector->verb == verb && !vector->error && i < vector->items; i++)
			if (!strcmp(vector->item[i].control, control) &&
			    has_word(vector->item[i].text, word))
				return true;
	}
	printf("# %s: no %s of %s has %s\n", list->dialect->name,
	       verb_names[verb], control, word);
	return false;
}

static bool ends_are_pinned(const struct vectors *list, enum verb verb,
			    const struct sicp_ctl *ctl)
{
	struct sicp_ioc_value low = { .count = 1, .number = { ctl->min } };
	struct sicp_ioc_value high = { .count = 1, .number = { ctl->max, ctl->step } };

	if (ctl->type == SICP_TYPE_SIZE) {
		low = (struct sicp_ioc_value){ .count = 2, .number = { 1, 1 } };
		high.count = 2;
	} else if (ctl->type != SICP_TYPE_NUMBER && ctl->type != SICP_TYPE_LIMITS) {
		return true;
	}
	sicp_ctl_format(ctl, &low);
	sicp_ctl_format(ctl, &high);
	return is_pinned(list, verb, ctl, low.text) && is_pinned(list, verb, ctl, high.text);
}

/* So a table can have no name, code or limit that a vector does not bear out. */
TEST(every_choice_and_both_ends_of_every_range_have_a_vector)
{
	const struct sicp_dialect *dialect;

	for_each_dialect(dialect) {
		const struct vectors *list = vectors_of(dialect);
		const struct sicp_named *choice;
		const struct sicp_ctl *ctl;

		for_each_ctl(ctl, dialect) {
			for (enum verb verb = VERB_GET; verb <= VERB_SET; verb++) {
				if (!ctl_takes(ctl, verb))
					continue;
				EXPECT_TRUE(ends_are_pinned(list, verb, ctl));
				for_each_choice(choice, ctl->choices)
					if (verb == VERB_SET || !(choice->flags & SICP_CTL_NO_READ))
						EXPECT_TRUE(is_pinned(list, verb, ctl,
								      choice->name));
			}
		}
		for_each_choice(choice, dialect->remote_keys)
			EXPECT_TRUE(is_pinned(list, VERB_EVENT, &(struct sicp_ctl){ .name = "key" },
					      choice->name));
	}
}

TEST_HARNESS_MAIN

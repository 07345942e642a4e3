// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator plays the display in the vectors that were taken from the manuals.
 * Where those have several forms of one value, it has to agree with one of them.
 */
#include <unistd.h>

#include "../protocol/vector.h"
#include "case.h"

static int fd;

static bool answers(const struct turn *turn)
{
	struct packet reply;

	REQUIRE(write(fd, turn->request.bytes, turn->request.len) == (ssize_t)turn->request.len);
	reply.len = case_receive(fd, reply.bytes, sizeof(reply.bytes));
	return packet_equal(&reply, &turn->reply);
}

/* A new display, with the habits of the one in @vector. */
static void cast(const struct vector *vector)
{
	const struct turn *last = &vector->turn[vector->turns - 1];
	struct packet ignored;

	SIM_DO("remove all");
	SIM_DO("add %s", vector->dialect->name);
	if (vector->turn[0].refusal)
		SIM_DO("fault 1 second-form");
	if (vector->framing == &sicp_framing_philips && last->reply.bytes[2])
		SIM_DO("fault 1 other-group");
	if (vector->verb != VERB_GET)
		return;
	if (vector->framing->features & SICP_FEATURE_CHECKSUM)
		SIM_DO("fault 1 short %zu", last->reply.len - vector_data_at(vector) - 2);
	for (size_t i = 0; i < vector->items; i++)
		sim_ask(&sim, "set 1 %s %s", vector->item[i].control, vector->item[i].text);
	case_receive(fd, ignored.bytes, sizeof(ignored.bytes));
}

static struct sicp_ioc_value value_of(const struct vector *vector, const struct item *item)
{
	const struct sicp_ctl *ctl = sicp_ctl_find(vector->dialect, item->control);
	struct sicp_ioc_value value = { 0 };

	if (ctl->type != SICP_TYPE_TEXT)
		REQUIRE(!sicp_ctl_parse(ctl, item->text, strlen(item->text), &value));
	return value;
}

static bool holds(const struct vector *vector, const struct item *item)
{
	const char *text = sim_ask(&sim, "get all %s", item->control);

	/* Writing the head of a list leaves its tail. */
	return !strcmp(text, value_of(vector, item).text) || strstr(text, "has no control") ||
	       (!strcmp(item->control, "failover") && strstr(text, item->text) == text);
}

static bool agrees(const struct vector *vector)
{
	cast(vector);
	for (size_t i = 0; i < vector->turns; i++) {
		/* What a write reads first is the state of some other display. */
		bool reads_first = vector->verb == VERB_SET && vector->turns == 2 && !i;

		if (!answers(&vector->turn[i]) && !reads_first)
			return false;
	}
	for (size_t i = 0; vector->verb == VERB_SET && i < vector->items; i++)
		if (!holds(vector, &vector->item[i]))
			return false;
	return true;
}

static bool is_playable(const struct vector *vector)
{
	if (vector->verb > VERB_SET || vector->error || vector->id != 1 || vector->group ||
	    vector->framing != vector->dialect->framing)
		return false;

	for (const struct item *item = vector->item; item < vector->item + vector->items; item++) {
		s32 number = value_of(vector, item).number[0];

		/* Steps are in transcripts/; the simulator has no code without a name. */
		if (number >= SICP_NUMBER_CODE && number <= SICP_NUMBER_NEXT)
			return false;
		/* As a set, this means "as it was". */
		if (number == SICP_NUMBER_NONE && strstr(item->control, "tiling"))
			return false;
		/* These show what the driver makes of odd bytes. */
		if (strpbrk(item->text, "?#"))
			return false;
		/* The captured monitor has less than its dialect. */
		if (vector->verb == VERB_GET &&
		    strstr(sim_ask(&sim, "get all %s", item->control), "has no control") &&
		    !strcmp(vector->dialect->name, "philips-a6"))
			return false;
	}
	return true;
}

static bool same_call(const struct vector *a, const struct vector *b)
{
	for (size_t i = 0; i < a->items; i++) {
		int at = vector_item(b, a->item[i].control);

		if (at < 0 || strcmp(b->item[at].text, a->item[i].text))
			return false;
	}
	return a->verb == b->verb;
}

static bool is_excused(const struct vectors *list, const struct vector *vector)
{
	const struct vector *other;

	for_each_vector(other, list) {
		if (same_call(vector, other) && is_playable(other) && agrees(other))
			return true;
		/* It writes back a report that no display of this dialect gives. */
		if (other->error == -EBADMSG && vector->turns == 2 &&
		    packet_equal(&other->turn[0].reply, &vector->turn[0].reply))
			return true;
	}
	return false;
}

static void replay(const void *data)
{
	const struct sicp_dialect *dialect = data;
	const struct vectors *list = vectors_of(dialect);
	const struct vector *vector;
	size_t agreed = 0;

	REQUIRE(!sim_start(&sim, "%s", dialect->name));
	fd = case_connect(sim.port);
	for_each_vector(vector, list) {
		if (!is_playable(vector))
			continue;
		if (agrees(vector))
			agreed++;
		else if (!is_excused(list, vector))
			case_fail("%s: %s %s=%s", vector->where, verb_names[vector->verb],
				  vector->item[0].control, vector->item[0].text);
	}
	printf("%zu of %zu vectors, byte for byte\n", agreed, list->count);
	REQUIRE(agreed > list->count / 3);
}

int main(void)
{
	const struct sicp_dialect *dialect;

	for_each_dialect(dialect)
		case_start(replay, dialect, "%s", dialect->name);
	return cases_finish();
}

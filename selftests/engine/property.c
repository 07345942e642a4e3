// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: property [REQUESTS [FIRST_SEED]]
 *
 * Random calls on random ports with every fault mixed in, under the judge of
 * call.c. A seed is one port's life; "property 1 SEED" tells its story.
 */
#include <inttypes.h>
#include <stdlib.h>

#include "kselftest.h"
#include "world.h"

#define REQUESTS	1000000
#define CALLS_PER_SEED	250

#define pick(...)	((const u32[]){ __VA_ARGS__ }					\
			 [world_random(ARRAY_SIZE(((const u32[]){ __VA_ARGS__ })))])
#define one_in(n)	(!world_random(n))

/* How this port's faults are drawn. */
static struct {
	u32 faults;
	u32 rarity;
	bool doubles[DISPLAYS_MAX + 1];	/* by ID: it has shown the engine a double */
} climate;

static u64 drawn[FAULT_KINDS];

static u64 some_time(void)
{
	u32 timeout = world.engine.config.timeout_ms;

	return world_random(pick(30, timeout, 2 * timeout, 4 * timeout, 4000) * 1000) * 1000ULL;
}

static struct fate draw(const struct words *request)
{
	struct fate fate = {};

	while (one_in(climate.rarity))
		for (int tries = 0, kind; tries < FAULT_KINDS; tries++) {
			kind = world_random(FAULT_KINDS);
			if (climate.faults & BIT(kind)) {
				fate.faults |= BIT(kind);
				break;
			}
		}
	if (!fate.faults)
		return fate;

	fate.at = world_random(fate.faults & SHORT ? 4 : 256);
	fate.byte = one_in(2) ? BIT(world_random(8)) : 1 + world_random(255);
	fate.delay = some_time();
	if (fate.faults & WRONG_ID)
		fate.byte = one_in(2) ? STRANGER : 1 + world_random(world.displays);

	/* A display's first double can be told only if it follows at once. */
	if (!climate.doubles[request->id])
		fate.faults &= ~(LATE_DOUBLE | (world.latency ? DOUBLE : 0));

	for (int kind = 0; kind < FAULT_KINDS; kind++)
		drawn[kind] += fate.faults >> kind & 1;
	return fate;
}

static struct display *some_display(void)
{
	return &world.display[world_random(world.displays)];
}

static struct item some_item(const struct display *display, enum sicp_op op)
{
	const u8 *codes = op == SICP_OP_GET ? world.subject->get : world.subject->set;
	struct item item;

	do
		item.control = one_in(4) ? VOLUME : world_random(CONTROLS);
	while ((!codes[item.control] && (item.control != STEP || op == SICP_OP_GET)) ||
	       (item.control >= PRESS && call_is_live(display, item.control)));

	item.level = world_random(item.control == POWER ? 2 : world.subject->volume_max + 1);
	return item;
}

static void make_call(void)
{
	enum sicp_op op = one_in(2) ? SICP_OP_GET : SICP_OP_SET;
	struct display *display = some_display();
	size_t count = 0, wanted = pick(1, 1, 1, 1, 2, 3);
	struct item items[ITEMS_MAX];

	if (one_in(40)) {
		items[0].control = world.subject->picture_len || one_in(2) ? POWER : VOLUME;
		items[0].level = world_random(items[0].control == POWER ? 2 : LEVEL_MAX);
		call_start(NULL, SICP_OP_SET, items, 1,
			   world.subject->framing == PHILIPS ? world_random(2) : 0);
		return;
	}

	/* The judge tells actions apart by their call, so one is the last of its call. */
	do
		items[count] = some_item(display, op);
	while (items[count++].control < PRESS && count < wanted);
	call_start(display, op, items, count, 0);
}

static void disturb(void)
{
	struct display *display = some_display();
	struct call *call = &world.call[world_random(CALLS_KEPT + world.live)];

	switch (world_random(12)) {
	case 0:
		display->deaf_until = world.now + 2 * some_time();
		break;
	case 1:
		world_set_link(false);
		break;
	case 2:
		world_tell(NULL, "display %u is removed and added", display->id);
		sicp_engine_remove(&world.engine, &display->node);
		line_run_engine();
		if (sicp_engine_add(&world.engine, &display->node, display->id,
				    display->node.dialect))
			abort();
		break;
	case 3 ... 6:
		if (call->live)
			call_cancel(call);
		break;
	case 7:
		display_touch(display, POWER, world_random(2), one_in(2));
		break;
	default:
		display_touch(display, VOLUME, world_random(world.subject->volume_max), one_in(4));
	}
}

static void build_port(u64 seed)
{
	world_start(seed % FRAMINGS, 1 + seed / FRAMINGS % 3);
	world.seed = seed * 0x9e3779b97f4a7c15;
	world_configure(pick(100, 200, 500, 500, 1000), pick(0, 1, 2, 2, 4), pick(0, 0, 0, 60),
			pick(0, 0, 3000));
	world.byte_time *= !one_in(3);
	world.latency = pick(0, 0, 4, 16) * MS;
	world.thinking = pick(0, 1, 5, 30) * MS;
	world.timer_slack = pick(0, 4) * MS;

	/* Few kinds at a time meet each other more often than all at once. */
	climate = (typeof(climate)){ .rarity = pick(2, 3, 5, 10, 30), .faults = ~0 };
	for (int i = world_random(4); i; i--)
		climate.faults &= world_random(BIT(FAULT_KINDS));
	climate.faults |= pick(0, LOST, LOST | LATE, REFUSE | SLOW);

	for (size_t i = 0; i < world.displays; i++) {
		if (!one_in(3))
			continue;
		world.usual.faults = DOUBLE;
		call_start(&world.display[i], SICP_OP_SET, &(struct item){ POWER, 1 }, 1, 0);
		world_settle();
		climate.doubles[i + 1] = true;
	}
	world.draw = draw;
}

static bool any_deceived(void)
{
	for (size_t i = 0; i < world.displays; i++)
		if (world.display[i].deceived)
			return true;
	return false;
}

static void live(u64 seed)
{
	size_t callers;

	build_port(seed);
	callers = pick(1, 2, 4, 8);
	for (int calls = 0; calls < CALLS_PER_SEED && !*world.violation; calls++) {
		u64 limit = world.now + PATIENCE;

		if (any_deceived())
			world_settle();
		make_call();
		if (one_in(6)) {
			world_pass(one_in(2) ? world_random(30 * MS) : some_time());
			disturb();
		}
		if (world.engine.link_down && one_in(2))
			world_set_link(true);
		while (world.live >= callers && world_step(limit))
			;
		if (world.live >= callers)
			violate("a request never ended");
	}

	/* Whatever has happened, a mended port works again. */
	world.draw = NULL;
	world.usual.faults = 0;
	world_set_link(true);
	world_settle();
	world_pass(30000 * MS);
	for (size_t i = 0; i < world.displays; i++)
		if (call_wait(call_start(&world.display[i], SICP_OP_SET,
					 &(struct item){ VOLUME, 7 }, 1, 0)))
			violate("display %zu did not recover", i + 1);
}

int main(int argc, char **argv)
{
	u64 requests = argc > 1 ? strtoull(argv[1], NULL, 0) : REQUESTS;
	u64 seed = argc > 2 ? strtoull(argv[2], NULL, 0) : 0;
	u64 succeeded = 0, failed = 0, excused = 0, rarest = ~0ULL;
	unsigned int violations = 0;

	world_tells = requests == 1;
	ksft_print_header();
	ksft_set_plan(requests < REQUESTS ? 1 : 3);
	for (; succeeded + failed < requests && violations < 3; seed++) {
		live(seed);
		succeeded += world.succeeded;
		failed += world.failed;
		excused += world.excused;
		if (*world.violation) {
			ksft_print_msg("seed %" PRIu64 ", %s: %s\n", seed, world.subject->name,
				       world.violation);
			violations++;
		}
	}
	for (int kind = 0; kind < FAULT_KINDS; kind++)
		rarest = drawn[kind] < rarest ? drawn[kind] : rarest;

	ksft_print_msg("%" PRIu64 " succeeded, %" PRIu64 " failed, %" PRIu64 " were not judged\n",
		       succeeded, failed, excused);
	ksft_print_msg("the rarest fault came %" PRIu64 " times\n", rarest);
	ksft_test_result(!violations, "no guarantee is broken\n");
	if (requests >= REQUESTS) {
		ksft_test_result(succeeded > 2 * failed && excused < requests / 15,
				 "most requests succeed, and few go unjudged\n");
		ksft_test_result(rarest > requests / 500, "every fault is common\n");
	}
	ksft_finished();
}

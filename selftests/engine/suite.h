/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For tests of one story each: TEST_F(port, ...) runs on every framing, with
 * two displays. The judge of call.c watches, and its word fails the test too.
 */
#ifndef SELFTESTS_ENGINE_SUITE_H
#define SELFTESTS_ENGINE_SUITE_H

#include "kselftest_harness.h"
#include "world.h"

#define TIMEOUT		(500 * MS)
#define TRIES		3

#define one		(&world.display[0])
#define two		(&world.display[1])
#define stats		(world.engine.stats)
#define is(kind)	(world.subject->framing == (kind))

/* The fate of the next packet that has none yet. */
#define THEN(...)	(world.script[world.scripted++ % SCRIPT_MAX] = (struct fate){ __VA_ARGS__ })
#define ALWAYS(...)	(world.usual = (struct fate){ __VA_ARGS__ })

static inline struct call *ask(struct display *display, enum control control)
{
	return call_start(display, SICP_OP_GET, &(struct item){ control }, 1, 0);
}

static inline struct call *tell(struct display *display, enum control control, u8 level)
{
	return call_start(display, SICP_OP_SET, &(struct item){ control, level }, 1, 0);
}

/* The level, or else the error. */
static inline int get(struct display *display, enum control control)
{
	struct call *call = ask(display, control);

	return call_wait(call) ?: call->value->number[0];
}

static inline int set(struct display *display, enum control control, u8 level)
{
	return call_wait(tell(display, control, level));
}

/* Start afresh within a test, unless the judge has spoken. */
static inline void restart(size_t displays)
{
	world_settle();
	if (!*world.violation)
		world_start(world.subject->framing, displays);
}

#define EXPECT_NO_VIOLATION() do {		\
	world_settle();				\
	EXPECT_STREQ("", world.violation);	\
} while (0)

FIXTURE(port) {};
FIXTURE_VARIANT(port) { enum framing framing; };
FIXTURE_VARIANT_ADD(port, a6) { A6 };
FIXTURE_VARIANT_ADD(port, a9) { A9 };
FIXTURE_VARIANT_ADD(port, viewsonic) { VIEWSONIC };
FIXTURE_VARIANT_ADD(port, philips) { PHILIPS };
FIXTURE_VARIANT_ADD(port, nogroup) { NOGROUP };

FIXTURE_SETUP(port)
{
	world_tells = getenv("STORY");
	world_start(variant->framing, 2);
}

FIXTURE_TEARDOWN(port)
{
	EXPECT_NO_VIOLATION();
}

/* TEST_F(shared, ...) runs on the framings whose controls share packets. */
FIXTURE(shared) {};
FIXTURE_VARIANT(shared) { enum framing framing; };
FIXTURE_VARIANT_ADD(shared, a6) { A6 };
FIXTURE_VARIANT_ADD(shared, philips) { PHILIPS };
FIXTURE_VARIANT_ADD(shared, nogroup) { NOGROUP };

FIXTURE_SETUP(shared)
{
	world_tells = getenv("STORY");
	world_start(variant->framing, 2);
}

FIXTURE_TEARDOWN(shared)
{
	EXPECT_NO_VIOLATION();
}

#endif

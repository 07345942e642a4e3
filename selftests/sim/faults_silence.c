// SPDX-License-Identifier: GPL-2.0-only
/* Answers that come late, twice or never. */
#include "faults.h"

static void gives_etimedout(const char *fault)
{
	begin("", USUAL);
	SIM_DO("set 2 volume 7");
	SIM_DO("fault 1 %s", fault);
	GET("volume", "ETIMEDOUT");
	REQUIRE(sim_count(&sim, "requests 1") == 3);
	REQUIRE_TEXT(driver_get(neighbour, "volume"), "7");
	REQUIRE(is_no_answer(driver_set(display, "input", "hdmi2")));

	/* A display that is known to be silent is sent writes all the same. */
	SIM_DO("heal");
	SET("input", "dp1", "ok");
	HOLDS("input", "dp1");
}

static void repeats_no_action(const char *fault)
{
	begin("", USUAL);
	SIM_DO("fault 1 %s count=1 only=set", fault);
	REQUIRE(is_no_answer(driver_set(display, subject->action[0], subject->action[1])));
	recovers("volume", "30");
	REQUIRE(sim_count(&sim, "sets") == 1);

	SIM_DO("fault 1 %s count=1 only=set", fault);
	driver_set(display, "volume", "up");
	HOLDS("volume", "31");
}

/* The display does not hear this write, so only an old ACK could complete it. */
static void unheard_write_fails(void)
{
	SIM_DO("fault 1 silent only=set");
	REQUIRE(is_no_answer(driver_set(display, "input", "hdmi2")));
}

static void completes_no_later_write(const char *fault)
{
	begin("", (struct timing){ 200, 2, 0, 0 });
	SIM_DO("fault 1 %s count=3", fault);
	driver_set(display, "input", "hdmi2");
	HOLDS("input", "hdmi2");
	unheard_write_fails();
}

static void answers_no_later_read(const char *fault)
{
	begin("", (struct timing){ 200, 2, 0, 0 });
	SIM_DO("fault 1 %s count=3", fault);
	driver_get(display, "volume");
	SIM_DO("set 1 volume 31");
	recovers("volume", "31");
}

static void confirms_only_once(const char *fault)
{
	begin("", (struct timing){ 300, 2, 0, 0 });
	/* A first double that is not prompt cannot be detected, so one is shown. */
	SIM_DO("fault 1 double");
	SET("input", "dp1", "ok");
	SIM_DO("fault 1 %s", fault);
	SET("input", "hdmi2", "ok");
	unheard_write_fails();
}

const struct fault_case silence_cases[] = {
	CASE("silent", gives_etimedout, ALL),
	CASE("wrong-id 2", gives_etimedout, ALL),
	CASE("late 500", completes_no_later_write, ALL),
	CASE("late 900", completes_no_later_write, ALL),
	CASE("late 500", answers_no_later_read, ALL),
	CASE("late 900", answers_no_later_read, ALL),
	CASE("double", confirms_only_once, ALL),
	CASE("double 100", confirms_only_once, ALL),
	CASE("no-reply", repeats_no_action, ALL),
	CASE("drop 63", repeats_no_action, ALL),
	{}
};

// SPDX-License-Identifier: GPL-2.0-only
/* Displays that refuse, differ from their manual or need time. */
#include "faults.h"

static void is_not_remembered(const char *fault)
{
	bool tells_why = !strcmp(fault, "unsupported") && (subject->bit & (A6 | SX | A9));
	const char *error = tells_why ? "EOPNOTSUPP" : "EREMOTEIO";

	begin("", PATIENT);
	SIM_DO("fault 1 %s", fault);
	GET("volume", error);
	SET("input", "hdmi2", error);
	HOLDS("input", "hdmi1");
	SIM_DO("heal");
	round_trip(1);
}

static void depends_on_state(const char *fault)
{
	bool standby = !strcmp(fault, "standby");
	const char *state = standby ? "power" : "input";
	const char *control = standby ? "volume" : "brightness";

	begin("", PATIENT);
	SIM_DO("fault 1 %s", fault);
	SET(state, standby ? "off" : subject->android, "ok");
	SET(control, "11", "EREMOTEIO");
	GET(control, "EREMOTEIO");
	SET(state, standby ? "on" : "hdmi1", "ok");
	SET(control, "11", "ok");
	GET(control, "11");
}

static void invents_no_field(const char *fault)
{
	long bytes;

	begin("", PATIENT);
	SIM_DO("set 1 sharpness 7");
	bytes = -sim_count(&sim, "bytes");
	SET("brightness", "10", "ok");
	bytes += 2 * sim_count(&sim, "bytes");

	SIM_DO("fault 1 %s", fault);
	SET("brightness", "11", "ok");
	/* The same two packets, less the fields from sharpness on */
	REQUIRE(sim_count(&sim, "bytes") <= bytes - 2);
	GET("brightness", "11");
	GET("contrast", "50");
	GET("sharpness", "EOPNOTSUPP");
	SET("sharpness", "8", "EOPNOTSUPP");
	HOLDS("sharpness", "7");
}

static void falls_back(const char *fault)
{
	begin("", PATIENT);
	SIM_DO("fault 1 %s", fault);
	SET("freeze", "on", "ok");
	GET("freeze", "on");
	GET("ambient_light", "80");
	REQUIRE(sim_count(&sim, "refusals") >= 3);
}

static void tears_no_clock(const char *fault)
{
	begin("", PATIENT);
	SIM_DO("set 1 clock 2024-12-31 23:59:59");
	SIM_DO("fault 1 %s", fault);
	GET("clock", "2025-01-01 00:00:00");
}

static void passes(const char *fault)
{
	begin("", EAGER);
	SIM_DO("fault 1 %s", fault);
	SET("input", "hdmi2", "ok");
	recovers("input", "hdmi2");
	SET("power", "off", "ok");
	HOLDS("power", "off");
	SET("power", "on", "ok");
	recovers("volume", "30");
	round_trip(1);
}

static void is_met_by_the_setting(const char *fault)
{
	begin("", (struct timing){ SICP_TIMEOUT_MS_MAX, 0, 60, 0 });
	SIM_DO("fault 1 %s", fault);
	round_trip(1);
	round_trip(2);
}

const struct fault_case display_cases[] = {
	CASE("vanish", passes, ALL),
	CASE("input-switch 600", passes, ALL),
	CASE("boot 600", passes, ALL),
	CASE("gap 60", passes, ALL),
	CASE("gap 60", is_met_by_the_setting, ALL),
	CASE("refuse", is_not_remembered, ALL),
	CASE("corrupt", is_not_remembered, ALL),
	CASE("unsupported", is_not_remembered, ALL),
	CASE("standby", depends_on_state, ALL),
	CASE("android", depends_on_state, ALL & ~(SX | A9)),
	CASE("short 3", invents_no_field, CHECKSUM),
	CASE("second-form", falls_back, VIEWSONIC),
	CASE("tick skip=2 count=1", tears_no_clock, VIEWSONIC),
	{}
};

// SPDX-License-Identifier: GPL-2.0-only
/* Bytes that are damaged, lost or added on their way. */
#include <time.h>

#include "faults.h"

#define ROUNDS		8

static void survive(const char *fault)
{
	SIM_DO("fault 1 %s", fault);
	for (int round = 0; round < ROUNDS; round++)
		round_trip(round);
	REQUIRE(!driver_stats(display).timeouts && !driver_stats(display).retries);
}

static double seconds_to_get(const char *control, const char *wanted)
{
	struct timespec start, end;

	clock_gettime(CLOCK_MONOTONIC, &start);
	GET(control, wanted);
	clock_gettime(CLOCK_MONOTONIC, &end);
	return (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9;
}

/*
 * On a busy machine a pty can seem to keep to its baud rate, and a quick answer
 * then passes for a double. So one answer has to beat the rate first: at 1200
 * baud the shortest query takes 33 ms.
 */
static void costs_no_timeout(const char *fault)
{
	struct timing timing = PATIENT;

	timing.baud = 1200;
	begin("", timing);
	while (seconds_to_get("volume", "30") > 0.025)
		GET("input", "hdmi1");
	survive(fault);
}

static void nor_when_paced(const char *fault)
{
	begin("--pace", PATIENT);
	survive(fault);
}

static void is_retried_at_each_offset(const char *fault)
{
	/* Without a checksum, a flipped value is just another value. */
	bool blind = !(subject->bit & CHECKSUM) && !strcmp(fault, "flip");
	size_t value_len = subject->bit == A9 ? 1 : 3;

	begin("", EAGER);
	for (size_t at = 0; at < subject->report_len; at++) {
		const char *input = at % 2 ? "hdmi1" : "hdmi2";
		size_t left = subject->report_len - 1 - at;

		SIM_DO("fault 1 %s %zu count=1 only=input", fault, at);
		SET("input", input, "ok");
		HOLDS("input", input);
		if (blind && left && left <= value_len)
			continue;
		SIM_DO("fault 1 %s %zu count=1 only=volume", fault, at);
		GET("volume", "30");
	}
	REQUIRE(driver_stats(display).retries && driver_stats(display).stray_bytes);
}

static void is_retried(const char *fault)
{
	begin("", EAGER);
	SIM_DO("fault 1 %s count=1 only=volume", fault);
	GET("volume", "30");
	SIM_DO("fault 1 %s count=1 only=input", fault);
	SET("input", "hdmi2", "ok");
	HOLDS("input", "hdmi2");
	REQUIRE(driver_stats(display).retries >= 2);
}

static void gives_ebadmsg(const char *fault)
{
	begin("", USUAL);
	SIM_DO("fault 1 %s", fault);
	GET("volume", "EBADMSG");
	SIM_DO("heal");
	recovers("volume", "30");
}

static void tell_no_lie(const char *what)
{
	static const char *const faults[] = {
		"silent", "no-reply", "late 200", "echo", "unasked", "noise", "false-start",
		"drop", "insert", "wrong-id", "refuse", "corrupt", "dribble 1",
	};
	int successes = 0;

	begin("", EAGER);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		SIM_DO("fault 1 %s percent=4", faults[i]);
	for (int round = 0; round < 25; round++) {
		char volume[16];

		snprintf(volume, sizeof(volume), "%d", round);
		if (!sicp_display_set(display, "volume", volume)) {
			HOLDS("volume", volume);
			successes++;
		}
		if (!sicp_display_get(display, "volume", volume, sizeof(volume)))
			HOLDS("volume", volume);
	}
	REQUIRE(successes > 12);
}

const struct fault_case wire_cases[] = {
	CASE("many faults at once", tell_no_lie, ALL),
	CASE("drop", is_retried_at_each_offset, ALL),
	CASE("flip", is_retried_at_each_offset, ALL),
	CASE("insert", is_retried_at_each_offset, ALL),
	CASE("drop 63", gives_ebadmsg, ALL),
	CASE("flip 63", gives_ebadmsg, ALL),
	CASE("short", gives_ebadmsg, A9 | VIEWSONIC),
	CASE("long", gives_ebadmsg, A9 | VIEWSONIC),
	CASE("silent", is_retried, ALL),
	CASE("no-reply", is_retried, ALL),
	CASE("wrong-id", is_retried, ALL),
	CASE("corrupt", is_retried, ALL & ~A9),
	CASE("echo", costs_no_timeout, ALL),
	CASE("echo", nor_when_paced, ALL),
	CASE("unasked", costs_no_timeout, ALL),
	CASE("unasked", nor_when_paced, ALL),
	CASE("noise", costs_no_timeout, ALL),
	CASE("noise", nor_when_paced, ALL),
	CASE("noise 1000", costs_no_timeout, ALL),
	CASE("false-start", costs_no_timeout, ALL),
	CASE("false-start", nor_when_paced, ALL),
	CASE("dribble 2", costs_no_timeout, ALL),
	CASE("dribble 2", nor_when_paced, ALL),
	CASE("late 30", costs_no_timeout, ALL),
	CASE("late 30", nor_when_paced, ALL),
	CASE("double", costs_no_timeout, ALL),
	CASE("double", nor_when_paced, ALL),
	CASE("long", costs_no_timeout, CHECKSUM),
	CASE("long", nor_when_paced, CHECKSUM),
	CASE("other-group", costs_no_timeout, GROUP),
	CASE("other-group", nor_when_paced, GROUP),
	{}
};

// SPDX-License-Identifier: GPL-2.0-only
/* The userspace driver against each fault of the simulator, on each framing. */
#include <stdlib.h>
#include <unistd.h>

#include "driver.h"
#include "protocol/portable.h"

/* For cases that must end well: on a busy machine they only retry more. */
#define EAGER		((struct timing){ 120, SICP_RETRIES_MAX, 0 })
/* For cases that wait for a failure */
#define USUAL		((struct timing){ 400, 2, 0 })
#define TCP		"--listen tcp://:0"
#define ROUNDS		8

enum {
	A6 = BIT(0), SX = BIT(1), A9 = BIT(2), VIEWSONIC = BIT(3), GROUP = BIT(4), NOGROUP = BIT(5),
	CHECKSUM = A6 | SX | GROUP | NOGROUP,
	ALL = CHECKSUM | A9 | VIEWSONIC,
};

static const struct subject {
	unsigned int bit;
	const char *framing, *dialect;
	const char *action[2];		/* a write that is not idempotent */
	const char *android;		/* an input on which it refuses picture settings */
	size_t report_len;		/* of its volume */
} subjects[] = {
	{ A6, "a6", "iiyama", { "auto_adjust", "1" }, "browser", 10 },
	{ SX, "a6", "agneovo-sx", { "key", "menu" }, NULL, 9 },
	{ A9, "a9", "a9", { "key", "freeze" }, NULL, 6 },
	{ VIEWSONIC, "viewsonic", "viewsonic-lfd", { "key", "menu" }, "android", 9 },
	{ GROUP, "philips", "philips", { "screenshot", "1" }, "browser", 7 },
	{ NOGROUP, "philips-nogroup", "philips", { "screenshot", "1" }, "browser", 6 },
};

static const struct subject *subject;
static struct sicp_display *display, *neighbour;

#define GET(control, wanted)		REQUIRE_TEXT(driver_get(display, control), wanted)
#define SET(control, text, wanted)	REQUIRE_TEXT(driver_set(display, control, text), wanted)
#define HOLDS(control, wanted)		REQUIRE_TEXT(sim_ask(&sim, "get 1 %s", control), wanted)

static void begin(const char *args, struct timing timing)
{
	REQUIRE(!sim_start(&sim, "%s --framing %s %s:1,2", args, subject->framing,
			   subject->dialect));
	display = driver_open(1, subject->framing, subject->dialect, timing);
	neighbour = driver_open(2, subject->framing, subject->dialect, timing);
}

static bool is_no_answer(const char *result)
{
	return !strcmp(result, "ETIMEDOUT") || !strcmp(result, "EHOSTDOWN") ||
	       !strcmp(result, "EBADMSG");
}

/* Reads may fail for a while, but none may be wrong. */
static void recovers(const char *control, const char *wanted)
{
	const char *got;

	while (is_no_answer(got = driver_get(display, control)))
		usleep(20000);
	REQUIRE_TEXT(got, wanted);
}

/* Writes and reads a value that differs from the last. */
static void round_trip(int round)
{
	char volume[16];

	snprintf(volume, sizeof(volume), "%d", round % 60);
	SET("volume", volume, "ok");
	HOLDS("volume", volume);
	GET("volume", volume);
}

static void survive(const char *args, const char *fault)
{
	begin(args, PATIENT);
	SIM_DO("fault 1 %s", fault);
	for (int round = 0; round < ROUNDS; round++)
		round_trip(round);
	REQUIRE(!driver_stats(display).timeouts && !driver_stats(display).retries);
}

static void costs_no_timeout(const char *fault)
{
	survive("", fault);
}

static void nor_when_paced(const char *fault)
{
	survive("--pace", fault);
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
	begin("", (struct timing){ 200, 2, 0 });
	SIM_DO("fault 1 %s count=3", fault);
	driver_set(display, "input", "hdmi2");
	HOLDS("input", "hdmi2");
	unheard_write_fails();
}

static void answers_no_later_read(const char *fault)
{
	begin("", (struct timing){ 200, 2, 0 });
	SIM_DO("fault 1 %s count=3", fault);
	driver_get(display, "volume");
	SIM_DO("set 1 volume 31");
	recovers("volume", "31");
}

static void confirms_only_once(const char *fault)
{
	begin("", (struct timing){ 300, 2, 0 });
	/* A first double that is not prompt cannot be detected, so one is shown. */
	SIM_DO("fault 1 double");
	SET("input", "dp1", "ok");
	SIM_DO("fault 1 %s", fault);
	SET("input", "hdmi2", "ok");
	unheard_write_fails();
}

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
	begin("", (struct timing){ SICP_TIMEOUT_MS_MAX, 0, 60 });
	SIM_DO("fault 1 %s", fault);
	round_trip(1);
	round_trip(2);
}

static void gives_enodev(const char *fault)
{
	begin("", PATIENT);
	SIM_DO("fault 1 %s", fault);
	SET("input", "hdmi2", "ENODEV");
	GET("input", "ENODEV");
}

static void reconnects(const char *fault)
{
	begin(TCP, PATIENT);
	SIM_DO("fault 1 %s count=1", fault);
	SET(subject->action[0], subject->action[1], "EHOSTDOWN");
	recovers("volume", "30");
	REQUIRE(sim_count(&sim, "sets") == 1);
}

static void delivers_nothing_late(const char *command)
{
	begin(TCP, USUAL);
	SIM_DO("%s", command);
	REQUIRE(is_no_answer(driver_set(display, "input", "hdmi2")));
	SIM_DO("link up");
	recovers("input", "hdmi1");
	REQUIRE(sim_count(&sim, "sets") == 0);
}

static void takes_the_replies(const char *what)
{
	begin(TCP, USUAL);
	REQUIRE(case_connect(sim.port) >= 0);
	SIM_DO("wait connections 2");
	SET("input", "hdmi2", "ETIMEDOUT");
	recovers("input", "hdmi2");
}

static void closes_the_port(const char *fault)
{
	begin(TCP, PATIENT);
	SIM_DO("fault 1 %s", fault);
	SET("power", "off", "ok");
	SIM_DO("drain");
	SET("power", "on", "EHOSTDOWN");
	HOLDS("power", "off");
	SIM_DO("press 1 power");
	recovers("power", "on");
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

#define CASE(fault, run, subjects)	{ fault, #run, run, subjects }

static const struct fault_case {
	const char *fault, *name;
	void (*run)(const char *fault);
	unsigned int subjects;
} cases[] = {
	CASE("many faults at once", tell_no_lie, ALL),
	CASE("silent", gives_etimedout, ALL),
	CASE("wrong-id 2", gives_etimedout, ALL),
	CASE("drop", is_retried_at_each_offset, ALL),
	CASE("flip", is_retried_at_each_offset, ALL),
	CASE("insert", is_retried_at_each_offset, ALL),
	CASE("drop 63", gives_ebadmsg, ALL),
	CASE("flip 63", gives_ebadmsg, ALL),
	CASE("short", gives_ebadmsg, A9 | VIEWSONIC),
	CASE("long", gives_ebadmsg, A9 | VIEWSONIC),
	CASE("late 500", completes_no_later_write, ALL),
	CASE("late 900", completes_no_later_write, ALL),
	CASE("late 500", answers_no_later_read, ALL),
	CASE("late 900", answers_no_later_read, ALL),
	CASE("double", confirms_only_once, ALL),
	CASE("double 100", confirms_only_once, ALL),
	CASE("no-reply", repeats_no_action, ALL),
	CASE("drop 63", repeats_no_action, ALL),
	CASE("silent", is_retried, ALL),
	CASE("no-reply", is_retried, ALL),
	CASE("wrong-id", is_retried, ALL),
	CASE("corrupt", is_retried, ALL & ~A9),
	CASE("stale", delivers_nothing_late, ALL),
	CASE("link down", delivers_nothing_late, ALL),
	CASE("another client", takes_the_replies, ALL),
	CASE("hangup", reconnects, ALL),
	CASE("hangup", gives_enodev, ALL),
	CASE("lan-standby", closes_the_port, ALL),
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
	CASE("long", costs_no_timeout, CHECKSUM),
	CASE("long", nor_when_paced, CHECKSUM),
	CASE("other-group", costs_no_timeout, GROUP),
	CASE("other-group", nor_when_paced, GROUP),
};

static void run(const void *data)
{
	const struct fault_case *test = data;

	test->run(test->fault);
	sicp_display_close(display);
	sicp_display_close(neighbour);
}

int main(void)
{
	for (const struct fault_case *test = cases; test < cases + ARRAY_SIZE(cases); test++)
		for (subject = subjects; subject < subjects + ARRAY_SIZE(subjects); subject++)
			if (test->subjects & subject->bit)
				case_start(run, test, "%s, %s: %s %s", subject->framing,
					   subject->dialect, test->fault, test->name);
	return cases_finish();
}

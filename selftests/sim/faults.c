// SPDX-License-Identifier: GPL-2.0-only
/* The userspace driver against each fault of the simulator, on each framing. */
#include <stdlib.h>
#include <unistd.h>

#include "faults.h"

static const struct subject subjects[] = {
	{ A6, "a6", "iiyama", { "auto_adjust", "1" }, "browser", 10 },
	{ SX, "a6", "agneovo-sx", { "key", "menu" }, NULL, 9 },
	{ A9, "a9", "a9", { "key", "freeze" }, NULL, 6 },
	{ VIEWSONIC, "viewsonic", "viewsonic-lfd", { "key", "menu" }, "android", 9 },
	{ GROUP, "philips", "philips", { "screenshot", "1" }, "browser", 7 },
	{ NOGROUP, "philips-nogroup", "philips", { "screenshot", "1" }, "browser", 6 },
};

const struct subject *subject;
struct sicp_display *display, *neighbour;

void begin(const char *args, struct timing timing)
{
	REQUIRE(!sim_start(&sim, "%s --framing %s %s:1,2", args, subject->framing,
			   subject->dialect));
	display = driver_open(1, subject->framing, subject->dialect, timing);
	neighbour = driver_open(2, subject->framing, subject->dialect, timing);
}

bool is_no_answer(const char *result)
{
	return !strcmp(result, "ETIMEDOUT") || !strcmp(result, "EHOSTDOWN") ||
	       !strcmp(result, "EBADMSG");
}

void recovers(const char *control, const char *wanted)
{
	const char *got;

	while (is_no_answer(got = driver_get(display, control)))
		usleep(20000);
	REQUIRE_TEXT(got, wanted);
}

void round_trip(int round)
{
	char volume[16];

	snprintf(volume, sizeof(volume), "%d", round % 60);
	SET("volume", volume, "ok");
	HOLDS("volume", volume);
	GET("volume", volume);
}

static void run(const void *data)
{
	const struct fault_case *test = data;

	test->run(test->fault);
	sicp_display_close(display);
	sicp_display_close(neighbour);
}

static void start(const struct fault_case *test)
{
	for (; test->run; test++)
		for (subject = subjects; subject < subjects + ARRAY_SIZE(subjects); subject++)
			if (test->subjects & subject->bit)
				case_start(run, test, "%s, %s: %s %s", subject->framing,
					   subject->dialect, test->fault, test->name);
}

int main(void)
{
	/* The transcripts run each fault under sanitizers, whose start would take half our time. */
	setenv("SICP_SIM", "build/bin/sicp-sim", 0);

	/* The longest waits come first. */
	start(silence_cases);
	start(link_cases);
	start(wire_cases);
	start(display_cases);
	return cases_finish();
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every control of every dialect, through the userspace driver and the simulator:
 * each choice, and both ends of each range. The two share their tables, so this
 * checks the way between them; ../protocol and manuals.c check the bytes.
 */
#include <stdlib.h>

#include "driver.h"
#include "protocol/value.h"

static const struct sicp_dialect *dialect;
static const struct sicp_framing *framing;
static struct sicp_display *display;
static unsigned int values;

#define EXPECT(ctl, got, wanted)	require_text(got, wanted, (ctl)->name, __LINE__)

/* The lines of the simulator's dump that are not about @ctl. Free the result. */
static char *other_values(const struct sicp_ctl *ctl)
{
	char *dump = strdup(sim_ask(&sim, "dump")), *line, key[SICP_NAME_SIZE + 4];

	snprintf(key, sizeof(key), "1 %s ", ctl->name);
	line = strstr(dump, key);
	if (line)
		memmove(line, strchrnul(line, '\n'), strlen(strchrnul(line, '\n')) + 1);
	return dump;
}

static void try_value(const struct sicp_ctl *ctl, const char *text)
{
	u32 access = sicp_ctl_access(ctl);
	bool twin = !strcmp(dialect->name, "planar-vm") && !strcmp(ctl->name, "volume");
	char *before = other_values(ctl), *after;

	if (access & SICP_CONTROL_WRITE)
		EXPECT(ctl, driver_set(display, ctl->name, text), "ok");
	else
		SIM_DO("set 1 %s %s", ctl->name, text);
	EXPECT(ctl, sim_ask(&sim, "get 1 %s", ctl->name), text);
	EXPECT(ctl, driver_get(display, ctl->name), access & SICP_CONTROL_READ ? text : "EACCES");

	after = other_values(ctl);
	if (!(access & SICP_CONTROL_ACTION) && !twin)
		EXPECT(ctl, after, before);
	free(before);
	free(after);
	values++;
}

static void try_numbers(const struct sicp_ctl *ctl, u32 count, s32 first, s32 second, s32 third)
{
	struct sicp_ioc_value value = { .count = count, .number = { first, second, third } };

	sicp_ctl_format(ctl, &value);
	try_value(ctl, value.text);
}


static void try_step(const struct sicp_ctl *ctl, const struct sicp_named *step)
{
	char start[SICP_TEXT_SIZE];

	EXPECT(ctl, driver_set(display, ctl->name, ctl->type == SICP_TYPE_NUMBER ? "10" : "hdmi1"),
	       "ok");
	EXPECT(ctl, driver_set(display, ctl->name, step->name), "ok");
	snprintf(start, sizeof(start), "%s", sim_ask(&sim, "get 1 %s", ctl->name));
	EXPECT(ctl, start, step->number == SICP_NUMBER_UP ? "11" :
			   step->number == SICP_NUMBER_DOWN ? "9" : "hdmi2");
	values++;
}

static void try_choices(const struct sicp_ctl *ctl)
{
	for (const struct sicp_named *choice = ctl->choices; choice && choice->name; choice++) {
		if (choice->number >= SICP_NUMBER_UP && choice->number <= SICP_NUMBER_NEXT)
			try_step(ctl, choice);
		/* In tiling it leaves the value as it is, or switches tiling off. */
		else if (choice->flags & SICP_CTL_NO_READ && !(ctl->flags & SICP_CTL_ACTION))
			EXPECT(ctl, driver_set(display, ctl->name, choice->name), "ok");
		else if (choice->number == SICP_NUMBER_NONE && strstr(ctl->name, "tiling"))
			EXPECT(ctl, driver_set(display, ctl->name, choice->name), "ok");
		else
			try_value(ctl, choice->name);
	}
}

static void try_control(const struct sicp_ctl *ctl)
{
	char text[SICP_TEXT_SIZE];

	switch (ctl->type) {
	case SICP_TYPE_TEXT:
		try_value(ctl, strcmp(ctl->name, "mac") ? "Text 1/2" : "00:11:22:aa:bb:cc");
		return;
	case SICP_TYPE_CLOCK:
		try_value(ctl, "2017-01-31 00:00:00");
		try_value(ctl, "2096-02-29 23:59:59");
		return;
	case SICP_TYPE_SCHEDULE:
		try_value(ctl, "06:30 22:00 hdmi2 daily tag7 on");
		try_value(ctl, "00:00 23:59 hdmi1 sat,sun once notag off");
		return;
	case SICP_TYPE_LIST:
		/* What was read, with its first entry moved to the end */
		snprintf(text, sizeof(text), "%s %s",
			 strchr(driver_get(display, ctl->name), ' ') + 1, ctl->choices->name);
		try_value(ctl, text);
		return;
	case SICP_TYPE_LIMITS:
		try_numbers(ctl, 3, ctl->min, ctl->max, ctl->max);
		try_numbers(ctl, 3, 5, 40, 20);
		break;
	case SICP_TYPE_SIZE:
		try_numbers(ctl, 2, ctl->max, ctl->step, 0);
		try_numbers(ctl, 2, 1, 1, 0);
		break;
	case SICP_TYPE_NUMBER:
		try_numbers(ctl, 1, ctl->max, 0, 0);
		try_numbers(ctl, 1, ctl->min, 0, 0);
		break;
	}
	try_choices(ctl);
}

static void try_dialect(const void *data)
{
	REQUIRE(!sim_start(&sim, "--framing %s %s", framing->name, dialect->name));
	display = driver_open(1, framing->name, dialect->name, PATIENT);
	for (const struct sicp_ctl *ctl = dialect->ctls; ctl < dialect->ctls + dialect->count;
	     ctl++) {
		unsigned int before = values;

		if (strstr(sim_ask(&sim, "get 1 %s", ctl->name), "has no control")) {
			/* The captured monitor's reports end before it. */
			REQUIRE_TEXT(dialect->name, "philips-a6");
			EXPECT(ctl, driver_get(display, ctl->name), "EOPNOTSUPP");
		} else if (ctl->flags & SICP_CTL_CONFIRM) {
			EXPECT(ctl, driver_set(display, ctl->name, "6 confirm"), "ok");
			EXPECT(ctl, sim_ask(&sim, "get 6 %s", ctl->name), "6 confirm");
			SIM_DO("set 6 %s 1 confirm", ctl->name);
		} else {
			try_control(ctl);
			REQUIRE(values > before);
		}
	}
	REQUIRE(!driver_stats(display).timeouts && !sim_count(&sim, "refusals"));
	printf("%zu controls, %u values\n", dialect->count, values);
	sicp_display_close(display);
}

int main(void)
{
	for (size_t i = 0; (dialect = sicp_dialects[i]); i++)
		for (size_t j = 0; (framing = sicp_framings[j]); j++)
			if (sicp_dialect_runs_on(dialect, framing))
				case_start(try_dialect, NULL, "%s on %s", dialect->name,
					   framing->name);
	return cases_finish();
}

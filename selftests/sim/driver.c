// SPDX-License-Identifier: GPL-2.0-only
#include "driver.h"

struct sicp_display *driver_open(unsigned int id, const char *framing, const char *dialect,
				 struct timing timing)
{
	struct sicp_options *options = sicp_options_new();
	struct sicp_display *display;
	char name[sizeof(sim.port) + 16];

	REQUIRE(options && !sicp_options_set_dialect(options, dialect));
	REQUIRE(!sicp_options_set_framing(options, framing));
	REQUIRE(!sicp_options_set_timeout_ms(options, timing.timeout_ms));
	REQUIRE(!sicp_options_set_retries(options, timing.retries));
	REQUIRE(!sicp_options_set_gap_ms(options, timing.gap_ms));
	REQUIRE(!timing.baud || !sicp_options_set_baud(options, timing.baud));
	snprintf(name, sizeof(name), "%u@%s", id, sim.port);
	display = sicp_display_open(name, options);
	if (!display)
		case_fail("%s", sicp_last_error());
	sicp_options_free(options);
	return display;
}

const char *driver_get(struct sicp_display *display, const char *control)
{
	static char text[SICP_TEXT_SIZE];

	return sicp_display_get(display, control, text, sizeof(text)) ? strerrorname_np(errno) :
									 text;
}

const char *driver_set(struct sicp_display *display, const char *control, const char *text)
{
	return sicp_display_set(display, control, text) ? strerrorname_np(errno) : "ok";
}

struct sicp_ioc_stats driver_stats(struct sicp_display *display)
{
	struct sicp_ioc_stats stats;

	REQUIRE(!sicp_display_get_stats(display, &stats));
	return stats;
}

void require_text(const char *got, const char *wanted, const char *file, int line)
{
	if (strcmp(got, wanted))
		case_fail("%s:%d: '%s' instead of '%s'", file, line, got, wanted);
}

// SPDX-License-Identifier: LGPL-2.1-or-later
/* watch DISPLAY: print what a display announces, until it is gone. */
#include <libsicp.h>
#include <stdio.h>

int main(int argc, char **argv)
{
	struct sicp_display *display = sicp_display_open(argc > 1 ? argv[1] : "1", NULL);
	struct sicp_monitor *monitor = NULL;
	const struct sicp_event *event;

	if (display)
		monitor = sicp_monitor_new(display, SICP_MONITOR_EVENTS);
	sicp_display_close(display);

	while (monitor && (event = sicp_monitor_read(monitor, -1))) {
		const struct sicp_ioc_value *value = sicp_event_get_value(event);

		if (value)
			printf("%s %s\n", value->control, value->text);
		fflush(stdout);
	}
	fprintf(stderr, "%s\n", sicp_last_error());
	sicp_monitor_free(monitor);
	return 1;
}

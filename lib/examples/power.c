// SPDX-License-Identifier: LGPL-2.1-or-later
/* power DISPLAY: switch a display on, and say which input it shows. */
#include <libsicp.h>
#include <stdio.h>

int main(int argc, char **argv)
{
	struct sicp_display *display = sicp_display_open(argc > 1 ? argv[1] : "1", NULL);
	char input[SICP_TEXT_SIZE];
	int failed = !display || sicp_display_set(display, "power", "on") ||
		     sicp_display_get(display, "input", input, sizeof(input));

	fprintf(failed ? stderr : stdout, "%s\n", failed ? sicp_last_error() : input);
	sicp_display_close(display);
	return failed;
}

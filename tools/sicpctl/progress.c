// SPDX-License-Identifier: GPL-2.0-only
/* The progress bar. It needs nothing of a terminal but carriage return. */
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "sicpctl.h"

static const char full[] = "########################";

static struct sicp_why shown;

void progress_show(const char *label, unsigned int done, unsigned int total)
{
	const int bar = sizeof(full) - 1;
	int percent = total ? (int)(100ULL * MIN(done, total) / total) : 0;
	struct winsize size = {};
	struct sicp_why line;

	if (!isatty(STDERR_FILENO))
		return;

	sicp_because(&line, 0, "[%-*.*s] %3d%% %s", bar, bar * percent / 100, full, percent,
		     label);
	/* A line that wraps could not be drawn over. */
	if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) || !size.ws_col)
		size.ws_col = 80;
	line.text[MIN(size.ws_col, sizeof(line.text)) - 1] = '\0';

	if (strcmp(line.text, shown.text))
		fprintf(stderr, "\r%-*s", (int)strlen(shown.text), line.text);
	shown = line;
}

void progress_clear(void)
{
	if (*shown.text)
		fprintf(stderr, "\r%*s\r", (int)strlen(shown.text), "");
	shown.text[0] = '\0';
}

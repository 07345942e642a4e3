// SPDX-License-Identifier: GPL-2.0-only
/*
 * Poll or write the power of planar-vm displays through libsicp, with a thread for
 * each name. Prints the successes a second of them all, and their number.
 */
#include <err.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "libsicp.h"
#include "loop.h"

/* A read of a dead display fails at once: poll it as often as the wire could. */
#define AFTER_FAILURE_US	18750

struct poller {
	pthread_t thread;
	struct sicp_display *display;
	unsigned long successes;
	double elapsed;
};

static pthread_barrier_t warm;
static double duration;
static bool writes;

static bool succeeds(struct sicp_display *display)
{
	char text[SICP_TEXT_SIZE];

	if (writes)
		return !sicp_display_set(display, "power", "on");
	return !sicp_display_get(display, "power", text, sizeof(text)) && !strcmp(text, "on");
}

static void *poll_display(void *data)
{
	struct poller *poller = data;
	double start;

	for (int i = 0; i < WARM_UP; i++)
		if (!succeeds(poller->display))
			errx(1, "%s", sicp_last_error());
	pthread_barrier_wait(&warm);

	start = seconds_now();
	do {
		if (succeeds(poller->display))
			poller->successes++;
		else
			usleep(AFTER_FAILURE_US);
		poller->elapsed = seconds_now() - start;
	} while (poller->elapsed < duration);
	return NULL;
}

int main(int argc, char **argv)
{
	struct sicp_options *options = sicp_options_new();
	unsigned long total = 0;
	struct poller *pollers;
	int count = argc - 3;
	double rate = 0;

	if (count < 1)
		errx(2, "usage: sicp-loop get|set SECONDS NAME...");
	writes = !strcmp(argv[1], "set");
	duration = strtod(argv[2], NULL);
	pollers = calloc(count, sizeof(*pollers));
	if (!pollers || !options || sicp_options_set_dialect(options, "planar-vm") ||
	    pthread_barrier_init(&warm, NULL, count))
		errx(1, "out of memory");

	for (int i = 0; i < count; i++) {
		pollers[i].display = sicp_display_open(argv[3 + i], options);
		if (!pollers[i].display)
			errx(1, "%s", sicp_last_error());
		if (pthread_create(&pollers[i].thread, NULL, poll_display, &pollers[i]))
			errx(1, "cannot start a thread");
	}
	for (int i = 0; i < count; i++) {
		pthread_join(pollers[i].thread, NULL);
		sicp_display_close(pollers[i].display);
		rate += (double)pollers[i].successes / pollers[i].elapsed;
		total += WARM_UP + pollers[i].successes;
	}
	printf("%f %lu\n", rate, total);
	sicp_options_free(options);
	free(pollers);
	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl monitor */
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "journal.h"

/* From one source before the others, and the signals, have their turn. */
#define BURST	64

/* @target is NULL for the monitor of everything; @monitor once that has ended. */
struct source {
	struct sicp_monitor *monitor;
	struct target *target;
};

static const char *events_only, *count_text;
static unsigned int lines_left;

static bool has_had_enough(void)
{
	return (count_text && !lines_left) || !flush_output();
}

/* Returns whether more may be waiting. */
static bool drain(struct journal *journal, struct source *source)
{
	const struct sicp_event *event;
	int n;

	for (n = 0; n < BURST && !has_had_enough(); n++) {
		event = sicp_monitor_read(source->monitor, 0);
		if (!event)
			break;
		lines_left -= journal_show(journal, source->target, event);
	}
	if (n == BURST || has_had_enough())
		return true;
	if (errno == EAGAIN || errno == EINTR)
		return false;

	if (source->target)
		explain_exchange(source->target, NULL, -errno);
	else
		fail(errno, "%s", sicp_last_error());
	sicp_monitor_free(source->monitor);
	source->monitor = NULL;
	return false;
}

/* The library's own threads take no signals, so blocking them here is enough. */
static int catch_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	pthread_sigmask(SIG_BLOCK, &signals, NULL);
	return signalfd(-1, &signals, SFD_CLOEXEC);
}

static void follow(const struct targets *targets, struct source *sources, size_t count)
{
	struct pollfd *fds = must(calloc(count + 2, sizeof(*fds)));
	struct journal journal = { .targets = targets };
	size_t i, live = count;

	fds[count] = (struct pollfd){ .fd = catch_signals(), .events = POLLIN };
	/* With no events asked for, this tells only that the reader of a pipe has left. */
	fds[count + 1].fd = STDOUT_FILENO;
	if (fds[count].fd < 0)
		fail(errno, "cannot catch signals: %s", strerror(errno));
	else if (count)
		note("listening; Ctrl-C ends it");

	while (fds[count].fd >= 0 && !fds[count].revents && !fds[count + 1].revents && live &&
	       !has_had_enough()) {
		bool more = false;

		for (i = 0, live = 0; i < count; i++) {
			more |= sources[i].monitor && drain(&journal, &sources[i]);
			fds[i].fd = sources[i].monitor ? sicp_monitor_get_fd(sources[i].monitor) : -1;
			fds[i].events = POLLIN;
			live += !!sources[i].monitor;
		}
		poll(fds, count + 2, more || !live ? 0 : -1);
	}

	for (i = 0; i < count; i++)
		sicp_monitor_free(sources[i].monitor);
	journal_free(&journal);
	free(fds);
}

static struct sicp_monitor *listen_to(struct target *t, bool with_traffic)
{
	struct sicp_monitor *monitor;

	if (with_traffic && !events_only) {
		monitor = sicp_monitor_new(t->display, SICP_MONITOR_EVENTS | SICP_MONITOR_TRAFFIC);
		if (monitor || errno != EPERM)
			return monitor;
		note("showing events only: the traffic of an attached port is for root");
		events_only = "";
	}
	return sicp_monitor_new(t->display, SICP_MONITOR_EVENTS);
}

static int follow_targets(struct targets *targets)
{
	struct source *sources = must(calloc(targets->count + 1, sizeof(*sources)));
	size_t count = 0, i;
	struct target *t;

	if (!targets->count)
		fail(ENODEV, "no display is attached");
	for_each_target(t, targets) {
		if (!t->display)
			continue;
		/* One monitor brings the traffic of the whole port. */
		for (i = 0; i < count && !same_port(sources[i].target, t); i++)
			;
		sources[count] = (struct source){ listen_to(t, i == count), t };
		if (sources[count].monitor)
			count++;
		else
			blame(t, NULL, errno, "%s", sicp_last_error());
	}
	follow(targets, sources, count);
	free(sources);
	return 0;
}

static int follow_everything(void)
{
	unsigned int what = SICP_MONITOR_EVENTS | SICP_MONITOR_DEVICES;
	struct source source = {};
	struct targets none = {};

	source.monitor = sicp_monitor_new(NULL, events_only ? what : what | SICP_MONITOR_TRAFFIC);
	if (source.monitor) {
		follow(&none, &source, 1);
		return 0;
	}
	/* Without privilege, each display that may be opened can still be listened to. */
	if (errno == EPERM)
		return with_targets(NULL, TARGET_UNLISTED, follow_targets);

	fail(errno, "%s", sicp_last_error());
	hint("Attach a port first, or name a display as ID@PORT.");
	return EXIT_FAILURE;
}

static int monitor(int argc, char **argv)
{
	unsigned int flags = TARGET_UNLISTED;

	add_text(document(), "type", "end");
	if (count_text && parse_number("--count", count_text, 1, 999999999, &lines_left))
		return EXIT_USAGE;
	if (!argc)
		return follow_everything();

	/* Packets mean nothing without their displays' dialects, which a scan finds. */
	if (strchr(argv[0], '@') && !options.dialect)
		flags |= TARGET_EACH;
	return with_targets(argv[0], flags, follow_targets);
}

static const struct verb_option own[] = {
	{ "events", NULL, "leave out the traffic", &events_only },
	{ "count", "N", "end after this many lines", &count_text },
	{}
};

const struct verb verb_monitor = {
	.name = "monitor",
	.args = "[TARGET]",
	.summary = "show events and decoded traffic as they happen",
	.help = "Prints a line for each event and packet; without TARGET, of every attached\n"
		"port. The traffic of an attached port is shown only to root.\n",
	.examples = "sudo sicpctl monitor\n"
		    "sicpctl monitor lobby --events --json\n",
	.shared = OPT_LINE | OPT_JSON,
	.own = own,
	.max_args = 1,
	.run = monitor,
};

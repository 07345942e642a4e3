// SPDX-License-Identifier: GPL-2.0-only
/* Doing one job on many displays, so that a slow one does not hold up the rest. */
#include <pthread.h>
#include <stdlib.h>

#include "target.h"

/* Hundreds of default stacks would not fit a 32-bit address space. */
#define STACK_SIZE	(512 * 1024UL)

/* One thread's share: @first, and those that follow it by their @next. */
struct share {
	struct target *first;
	struct target *last;
	target_job job;
	pthread_t thread;
	bool started;
};

bool same_port(const struct target *a, const struct target *b)
{
	if (a->port || b->port)
		return a->port && b->port && sicp_line_same(&a->line, &b->line);
	return a->info.port == b->info.port;
}

static void *work(void *data)
{
	struct share *share = data;
	struct target *t;

	for (t = share->first; t; t = t->next)
		share->job(t);
	return NULL;
}

/* The caller does the first share, and any for which there is no thread. */
static void run_shares(struct share *shares, size_t count)
{
	pthread_attr_t attr;
	size_t i;

	pthread_attr_init(&attr);
	pthread_attr_setstacksize(&attr, STACK_SIZE);
	for (i = 1; i < count; i++)
		shares[i].started = !pthread_create(&shares[i].thread, &attr, work, &shares[i]);
	pthread_attr_destroy(&attr);

	for (i = 0; i < count; i++) {
		if (shares[i].started)
			pthread_join(shares[i].thread, NULL);
		else
			work(&shares[i]);
	}
}

static void run(struct targets *targets, target_job job, bool by_port)
{
	struct share *shares = must(calloc(targets->count + 1, sizeof(*shares)));
	size_t count = 0, i;
	struct target *t;

	for_each_target(t, targets) {
		if (t->error)
			continue;
		t->next = NULL;
		for (i = by_port ? 0 : count; i < count && !same_port(shares[i].first, t); i++)
			;
		if (i == count)
			shares[count++] = (struct share){ .first = t, .job = job };
		else
			shares[i].last->next = t;
		shares[i].last = t;
	}
	run_shares(shares, count);
	free(shares);
}

void run_together(struct targets *targets, target_job job)
{
	run(targets, job, false);
}

void run_by_port(struct targets *targets, target_job job)
{
	run(targets, job, true);
}

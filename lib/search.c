// SPDX-License-Identifier: LGPL-2.1-or-later
/* Which framing and baud rate a line has: the likely ones first, until one is answered. */
#include "discover.h"

/* The rates that displays are known to be set to, by how often */
static const u32 bauds[] = { 9600, 115200, 38400, 19200, 57600 };

#define GUESSES_MAX	64

struct guess {
	const struct sicp_framing *framing;
	u32 baud;
};

struct guesses {
	struct guess list[GUESSES_MAX];
	size_t count;
};

static bool worth_trying(const struct sicp_options *options, const struct sicp_framing *framing)
{
	for (u32 id = 1; id < SICP_IDS; id++)
		if (sicp_sweep_wants(options, framing, id))
			return sicp_options_allow(options, framing);
	return false;
}

/* With @baud 0, each framing at its usual rate; else those whose usual rate it is not. */
static void add_guesses(struct guesses *guesses, const struct sicp_search *search, u32 baud)
{
	const struct sicp_options *options = search->options;
	const struct sicp_framing *const *framing;

	for (framing = sicp_framings; *framing && guesses->count < GUESSES_MAX; framing++) {
		u32 usual = sicp_is_tcp(search->port) ? 0 : options->baud ?: (*framing)->baud;

		if (worth_trying(options, *framing) && (!baud || baud != usual))
			guesses->list[guesses->count++] = (struct guess){ *framing, baud ?: usual };
	}
}

/* Most chains have an ID 1, so a glance at it in each guess comes before any sweep. */
static int try_guesses(struct sicp_search *search, const struct guesses *guesses, bool glance,
		       bool certain)
{
	const struct guess *guess, *end = guesses->list + guesses->count;
	int error = 0;

	for (guess = guesses->list; glance && guess < end && !error && !search->count; guess++)
		error = sicp_sweep_begin(search, guess->framing, guess->baud) ?:
			sicp_sweep_glance(search);
	if (!error && search->count)
		return sicp_sweep(search, true);

	for (guess = guesses->list; guess < end && !error && !search->count; guess++)
		error = sicp_sweep_begin(search, guess->framing, guess->baud) ?:
			sicp_sweep(search, certain);
	return error;
}

int sicp_search_check(const struct sicp_options *options)
{
	const struct sicp_framing *framing = options->framing;

	if (!framing && options->dialect)
		framing = options->dialect->framing;
	for (u32 id = 1; framing && id < SICP_IDS; id++)
		if (options->ids[id] && sicp_framing_id_fault(framing, id))
			return sicp_fail(-EINVAL, "%u is no ID in the framing %s: %s", id,
					 framing->name, sicp_framing_id_fault(framing, id));
	return 0;
}

int sicp_search(struct sicp_search *search, int fd, const char *port,
		const struct sicp_options *options)
{
	struct guesses usual = {}, unusual = {};
	struct sicp_engine defaults;
	bool certain;
	int error;

	*search = (struct sicp_search){ .fd = fd, .port = port, .options = options };
	sicp_engine_init(&defaults, NULL);
	search->config = defaults.config;
	sicp_options_apply(options, &search->config);

	add_guesses(&usual, search, 0);
	for (size_t i = 0; !options->baud && !sicp_is_tcp(port) && i < ARRAY_SIZE(bauds); i++)
		add_guesses(&unusual, search, bauds[i]);

	certain = usual.count + unusual.count == 1;
	error = sicp_search_check(options) ?: try_guesses(search, &usual, usual.count > 1, certain);
	if (error || search->count)
		return error;
	return try_guesses(search, &unusual, options->id_count != 1, false);
}

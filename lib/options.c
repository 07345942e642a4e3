// SPDX-License-Identifier: LGPL-2.1-or-later
/* What a caller knows about a port beforehand. */
#include <stdlib.h>

#include "internal.h"

#define GROUP_MAX	254

static const struct sicp_options none = {
	.timeout_ms = SICP_UNSET, .retries = SICP_UNSET, .gap_ms = SICP_UNSET,
};

const struct sicp_options *sicp_options_or_none(const struct sicp_options *options)
{
	return options ?: &none;
}

struct sicp_options *sicp_options_new(void)
{
	struct sicp_options *options = malloc(sizeof(*options));

	if (!options)
		return sicp_null(sicp_no_memory());
	*options = none;
	return options;
}

void sicp_options_free(struct sicp_options *options)
{
	free(options);
}

static int set_pair(struct sicp_options *options, const struct sicp_dialect *dialect,
		    const struct sicp_framing *framing)
{
	if (dialect && framing && !sicp_dialect_runs_on(dialect, framing))
		return sicp_fail(-EINVAL, "the dialect %s has the framing %s, not %s",
				 dialect->name, dialect->framing->name, framing->name);
	options->dialect = dialect;
	options->framing = framing;
	return 0;
}

int sicp_options_set_dialect(struct sicp_options *options, const char *dialect)
{
	const struct sicp_dialect *found = sicp_dialect_find(dialect);

	return sicp_result(found ? set_pair(options, found, options->framing) :
				   sicp_fail(-EINVAL, "there is no dialect \"%s\"", dialect));
}

int sicp_options_set_framing(struct sicp_options *options, const char *framing)
{
	const struct sicp_framing *found = sicp_framing_find(framing);

	return sicp_result(found ? set_pair(options, options->dialect, found) :
				   sicp_fail(-EINVAL, "there is no framing \"%s\"", framing));
}

int sicp_options_set_baud(struct sicp_options *options, unsigned int baud)
{
	if (!sicp_baud_valid(baud))
		return sicp_result(sicp_fail(-EINVAL, "the baud rate is " SICP_BAUDS ", not %u",
					     baud));
	options->baud = baud;
	return 0;
}

static int set_number(u32 *field, const char *what, u32 number, u32 min, u32 max)
{
	if (number < min || number > max)
		return sicp_result(sicp_fail(-ERANGE, "%s is from %u to %u, not %u", what, min,
					     max, number));
	*field = number;
	return 0;
}

int sicp_options_set_timeout_ms(struct sicp_options *options, unsigned int ms)
{
	return set_number(&options->timeout_ms, "the timeout in ms", ms, SICP_TIMEOUT_MS_MIN,
			  SICP_TIMEOUT_MS_MAX);
}

int sicp_options_set_retries(struct sicp_options *options, unsigned int retries)
{
	return set_number(&options->retries, "the number of retries", retries, 0,
			  SICP_RETRIES_MAX);
}

int sicp_options_set_gap_ms(struct sicp_options *options, unsigned int ms)
{
	return set_number(&options->gap_ms, "the gap in ms", ms, 0, SICP_GAP_MS_MAX);
}

int sicp_options_set_group(struct sicp_options *options, unsigned int group)
{
	return set_number(&options->group, "a group", group, 0, GROUP_MAX);
}

int sicp_options_add_id(struct sicp_options *options, unsigned int id)
{
	u32 checked = 0;

	if (set_number(&checked, "an ID", id, 1, SICP_IDS - 1))
		return -1;
	options->id_count += !options->ids[checked];
	options->ids[checked] = true;
	return 0;
}

void sicp_options_set_thorough(struct sicp_options *options, bool thorough)
{
	options->thorough = thorough;
}

void sicp_options_set_progress(struct sicp_options *options, sicp_progress_fn progress,
			       void *data)
{
	options->progress = progress;
	options->progress_data = data;
}

void sicp_options_apply(const struct sicp_options *options, struct sicp_ioc_config *config)
{
	if (options->timeout_ms != SICP_UNSET)
		config->timeout_ms = options->timeout_ms;
	if (options->retries != SICP_UNSET)
		config->retries = options->retries;
	if (options->gap_ms != SICP_UNSET)
		config->gap_ms = options->gap_ms;
}

bool sicp_options_allow(const struct sicp_options *options, const struct sicp_framing *framing)
{
	if (options->framing)
		return framing == options->framing;
	return !options->dialect || sicp_dialect_runs_on(options->dialect, framing);
}

int sicp_options_progress(const struct sicp_options *options, const char *stage,
			  unsigned int done, unsigned int total)
{
	if (options->progress && options->progress(options->progress_data, stage, done, total))
		return sicp_fail(-ECANCELED, "discovery was cancelled");
	return 0;
}

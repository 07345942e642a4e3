// SPDX-License-Identifier: GPL-2.0-only
/*
 * Print what programs can learn about framings, dialects and controls. Each
 * line is one promise, so that an addition changes no line that exists.
 */
#include <stdio.h>

#include "protocol/engine.h"

static void print_flags(const char *subject, u32 flags)
{
	static const char *const names[] = { "read", "write", "action", "setting", "confirm" };
	unsigned int bit;

	for (bit = 0; bit < ARRAY_SIZE(names); bit++)
		if (flags & BIT(bit))
			printf("%s %s\n", subject, names[bit]);
}

static int print_control(const struct sicp_engine *engine, const struct sicp_node *node,
			 const struct sicp_ioc_control *control)
{
	struct sicp_ioc_choice choice = {};
	char subject[2 * SICP_NAME_SIZE];

	snprintf(subject, sizeof(subject), "%s %s", node->dialect->name, control->name);
	printf("%s type %u min %d max %d step %d decimals %u\n", subject, control->type,
	       control->min, control->max, control->step, control->decimals);
	if (control->type == SICP_TYPE_SIZE)
		printf("%s max_rows %d\n", subject, control->max_rows);
	print_flags(subject, control->flags);

	memcpy(choice.control, control->name, sizeof(choice.control));
	for (choice.index = 0; choice.index < control->choices; choice.index++) {
		if (sicp_engine_choice(engine, node, &choice))
			return -1;
		printf("%s choice %s %d\n", subject, choice.name, choice.number);
	}
	return 0;
}

static int print_dialect(const struct sicp_dialect *dialect, const struct sicp_framing *framing)
{
	static const struct sicp_engine_ops ops;
	static struct sicp_engine engine;
	struct sicp_ioc_control control = {};
	struct sicp_ioc_config config;
	struct sicp_node node = {};

	sicp_engine_init(&engine, &ops);
	config = engine.config;
	snprintf(config.framing, sizeof(config.framing), "%s", framing->name);
	if (sicp_engine_configure(&engine, &config) || sicp_engine_add(&engine, &node, 1, dialect))
		return -1;

	printf("%s runs on %s at %u\n", dialect->name, framing->name, framing->baud);
	for (; !sicp_engine_control(&engine, &node, &control); control.index++)
		if (print_control(&engine, &node, &control))
			return -1;
	return 0;
}

int main(void)
{
	const struct sicp_dialect *const *dialect;
	const struct sicp_framing *const *framing;

	for (dialect = sicp_dialects; *dialect; dialect++)
		for (framing = sicp_framings; *framing; framing++)
			if (sicp_dialect_runs_on(*dialect, *framing) &&
			    print_dialect(*dialect, *framing))
				return 1;
	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Checking, reading and writing the values of one target. */
#include <stdlib.h>

#include "target.h"

struct sicp_ioc_value *value_add(struct target *t, const char *control, const char *text)
{
	struct sicp_ioc_value *value;

	t->values = must(reallocarray(t->values, t->count + 1, sizeof(*value)));
	value = &t->values[t->count++];
	sicp_value_init(value, control, text);
	return value;
}

void values_add_all(struct target *t, unsigned int flags)
{
	struct sicp_ioc_control control;
	unsigned int i;

	for (i = 0; !sicp_display_get_control(t->display, i, &control); i++)
		if ((control.flags & flags) == flags)
			value_add(t, control.name, NULL);
}

int control_check(const struct target *t, const char *name, unsigned int flags)
{
	struct sicp_ioc_control control;

	if (sicp_display_find_control(t->display, name, &control))
		return errno == ENODEV ? -ENODEV : -ENOENT;
	return (control.flags & flags) == flags ? 0 : -EACCES;
}

/*
 * The driver checks every value of a set, and sends none if one is wrong. So a
 * value beside one that names no control gets the driver's own verdict for free.
 */
int value_check(const struct target *t, const char *control, const char *text,
		struct sicp_ioc_value *value)
{
	int error = control_check(t, control, SICP_CONTROL_WRITE);
	struct sicp_ioc_value pair[2] = {};

	if (error)
		return error;
	if (sicp_value_init(&pair[0], control, text))
		return -EINVAL;

	sicp_display_set_values(t->display, pair, ARRAY_SIZE(pair));
	if (pair[0].error != -ECANCELED)
		return pair[0].error;
	*value = pair[0];
	value->error = 0;
	return 0;
}

void values_get(const struct target *t, struct sicp_ioc_value *values, size_t count)
{
	if (count)
		sicp_display_get_values(t->display, values, count);
}

/* Part of a set that is too long for one call: @from[n] is where @values[n] belongs. */
struct batch {
	struct sicp_ioc_value values[SICP_MAX_VALUES];
	struct sicp_ioc_value *from[SICP_MAX_VALUES];
	size_t count;
};

static void batch_send(const struct target *t, struct batch *batch)
{
	size_t i;

	if (batch->count)
		sicp_display_set_values(t->display, batch->values, batch->count);
	for (i = 0; i < batch->count; i++)
		batch->from[i]->error = batch->values[i].error;
	batch->count = 0;
}

static void batch_add(const struct target *t, struct batch *batch, struct sicp_ioc_value *value)
{
	if (batch->count == SICP_MAX_VALUES)
		batch_send(t, batch);
	sicp_value_init(&batch->values[batch->count], value->control, value->text);
	batch->from[batch->count++] = value;
}

/* The same for controls that share a packet; 0 where nothing is gained by joining. */
static u32 packet_of(const struct target *t, const struct sicp_ioc_value *value)
{
	struct sicp_ioc_control control;

	return sicp_display_find_control(t->display, value->control, &control) ? 0 :
										 control.report;
}

/* Whether @values[other] is a different control in the packet of @values[first]. */
static bool rides_with(const struct sicp_ioc_value *values, const u32 *packets, size_t first,
		       size_t other)
{
	return packets[first] && packets[other] == packets[first] &&
	       strcmp(values[other].control, values[first].control);
}

/* Controls that share a packet go into one call, where the driver joins them. */
void values_set(const struct target *t, struct sicp_ioc_value *values, size_t count)
{
	u32 *packets = must(calloc(count + 1, sizeof(*packets)));
	bool *taken = must(calloc(count + 1, sizeof(*taken)));
	struct batch batch = {};
	size_t i, j, riders;

	for (i = 0; count > SICP_MAX_VALUES && i < count; i++)
		packets[i] = packet_of(t, &values[i]);

	for (i = 0; i < count; i++) {
		if (taken[i])
			continue;
		for (riders = 0, j = i + 1; j < count; j++)
			riders += !taken[j] && rides_with(values, packets, i, j);
		if (batch.count + 1 + riders > SICP_MAX_VALUES)
			batch_send(t, &batch);
		batch_add(t, &batch, &values[i]);
		for (j = i + 1; j < count; j++) {
			if (!taken[j] && rides_with(values, packets, i, j)) {
				batch_add(t, &batch, &values[j]);
				taken[j] = true;
			}
		}
	}
	batch_send(t, &batch);
	free(taken);
	free(packets);
}

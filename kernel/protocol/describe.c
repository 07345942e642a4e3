// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* What a port, a display and their controls say about themselves. */
#include "codec.h"
#include "internal.h"

/* Into a zeroed array; the tables' names are shorter than SICP_NAME_SIZE. */
static void put_name(char *array, const char *name)
{
	memcpy(array, name, strnlen(name, SICP_NAME_SIZE - 1));
}

void sicp_engine_info(const struct sicp_engine *engine,
		      const struct sicp_node *node, struct sicp_ioc_info *info)
{
	memset(info, 0, sizeof(*info));
	info->features = engine->framing->features;
	info->baud = engine->baud;
	put_name(info->framing, engine->framing->name);
	if (engine->link_down)
		info->state |= SICP_STATE_LINK_DOWN;
	if (!node)
		return;

	info->id = node->id;
	put_name(info->dialect, node->dialect->name);
	if (node->dialect->remote_keys)
		info->features |= SICP_FEATURE_KEYS;
	if (node->silent)
		info->state |= SICP_STATE_SILENT;
}

const struct sicp_ctl *sicp_engine_find(const struct sicp_engine *engine,
					const struct sicp_node *node,
					const char *name)
{
	return node ? sicp_ctl_find(node->dialect, name) :
		      sicp_broadcast_find(engine, name);
}

/* The @index'th choice that can be used here, or NULL; adds to @count. */
static const struct sicp_named *nth_choice(const struct sicp_engine *engine,
					   const struct sicp_node *node,
					   const struct sicp_ctl *ctl, u32 index,
					   u32 *count)
{
	const struct sicp_named *choice, *found = NULL;
	struct sicp_ioc_value value = { .count = 1 };

	for (choice = ctl->choices; choice && choice->name; choice++) {
		value.number[0] = choice->number;
		if (!node && ctl->type != SICP_TYPE_SCHEDULE &&
		    !sicp_broadcast_takes(engine, ctl, &value))
			continue;
		if ((*count)++ == index)
			found = choice;
	}
	return found;
}

static u32 access_of(const struct sicp_node *node, const struct sicp_ctl *ctl)
{
	u32 access = sicp_ctl_access(ctl);

	return node ? access : access & ~(SICP_CONTROL_READ | SICP_CONTROL_SETTING);
}

static u32 report_number(const struct sicp_dialect *dialect,
			 const struct sicp_ctl *ctl)
{
	u32 i = 0;

	while (&dialect->ctls[i] != ctl && !sicp_ctl_same_query(&dialect->ctls[i], ctl))
		i++;
	return i + 1;
}

int sicp_engine_control(const struct sicp_engine *engine,
			const struct sicp_node *node,
			struct sicp_ioc_control *control)
{
	u32 index = control->index;
	const struct sicp_ctl *ctl = NULL;

	if (!sicp_all_zero(control->reserved, ARRAY_SIZE(control->reserved)))
		return -EINVAL;

	if (!node)
		ctl = sicp_broadcast_ctl(engine, index);
	else if (index < node->dialect->count)
		ctl = &node->dialect->ctls[array_index_nospec(index, node->dialect->count)];
	if (!ctl)
		return -ENOENT;

	*control = (struct sicp_ioc_control){
		.index = index,
		.type = ctl->type,
		.flags = access_of(node, ctl),
		.min = ctl->min,
		.max = ctl->max,
		.step = sicp_ctl_step(ctl),
		.decimals = ctl->decimals,
	};
	if (ctl->type == SICP_TYPE_SIZE) {
		control->max_rows = ctl->step;
		control->step = 1;
	}
	if (node && (control->flags & SICP_CONTROL_READ))
		control->report = report_number(node->dialect, ctl);
	nth_choice(engine, node, ctl, 0, &control->choices);
	put_name(control->name, ctl->name);
	return 0;
}

int sicp_engine_choice(const struct sicp_engine *engine,
		       const struct sicp_node *node,
		       struct sicp_ioc_choice *choice)
{
	const struct sicp_named *named = NULL;
	const struct sicp_ctl *ctl;
	u32 count = 0;

	if (!sicp_terminated(choice->control) ||
	    !sicp_all_zero(choice->reserved, ARRAY_SIZE(choice->reserved)))
		return -EINVAL;

	ctl = sicp_engine_find(engine, node, choice->control);
	if (ctl)
		named = nth_choice(engine, node, ctl, choice->index, &count);
	if (!named)
		return -ENOENT;

	choice->number = named->number;
	choice->flags = access_of(node, ctl) &
			(SICP_CONTROL_READ | SICP_CONTROL_WRITE | SICP_CONTROL_ACTION);
	if (named->flags & SICP_CTL_NO_READ)
		choice->flags &= ~SICP_CONTROL_READ;
	if (named->flags & SICP_CTL_ACTION)
		choice->flags |= SICP_CONTROL_ACTION;
	memset(choice->name, 0, sizeof(choice->name));
	put_name(choice->name, named->name);
	return 0;
}

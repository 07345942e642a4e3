// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* What can be said to every display on a port at once, whatever their dialects. */
#include "internal.h"

/* Whether a name or a code means one thing in @a and another in @b. */
static bool choices_clash(const struct sicp_named *a, const struct sicp_named *b)
{
	const struct sicp_named *other;

	for (; a && a->name; a++)
		for (other = b; other && other->name; other++)
			if (!strcmp(a->name, other->name) != (a->number == other->number))
				return true;
	return false;
}

static bool alike(const struct sicp_ctl *a, const struct sicp_ctl *b)
{
	if (a->parts || b->parts)
		return a->parts == b->parts;

	return !memcmp(&a->cmd->set, &b->cmd->set, sizeof(a->cmd->set)) &&
	       a->codec == b->codec && a->type == b->type && a->at == b->at &&
	       a->mask == b->mask && a->min == b->min && a->max == b->max &&
	       a->step == b->step && a->bias == b->bias &&
	       !choices_clash(a->choices, b->choices);
}

/* Of a nonempty mask such as engine->dialects */
static const struct sicp_dialect *first_dialect(u32 dialects)
{
	return sicp_dialects[sicp_first_item(dialects)];
}

static bool broadcastable(const struct sicp_engine *engine,
			  const struct sicp_ctl *ctl)
{
	u32 left;

	for (left = engine->dialects; left; left &= left - 1) {
		const struct sicp_ctl *own = sicp_ctl_find(first_dialect(left), ctl->name);

		if (!own || !(sicp_ctl_access(own) & SICP_CONTROL_WRITE) ||
		    (own->flags & SICP_CTL_CONFIRM) || sicp_ctl_reads_first(own) ||
		    !alike(ctl, own))
			return false;
	}
	return true;
}

static const struct sicp_dialect *first_present(const struct sicp_engine *engine)
{
	return engine->dialects ? first_dialect(engine->dialects) : NULL;
}

const struct sicp_ctl *sicp_broadcast_ctl(const struct sicp_engine *engine,
					  u32 index)
{
	const struct sicp_dialect *dialect = first_present(engine);
	size_t i;

	for (i = 0; dialect && i < dialect->count; i++)
		if (broadcastable(engine, &dialect->ctls[i]) && !index--)
			return &dialect->ctls[i];
	return NULL;
}

const struct sicp_ctl *sicp_broadcast_find(const struct sicp_engine *engine,
					   const char *name)
{
	const struct sicp_dialect *dialect = first_present(engine);
	const struct sicp_ctl *ctl = dialect ? sicp_ctl_find(dialect, name) : NULL;

	return ctl && broadcastable(engine, ctl) ? ctl : NULL;
}

/* Whether every display has @value, and none needs a read for it. */
bool sicp_broadcast_takes(const struct sicp_engine *engine,
			  const struct sicp_ctl *ctl,
			  const struct sicp_ioc_value *value)
{
	u32 left;

	for (left = engine->dialects; left; left &= left - 1) {
		const struct sicp_ctl *own = sicp_ctl_find(first_dialect(left), ctl->name);

		if (sicp_ctl_check(own, value) || sicp_write_reads_first(own, value))
			return false;
	}
	return true;
}

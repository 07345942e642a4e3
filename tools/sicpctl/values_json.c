// SPDX-License-Identifier: GPL-2.0-only
/* Values in JSON: numbers where they are plain numbers, and otherwise their text. */
#include "protocol/dialect.h"
#include "target.h"

double scaled(s32 number, unsigned int decimals)
{
	double result = number;

	while (decimals--)
		result /= 10;
	return result;
}

void add_scaled(json_object *parent, const char *key, s32 number, unsigned int decimals)
{
	char text[32];

	if (!decimals) {
		add_number(parent, key, number);
		return;
	}
	snprintf(text, sizeof(text), "%.*f", (int)decimals, scaled(number, decimals));
	json_object_object_add(parent, key,
			       must(json_object_new_double_s(scaled(number, decimals), text)));
}

/* A name means the same in every dialect, so this serves broadcasts and events too. */
static const struct sicp_ctl *numeric(const char *name)
{
	const struct sicp_dialect *const *dialect;

	for (dialect = sicp_dialects; *dialect; dialect++) {
		const struct sicp_ctl *ctl = sicp_ctl_find(*dialect, name);

		if (ctl && ctl->type == SICP_TYPE_NUMBER && !(ctl->flags & SICP_CTL_CONFIRM))
			return ctl;
	}
	return NULL;
}

void add_value(json_object *parent, const char *key, const struct sicp_ioc_value *value)
{
	const struct sicp_ctl *ctl = numeric(value->control);

	if (value->error)
		add_text(parent, key, NULL);
	else if (ctl && value->count == 1 && value->number[0] < SICP_NUMBER_CODE)
		add_scaled(parent, key, value->number[0], ctl->decimals);
	else
		add_text(parent, key, value->text);
}

void add_values(struct target *t)
{
	json_object *values;
	size_t i;

	if (!given(OPT_JSON))
		return;
	values = add_object(t->json, "values");
	for (i = 0; i < t->count; i++)
		add_value(values, t->values[i].control, &t->values[i]);
}

// SPDX-License-Identifier: GPL-2.0-only
/* The values of a control, in words. */
#include "target.h"

static void add_bound(struct phrase *phrase, const char *gap,
		      const struct sicp_ioc_control *control, s32 number)
{
	phrase_add(phrase, gap, "%.*f", (int)control->decimals, scaled(number, control->decimals));
}

static void add_range(struct phrase *phrase, const struct sicp_ioc_control *control)
{
	add_bound(phrase, " ", control, control->min);
	add_bound(phrase, " to ", control, control->max);
	if (control->step > 1)
		add_bound(phrase, " in steps of ", control, control->step);
}

const char *describe_values(struct phrase *phrase, const struct target *t,
			    const struct sicp_ioc_control *control)
{
	struct sicp_ioc_choice choice;
	const char *gap = ", ";
	unsigned int i;

	phrase->text[0] = '\0';
	switch (control->type) {
	case SICP_TYPE_NUMBER:
		add_range(phrase, control);
		if (control->flags & SICP_CONTROL_CONFIRM)
			phrase_add(phrase, ", ", "followed by the word confirm");
		break;
	case SICP_TYPE_TEXT:
		phrase_add(phrase, "", "text");
		break;
	case SICP_TYPE_SIZE:
		phrase_add(phrase, "", "COLUMNSxROWS up to %dx%d", control->max, control->max_rows);
		break;
	case SICP_TYPE_LIMITS:
		phrase_add(phrase, "", "'MIN MAX START', each");
		add_range(phrase, control);
		break;
	case SICP_TYPE_SCHEDULE:
		phrase_add(phrase, "", "a line such as '06:30 22:00 hdmi1 mon,tue notag on'");
		return phrase->text;
	case SICP_TYPE_CLOCK:
		phrase_add(phrase, "", "'YYYY-MM-DD HH:MM:SS', now");
		break;
	case SICP_TYPE_LIST:
		phrase_add(phrase, "", "in order, up to %d of", control->max);
		gap = " ";
		break;
	default:
		break;
	}

	for (i = 0; !sicp_display_get_choice(t->display, control->name, i, &choice); i++)
		phrase_add(phrase, i ? ", " : gap, "%s", choice.name);
	return phrase->text;
}

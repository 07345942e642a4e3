// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Which numbers are a value of a control. */
#include "codec.h"
#include "value.h"

static int check_range(s32 number, s32 min, s32 max)
{
	return number < min || number > max ? -ERANGE : 0;
}

static int check_choice(const struct sicp_ctl *ctl, s32 number)
{
	s32 max = sicp_code_max(ctl);

	if (sicp_choice_by_number(ctl->choices, number))
		return 0;
	if (max < 0 || number < SICP_NUMBER_CODE)
		return -EINVAL;
	return check_range(number - SICP_NUMBER_CODE, 0, max);
}

/* In a list or a schedule there is no room for "next". */
static int check_member(const struct sicp_ctl *ctl, s32 number)
{
	const struct sicp_named *choice;

	choice = sicp_choice_by_number(ctl->choices, number);
	if (choice && (choice->flags & SICP_CTL_NO_READ))
		return -EINVAL;
	return check_choice(ctl, number);
}

static int check_number(const struct sicp_ctl *ctl, s32 number)
{
	if (sicp_choice_by_number(ctl->choices, number))
		return 0;
	if (check_range(number, ctl->min, ctl->max))
		return -ERANGE;
	return number % sicp_ctl_step(ctl) ? -EINVAL : 0;
}

static int check_size(const struct sicp_ctl *ctl, const s32 *number)
{
	return check_range(number[0], 1, ctl->max) ?:
	       check_range(number[1], 1, ctl->step);
}

static int check_limits(const struct sicp_ctl *ctl, const s32 *number)
{
	int i;

	for (i = 0; i < 3; i++)
		if (check_range(number[i], ctl->min, ctl->max))
			return -ERANGE;
	return check_range(number[2], number[0], number[1]) ? -EINVAL : 0;
}

static int check_schedule(const struct sicp_ctl *ctl, const s32 *number)
{
	static const u8 max[] = {
		[SICP_SCHEDULE_START_HOUR] = 24, [SICP_SCHEDULE_START_MINUTE] = 60,
		[SICP_SCHEDULE_END_HOUR] = 24, [SICP_SCHEDULE_END_MINUTE] = 60,
		[SICP_SCHEDULE_DAYS] = 0xff, [SICP_SCHEDULE_TAG] = 7,
		[SICP_SCHEDULE_ENABLED] = 1,
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(max); i++)
		if (i != SICP_SCHEDULE_INPUT && check_range(number[i], 0, max[i]))
			return -ERANGE;
	return check_member(ctl, number[SICP_SCHEDULE_INPUT]);
}

static int check_clock(const struct sicp_ctl *ctl, const s32 *number)
{
	static const u8 days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };
	bool leap_month;
	int i;

	for (i = 0; i < SICP_CLOCK_PARTS; i++)
		if (check_range(number[i], ctl->parts[i].min, ctl->parts[i].max))
			return -ERANGE;

	/* Displays keep two digits of the year, so 2100 never comes. */
	leap_month = number[1] == 2 && number[0] % 4 == 0;
	return check_range(number[2], 1, days[number[1] - 1] + leap_month);
}

static int check_list(const struct sicp_ctl *ctl,
		      const struct sicp_ioc_value *value)
{
	int error = value->count > (u32)ctl->max ? -ERANGE : 0;
	u32 i;

	for (i = 0; !error && i < value->count; i++)
		error = check_member(ctl, value->number[i]);
	return error;
}

int sicp_ctl_check(const struct sicp_ctl *ctl,
		   const struct sicp_ioc_value *value)
{
	const s32 *number = value->number;
	u32 count = value->count;

	switch (ctl->type) {
	case SICP_TYPE_TEXT:
		return count ? -EINVAL : 0;
	case SICP_TYPE_NUMBER:
		return count == 1 ? check_number(ctl, number[0]) : -EINVAL;
	case SICP_TYPE_SIZE:
		if (count == 1)
			return check_choice(ctl, number[0]);
		return count == 2 ? check_size(ctl, number) : -EINVAL;
	case SICP_TYPE_LIMITS:
		return count == 3 ? check_limits(ctl, number) : -EINVAL;
	case SICP_TYPE_SCHEDULE:
		return count == SICP_SCHEDULE_ENABLED + 1 ?
		       check_schedule(ctl, number) : -EINVAL;
	case SICP_TYPE_CLOCK:
		return count == SICP_CLOCK_PARTS ? check_clock(ctl, number) :
						   -EINVAL;
	case SICP_TYPE_LIST:
		return count ? check_list(ctl, value) : -EINVAL;
	default:
		return count == 1 ? check_choice(ctl, number[0]) : -EINVAL;
	}
}

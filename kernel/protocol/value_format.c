// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* From the numbers of a value to its one canonical text. */
#include "codec.h"
#include "text.h"
#include "value.h"

static __printf(2, 3) void add(char *text, const char *format, ...)
{
	size_t len = strlen(text);
	va_list args;

	va_start(args, format);
	vsnprintf(text + len, SICP_TEXT_SIZE - len, format, args);
	va_end(args);
}

static void add_number(char *text, const struct sicp_ctl *ctl, s32 number)
{
	const struct sicp_named *choice;
	s32 size = number < 0 ? -number : number;

	choice = sicp_choice_by_number(ctl->choices, number);
	if (choice)
		add(text, "%s", choice->name);
	else if (number >= SICP_NUMBER_CODE)
		add(text, "0x%02x", (u32)(number - SICP_NUMBER_CODE));
	else if (ctl->decimals)
		add(text, "%s%d.%d", number < 0 ? "-" : "", size / 10, size % 10);
	else
		add(text, "%d", number);
}

static void add_time_part(char *text, s32 number, s32 unset, char after)
{
	if (number == unset)
		add(text, "--%c", after);
	else
		add(text, "%02d%c", number, after);
}

static void add_days(char *text, s32 days)
{
	char gap = ' ';
	int day;

	if ((days & SICP_EVERY_DAY) == SICP_EVERY_DAY) {
		add(text, " daily");
	} else if (!(days & SICP_EVERY_DAY)) {
		add(text, " never");
	} else {
		for (day = 1; day <= 7; day++) {
			if (days & (1 << day)) {
				add(text, "%c%s", gap, sicp_day_names[day]);
				gap = ',';
			}
		}
	}
	if (!(days & SICP_WEEKLY))
		add(text, " %s", sicp_day_names[0]);
}

static void add_schedule(char *text, const struct sicp_ctl *ctl,
			 const s32 *number)
{
	add_time_part(text, number[SICP_SCHEDULE_START_HOUR], SICP_NO_HOUR, ':');
	add_time_part(text, number[SICP_SCHEDULE_START_MINUTE], SICP_NO_MINUTE, ' ');
	add_time_part(text, number[SICP_SCHEDULE_END_HOUR], SICP_NO_HOUR, ':');
	add_time_part(text, number[SICP_SCHEDULE_END_MINUTE], SICP_NO_MINUTE, ' ');
	add_number(text, ctl, number[SICP_SCHEDULE_INPUT]);
	add_days(text, number[SICP_SCHEDULE_DAYS]);
	if (number[SICP_SCHEDULE_TAG])
		add(text, " tag%d", number[SICP_SCHEDULE_TAG]);
	else
		add(text, " notag");
	add(text, " %s", number[SICP_SCHEDULE_ENABLED] ? "on" : "off");
}

/* A code that has a name is that choice, as it is in text. */
static void name_codes(const struct sicp_ctl *ctl, struct sicp_ioc_value *value)
{
	s32 *number;

	for (number = value->number; number < value->number + value->count; number++)
		if (*number >= SICP_NUMBER_CODE && !sicp_choice_by_number(ctl->choices, *number))
			*number = sicp_code_to_number(ctl, *number - SICP_NUMBER_CODE);
}

void sicp_ctl_format(const struct sicp_ctl *ctl, struct sicp_ioc_value *value)
{
	const s32 *number = value->number;
	char *text = value->text;
	u32 i;

	if (ctl->type == SICP_TYPE_TEXT)
		return;

	name_codes(ctl, value);
	memset(text, 0, sizeof(value->text));
	if (ctl->type == SICP_TYPE_SCHEDULE) {
		add_schedule(text, ctl, number);
	} else if (ctl->type == SICP_TYPE_CLOCK) {
		add(text, "%04d-%02d-%02d %02d:%02d:%02d", number[0], number[1],
		    number[2], number[3], number[4], number[5]);
	} else {
		for (i = 0; i < value->count; i++) {
			if (i)
				add(text, ctl->type == SICP_TYPE_SIZE ? "x" : " ");
			add_number(text, ctl, number[i]);
		}
	}
	if (ctl->flags & SICP_CTL_CONFIRM)
		add(text, " confirm");
}

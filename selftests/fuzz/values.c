// SPDX-License-Identifier: GPL-2.0-only
/* Any control of any dialect, given any text, any numbers and any report. */
#include "fuzz.h"
#include "protocol/value.h"

static bool same(const struct sicp_ioc_value *a, const struct sicp_ioc_value *b)
{
	return a->count == b->count && !strcmp(a->text, b->text) &&
	       !memcmp(a->number, b->number, a->count * sizeof(*a->number));
}

/* A value is in range, and its text means that value and no other. */
static void check_value(const struct sicp_ctl *ctl, const struct sicp_ioc_value *value)
{
	struct sicp_ioc_value again = {};

	CHECK(value->count <= SICP_MAX_NUMBERS && !sicp_ctl_check(ctl, value));
	CHECK(strnlen(value->text, SICP_TEXT_SIZE) < SICP_TEXT_SIZE - 1);
	CHECK(is_harmless(value->text));
	if (ctl->type == SICP_TYPE_TEXT)
		return;

	if (ctl->type == SICP_TYPE_NUMBER && !sicp_choice_by_number(ctl->choices, value->number[0]))
		CHECK(value->number[0] >= ctl->min && value->number[0] <= ctl->max);
	CHECK(!sicp_ctl_parse(ctl, value->text, strlen(value->text), &again));
	CHECK(same(value, &again));
}

static void try_text(const struct sicp_ctl *ctl, const struct input *input)
{
	struct sicp_ioc_value value = {}, echoed = {};
	int error = sicp_ctl_parse(ctl, (const char *)input->bytes, input->len, &value);

	CHECK(!error || error == -EINVAL || error == -ERANGE);
	if (!error)
		check_value(ctl, &value);
	if (input->len >= SICP_TEXT_SIZE - 1)
		return;

	/* The newline of echo changes nothing, nor does parsing in place. */
	memcpy(echoed.text, input->bytes, input->len);
	echoed.text[input->len] = '\n';
	CHECK(sicp_ctl_parse(ctl, echoed.text, input->len + 1, &echoed) == error);
	CHECK(error || same(&value, &echoed));
}

static void try_numbers(const struct sicp_ctl *ctl, struct input input)
{
	struct sicp_ioc_value value = { .count = take_byte(&input) };

	take_bytes(&input, value.number, sizeof(value.number));
	if (sicp_ctl_check(ctl, &value))
		return;
	sicp_ctl_format(ctl, &value);
	check_value(ctl, &value);
}

static void try_report(const struct sicp_ctl *ctl, const struct input *input)
{
	struct sicp_ioc_value value = {};
	struct sicp_msg report;
	int error;

	if (!ctl->cmd || !(sicp_ctl_access(ctl) & SICP_CONTROL_READ) || input->len > SICP_DATA_MAX)
		return;

	sicp_msg_fill(&report, ctl->cmd->get.code, input->bytes, input->len);
	error = sicp_ctl_decode(ctl, SICP_IN_REPORT, &report, &value);
	if (error)
		CHECK((error == -EBADMSG || error == -EOPNOTSUPP) && !value.count && !*value.text);
	else
		check_value(ctl, &value);
}

void fuzz(struct input *input)
{
	const struct sicp_dialect *dialect;
	const struct sicp_ctl *ctl;
	size_t dialects = 1;

	while (sicp_dialects[dialects])
		dialects++;
	dialect = sicp_dialects[take_byte(input) % dialects];
	ctl = &dialect->ctls[take_byte(input) % dialect->count];

	try_text(ctl, input);
	try_numbers(ctl, *input);
	try_report(ctl, input);
}

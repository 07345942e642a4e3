// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* What the codecs share. */
#include "codec.h"

s32 sicp_code_to_number(const struct sicp_ctl *ctl, s32 code)
{
	const struct sicp_named *choice = sicp_choice_by_code(ctl->choices, code);

	if (choice)
		return choice->number;
	if (ctl->type == SICP_TYPE_NUMBER)
		return (code - ctl->bias) * sicp_ctl_step(ctl);
	return SICP_NUMBER_CODE + code;
}

s32 sicp_number_to_code(const struct sicp_ctl *ctl, s32 number)
{
	const struct sicp_named *choice;

	choice = sicp_choice_by_number(ctl->choices, number);
	if (choice)
		return choice->code;
	if (ctl->type == SICP_TYPE_NUMBER)
		return number / sicp_ctl_step(ctl) + ctl->bias;
	return number - SICP_NUMBER_CODE;
}

s32 sicp_code_max(const struct sicp_ctl *ctl)
{
	if (ctl->type == SICP_TYPE_NUMBER || ctl->type == SICP_TYPE_SIZE ||
	    (ctl->flags & SICP_CTL_STRICT))
		return -1;
	return ctl->mask ? ctl->mask / sicp_ctl_unit(ctl) : ctl->codec->max_code;
}

int sicp_field_room(const struct sicp_ctl *ctl, enum sicp_layout layout,
		    struct sicp_msg *msg, size_t len)
{
	if (msg->len >= len)
		return 0;

	/* A field that no report has may follow the last one directly. */
	if (layout == SICP_IN_SET &&
	    !((ctl->flags & SICP_CTL_NO_READ) && msg->len == ctl->at))
		return -EOPNOTSUPP;

	memset(msg->data + msg->len, 0, len - msg->len);
	msg->len = len;
	return 0;
}

bool sicp_field_tag_fits(const struct sicp_ctl *ctl, const struct sicp_msg *msg,
			 size_t width)
{
	const struct sicp_template *set = &ctl->cmd->set;
	size_t i;

	if (!(ctl->flags & SICP_CTL_TAGGED))
		return true;

	for (i = 0; i < set->len; i++)
		if ((i < ctl->at || i >= ctl->at + width) &&
		    (i >= msg->len || msg->data[i] != set->data[i]))
			return false;
	return true;
}

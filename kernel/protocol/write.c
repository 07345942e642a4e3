// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* What writing one value takes: which command, a read first, which bytes. */
#include "codec.h"
#include "internal.h"

const struct sicp_named *sicp_write_choice(const struct sicp_ctl *ctl,
					   const struct sicp_ioc_value *value)
{
	if (value->count != 1)
		return NULL;
	return sicp_choice_by_number(ctl->choices, value->number[0]);
}

const struct sicp_cmd *sicp_write_cmd(const struct sicp_ctl *ctl,
				      const struct sicp_ioc_value *value)
{
	const struct sicp_named *choice = sicp_write_choice(ctl, value);

	return choice && choice->cmd ? choice->cmd : ctl->cmd;
}

bool sicp_write_is_relative(const struct sicp_ctl *ctl,
			    const struct sicp_ioc_value *value)
{
	const struct sicp_named *choice = sicp_write_choice(ctl, value);

	return choice && (choice->flags & SICP_CTL_RELATIVE);
}

bool sicp_write_reads_first(const struct sicp_ctl *ctl,
			    const struct sicp_ioc_value *value)
{
	const struct sicp_cmd *cmd = sicp_write_cmd(ctl, value);

	if (cmd != ctl->cmd)
		return cmd->flags & SICP_CMD_SIZED;
	return sicp_write_is_relative(ctl, value) || sicp_ctl_reads_first(ctl);
}

/* Not asked of a relative write, whose packet has an absolute value. */
bool sicp_write_is_repeatable(const struct sicp_ctl *ctl,
			      const struct sicp_ioc_value *value)
{
	const struct sicp_named *choice = sicp_write_choice(ctl, value);

	return !((ctl->flags | (choice ? choice->flags : 0)) & SICP_CTL_ACTION);
}

/* The number that up, down or next leads to from @now. */
s32 sicp_write_target(const struct sicp_ctl *ctl, s32 relative, s32 now)
{
	const struct sicp_named *choice;

	if (relative == SICP_NUMBER_UP)
		return now < ctl->max ? now + sicp_ctl_step(ctl) : now;
	if (relative == SICP_NUMBER_DOWN)
		return now > ctl->min ? now - sicp_ctl_step(ctl) : now;

	choice = sicp_choice_by_number(ctl->choices, now);
	if (choice)
		for (choice++; choice->name; choice++)
			if (!(choice->flags & SICP_CTL_NO_READ))
				return choice->number;
	return ctl->choices[0].number;
}

/* The set of @cmd before any value is in it; @report is NULL if none was read. */
void sicp_write_begin(const struct sicp_cmd *cmd, const struct sicp_msg *report,
		      struct sicp_msg *msg)
{
	sicp_msg_from_template(msg, &cmd->set);
	if (!report)
		return;

	if (cmd->flags & SICP_CMD_MERGE)
		sicp_msg_fill(msg, cmd->set.code, report->data, report->len);
	else if ((cmd->flags & SICP_CMD_SIZED) && report->len < msg->len)
		msg->len = report->len;
}

int sicp_write_add(const struct sicp_ctl *ctl, const struct sicp_ioc_value *value,
		   struct sicp_msg *msg)
{
	if (sicp_write_cmd(ctl, value) == ctl->cmd)
		return sicp_ctl_encode(ctl, SICP_IN_SET, value, msg);

	/* The choice's own command is complete, unless it was cut short. */
	return msg->len > ctl->at ? 0 : -EOPNOTSUPP;
}

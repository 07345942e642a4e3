// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The list of dialects, and questions about their tables. */
#include "dialects/dialects.h"
#include "value.h"

const struct sicp_dialect *const sicp_dialects[] = {
	&sicp_dialect_generic,
	&sicp_dialect_agneovo_nsd,
	&sicp_dialect_agneovo_sx,
	&sicp_dialect_iiyama,
	&sicp_dialect_philips_a6,
	&sicp_dialect_planar_vm,
	&sicp_dialect_a9,
	&sicp_dialect_viewsonic_lfd,
	&sicp_dialect_philips,
	&sicp_dialect_philips_5x5,
	NULL
};

const struct sicp_dialect *sicp_dialect_find(const char *name)
{
	const struct sicp_dialect *const *dialect;

	for (dialect = sicp_dialects; *dialect; dialect++)
		if (!strcmp((*dialect)->name, name))
			break;
	return *dialect;
}

bool sicp_dialect_runs_on(const struct sicp_dialect *dialect,
			  const struct sicp_framing *framing)
{
	return framing == dialect->framing || framing == dialect->other_framing;
}

const struct sicp_ctl *sicp_ctl_find(const struct sicp_dialect *dialect,
				     const char *name)
{
	size_t i;

	for (i = 0; i < dialect->count; i++)
		if (!strcmp(dialect->ctls[i].name, name))
			return &dialect->ctls[i];
	return NULL;
}

u32 sicp_ctl_access(const struct sicp_ctl *ctl)
{
	const u32 both = SICP_CONTROL_READ | SICP_CONTROL_WRITE;
	u32 access = 0;

	if (ctl->parts)
		return both;

	if (ctl->cmd->get.code && !(ctl->flags & SICP_CTL_NO_READ))
		access |= SICP_CONTROL_READ;
	if (ctl->cmd->set.code && !(ctl->flags & SICP_CTL_NO_WRITE))
		access |= SICP_CONTROL_WRITE;
	if (ctl->flags & SICP_CTL_ACTION)
		access |= SICP_CONTROL_ACTION;
	if (ctl->flags & SICP_CTL_CONFIRM)
		access |= SICP_CONTROL_CONFIRM;
	if (access == both && !(ctl->flags & SICP_CTL_IDENTITY))
		access |= SICP_CONTROL_SETTING;
	return access;
}

bool sicp_ctl_reads_first(const struct sicp_ctl *ctl)
{
	return ctl->cmd && !(ctl->flags & SICP_CTL_ALONE) &&
	       (ctl->cmd->flags & (SICP_CMD_MERGE | SICP_CMD_SIZED));
}

bool sicp_ctl_same_query(const struct sicp_ctl *a, const struct sicp_ctl *b)
{
	return a->cmd && b->cmd &&
	       !memcmp(&a->cmd->get, &b->cmd->get, sizeof(a->cmd->get));
}

const struct sicp_named *sicp_choice_by_number(const struct sicp_named *list,
					       s32 number)
{
	for (; list && list->name; list++)
		if (list->number == number)
			return list;
	return NULL;
}

const struct sicp_named *sicp_choice_by_code(const struct sicp_named *list,
					     u32 code)
{
	for (; list && list->name; list++)
		if (list->code == code && !(list->flags & SICP_CTL_NO_READ))
			return list;
	return NULL;
}

void sicp_msg_from_template(struct sicp_msg *msg,
			    const struct sicp_template *template)
{
	sicp_msg_fill(msg, template->code, template->data, template->len);
	msg->type = template->type;
}

int sicp_ctl_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		    const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	int error;

	value->count = 1;
	memset(value->number, 0, sizeof(value->number));
	memset(value->text, 0, sizeof(value->text));

	error = ctl->codec->decode(ctl, layout, msg, value);
	/* What is read has to be a value that could be written back. */
	if (!error && sicp_ctl_check(ctl, value))
		error = -EBADMSG;
	if (error) {
		value->count = 0;
		memset(value->number, 0, sizeof(value->number));
		return error;
	}
	sicp_ctl_format(ctl, value);
	return 0;
}

int sicp_ctl_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		    const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	return ctl->codec->encode(ctl, layout, value, msg);
}

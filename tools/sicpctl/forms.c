// SPDX-License-Identifier: GPL-2.0-only
#include "forms.h"

static size_t add_identity(const struct sicp_ctl **forms, size_t count,
			   const struct sicp_dialect *dialect)
{
	const struct sicp_dialect *fullest = sicp_dialect_find("iiyama");
	const struct sicp_ctl *ctl;

	if (dialect->framing != fullest->framing || sicp_ctl_find(dialect, "model"))
		return count;
	for (ctl = fullest->ctls; ctl < fullest->ctls + fullest->count; ctl++)
		if (ctl->type == SICP_TYPE_TEXT && !sicp_ctl_find(dialect, ctl->name))
			forms[count++] = ctl;
	return count;
}

void forms_of(const struct sicp_dialect *dialect, const struct sicp_ctl *forms[FORMS_MAX])
{
	size_t count = add_identity(forms, 0, dialect), i;
	const struct sicp_ctl *ctl, *form;

	for (ctl = dialect->ctls; ctl < dialect->ctls + dialect->count; ctl++) {
		for (i = 0; ctl->parts && i < SICP_CLOCK_PARTS; i++)
			forms[count++] = &ctl->parts[i];
		for (form = ctl; form && form->cmd; form = form->fallback)
			forms[count++] = form;
	}
	forms[count] = NULL;
}

bool is_message(const struct sicp_template *template, const struct sicp_msg *msg)
{
	return template->code && template->code == msg->code && template->type == msg->type &&
	       template->len == msg->len && !memcmp(template->data, msg->data, msg->len);
}

bool form_is_asked(const struct sicp_ctl *form, const struct sicp_msg *query)
{
	return (sicp_ctl_access(form) & SICP_CONTROL_READ) && is_message(&form->cmd->get, query);
}

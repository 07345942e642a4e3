// SPDX-License-Identifier: GPL-2.0-only
#include "decode.h"
#include "forms.h"

/* The choice that has @request as a command of its own, or NULL. */
static const struct sicp_named *step_in(const struct sicp_ctl *form, const struct sicp_msg *request)
{
	const struct sicp_named *choice;

	for (choice = form->choices; choice && choice->name; choice++)
		if (choice->cmd && (choice->flags & SICP_CTL_ACTION) &&
		    is_message(&choice->cmd->set, request))
			return choice;
	return NULL;
}

static void add_written(struct phrase *words, const struct sicp_ctl *form,
			const struct sicp_msg *request)
{
	const struct sicp_named *step = step_in(form, request);
	const struct sicp_template *set = &form->cmd->set;
	struct sicp_ioc_value value;

	if (step)
		phrase_add(words, " ", "%s=%s", form->name, step->name);
	else if ((sicp_ctl_access(form) & SICP_CONTROL_WRITE) && set->code == request->code &&
		 set->type == request->type && !sicp_ctl_decode(form, SICP_IN_SET, request, &value))
		phrase_add(words, " ", "%s=%s", form->name, value.text);
}

void decode_request(struct phrase *words, const struct sicp_dialect *dialect,
		    const struct sicp_msg *request)
{
	const struct sicp_ctl *forms[FORMS_MAX] = {}, **form;
	struct phrase asked = {}, written = {};

	if (dialect)
		forms_of(dialect, forms);
	for (form = forms; *form; form++) {
		if (form_is_asked(*form, request))
			phrase_add(&asked, " ", "%s", (*form)->name);
		else
			add_written(&written, *form, request);
	}
	if (*asked.text)
		phrase_add(words, "", "get %s", asked.text);
	else if (*written.text)
		phrase_add(words, "", "set %s", written.text);
}

/*
 * The query that @report answers. One that comes unasked is known by its code,
 * unless several queries have that code and differ only in their data.
 */
static bool find_query(const struct sicp_ctl **forms, const struct sicp_msg *report,
		       const struct sicp_msg *request, struct sicp_msg *query)
{
	const struct sicp_ctl **form;
	bool found = false;

	for (form = forms; request && request->code == report->code && *form; form++) {
		if (form_is_asked(*form, request)) {
			*query = *request;
			return true;
		}
	}
	for (form = forms; *form; form++) {
		const struct sicp_template *get = &(*form)->cmd->get;

		if (get->code != report->code)
			continue;
		if (found && !is_message(get, query))
			return false;
		sicp_msg_from_template(query, get);
		found = true;
	}
	return found;
}

static void decode_report(struct phrase *words, const struct sicp_dialect *dialect,
			  const struct sicp_msg *report, const struct sicp_msg *request)
{
	const struct sicp_ctl *forms[FORMS_MAX], **form;
	struct sicp_ioc_value value;
	struct sicp_msg query;

	forms_of(dialect, forms);
	if (!find_query(forms, report, request, &query))
		return;
	for (form = forms; *form; form++)
		if (form_is_asked(*form, &query) &&
		    !sicp_ctl_decode(*form, SICP_IN_REPORT, report, &value))
			phrase_add(words, " ", "%s=%s", (*form)->name, value.text);
}

void decode_reply(struct phrase *words, const struct sicp_dialect *dialect,
		  const struct sicp_frame *reply, const struct sicp_msg *request)
{
	const struct sicp_named *key;

	switch (reply->kind) {
	case SICP_FRAME_REQUEST:
		phrase_add(words, "", "echo");
		break;
	case SICP_FRAME_ACK:
		phrase_add(words, "", "ok");
		break;
	case SICP_FRAME_REFUSAL:
		phrase_add(words, "", reply->error == -EOPNOTSUPP ? "not supported" : "refused");
		break;
	case SICP_FRAME_KEY:
		key = sicp_choice_by_code(dialect ? dialect->remote_keys : NULL,
					  reply->msg.data[0]);
		if (key)
			phrase_add(words, "", "key=%s", key->name);
		break;
	case SICP_FRAME_REPORT:
		if (dialect)
			decode_report(words, dialect, &reply->msg, request);
	}
}

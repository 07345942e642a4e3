// SPDX-License-Identifier: GPL-2.0-only
#include "protocol/codec.h"
#include "model.h"
#include "perform.h"

/*
 * A control is on the wire in one or more forms: itself and its fallback, or the
 * parts of a clock. Returns the @n'th, or NULL.
 */
static const struct sicp_ctl *form_of(const struct slot *slot, size_t n)
{
	const struct sicp_ctl *ctl = slot->ctl;

	if (slot->absent)
		return NULL;
	if (ctl->parts)
		return n < SICP_CLOCK_PARTS ? &ctl->parts[n] : NULL;
	while (ctl && n--)
		ctl = ctl->fallback;
	return ctl;
}

#define for_each_form(form, n, slot) \
	for (size_t n = 0; ((form) = form_of(slot, n)); (n)++)

static bool same_command(const struct sicp_template *template, const struct sicp_msg *msg)
{
	return template->code && template->code == msg->code && template->type == msg->type;
}

static bool same_message(const struct sicp_template *template, const struct sicp_msg *msg)
{
	return same_command(template, msg) && template->len == msg->len &&
	       !memcmp(template->data, msg->data, msg->len);
}

static bool reads(const struct sicp_ctl *form, const struct sicp_msg *request)
{
	return same_message(&form->cmd->get, request) && !(form->flags & SICP_CTL_NO_READ);
}

static bool writes(const struct sicp_ctl *form, const struct sicp_msg *request)
{
	return same_command(&form->cmd->set, request) && !same_message(&form->cmd->get, request) &&
	       !(form->flags & SICP_CTL_NO_WRITE);
}

/* The step, such as "up", for which @request is the command; or NULL. */
static const struct sicp_named *step_in(const struct slot *slot, const struct sicp_msg *request)
{
	const struct sicp_named *choice = slot->absent ? NULL : slot->ctl->choices;
	u8 at = slot->ctl->at;

	for (; choice && choice->name; choice++) {
		const struct sicp_cmd *cmd = choice->cmd;

		if (!cmd || !(choice->flags & SICP_CTL_ACTION) || !same_command(&cmd->set, request))
			continue;
		/* A sized step has a byte for each control of its report. */
		if (cmd->flags & SICP_CMD_SIZED ?
		    at < request->len && request->data[at] == cmd->set.data[at] :
		    same_message(&cmd->set, request))
			return choice;
	}
	return NULL;
}

static void put_field(const struct slot *slot, size_t n, struct sicp_msg *report)
{
	const struct sicp_ctl *form = form_of(slot, n);
	struct sicp_ioc_value value = slot->value;

	if (form->codec == &sicp_codec_text) {
		sicp_msg_fill(report, report->code, (const u8 *)value.text, slot->len);
		return;
	}
	if (slot->ctl->parts) {
		value.count = 1;
		value.number[0] = value.number[n];
	}
	sicp_ctl_encode(form, SICP_IN_REPORT, &value, report);
}

static bool answer_get(const struct display *display, const struct sicp_msg *request,
		       struct sicp_msg *report)
{
	const struct sicp_ctl *form, *found = NULL;
	struct sicp_msg msg = { .code = request->code };

	model_start_report(display->model, &msg);
	for_each_slot(slot, display) {
		for_each_form(form, n, slot) {
			if (!reads(form, request))
				continue;
			put_field(slot, n, &msg);
			found = form;
		}
	}
	if (!found)
		return false;
	if (display->envelope->framing == &sicp_framing_viewsonic &&
	    (found->type == SICP_TYPE_TEXT || msg.len > VIEWSONIC_SHORT_DATA))
		while (msg.len < VIEWSONIC_LONG_DATA + (found->codec == &sicp_codec_hub))
			msg.data[msg.len++] = 0;
	*report = msg;
	return true;
}

bool report_of(const struct display *display, const char *name, struct sicp_msg *report)
{
	const struct slot *slot = display_slot(display, name);
	struct sicp_msg request;

	if (!slot || !(sicp_ctl_access(slot->ctl) & SICP_CONTROL_READ))
		return false;
	sicp_msg_from_template(&request, &form_of(slot, 0)->cmd->get);
	return answer_get(display, &request, report);
}

/* The template of a shared command holds the codes for "as it was", if any. */
static bool keeps(const struct sicp_ctl *form, const struct sicp_msg *request)
{
	const struct sicp_cmd *cmd = form->cmd;

	return (cmd->flags & SICP_CMD_MERGE) && !(form->flags & SICP_CTL_ALONE) &&
	       form->at < cmd->set.len && form->at < request->len &&
	       request->data[form->at] == cmd->set.data[form->at];
}

/* A code without a name is taken only back from a report of it. */
static bool is_settable(const struct slot *slot, const struct sicp_ioc_value *value)
{
	const struct sicp_named *choice;

	for (u32 i = 0; i < value->count; i++)
		if (value->number[i] >= SICP_NUMBER_CODE && value->number[i] < SICP_NUMBER_UP &&
		    value->number[i] != slot->value.number[i])
			return false;
	choice = sicp_choice_by_number(slot->ctl->choices, value->number[0]);
	return !choice || !choice->cmd;
}

static enum verdict refuse_value(const struct display *display, const struct sicp_ctl *form,
				 const struct sicp_msg *request)
{
	if (!display->model->tells_limits || form->type != SICP_TYPE_NUMBER)
		return VERDICT_BAD_VALUE;
	return sicp_code_to_number(form, request->data[form->at]) > form->max ?
	       VERDICT_TOO_HIGH : VERDICT_TOO_LOW;
}

/*
 * The value that @request gives @slot: VERDICT_DONE if there is one,
 * VERDICT_UNKNOWN if it leaves the control alone, or a refusal.
 */
static enum verdict value_in(const struct display *display, const struct slot *slot,
			     const struct sicp_msg *request, struct sicp_ioc_value *value)
{
	const struct sicp_named *step = step_in(slot, request);
	const struct sicp_ctl *form;

	if (step) {
		*value = (struct sicp_ioc_value){ .count = 1, .number = { step->number } };
		return VERDICT_DONE;
	}
	for_each_form(form, n, slot) {
		s32 part;
		int error;

		if (!writes(form, request) || keeps(form, request))
			continue;
		error = sicp_ctl_decode(form, SICP_IN_SET, request, value);
		/* Too short for this field; or perhaps another control's tag or page. */
		if (error == -EOPNOTSUPP ||
		    (error && ((form->flags & SICP_CTL_TAGGED) || form->type == SICP_TYPE_SCHEDULE)))
			continue;
		if (error || !is_settable(slot, value))
			return refuse_value(display, form, request);
		if (slot->ctl->parts) {
			part = value->number[0];
			*value = slot->value;
			value->number[n] = part;
		}
		return VERDICT_DONE;
	}
	return VERDICT_UNKNOWN;
}

static bool knows_command(const struct display *display, const struct sicp_msg *request)
{
	const struct sicp_ctl *form;

	for_each_slot(slot, display) {
		const struct sicp_named *choice = slot->ctl->choices;

		for_each_form(form, n, slot)
			if (same_command(&form->cmd->get, request) ||
			    same_command(&form->cmd->set, request))
				return true;
		for (; choice && choice->name; choice++)
			if (choice->cmd && same_command(&choice->cmd->set, request))
				return true;
	}
	return false;
}

enum verdict perform(struct display *display, const struct sicp_msg *request,
		     struct sicp_msg *report)
{
	struct sicp_ioc_value value = { 0 };
	bool taken = false;

	if (answer_get(display, request, report))
		return VERDICT_REPORT;

	for_each_slot(slot, display) {
		enum verdict verdict = value_in(display, slot, request, &value);

		if (verdict == VERDICT_DONE)
			taken = true;
		else if (verdict != VERDICT_UNKNOWN)
			return verdict;
	}
	if (!taken)
		return knows_command(display, request) ? VERDICT_BAD_VALUE : VERDICT_UNKNOWN;

	for_each_slot(slot, display)
		if (value_in(display, slot, request, &value) == VERDICT_DONE)
			display_apply(display, slot, &value);
	return VERDICT_DONE;
}

bool request_is_get(const struct display *display, const struct sicp_msg *request)
{
	struct sicp_msg report;

	return answer_get(display, request, &report);
}

bool request_concerns(const struct display *display, const struct sicp_msg *request,
		      const char *name)
{
	const struct slot *slot = display_slot(display, name);
	const struct sicp_ctl *form;

	if (!slot)
		return false;
	for_each_form(form, n, slot)
		if (reads(form, request) ||
		    (writes(form, request) &&
		     sicp_field_tag_fits(form, request, form->width ? form->width : 1)))
			return true;
	return step_in(slot, request);
}

bool request_has_fallback(const struct display *display, const struct sicp_msg *request)
{
	for_each_slot(slot, display)
		if (slot->ctl->fallback && (reads(slot->ctl, request) || writes(slot->ctl, request)))
			return true;
	return false;
}

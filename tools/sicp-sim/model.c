// SPDX-License-Identifier: GPL-2.0-only
#include "protocol/dialects/table.h"
#include "model.h"
#include "text.h"

/* Discovery asks every a6 display for its model, whatever its dialect turns out to be. */
static const struct sicp_ctl model_query = { .name = "model", CMD(GET(0xa1, 0x00)), TEXT };

static const struct sicp_template input_of_four[] = { BYTES(0xad, 0, 0, 0, 0), {} };
static const struct sicp_template input_with_label[] = { BYTES(0xad, 0, 0, 1, 0), {} };

static const struct sicp_template philips_starts[] = {
	BYTES(0xad, 0, 0, 1, 0),		/* input */
	BYTES(0x3d, 0, 0, 0, 0),		/* picture in picture */
	BYTES(0x85, 0xfd),			/* its sources */
	BYTES(0x16, 0, 0, 0, 0, 0, 0, 0),	/* orientation */
	{}
};

static const struct model models[] = {
	{ "agneovo-nsd", "NSD-5503", .starts = input_of_four, .tells_limits = true },
	{ "agneovo-sx", "AGNEOVO SX-19G", .starts = NULL },
	{ "generic", "SIM-0000", .extra = &model_query },
	{ "iiyama", "LH5542UHS-B1", .starts = input_of_four, .tells_limits = true },
	{ "philips", "55BDL3050Q", .starts = philips_starts },
	{ "philips-5x5", "BDL4230E", .starts = philips_starts },
	{ "philips-a6", "BDL4330QL", .extra = &model_query,
	  .lacks = "black_level gamma volume_out" },
	{ "planar-vm", "VM55LX-U", .starts = input_with_label },
	{ "viewsonic-lfd", "CDE-5500", .starts = NULL },
};

/* Where the dialect's control does not take the value, the next rule applies. */
static const char *const initial_values[][2] = {
	{ "power", "on" },		{ "input", "hdmi1" },
	{ "volume", "30" },		{ "volume_out", "30" },
	{ "volume_limits", "0 100 30" },	{ "volume_limits", "0 60 30" },
	{ "volume_out_limits", "0 100 30" },
	{ "backlight_power", "on" },	{ "touch", "on" },
	{ "signal", "present" },	{ "aspect", "full" },
	{ "tiling_size", "1x1" },	{ "tiling_position", "1" },
	{ "group", "none" },		{ "hours", "1234" },
	{ "temperature", "35" },	{ "temperature2", "35" },
	{ "ambient_temperature", "21.5" },	{ "ambient_humidity", "40.0" },
	{ "ambient_light", "80" },	{ "clock", "2024-01-15 12:00:00" },
	{ "build_date", "2024-01-15" },	{ "protocol_version", "2.03" },
	{ "platform", "SIM" },		{ "ip", "127.0.0.1" },
	/* For any control */
	{ NULL, "--:-- --:-- none never notag off" },
	{ NULL, "off" },
	{ NULL, "50%" },
};

const struct model *model_of(const struct sicp_dialect *dialect)
{
	static const struct model plain = { .name = "SIM-0000" };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcmp(models[i].dialect, dialect->name))
			return &models[i];
	return &plain;
}

bool model_lacks(const struct model *model, const char *control)
{
	return model->lacks && is_among(control, model->lacks);
}

void model_mac(u8 id, char text[MODEL_TEXT_SIZE])
{
	snprintf(text, MODEL_TEXT_SIZE, "02:00:00:00:00:%02x", id);
}

static void initial_text(const struct model *model, u8 id, const char *name, char *text)
{
	if (!strcmp(name, "serial"))
		snprintf(text, MODEL_TEXT_SIZE, "SIM%011u", id);
	else if (!strcmp(name, "mac"))
		model_mac(id, text);
	else
		snprintf(text, MODEL_TEXT_SIZE, "%s", strcmp(name, "model") ? "1.00" : model->name);
}

/* The first choice; for a list, as many as it holds. */
static void initial_choices(const struct sicp_ctl *ctl, struct sicp_ioc_value *value)
{
	u32 count = ctl->type == SICP_TYPE_LIST ? ctl->max : 1;

	for (value->count = 0; value->count < count && ctl->choices &&
			       ctl->choices[value->count].name; value->count++)
		value->number[value->count] = ctl->choices[value->count].number;
}

bool model_initial(const struct model *model, u8 id, const struct sicp_ctl *ctl,
		   struct sicp_ioc_value *value)
{
	bool is_text = ctl->type == SICP_TYPE_TEXT;

	if (ctl->flags & SICP_CTL_ACTION)
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(initial_values); i++) {
		const char *name = initial_values[i][0], *text = initial_values[i][1];

		if ((name ? !strcmp(name, ctl->name) : !is_text) &&
		    !sicp_ctl_parse(ctl, text, strlen(text), value))
			return true;
	}
	if (is_text)
		initial_text(model, id, ctl->name, value->text);
	else
		initial_choices(ctl, value);
	return true;
}

void model_start_report(const struct model *model, struct sicp_msg *report)
{
	for (const struct sicp_template *start = model->starts; start && start->code; start++)
		if (start->code == report->code)
			sicp_msg_from_template(report, start);
}

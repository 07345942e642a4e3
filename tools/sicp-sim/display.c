// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdlib.h>
#include <time.h>

#include "protocol/codec.h"
#include "display.h"
#include "model.h"
#include "text.h"

static const char *const tiling_fields[TILING_FIELDS] = {
	"tiling", "tiling_bezel", "tiling_size", "tiling_position",
};

struct slot *display_slot(const struct display *display, const char *name)
{
	for_each_slot(slot, display)
		if (!slot->absent && !strcmp(slot->ctl->name, name))
			return (struct slot *)slot;
	return NULL;
}

const char *display_text(const struct display *display, const char *name)
{
	const struct slot *slot = display_slot(display, name);

	return slot ? slot->value.text : "";
}

s32 display_number(const struct display *display, const char *name)
{
	const struct slot *slot = display_slot(display, name);

	return slot ? slot->value.number[0] : SICP_NUMBER_NONE;
}

bool display_has(const struct display *display, const char *name, const char *text)
{
	return !strcmp(display_text(display, name), text);
}

bool display_is_on(const struct display *display)
{
	return !display_has(display, "power", "off");
}

u8 display_group(const struct display *display)
{
	s32 group = display_number(display, "group");

	return group == SICP_NUMBER_NONE ? 0 : group;
}

bool display_has_mac(const struct display *display, const u8 mac[6])
{
	const char *own = display_text(display, "mac");
	char text[MODEL_TEXT_SIZE], usual[MODEL_TEXT_SIZE];

	snprintf(text, sizeof(text), "%02x:%02x:%02x:%02x:%02x:%02x",
		 mac[0], mac[1], mac[2], mac[3], mac[4], mac[5]);
	model_mac(display->id, usual);
	return !strcasecmp(text, *own ? own : usual);
}

static void refresh_text(struct slot *slot)
{
	sicp_ctl_format(slot->ctl, &slot->value);
	slot->len = strlen(slot->value.text);
}

static void store(struct slot *slot, const struct sicp_ioc_value *value)
{
	slot->value = *value;
	refresh_text(slot);
}

static void store_tiling(struct display *display, struct sicp_ioc_value *preset, bool save)
{
	for (size_t i = 0; i < TILING_FIELDS; i++) {
		struct slot *slot = display_slot(display, tiling_fields[i]);

		if (slot && save)
			preset[i] = slot->value;
		else if (slot)
			store(slot, &preset[i]);
	}
}

static void initialise(const struct display *display, struct slot *slot)
{
	struct sicp_ioc_value value = { 0 };

	if (model_initial(display->model, display->id, slot->ctl, &value))
		store(slot, &value);
}

/* What tells one display from another survives, and so does the time. */
static void factory_reset(struct display *display)
{
	for_each_slot(slot, display) {
		const struct sicp_ctl *ctl = slot->ctl;

		if ((sicp_ctl_access(ctl) & SICP_CONTROL_WRITE) && !ctl->parts &&
		    !(ctl->flags & SICP_CTL_IDENTITY) && strcmp(ctl->name, "power") != 0)
			initialise(display, slot);
	}
}

struct display *display_new(const struct sicp_dialect *dialect,
			    const struct envelope *envelope, u8 id)
{
	const struct model *model = model_of(dialect);
	size_t count = dialect->count + !!model->extra;
	struct display *display = calloc(1, sizeof(*display) + count * sizeof(struct slot));

	if (!display)
		errx(1, "out of memory");
	display->id = id;
	display->dialect = dialect;
	display->envelope = envelope;
	display->model = model;
	display->count = count;
	for (size_t i = 0; i < count; i++) {
		struct slot *slot = &display->slots[i];

		slot->ctl = i < dialect->count ? &dialect->ctls[i] : model->extra;
		slot->absent = model_lacks(model, slot->ctl->name);
		initialise(display, slot);
	}
	for (size_t i = 0; i < PRESETS; i++)
		store_tiling(display, display->presets[i], true);
	return display;
}

/* The choice after the present one that a display can be left on. */
static void cycle(struct slot *slot)
{
	const struct sicp_named *choices = slot->ctl->choices;
	const struct sicp_named *choice = sicp_choice_by_number(choices, slot->value.number[0]);

	do
		choice = choice && choice[1].name ? choice + 1 : choices;
	while (choice->flags & SICP_CTL_NO_READ);
	slot->value.number[0] = choice->number;
	refresh_text(slot);
}

/* At either end a step does nothing. */
static void step(struct slot *slot, s32 direction)
{
	s32 number = slot->value.number[0] + direction * sicp_ctl_step(slot->ctl);

	if (number >= slot->ctl->min && number <= slot->ctl->max)
		slot->value.number[0] = number;
	refresh_text(slot);
}

struct slot *display_key(struct display *display, const char *key)
{
	static const struct {
		const char *key;
		const char *control;
		s32 step;	/* 0: on to the next choice */
	} effects[] = {
		{ "power", "power", 0 },	{ "input", "input", 0 },
		{ "mute", "mute", 0 },		{ "freeze", "freeze", 0 },
		{ "aspect", "aspect", 0 },	{ "backlight", "backlight_power", 0 },
		{ "volume_up", "volume", 1 },	{ "volume_down", "volume", -1 },
	};
	struct slot *input = display_slot(display, "input");
	struct sicp_ioc_value value = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(effects); i++) {
		struct slot *slot = display_slot(display, effects[i].control);

		if (!slot || strcmp(key, effects[i].key) != 0)
			continue;
		if (effects[i].step)
			step(slot, effects[i].step);
		else
			cycle(slot);
		return slot;
	}
	/* Some remotes have a key for each input. */
	if (!input || sicp_ctl_parse(input->ctl, key, strlen(key), &value) ||
	    value.number[0] >= SICP_NUMBER_CODE)
		return NULL;
	store(input, &value);
	return input;
}

static void act(struct display *display, const struct slot *slot)
{
	struct slot *power = display_slot(display, "power");
	const char *name = slot->ctl->name;
	s32 number = slot->value.number[0];

	if (!strcmp(name, "key") || !strcmp(name, "hot_key")) {
		display->counters.keys++;
		display_key(display, slot->value.text);
	} else if (!strcmp(name, "factory_reset")) {
		factory_reset(display);
	} else if (!strcmp(name, "shutdown") && display_is_on(display)) {
		cycle(power);
	} else if (!strcmp(name, "monitor_id")) {
		display->id = number;
	} else if (!strcmp(name, "tiling_save") || !strcmp(name, "tiling_recall")) {
		store_tiling(display, display->presets[(number - 1) % PRESETS],
			     !strcmp(name, "tiling_save"));
	}
}

void display_apply(struct display *display, struct slot *slot,
		   const struct sicp_ioc_value *value)
{
	s32 number = value->number[0];

	if (number == SICP_NUMBER_NEXT)
		cycle(slot);
	else if (number == SICP_NUMBER_UP || number == SICP_NUMBER_DOWN)
		step(slot, number == SICP_NUMBER_UP ? 1 : -1);
	else
		store(slot, value);
	if (slot->ctl->flags & SICP_CTL_ACTION)
		act(display, slot);
}

/* Returns the length of the value's text, or fail(). */
static int parse(const struct display *display, const char *name, const char *text,
		 struct sicp_ioc_value *value)
{
	const struct slot *slot = display_slot(display, name);

	memset(value, 0, sizeof(*value));
	if (!slot)
		return fail("display %u has no control '%s'", display->id, name);
	if (slot->ctl->type == SICP_TYPE_TEXT)
		return parse_escaped(text, (u8 *)value->text, display->envelope->data_max);
	if (sicp_ctl_parse(slot->ctl, text, strlen(text), value))
		return fail("'%s' is not a value of %s on display %u", text, name, display->id);
	return (int)strlen(value->text);
}

int display_check(const struct display *display, const char *name, const char *text)
{
	struct sicp_ioc_value value;

	return parse(display, name, text, &value) < 0 ? -1 : 0;
}

void display_put(struct display *display, const char *name, const char *text)
{
	struct slot *slot = display_slot(display, name);
	struct sicp_ioc_value value;
	int len = parse(display, name, text, &value);

	if (!slot || len < 0)
		return;
	display_apply(display, slot, &value);
	if (slot->ctl->type == SICP_TYPE_TEXT)
		slot->len = len;
}

void display_advance_clock(struct display *display, u32 seconds)
{
	struct slot *slot = display_slot(display, "clock");
	struct tm tm;
	int *const fields[SICP_CLOCK_PARTS] = {
		&tm.tm_year, &tm.tm_mon, &tm.tm_mday, &tm.tm_hour, &tm.tm_min, &tm.tm_sec,
	};
	static const int zero[SICP_CLOCK_PARTS] = { 1900, 1 };

	if (!slot)
		return;
	memset(&tm, 0, sizeof(tm));
	for (size_t i = 0; i < SICP_CLOCK_PARTS; i++)
		*fields[i] = slot->value.number[i] - zero[i];
	tm.tm_sec += (int)seconds;
	timegm(&tm);	/* which carries */
	for (size_t i = 0; i < SICP_CLOCK_PARTS; i++)
		slot->value.number[i] = *fields[i] + zero[i];
	refresh_text(slot);
}

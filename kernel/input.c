// SPDX-License-Identifier: GPL-2.0-only
/* The keys that a display passes on from its remote control, as an input device. */
#include <linux/input.h>
#include <linux/slab.h>

#include "core.h"

/* The display's code for a key is its scancode, which users can map anew. */
struct sicp_remote {
	struct input_dev *input;
	char name[SICP_NAME_SIZE + 16];
	u16 keycodes[U8_MAX + 1];
};

/* Digits and OK have codes of their own, so that they type nothing on a console. */
static const struct {
	const char *name;
	u16 keycode;
} sicp_keys[] = {
	{ "0", KEY_NUMERIC_0 },		{ "1", KEY_NUMERIC_1 },
	{ "2", KEY_NUMERIC_2 },		{ "3", KEY_NUMERIC_3 },
	{ "4", KEY_NUMERIC_4 },		{ "5", KEY_NUMERIC_5 },
	{ "6", KEY_NUMERIC_6 },		{ "7", KEY_NUMERIC_7 },
	{ "8", KEY_NUMERIC_8 },		{ "9", KEY_NUMERIC_9 },
	{ "minus", KEY_DIGITS },	{ "last", KEY_LAST },
	{ "info", KEY_INFO },		{ "aspect", KEY_ASPECT_RATIO },
	{ "volume_up", KEY_VOLUMEUP },	{ "volume_down", KEY_VOLUMEDOWN },
	{ "channel_up", KEY_CHANNELUP }, { "channel_down", KEY_CHANNELDOWN },
	{ "mute", KEY_MUTE },		{ "input", KEY_VIDEO_NEXT },
	{ "power", KEY_POWER },		{ "sleep", KEY_SLEEP },
	{ "menu", KEY_MENU },		{ "back", KEY_BACK },
	{ "up", KEY_UP },		{ "down", KEY_DOWN },
	{ "left", KEY_LEFT },		{ "right", KEY_RIGHT },
	{ "ok", KEY_OK },
	{ "red", KEY_RED },		{ "green", KEY_GREEN },
	{ "yellow", KEY_YELLOW },	{ "blue", KEY_BLUE },
};

static void sicp_input_map(struct sicp_remote *remote, const struct sicp_named *key)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(sicp_keys); i++) {
		if (strcmp(sicp_keys[i].name, key->name))
			continue;
		remote->keycodes[(u8)key->code] = sicp_keys[i].keycode;
		input_set_capability(remote->input, EV_KEY, sicp_keys[i].keycode);
	}
}

/* A display tells of a press only, so the release follows at once. */
void sicp_input_report(struct sicp_display *display, s32 number)
{
	struct sicp_remote *remote = display->remote;
	const struct sicp_named *key;
	u16 keycode;
	u8 code;

	lockdep_assert_held(&display->device.port->lock);

	if (!remote)
		return;

	key = sicp_choice_by_number(display->node.dialect->remote_keys, number);
	code = key ? key->code : number - SICP_NUMBER_CODE;
	keycode = READ_ONCE(remote->keycodes[code]);

	input_event(remote->input, EV_MSC, MSC_SCAN, code);
	input_report_key(remote->input, keycode, 1);
	input_sync(remote->input);
	input_report_key(remote->input, keycode, 0);
	input_sync(remote->input);
}

static int sicp_input_register(struct sicp_display *display, struct sicp_remote *remote)
{
	struct device *dev = &display->device.dev;
	const struct sicp_named *key;
	struct input_dev *input;
	int error;

	input = input_allocate_device();
	if (!input)
		return -ENOMEM;

	remote->input = input;
	snprintf(remote->name, sizeof(remote->name), "%s remote control", dev_name(dev));
	input->name = remote->name;
	input->phys = dev_name(dev);
	input->id.bustype = BUS_RS232;
	input->dev.parent = dev;
	input->keycode = remote->keycodes;
	input->keycodesize = sizeof(*remote->keycodes);
	input->keycodemax = ARRAY_SIZE(remote->keycodes);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (key = display->node.dialect->remote_keys; key->name; key++)
		sicp_input_map(remote, key);

	error = input_register_device(input);
	if (error)
		input_free_device(input);
	return error;
}

int sicp_input_add(struct sicp_display *display)
{
	struct sicp_port *port = display->device.port;
	struct sicp_remote *remote;
	int error;

	if (!display->node.dialect->remote_keys)
		return 0;

	remote = kzalloc(sizeof(*remote), GFP_KERNEL);
	if (!remote)
		return -ENOMEM;

	error = sicp_input_register(display, remote);
	if (error) {
		kfree(remote);
		return error;
	}

	mutex_lock(&port->lock);
	display->remote = remote;
	mutex_unlock(&port->lock);
	return 0;
}

/* The display has left the engine, so no key can come. */
void sicp_input_remove(struct sicp_display *display)
{
	if (!display->remote)
		return;
	input_unregister_device(display->remote->input);
	kfree(display->remote);
}

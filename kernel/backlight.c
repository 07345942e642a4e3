// SPDX-License-Identifier: GPL-2.0-only
/*
 * A backlight-class device for a display. Desktops and systemd write to every
 * one that they find, so a display has to ask for it.
 */
#include <linux/backlight.h>

#include "core.h"

static const struct sicp_ctl *sicp_backlight_ctl(const struct sicp_display *display)
{
	return sicp_ctl_find(display->node.dialect, "backlight") ?:
	       sicp_ctl_find(display->node.dialect, "brightness");
}

static int sicp_backlight_set(struct backlight_device *backlight)
{
	struct sicp_display *display = bl_get_data(backlight);
	struct sicp_ioc_value value = {
		.count = 1, .number = { backlight_get_brightness(backlight) },
	};

	return sicp_call_one(&display->device, SICP_OP_SET,
			     sicp_backlight_ctl(display)->name, &value);
}

static int sicp_backlight_get(struct backlight_device *backlight)
{
	struct sicp_display *display = bl_get_data(backlight);
	const struct sicp_ctl *ctl = sicp_backlight_ctl(display);
	struct sicp_ioc_value value = {};
	int error;

	error = sicp_call_one(&display->device, SICP_OP_GET, ctl->name, &value);
	if (error)
		return error;
	return value.number[0] <= ctl->max ? value.number[0] : -ENODATA;
}

/* A console that blanks must not dim the display. */
static sicp_screen_answer sicp_backlight_follows(struct backlight_device *backlight,
						 sicp_screen *screen)
{
	return false;
}

static const struct backlight_ops sicp_backlight_ops = {
	.update_status = sicp_backlight_set,
	.get_brightness = sicp_backlight_get,
	.controls_device = sicp_backlight_follows,
};

int sicp_backlight_add(struct sicp_display *display)
{
	const struct sicp_ctl *ctl = sicp_backlight_ctl(display);
	struct backlight_properties properties = { .type = BACKLIGHT_RAW };
	struct device *dev = &display->device.dev;
	struct backlight_device *backlight;

	if (!ctl)
		return -EOPNOTSUPP;

	/* Only actual_brightness asks the display, which may be off just now. */
	properties.max_brightness = ctl->max;
	properties.brightness = ctl->max;
	backlight = backlight_device_register(dev_name(dev), dev, display,
					      &sicp_backlight_ops, &properties);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);
	display->backlight = backlight;
	return 0;
}

void sicp_backlight_remove(struct sicp_display *display)
{
	backlight_device_unregister(display->backlight);
}

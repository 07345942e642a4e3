// SPDX-License-Identifier: GPL-2.0-only
/* A display's temperatures and humidity as hwmon channels. Each read asks it. */
#include <linux/hwmon.h>

#include "core.h"

/* The control behind each channel, which is also its label */
static const char *const sicp_temperatures[] = {
	"temperature", "temperature2", "ambient_temperature",
};

static const char sicp_humidity[] = "ambient_humidity";

static const struct hwmon_channel_info *sicp_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT | HWMON_T_LABEL,
			   HWMON_T_INPUT | HWMON_T_LABEL, HWMON_T_INPUT | HWMON_T_LABEL),
	HWMON_CHANNEL_INFO(humidity, HWMON_H_INPUT | HWMON_H_LABEL),
	NULL
};

static const struct sicp_ctl *sicp_sensor(const struct sicp_display *display,
					  enum hwmon_sensor_types type, int channel)
{
	return sicp_ctl_find(display->node.dialect,
			     type == hwmon_temp ? sicp_temperatures[channel] : sicp_humidity);
}

static umode_t sicp_hwmon_mode(const void *display, enum hwmon_sensor_types type,
			       u32 attr, int channel)
{
	return sicp_sensor(display, type, channel) ? 0444 : 0;
}

static int sicp_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			   int channel, long *thousandths)
{
	struct sicp_display *display = dev_get_drvdata(dev);
	const struct sicp_ctl *ctl = sicp_sensor(display, type, channel);
	struct sicp_ioc_value value = {};
	int error, decimals;

	if (mutex_lock_killable(&display->hwmon_lock))
		return -EINTR;
	error = sicp_call_one(&display->device, SICP_OP_GET, ctl->name, &value);
	mutex_unlock(&display->hwmon_lock);
	if (error)
		return error;
	if (value.number[0] < ctl->min || value.number[0] > ctl->max)
		return -ENODATA;

	*thousandths = value.number[0];
	for (decimals = ctl->decimals; decimals < 3; decimals++)
		*thousandths *= 10;
	return 0;
}

static int sicp_hwmon_label(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			    int channel, const char **label)
{
	*label = sicp_sensor(dev_get_drvdata(dev), type, channel)->name;
	return 0;
}

static const struct hwmon_ops sicp_hwmon_ops = {
	.is_visible = sicp_hwmon_mode,
	.read = sicp_hwmon_read,
	.read_string = sicp_hwmon_label,
};

static const struct hwmon_chip_info sicp_hwmon_chip = {
	.ops = &sicp_hwmon_ops,
	.info = sicp_hwmon_channels,
};

static bool sicp_has_sensors(const struct sicp_display *display)
{
	int channel;

	for (channel = 0; channel < ARRAY_SIZE(sicp_temperatures); channel++)
		if (sicp_sensor(display, hwmon_temp, channel))
			return true;
	return sicp_sensor(display, hwmon_humidity, 0);
}

int sicp_hwmon_add(struct sicp_display *display)
{
	struct device *dev = &display->device.dev, *hwmon;

	if (!sicp_has_sensors(display))
		return 0;

	mutex_init(&display->hwmon_lock);
	/* libsensors tells virtual devices apart by nothing but this name. */
	hwmon = hwmon_device_register_with_info(dev, dev_name(dev), display,
						&sicp_hwmon_chip, NULL);
	if (IS_ERR(hwmon))
		return PTR_ERR(hwmon);
	display->hwmon = hwmon;
	return 0;
}

void sicp_hwmon_remove(struct sicp_display *display)
{
	if (display->hwmon)
		hwmon_device_unregister(display->hwmon);
}

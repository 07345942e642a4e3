// SPDX-License-Identifier: LGPL-2.1-or-later
/* The kernel's ports and displays, from sysfs: anyone may list them. */
#include <dirent.h>
#include <libudev.h>
#include <limits.h>
#include <stdlib.h>

#include "internal.h"

static const char *attribute(struct udev_device *device, const char *name)
{
	return (device ? udev_device_get_sysattr_value(device, name) : NULL) ?: "";
}

static void describe(struct udev_device *device, struct sicp_ioc_info *info)
{
	struct udev_device *port = device;
	const struct sicp_framing *framing;
	const struct sicp_dialect *dialect;
	const char *state = attribute(device, "state");

	if (info->id)
		port = udev_device_get_parent_with_subsystem_devtype(device, "sicp", "port");
	snprintf(info->framing, sizeof(info->framing), "%s", attribute(port, "framing"));
	snprintf(info->tty, sizeof(info->tty), "%s", attribute(port, "tty"));
	snprintf(info->dialect, sizeof(info->dialect), "%s", attribute(device, "dialect"));

	framing = sicp_framing_find(info->framing);
	dialect = sicp_dialect_find(info->dialect);
	info->features = framing ? framing->features : 0;
	if (dialect && dialect->remote_keys)
		info->features |= SICP_FEATURE_KEYS;
	if (!strcmp(state, "silent"))
		info->state = SICP_STATE_SILENT;
	else if (!strcmp(state, "link_down"))
		info->state = SICP_STATE_LINK_DOWN;
}

/* A device that goes away meanwhile is left out. */
static int add_device(struct sicp_list *list, struct udev *udev, const char *syspath)
{
	struct udev_device *device = udev_device_new_from_syspath(udev, syspath);
	struct sicp_ioc_info info = {};
	struct sicp_entry *entry;

	if (device && sicp_kernel_parse_device(basename(syspath), &info.port, &info.id))
		describe(device, &info);
	udev_device_unref(device);
	if (!info.framing[0])
		return 0;

	entry = sicp_list_add(list, "/dev/%s", basename(syspath));
	if (!entry)
		return sicp_no_memory();
	entry->info = info;
	return 0;
}

static int add_devices(struct sicp_list *list)
{
	struct udev *udev = udev_new();
	struct udev_enumerate *all = udev ? udev_enumerate_new(udev) : NULL;
	int error = all ? udev_enumerate_add_match_subsystem(all, "sicp") : -ENOMEM;
	struct udev_list_entry *item = NULL;

	if (error >= 0)
		error = udev_enumerate_scan_devices(all);
	if (error >= 0)
		item = udev_enumerate_get_list_entry(all);
	error = error < 0 ? sicp_fail(error, "cannot list devices: %s", strerror(-error)) : 0;

	for (; item && !error; item = udev_list_entry_get_next(item))
		error = add_device(list, udev, udev_list_entry_get_name(item));
	udev_enumerate_unref(all);
	udev_unref(udev);
	return error;
}

static int by_port_and_id(const void *a, const void *b)
{
	const struct sicp_ioc_info *x = &((const struct sicp_entry *)a)->info;
	const struct sicp_ioc_info *y = &((const struct sicp_entry *)b)->info;

	return (int)(x->port - y->port) ?: (int)(x->id - y->id);
}

static int add_name(struct sicp_list *list, const char *name)
{
	struct sicp_entry key, *entry = NULL;
	char path[PATH_MAX], *device, **names;

	snprintf(path, sizeof(path), SICP_NAMES_DIR "/%s", name);
	device = sicp_kernel_device_of(path);
	if (device && sicp_kernel_parse_device(device, &key.info.port, &key.info.id))
		entry = bsearch(&key, list->entries, list->count, sizeof(key), by_port_and_id);
	free(device);
	if (!entry)
		return 0;

	names = reallocarray(entry->names, entry->name_count + 1, sizeof(*names));
	if (!names)
		return sicp_no_memory();
	entry->names = names;
	names[entry->name_count] = strdup(name);
	return names[entry->name_count++] ? 0 : sicp_no_memory();
}

/* Not alphasort(): the order should not hang on the application's locale. */
static int by_name(const struct dirent **a, const struct dirent **b)
{
	return strcmp((*a)->d_name, (*b)->d_name);
}

static int add_names(struct sicp_list *list)
{
	struct dirent **names = NULL;
	int count = scandir(SICP_NAMES_DIR, &names, NULL, by_name);
	int error = 0;

	for (int i = 0; i < count; i++) {
		if (!error && names[i]->d_name[0] != '.')
			error = add_name(list, names[i]->d_name);
		free(names[i]);
	}
	free(names);
	return error;
}

struct sicp_list *sicp_list_attached(void)
{
	struct sicp_list *list = calloc(1, sizeof(*list));
	int error = list ? add_devices(list) : sicp_no_memory();

	if (list && !error && list->count) {
		qsort(list->entries, list->count, sizeof(*list->entries), by_port_and_id);
		error = add_names(list);
	}
	if (!error)
		return list;
	sicp_list_free(list);
	return sicp_null(error);
}

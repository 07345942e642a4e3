// SPDX-License-Identifier: LGPL-2.1-or-later
/* A display's handle and description, by ioctls of whichever driver it has. */
#include <stdlib.h>

#include "internal.h"

int sicp_display_ioctl(struct sicp_display *display, unsigned long request, void *arg)
{
	return display->port ? sicp_userspace_ioctl(display, request, arg) :
			       sicp_kernel_ioctl(display, request, arg);
}

static int check_group(struct sicp_display *display, const char *name)
{
	struct sicp_ioc_info info;

	if (sicp_display_get_info(display, &info))
		return -errno;
	if (info.id)
		return sicp_fail(-EINVAL, "%s is one display, and a group needs the whole port",
				 name);
	if (!(info.features & SICP_FEATURE_GROUPS))
		return sicp_fail(-EINVAL, "the framing %s has no groups", info.framing);
	return 0;
}

struct sicp_display *sicp_display_open(const char *name, const struct sicp_options *options)
{
	struct sicp_display *display = calloc(1, sizeof(*display));
	int error;

	if (!display)
		return sicp_null(sicp_no_memory());
	options = sicp_options_or_none(options);
	display->fd = -1;
	display->group = options->group;

	error = sicp_port_part(name) ? sicp_userspace_open(display, name, options) :
				       sicp_kernel_open(display, name);
	if (!error && display->group)
		error = check_group(display, name);
	if (!error)
		return display;
	sicp_display_close(display);
	return sicp_null(error);
}

void sicp_display_close(struct sicp_display *display)
{
	int saved = errno;

	if (!display)
		return;
	if (display->port)
		sicp_userspace_close(display);
	else
		sicp_kernel_close(display);
	free(display);
	errno = saved;
}

int sicp_display_get_info(struct sicp_display *display, struct sicp_ioc_info *info)
{
	int error = sicp_display_ioctl(display, SICP_IOC_INFO, info);

	return error ? sicp_cannot(error, "describe", "the display", NULL) : 0;
}

int sicp_display_get_stats(struct sicp_display *display, struct sicp_ioc_stats *stats)
{
	int error = sicp_display_ioctl(display, SICP_IOC_STATS, stats);

	return error ? sicp_cannot(error, "get", "the counters", NULL) : 0;
}

int sicp_display_get_control(struct sicp_display *display, unsigned int index,
			     struct sicp_ioc_control *control)
{
	int error;

	*control = (struct sicp_ioc_control){ .index = index };
	error = sicp_display_ioctl(display, SICP_IOC_CONTROL, control);
	return error ? sicp_cannot(error, "describe", "a control", NULL) : 0;
}

int sicp_display_find_control(struct sicp_display *display, const char *name,
			      struct sicp_ioc_control *control)
{
	for (unsigned int i = 0; !sicp_display_get_control(display, i, control); i++)
		if (!strcmp(control->name, name))
			return 0;
	return sicp_cannot(-errno, "describe", name, NULL);
}

int sicp_display_get_choice(struct sicp_display *display, const char *control,
			    unsigned int index, struct sicp_ioc_choice *choice)
{
	int error = -ENOENT;

	*choice = (struct sicp_ioc_choice){ .index = index };
	if (sicp_copy(choice->control, sizeof(choice->control), control))
		error = sicp_display_ioctl(display, SICP_IOC_CHOICE, choice);
	if (!error)
		return 0;
	return sicp_cannot(error, "describe", control,
			   error == -ENOENT ? "there is no such control or choice" : NULL);
}

int sicp_display_raw(struct sicp_display *display, struct sicp_ioc_raw *raw)
{
	int error;

	raw->group = raw->group ?: display->group;
	error = sicp_display_ioctl(display, SICP_IOC_RAW, raw);
	if (!error)
		return 0;
	raw->error = error == -EBADF ? -EACCES : error;
	return sicp_cannot(error, "send", "the command",
			   error == -EINVAL ? "the port's framing cannot carry it" : NULL);
}

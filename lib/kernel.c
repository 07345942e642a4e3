// SPDX-License-Identifier: LGPL-2.1-or-later
/* The kernel driver: from a name to its character device. */
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "internal.h"

#define PREFIX		"sicp"

static bool parse_number(const char **text, u32 *number)
{
	size_t len = strspn(*text, "0123456789");

	*number = strtoul(*text, NULL, 10);
	*text += len;
	return len && len < 10;
}

bool sicp_kernel_parse_device(const char *device, u32 *port, u32 *id)
{
	*id = 0;
	if (strncmp(device, PREFIX, strlen(PREFIX)) != 0)
		return false;
	device += strlen(PREFIX);
	if (!parse_number(&device, port))
		return false;
	if (*device == '.') {
		device++;
		return parse_number(&device, id) && !*device;
	}
	return !*device;
}

char *sicp_kernel_device_of(const char *path)
{
	char real[PATH_MAX];
	u32 port, id;

	if (!realpath(path, real) || strncmp(real, "/sys/", strlen("/sys/")) != 0)
		return NULL;
	if (!strcmp(basename(real), "controls"))
		*strrchr(real, '/') = '\0';
	return sicp_kernel_parse_device(basename(real), &port, &id) ? strdup(basename(real)) : NULL;
}

/* Where @name is, and what. */
static int look_up(const char *name, char path[PATH_MAX], struct stat *st)
{
	static const char *const places[] = { SICP_NAMES_DIR "/", SICP_NAMES_DIR "/by-name/" };
	u32 port, id;

	if (strlen(name) > PATH_MAX - 64)
		return sicp_fail(-ENAMETOOLONG, "the display's name is too long");
	if (name[0] == '/' || name[0] == '.') {
		snprintf(path, PATH_MAX, "%s", name);
		return stat(path, st) ? sicp_fail_errno("cannot open %s", name) : 0;
	}

	for (size_t i = 0; *name && i < ARRAY_SIZE(places); i++) {
		snprintf(path, PATH_MAX, "%s%s", places[i], name);
		if (!stat(path, st))
			return 0;
		if (errno == EACCES)
			return sicp_fail_errno("cannot open %s", path);
	}
	snprintf(path, PATH_MAX, "/dev/%s", name);
	if (sicp_kernel_parse_device(name, &port, &id) && !stat(path, st))
		return 0;
	return sicp_fail(-ENOENT, "there is no display \"%s\" in " SICP_NAMES_DIR, name);
}

/* Only what sysfs knows as ours is opened: other devices may act on that. */
static int find_node(const char *name, char path[PATH_MAX])
{
	struct stat st = {};
	int error = look_up(name, path, &st);
	char *device;

	if (error)
		return error;
	if (S_ISCHR(st.st_mode) && sicp_device_is(st.st_rdev, "sicp") > 0)
		return 0;
	if (S_ISCHR(st.st_mode) && sicp_device_is(st.st_rdev, "tty"))
		return sicp_fail(-ENOTTY, "%s is not a display; one on a serial port is ID@%s",
				 name, name);

	device = S_ISDIR(st.st_mode) ? sicp_kernel_device_of(path) : NULL;
	if (!device)
		return sicp_fail(-ENOTTY, "%s is not a display", name);
	snprintf(path, PATH_MAX, "/dev/%s", device);
	free(device);
	return 0;
}

int sicp_kernel_open(struct sicp_display *display, const char *name)
{
	char path[PATH_MAX];
	int error = find_node(name, path);

	if (error)
		return error;
	display->path = realpath(path, NULL);
	if (display->path) {
		display->fd = open(display->path, O_RDWR | O_CLOEXEC);
		if (display->fd < 0 && errno == EACCES)
			display->fd = open(display->path, O_RDONLY | O_CLOEXEC);
	}
	if (display->fd >= 0)
		return 0;
	if (errno == EACCES)
		return sicp_fail(-EACCES, "cannot open %s: that needs membership of the group sicp",
				 name);
	return sicp_fail_errno("cannot open %s", name);
}

void sicp_kernel_close(struct sicp_display *display)
{
	if (display->fd >= 0)
		close(display->fd);
	free(display->path);
}

int sicp_kernel_ioctl(struct sicp_display *display, unsigned long request, void *arg)
{
	return ioctl(display->fd, request, arg) ? -errno : 0;
}

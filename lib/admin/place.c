// SPDX-License-Identifier: LGPL-2.1-or-later
#include <ctype.h>
#include <errno.h>
#include <libudev.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "line.h"
#include "place.h"

#define LETTERS		"abcdefghijklmnopqrstuvwxyz"
#define NAME_CHARS	LETTERS "0123456789-_"

int sicp_name_parse(const char *text, char name[SICP_NAME_SIZE], struct sicp_why *why)
{
	size_t len = strlen(text);
	const char *fault = NULL;

	memset(name, 0, SICP_NAME_SIZE);
	for (size_t i = 0; i < len && i < SICP_NAME_SIZE - 1; i++)
		name[i] = tolower((unsigned char)text[i]);

	if (len >= SICP_NAME_SIZE)
		fault = "it has more than 31 characters";
	else if (strspn(name, NAME_CHARS) != len || *name == '-')
		fault = "use only a-z, 0-9, '_' and, after the first, '-'";
	else if (!strpbrk(name, LETTERS))
		fault = "without a letter it would look like an ID";
	else if (!strcmp(name, "all") || !strncmp(name, "by-", 3))
		fault = "'all' and 'by-...' are taken";
	if (!fault)
		return 0;
	*name = '\0';
	return sicp_because(why, -EINVAL, "'%.60s' cannot be a name: %s", text, fault);
}

int sicp_place_canonical(const char *port, char device[SICP_DEVICE_SIZE], struct sicp_why *why)
{
	struct sicp_address address;
	size_t len = 0;
	bool ipv6;

	if (!sicp_is_tcp(port)) {
		if (strlen(port) >= SICP_DEVICE_SIZE)
			return sicp_because(why, -EINVAL, "the path %.60s... is too long", port);
		for (; *port; port++)
			if (*port != '/' || port[1] != '/')
				device[len++] = *port;
		device[len] = '\0';
		return 0;
	}

	if (sicp_address_parse(port, &address, why))
		return -EINVAL;
	/* What follows a '%' is the name of an interface, in which case counts. */
	for (char *p = address.host; *p && *p != '%'; p++)
		*p = tolower((unsigned char)*p);
	ipv6 = strchr(address.host, ':');
	snprintf(device, SICP_DEVICE_SIZE, "tcp://%s%s%s:%s", ipv6 ? "[" : "", address.host,
		 ipv6 ? "]" : "", address.service);
	return 0;
}

bool sicp_place_same(const char *port, const char *other)
{
	char a[SICP_DEVICE_SIZE], b[SICP_DEVICE_SIZE];
	struct sicp_why why;
	struct stat x, y;

	if (sicp_place_canonical(port, a, &why) || sicp_place_canonical(other, b, &why))
		return false;
	return !strcmp(a, b) || (!stat(a, &x) && !stat(b, &y) && S_ISCHR(x.st_mode) &&
				 S_ISCHR(y.st_mode) && x.st_rdev == y.st_rdev);
}

/* A name that is too long ends in a hash (FNV-1a), so that it stays distinct. */
static void make_name(struct sicp_place *place, const char *text)
{
	const size_t hash_at = SICP_NAME_SIZE - sizeof("-12345678");
	uint32_t hash = 2166136261;
	size_t len = 0;

	for (; *text; text++) {
		unsigned char c = *text;

		hash = (hash ^ c) * 16777619;
		if (!isalnum(c) && (!len || !isalnum((unsigned char)text[1])))
			continue;
		if (len < SICP_NAME_SIZE - 1)
			place->name[len] = isalnum(c) ? tolower(c) : '-';
		len++;
	}
	if (len >= SICP_NAME_SIZE)
		snprintf(place->name + hash_at, SICP_NAME_SIZE - hash_at, "-%08x", hash);
}

static void find_lan(struct sicp_place *place)
{
	const char *address = place->device + strlen("tcp://");
	const char *service = strrchr(address, ':');
	char text[SICP_DEVICE_SIZE + 8];

	snprintf(place->path, sizeof(place->path), "tcp-%.190s", address);
	snprintf(text, sizeof(text), "tcp-%.*s%s", (int)(service - address), address,
		 strcmp(service, ":5000") ? service : "");
	make_name(place, text);
}

static const char *link_under(struct udev_device *tty, const char *dir)
{
	struct udev_list_entry *entry;
	const char *best = NULL;

	/* Newer udevs make two by-path links; the shorter is the one that all make. */
	udev_list_entry_foreach(entry, udev_device_get_devlinks_list_entry(tty)) {
		const char *link = udev_list_entry_get_name(entry);

		if (!strncmp(link, dir, strlen(dir)) && (!best || strlen(link) < strlen(best)))
			best = link;
	}
	return best;
}

/* Adapters without a serial number, and clones, share one by-id link. */
static const char *unique_id_link(struct udev_device *tty)
{
	const char *link = link_under(tty, "/dev/serial/by-id/");
	struct udev *udev = udev_device_get_udev(tty);
	struct udev_list_entry *entry;
	struct udev_enumerate *all;
	unsigned int owners = 0;

	if (!link || !udev_device_get_property_value(tty, "ID_SERIAL_SHORT"))
		return NULL;
	all = udev_enumerate_new(udev);
	udev_enumerate_add_match_subsystem(all, "tty");
	udev_enumerate_add_match_sysname(all, "ttyUSB*");
	udev_enumerate_add_match_sysname(all, "ttyACM*");
	udev_enumerate_scan_devices(all);
	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(all)) {
		struct udev_device *other =
			udev_device_new_from_syspath(udev, udev_list_entry_get_name(entry));

		owners += other && link_under(other, link);
		udev_device_unref(other);
	}
	udev_enumerate_unref(all);
	return owners > 1 ? NULL : link;
}

static void find_hardware(struct sicp_place *place, struct udev_device *tty)
{
	const char *by_path = link_under(tty, "/dev/serial/by-path/");
	const char *by_id = unique_id_link(tty);
	const char *node = udev_device_get_devnode(tty);
	const char *path = basename(by_path ?: node);
	char text[SICP_DEVICE_SIZE];

	place->hardware = true;
	snprintf(place->device, sizeof(place->device), "%s", by_id ?: by_path ?: node);
	snprintf(place->path, sizeof(place->path), "%s", path);
	if (by_id) {
		const char *socket = strrchr(by_id, '-');

		/* Only the further sockets of a multiple adapter need telling apart. */
		while (socket > by_id && strncmp(socket, "-if", 3))
			socket--;
		if (socket == by_id || !strcmp(socket, "-if00") || !strcmp(socket, "-if00-port0"))
			socket = "";
		snprintf(text, sizeof(text), "usb-%s%s",
			 udev_device_get_property_value(tty, "ID_SERIAL_SHORT"), socket);
		path = text;
	}
	make_name(place, strstr(path, "usb-") ?: path);
}

/* A pty's number means nothing, so it keeps the path by which it was given. */
static int find_pty(struct sicp_place *place, const char *port, struct sicp_why *why)
{
	char dir[PATH_MAX] = "", full[2 * PATH_MAX];

	if (!realpath(port, full) || (*port != '/' && !getcwd(dir, sizeof(dir))))
		return sicp_because_errno(why, "cannot open %s", port);
	snprintf(place->path, sizeof(place->path), "pts%.20s", basename(full));
	make_name(place, place->path);
	snprintf(full, sizeof(full), "%s/%s", dir, port);
	return sicp_place_canonical(full, place->device, why);
}

int sicp_place_find(const char *port, struct sicp_place *place, struct sicp_why *why)
{
	struct udev_device *tty = NULL;
	struct udev *udev;
	struct stat st;
	int error = 0;

	memset(place, 0, sizeof(*place));
	if (sicp_is_tcp(port)) {
		error = sicp_place_canonical(port, place->device, why);
		if (!error)
			find_lan(place);
		return error;
	}

	if (stat(port, &st))
		return sicp_because_errno(why, "cannot open %s", port);
	if (!S_ISCHR(st.st_mode))
		return sicp_because(why, -ENOTTY, "%s is not a serial port", port);
	udev = udev_new();
	if (udev)
		tty = udev_device_new_from_devnum(udev, 'c', st.st_rdev);
	if (tty && udev_device_get_devnode(tty))
		find_hardware(place, tty);
	else
		error = find_pty(place, port, why);
	udev_device_unref(tty);
	udev_unref(udev);
	return error;
}

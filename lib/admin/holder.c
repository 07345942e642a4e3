// SPDX-License-Identifier: LGPL-2.1-or-later
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "holder.h"

#define RUN_DIR		"/run/sicp"
#define LOCK		RUN_DIR "/lock"
#define RESERVATION	RUN_DIR "/default"
#define PATH_SIZE	64

int sicp_admin_lock(struct sicp_why *why)
{
	int fd = sicp_dir_make(RUN_DIR, why);

	if (fd)
		return fd;
	/* Whoever can open it can stall every attach. */
	fd = open(LOCK, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	if (fd < 0)
		return sicp_because_errno(why, "cannot open " LOCK);
	if (TEMP_FAILURE_RETRY(flock(fd, LOCK_EX))) {
		int error = sicp_because_errno(why, "cannot lock " LOCK);

		close(fd);
		return error;
	}
	return fd;
}

const char *sicp_node_name(char name[SICP_NODE_SIZE], unsigned int number, unsigned int id)
{
	if (id)
		snprintf(name, SICP_NODE_SIZE, "sicp%u.%u", number, id);
	else
		snprintf(name, SICP_NODE_SIZE, "sicp%u", number);
	return name;
}

bool sicp_node_exists(unsigned int number, unsigned int id)
{
	char name[SICP_NODE_SIZE], path[PATH_SIZE];

	snprintf(path, sizeof(path), SICP_CLASS_DIR "/%s", sicp_node_name(name, number, id));
	return !access(path, F_OK);
}

bool sicp_node_tty(unsigned int number, char tty[SICP_DEVICE_SIZE])
{
	char path[PATH_SIZE], name[PATH_SIZE];
	bool known;

	snprintf(path, sizeof(path), SICP_CLASS_DIR "/sicp%u/tty", number);
	known = sicp_file_line(path, name, sizeof(name));
	if (!strncmp(name, "pts", 3))
		snprintf(tty, SICP_DEVICE_SIZE, "/dev/pts/%s", name + 3);
	else
		snprintf(tty, SICP_DEVICE_SIZE, "/dev/%s", name);
	return known;
}

static const char *record_path(char path[PATH_SIZE], unsigned int number)
{
	snprintf(path, PATH_SIZE, RUN_DIR "/%u", number);
	return path;
}

int sicp_holder_update(int fd, const struct sicp_holder *holder, struct sicp_why *why)
{
	if (pwrite(fd, holder, sizeof(*holder), 0) != sizeof(*holder))
		return sicp_because_errno(why, "cannot write to " RUN_DIR);
	return 0;
}

int sicp_holder_create(const struct sicp_holder *holder, struct sicp_why *why)
{
	struct flock whole = { .l_type = F_WRLCK };
	char path[PATH_SIZE];
	int error, fd;

	/* The last holder of this number may not have noticed its hangup yet. */
	unlink(record_path(path, holder->number));
	fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return sicp_because_errno(why, "cannot make %s", path);

	if (fcntl(fd, F_OFD_SETLK, &whole) || fchmod(fd, 0644))
		error = sicp_because_errno(why, "cannot lock %s", path);
	else
		error = sicp_holder_update(fd, holder, why);
	if (error)
		close(fd);
	return error ?: fd;
}

/* A write lock shows that it is held: only root can take one, and it ends with its holder. */
static bool read_record(const char *path, bool held, struct sicp_holder *holder)
{
	struct flock lock = { .l_type = F_RDLCK };
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	bool valid;

	if (fd < 0)
		return false;
	valid = read(fd, holder, sizeof(*holder)) == sizeof(*holder) &&
		(!held || (!fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type == F_WRLCK));
	close(fd);
	return valid;
}

bool sicp_holder_read(unsigned int number, struct sicp_holder *holder)
{
	char path[PATH_SIZE];

	return read_record(record_path(path, number), true, holder) && sicp_node_exists(number, 0);
}

/* Offers each valid record to @fits, or with none deletes the invalid ones. */
static bool walk(bool (*fits)(const struct sicp_holder *holder, const char *key),
		 const char *key, struct sicp_holder *holder)
{
	DIR *dir = opendir(RUN_DIR);
	struct dirent *entry;
	bool found = false;

	if (!dir)
		return false;
	while (!found && (entry = readdir(dir))) {
		char *end;
		unsigned long number = strtoul(entry->d_name, &end, 10);

		if (*end)
			continue;
		if (sicp_holder_read(number, holder))
			found = fits && fits(holder, key);
		else if (!fits)
			unlinkat(dirfd(dir), entry->d_name, 0);
	}
	closedir(dir);
	return found;
}

static bool has_name(const struct sicp_holder *holder, const char *name)
{
	return !strcasecmp(holder->place.name, name);
}

static bool is_at(const struct sicp_holder *holder, const char *port)
{
	return sicp_place_same(holder->place.device, port);
}

static bool is_default(const struct sicp_holder *holder, const char *key __attribute__((unused)))
{
	return holder->is_default;
}

bool sicp_holder_named(const char *name, struct sicp_holder *holder)
{
	return walk(has_name, name, holder);
}

bool sicp_holder_at(const char *port, struct sicp_holder *holder)
{
	return walk(is_at, port, holder);
}

bool sicp_holder_default(struct sicp_holder *holder)
{
	return walk(is_default, NULL, holder);
}

void sicp_holder_sweep(void)
{
	struct sicp_holder holder;

	walk(NULL, NULL, &holder);
}

int sicp_reservation_make(const struct sicp_holder *holder, struct sicp_why *why)
{
	return sicp_file_replace(RESERVATION, (const char *)holder, sizeof(*holder), why);
}

bool sicp_reservation_read(struct sicp_holder *holder)
{
	return read_record(RESERVATION, false, holder);
}

void sicp_reservation_end(void)
{
	unlink(RESERVATION);
}

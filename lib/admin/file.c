// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

bool sicp_file_line(const char *path, char *line, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW | O_NOCTTY);
	ssize_t len = fd < 0 ? 0 : read(fd, line, size - 1);

	if (fd >= 0)
		close(fd);
	line[len > 0 ? len : 0] = '\0';
	line[strcspn(line, "\n")] = '\0';
	return len > 0;
}

int sicp_dir_make(const char *path, struct sicp_why *why)
{
	if (mkdir(path, 0755) ? errno == EEXIST : !chmod(path, 0755))
		return 0;
	return sicp_because_errno(why, "cannot make %s", path);
}

static int fill(int fd, const char *like, const char *data, size_t len)
{
	struct stat st;

	if (stat(like, &st) ? fchmod(fd, 0644) :
			      fchown(fd, st.st_uid, st.st_gid) || fchmod(fd, st.st_mode & 0777))
		return -1;
	while (len) {
		ssize_t written = write(fd, data, len);

		if (written < 0)
			return -1;
		data += written;
		len -= written;
	}
	return fsync(fd);
}

int sicp_file_replace(const char *path, const char *data, size_t len, struct sicp_why *why)
{
	char real[PATH_MAX], copy[PATH_MAX], new[PATH_MAX + 8];
	const char *dir;
	int error, fd;

	if (!realpath(path, real))
		snprintf(real, sizeof(real), "%s", path);
	memcpy(copy, real, sizeof(copy));
	dir = dirname(copy);
	error = sicp_dir_make(dir, why);
	if (error)
		return error;

	snprintf(new, sizeof(new), "%s.XXXXXX", real);
	fd = mkostemp(new, O_CLOEXEC);
	if (fd < 0)
		return sicp_because_errno(why, "cannot write %s", path);
	if (fill(fd, real, data, len) || rename(new, real)) {
		error = sicp_because_errno(why, "cannot write %s", path);
		unlink(new);
	}
	close(fd);

	/* Signage players are switched off at the wall. */
	fd = open(dir, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
	return error;
}

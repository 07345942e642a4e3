// SPDX-License-Identifier: LGPL-2.1-or-later
#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <grp.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"
#include "internal.h"
#include "names.h"

#define BY_NAME		SICP_NAMES_DIR "/by-name"
#define BY_PATH		SICP_NAMES_DIR "/by-path"
#define BY_SERIAL	SICP_NAMES_DIR "/by-serial"
#define TO_NODE		"../../"
#define TARGET_SIZE	80

gid_t sicp_group(void)
{
	const struct group *group = getgrnam(SICP_GROUP);

	return group ? group->gr_gid : SICP_NO_GROUP;
}

bool sicp_names_escape(const char *text, char name[NAME_MAX + 1])
{
	size_t len = 0;

	for (; *text; text++) {
		u8 c = *text;
		bool plain = (c < 0x80 && isalnum(c)) || c == '_' || (len && strchr("-.", c));

		if (len + (plain ? 1 : 4) > NAME_MAX)
			return false;
		len += snprintf(name + len, NAME_MAX + 1 - len, plain ? "%c" : "\\x%02x", c);
	}
	return len;
}

/* The node that the link @name in @dir is meant for, if it is one of ours. */
static bool link_node(int dir, const char *name, char node[SICP_NODE_SIZE], u32 *number, u32 *id)
{
	char target[TARGET_SIZE] = "";
	const char *start = target;

	if (readlinkat(dir, name, target, sizeof(target) - 1) < 0)
		return false;
	if (!strncmp(target, SICP_CLASS_DIR "/", strlen(SICP_CLASS_DIR "/")))
		start += strlen(SICP_CLASS_DIR "/");
	else if (!strncmp(target, TO_NODE, strlen(TO_NODE)))
		start += strlen(TO_NODE);
	snprintf(node, SICP_NODE_SIZE, "%.*s", (int)strcspn(start, "/"), start);
	return sicp_kernel_parse_device(node, number, id);
}

static int make_link(const char *dir, const char *name, const char *node, struct sicp_why *why)
{
	char path[PATH_MAX], target[TARGET_SIZE], owner[SICP_NODE_SIZE];
	u32 number, id;
	int error;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	if (strcmp(dir, SICP_NAMES_DIR))
		snprintf(target, sizeof(target), TO_NODE "%s", node);
	else
		snprintf(target, sizeof(target), SICP_CLASS_DIR "/%s/controls", node);
	if (!symlink(target, path))
		return 0;

	if (link_node(AT_FDCWD, path, owner, &number, &id) && sicp_node_exists(number, id)) {
		if (!strcmp(owner, node))
			return 0;
		return sicp_because(why, -EEXIST, "%s cannot lead to /dev/%s, as it is /dev/%s",
				    path, node, owner);
	}

	/* A dead link, or the file that "echo on > /dev/sicp/1" leaves. */
	unlink(path);
	error = sicp_dir_make(SICP_NAMES_DIR, why) ?: sicp_dir_make(dir, why);
	if (!error && symlink(target, path))
		error = sicp_because_errno(why, "cannot make %s", path);
	return error;
}

int sicp_names_give(unsigned int number, unsigned int id, const char *name, struct sicp_why *why)
{
	char node[SICP_NODE_SIZE];

	sicp_node_name(node, number, id);
	return make_link(SICP_NAMES_DIR, name, node, why) ?: make_link(BY_NAME, name, node, why);
}

int sicp_names_serial(unsigned int number, unsigned int id, const char *serial,
		      struct sicp_why *why)
{
	char node[SICP_NODE_SIZE], name[NAME_MAX + 1];

	sicp_node_name(node, number, id);
	if (!sicp_names_escape(serial, name))
		return sicp_because(why, -ENAMETOOLONG,
				    "the serial number of /dev/%s is too long for a link", node);
	return make_link(BY_SERIAL, name, node, why);
}

/* Only the directory is opened: reading a control would ask the display. */
static int grant(const char *node, gid_t group, struct sicp_why *why)
{
	char path[TARGET_SIZE];
	struct dirent *entry;
	int error = 0;
	DIR *dir;

	snprintf(path, sizeof(path), "/dev/%s", node);
	if (chown(path, 0, group) || chmod(path, 0660))
		return sicp_because_errno(why, "cannot set the group of %s", path);

	snprintf(path, sizeof(path), SICP_CLASS_DIR "/%s/controls", node);
	dir = opendir(path);
	if (!dir)
		return errno == ENOENT ? 0 : sicp_because_errno(why, "cannot open %s", path);
	/* A port's files come and go with its dialects; another uevent then follows. */
	while (!error && (entry = readdir(dir)))
		if (entry->d_type == DT_REG && fchownat(dirfd(dir), entry->d_name, 0, group, 0) &&
		    errno != ENOENT)
			error = sicp_because_errno(why, "cannot set the group in %s", path);
	closedir(dir);
	return error;
}

int sicp_names_publish(const struct sicp_holder *holder, unsigned int id, gid_t group,
		       struct sicp_why *why)
{
	char node[SICP_NODE_SIZE], last[12] = "all", name[NAME_MAX + 1];
	int error;

	if (id)
		snprintf(last, sizeof(last), "%u", id);
	error = grant(sicp_node_name(node, holder->number, id), group, why);
	if (error)
		return error;

	snprintf(name, sizeof(name), "%s.%s", holder->place.name, last);
	error = sicp_names_give(holder->number, id, name, why);
	if (!error && holder->is_default)
		error = sicp_names_give(holder->number, id, last, why);
	snprintf(name, sizeof(name), "%s.%s", holder->place.path, last);
	return error ?: make_link(BY_PATH, name, node, why);
}

static void sweep_dir(const char *path, unsigned int doomed)
{
	char node[SICP_NODE_SIZE];
	DIR *dir = opendir(path);
	struct dirent *entry;
	u32 number, id;

	if (!dir)
		return;
	while ((entry = readdir(dir)))
		if (link_node(dirfd(dir), entry->d_name, node, &number, &id) &&
		    (number == doomed || !sicp_node_exists(number, id)))
			unlinkat(dirfd(dir), entry->d_name, 0);
	closedir(dir);
	rmdir(path);
}

void sicp_names_sweep(unsigned int number)
{
	sweep_dir(BY_NAME, number);
	sweep_dir(BY_PATH, number);
	sweep_dir(BY_SERIAL, number);
	sweep_dir(SICP_NAMES_DIR, number);
	sicp_holder_sweep();
}

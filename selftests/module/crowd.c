// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "commands.h"
#include "crowd.h"
#include "genl.h"

/* What the crowd writes is all that it may read. */
static int read_volume(const struct port *port, __u32 id, enum way way)
{
	char text[SICP_TEXT_SIZE];

	return control_read(port, id, way, "volume", text) ?: strcmp(text, "42") ? -EDOM : 0;
}

static int read_match(const struct port *port, __u32 id, const char *pattern)
{
	const char *path = only_match(device_file(port, id, pattern));
	char text[256];

	return path ? file_read(path, text, sizeof(text)) : -ENOENT;
}

static int use_device(const char *path, enum use use)
{
	union argument arg = { .raw = { .request_len = 1, .request = { 0x19 } } };
	int fd = sys(open(path ?: "", O_RDWR | O_NONBLOCK)), result = 0;

	if (fd < 0)
		return fd;

	if (use == USE_RAW) {
		result = try_ioctl(fd, SICP_IOC_RAW, &arg);
		/* Not an a6 port */
		if (result == -EINVAL) {
			arg.raw = (struct sicp_ioc_raw){ .request_len = 5, .request = "gl000" };
			result = try_ioctl(fd, SICP_IOC_RAW, &arg);
		}
	} else if (use == USE_DESCRIBE) {
		for_each_command(c) {
			arg = c->argument;
			if (!c->mode)
				result = result ?: try_ioctl(fd, c->cmd, &arg);
		}
	} else {
		poll_one(fd, POLLIN, 50);
		result = sys(read(fd, &arg, sizeof(arg)));
	}
	close(fd);
	return result;
}

static int use_netlink(void)
{
	struct genl genl;
	int error;

	error = genl_open(&genl) ?: genl_join(&genl, SICP_GENL_MCGRP_TRAFFIC);
	if (!error) {
		poll_one(nl_socket_get_fd(genl.socket), POLLIN, 20);
		genl_close(&genl);
		error = genl_open(&genl) ?:
			genl_request(&genl, SICP_GENL_CMD_GET_PORT, NLM_F_DUMP, NULL, NULL) ?:
			genl_request(&genl, SICP_GENL_CMD_GET_DISPLAY, NLM_F_DUMP, NULL, NULL);
	}
	genl_close(&genl);
	return error;
}

static int use_once(const struct port *port, __u32 id, enum use use)
{
	static const char *const attributes[] = { "state", "uevent", "../statistics/retries" };
	const char *path;

	switch (use) {
	case USE_WRITE:
	case USE_SET:
		return control_write(port, id, use == USE_SET ? BY_IOCTL : BY_FILE, "volume", "42");
	case USE_READ:
	case USE_GET:
		return read_volume(port, id, use == USE_GET ? BY_IOCTL : BY_FILE);
	case USE_BROADCAST:
		return control_write(port, 0, random() % 2 ? BY_IOCTL : BY_FILE, "power", "on");
	case USE_ATTRIBUTES:
		return read_match(port, id, attributes[random() % 3]);
	case USE_NETLINK:
		return use_netlink();
	case USE_HWMON:
		return read_match(port, id, "hwmon*/temp1_input");
	case USE_BACKLIGHT:
		path = only_match(device_file(port, id, "sicp*/brightness"));
		return file_write(path ?: "", "50");
	case USE_INPUT:
		path = only_match(device_file(port, id, "input*/event*"));
		return use_device(path ? text_of("/dev/input/%s", basename(path)) : NULL, use);
	default:
		return use_device(device_node(port, use == USE_RAW || random() % 2 ? id : 0), use);
	}
}

static bool is_explained(int error)
{
	switch (-error) {
	case ENOENT:		/* not there, */
	case ENXIO:		/* its node is about to go, */
	case EACCES:		/* or a file could not be created in its place */
	case ENODEV:
	case EHOSTDOWN:
	case ETIMEDOUT:		/* a packet was cut short, or the simulator is slow */
	case EBADMSG:
	case EREMOTEIO:
	case EAGAIN:		/* no event */
		return true;
	default:
		return false;
	}
}

static pid_t start_one(struct crowd *crowd)
{
	long seed = random();
	pid_t pid = fork_bound();

	if (pid)
		return pid;

	/* Or it would keep the test's ports attached. */
	closefrom(STDERR_FILENO + 1);
	srandom(seed);
	for (;;) {
		struct port port = { .number = random() % crowd->ports };
		enum use use = random() % crowd->uses;
		int result = use_once(&port, 1 + random() % crowd->ids, use);

		if (result >= 0) {
			crowd->done[use]++;
			continue;
		}
		crowd->cut_off += result == -ENODEV;
		if (!is_explained(result) && crowd->faults++ < 10)
			fprintf(stderr, "# use %d: %s\n", use, strerrorname_np(-result));
		/* Leave the processors to whoever is bringing it back. */
		usleep(scaled(10000, 100000));
	}
}

struct crowd *crowd_start(int size, int ports, int ids, enum use uses)
{
	struct crowd *crowd = mmap(NULL, sizeof(*crowd), PROT_READ | PROT_WRITE,
				   MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	must(crowd != MAP_FAILED && size <= CROWD_MAX);
	*crowd = (struct crowd){ .ports = ports, .ids = ids, .uses = uses, .size = size };
	for (int i = 0; i < size; i++)
		crowd->pids[i] = start_one(crowd);
	return crowd;
}

void crowd_replace_one(struct crowd *crowd)
{
	pid_t *pid = &crowd->pids[random() % crowd->size];

	kill_child(*pid);
	*pid = start_one(crowd);
}

void crowd_stop(struct crowd *crowd)
{
	while (crowd->size)
		kill_child(crowd->pids[--crowd->size]);
}

long crowd_answers(const struct crowd *crowd)
{
	long answers = 0;

	for (enum use use = USE_WRITE; use <= USE_RAW; use++)
		answers += crowd->done[use];
	return answers;
}

bool crowd_did_all(const struct crowd *crowd)
{
	for (enum use use = 0; use < crowd->uses; use++)
		if (!crowd->done[use])
			return false;
	return true;
}

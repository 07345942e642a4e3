// SPDX-License-Identifier: GPL-2.0-only
/* Uses the kernel's termios2, which has the speed as a number, whoever set it. */
#include <asm/termbits.h>
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "text.h"
#include "tty.h"

#define OPEN_FLAGS	(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)

/* Clients of the C library's termios can read only the named speeds. */
static tcflag_t speed_bits(unsigned int baud)
{
	static const unsigned int named[][2] = {
		{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
		{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 },
		{ 115200, B115200 }, { 50, B50 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(named); i++)
		if (named[i][0] == baud)
			return named[i][1];
	return BOTHER;
}

int tty_open(const char *path, unsigned int baud)
{
	struct termios2 raw = {
		.c_cflag = CS8 | CREAD | CLOCAL | speed_bits(baud),
		.c_cc[VMIN] = 1,
		.c_ispeed = baud,
		.c_ospeed = baud,
	};
	int fd = open(path, OPEN_FLAGS);

	if (fd < 0)
		err(1, "cannot open %s", path);
	if (ioctl(fd, TCSETS2, &raw))
		err(1, "cannot set up %s as a serial line", path);
	return fd;
}

unsigned int tty_speed(int fd)
{
	struct termios2 settings;

	return ioctl(fd, TCGETS2, &settings) ? 0 : settings.c_ospeed;
}

static bool link_target(const char *link, char target[PATH_MAX])
{
	ssize_t len = readlink(link, target, PATH_MAX - 1);

	target[len < 0 ? 0 : len] = '\0';
	return len > 0;
}

int pty_open(const char *link, unsigned int baud)
{
	int master = posix_openpt(OPEN_FLAGS);
	char slave[64], old[PATH_MAX];

	if (master < 0 || grantpt(master) || unlockpt(master) ||
	    ptsname_r(master, slave, sizeof(slave)))
		err(1, "cannot make a pty");
	/* The settings last as long as the master; only clients hold the slave. */
	close(tty_open(slave, baud));

	/* Only a link such as we leave behind when killed is ours to replace. */
	if (link_target(link, old) && after_prefix(old, "/dev/pts/"))
		unlink(link);
	if (symlink(slave, link))
		err(1, "cannot make the link %s", link);
	return master;
}

void pty_unlink(const char *link, int master)
{
	char slave[64], target[PATH_MAX];

	if (!ptsname_r(master, slave, sizeof(slave)) && link_target(link, target) &&
	    !strcmp(target, slave))
		unlink(link);
}

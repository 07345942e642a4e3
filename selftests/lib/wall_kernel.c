// SPDX-License-Identifier: GPL-2.0-only
/* The kernel driver, attached by hand so that nothing but the module is needed. */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "line.h"
#include "protocol/dialect.h"
#include "wall.h"

void wall_name(const struct wall *wall, unsigned int id, char *name, size_t size)
{
	if (id)
		snprintf(name, size, "/dev/sicp%u.%u", wall->port, id);
	else
		snprintf(name, size, "/dev/sicp%u", wall->port);
}

static int add_displays(const struct wall *wall, int fd)
{
	struct sicp_ioc_config config;

	if (ioctl(fd, SICP_IOC_GET_CONFIG, &config))
		return -1;
	config.timeout_ms = wall->timeout_ms;
	snprintf(config.framing, sizeof(config.framing), "%s",
		 sicp_dialect_find(wall->dialects[1])->framing->name);
	if (ioctl(fd, SICP_IOC_SET_CONFIG, &config))
		return -1;

	for (unsigned int id = 1; id <= WALL_IDS && wall->dialects[id]; id++) {
		struct sicp_ioc_display display = { .id = id };

		snprintf(display.dialect, sizeof(display.dialect), "%s", wall->dialects[id]);
		if (ioctl(fd, SICP_IOC_ADD_DISPLAY, &display))
			return -1;
	}
	return 0;
}

int wall_attach(struct wall *wall)
{
	int fd, error, ldisc = sicp_ldisc_number();
	struct sicp_ioc_info info;
	struct sicp_why why;
	char name[32];

	wall->tty = sicp_tty_open(wall->sim.port, 9600, &why);
	if (ioctl(wall->tty, TIOCSETD, &ldisc) || ioctl(wall->tty, SICP_IOC_INFO, &info))
		return -1;
	wall->port = info.port;
	wall_name(wall, 0, name, sizeof(name));
	fd = open(name, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return -1;
	error = add_displays(wall, fd);
	close(fd);
	return error;
}

void wall_detach(struct wall *wall)
{
	int ldisc = 0;

	if (wall->tty <= 0)
		return;
	ioctl(wall->tty, TIOCSETD, &ldisc);
	sicp_tty_close(wall->tty);
	wall->tty = 0;
}

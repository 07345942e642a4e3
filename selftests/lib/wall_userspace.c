// SPDX-License-Identifier: GPL-2.0-only
/* The userspace driver, which needs no attaching. */
#include "wall.h"

int wall_attach(struct wall *wall)
{
	wall->port = SICP_PORT_USERSPACE;
	return 0;
}

void wall_detach(struct wall *wall)
{
}

void wall_name(const struct wall *wall, unsigned int id, char *name, size_t size)
{
	if (id)
		snprintf(name, size, "%u@%s", id, wall->sim.port);
	else
		snprintf(name, size, "all@%s", wall->sim.port);
}

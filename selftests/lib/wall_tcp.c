// SPDX-License-Identifier: GPL-2.0-only
/* Linked in, it puts the displays behind a TCP connection instead of a pty. */
#include "wall.h"

const char *wall_endpoint(void)
{
	return "--listen tcp://127.0.0.1:0";
}

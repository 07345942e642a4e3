/* SPDX-License-Identifier: GPL-2.0-only */
/* Wake-on-LAN: a UDP port whose magic packets switch displays on. */
#ifndef SIM_WAKE_H
#define SIM_WAKE_H

#include "loop.h"

/* Returns the address that it has got. Ends the program if it cannot. */
const char *wake_open(const char *where);
/* Switch on the displays that have finished waking. */
void wake_run(void);
/* How many packets have named one of the displays. */
u64 wake_count(void);

#endif

/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * The links under /dev/sicp, and who may use what they lead to. Each function
 * may be repeated, and needs sicp_admin_lock(). An @id of 0 means the port.
 */
#ifndef SICP_ADMIN_NAMES_H
#define SICP_ADMIN_NAMES_H

#include <limits.h>

#include "holder.h"

#define SICP_GROUP	"sicp"
#define SICP_NO_GROUP	((gid_t)-1)
#define SICP_NO_PORT	UINT_MAX

gid_t sicp_group(void);

/* Give its node and control files to @group, and make the names that follow from its ID. */
int sicp_names_publish(const struct sicp_holder *holder, unsigned int id, gid_t group,
		       struct sicp_why *why);
/* These fail with -EEXIST, and name both, if another display has the name. */
int sicp_names_give(unsigned int number, unsigned int id, const char *name, struct sicp_why *why);
int sicp_names_serial(unsigned int number, unsigned int id, const char *serial,
		      struct sicp_why *why);

/*
 * Remove every link that leads nowhere, and the records of ports that are gone.
 * Numbers are used again, so a new port first has its @number's links removed.
 */
void sicp_names_sweep(unsigned int number);

/* @text as one file name, with \xNN for what is not plain. False if it cannot be one. */
bool sicp_names_escape(const char *text, char name[NAME_MAX + 1]);

#endif

/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Finding and loading the kernel module. */
#ifndef SICP_ADMIN_MODULE_H
#define SICP_ADMIN_MODULE_H

#include <stdbool.h>

#include "why.h"

/**
 * struct sicp_module - how things stand
 * @loaded: it is in the kernel
 * @installed: it is loaded, or modprobe has it for this kernel
 * @number: of its line discipline; what it would be, if it is not loaded
 * @rival: the discipline that has this number instead, or empty
 * @free_number: one that no discipline has
 */
struct sicp_module {
	bool loaded;
	bool installed;
	int number;
	char rival[32];
	int free_number;
};

void sicp_module_inspect(struct sicp_module *module);
/* Returns the discipline's number. -EBUSY if it has a rival, which loading would replace. */
int sicp_module_load(struct sicp_why *why);

#endif

/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Lets the tree find the kernel's header under the name that it is installed as. */
#include "../../kernel/uapi/sicp.h"

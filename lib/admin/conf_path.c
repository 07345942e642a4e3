// SPDX-License-Identifier: LGPL-2.1-or-later
/* By itself, so that a test can link the programs with another. */
#include "conf.h"

const char sicp_conf_path[] = SICP_SYSCONFDIR "/sicp/sicp.conf";

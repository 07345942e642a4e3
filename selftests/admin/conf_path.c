// SPDX-License-Identifier: GPL-2.0-only
#include "admin/conf.h"

#define IN_CURRENT_DIR	"sicp.conf"

const char sicp_conf_path[] = IN_CURRENT_DIR;

# SPDX-License-Identifier: GPL-2.0-only
#
# What sicpctl and sicp-udev share, and applications do not need. It is not part
# of libsicp.so.

ADMIN_SRCS := $(wildcard lib/admin/*.c)
ADMIN_LIB := build/lib/libsicp-admin.a
$(call static_lib,sicp-admin,$(ADMIN_SRCS))

CFLAGS_lib/admin/conf_path.c := -DSICP_SYSCONFDIR='"$(SYSCONFDIR)"'
build/obj/lib/admin/conf_path.o: build/stamps/paths

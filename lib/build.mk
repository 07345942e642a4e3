# SPDX-License-Identifier: GPL-2.0-only
#
# libsicp. The archive is for this tree's programs, which also use line.h; it
# leaves the protocol core to $(PROTOCOL_LIB).

LIB_ABI := 0
LIB_SRCS := $(wildcard lib/*.c) lib/admin/why.c
$(call static_lib,sicp,$(LIB_SRCS))
$(call shared_lib,sicp,$(LIB_ABI),$(LIB_SRCS) $(PROTOCOL_LIB) lib/libsicp.map $(PKG_LIBS) -pthread)

$(call install_files,$(LIBDIR),644,build/lib/libsicp.so.$(VERSION))
$(call install_link,$(LIBDIR)/libsicp.so.$(LIB_ABI),libsicp.so.$(VERSION))
$(call install_link,$(LIBDIR)/libsicp.so,libsicp.so.$(LIB_ABI))
$(call install_files,$(LIBDIR)/pkgconfig,644,build/gen/lib/libsicp.pc)
$(call install_files,$(INCLUDEDIR),644,lib/libsicp.h)
$(call install_files,$(INCLUDEDIR)/linux,644,kernel/uapi/sicp.h)
$(call install_files,$(DOCDIR)/examples,644,$(wildcard lib/examples/*.c))

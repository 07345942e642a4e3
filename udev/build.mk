# SPDX-License-Identifier: GPL-2.0-only

include lib/admin/build.mk

GENERATORDIR ?= $(UNITDIR)-generators
CFLAGS_udev/sicp-udev.c := -DSICP_UNITDIR='"$(UNITDIR)"'
TEMPLATE_VARS += UNITDIR
build/obj/udev/sicp-udev.o: build/stamps/paths

$(call program,sicp-udev,udev/sicp-udev.c $(ADMIN_LIB) build/lib/libsicp.a $(PROTOCOL_LIB) \
	$(PKG_LIBS))
userspace: build/gen/udev/99-sicp.rules build/gen/udev/sicp@.service

$(call install_files,$(UDEVDIR),755,build/bin/sicp-udev)
$(call install_files,$(UDEVDIR)/rules.d,644,build/gen/udev/99-sicp.rules)
$(call install_files,$(UNITDIR),644,build/gen/udev/sicp@.service)
$(call install_link,$(GENERATORDIR)/sicp-generator,$(UDEVDIR)/sicp-udev)
$(call install_files,$(SYSUSERSDIR),644,udev/sysusers/sicp.conf)
$(call install_files,$(DOCDIR)/examples,644,udev/sicp.conf.example)

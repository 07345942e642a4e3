# SPDX-License-Identifier: GPL-2.0-only

SICPCTL_SRCS := $(wildcard tools/sicpctl/*.c)
ifneq ($(wildcard kernel/protocol/dialect.c),)
$(call program,sicpctl,$(SICPCTL_SRCS) $(ADMIN_LIB) $(if $(LIB_SRCS),build/lib/libsicp.a) \
	$(PROTOCOL_LIB) $(PKG_LIBS) -pthread)
$(call install_files,$(BINDIR),755,build/bin/sicpctl)
endif

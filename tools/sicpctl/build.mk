# SPDX-License-Identifier: GPL-2.0-only

SICPCTL_SRCS := $(wildcard tools/sicpctl/*.c)
# Verbs share one signature.
CFLAGS_tools/sicpctl/ := -Wno-unused-parameter

$(call program,sicpctl,$(SICPCTL_SRCS) $(ADMIN_LIB) build/lib/libsicp.a $(PROTOCOL_LIB) \
	$(PKG_LIBS) -pthread)
$(call install_files,$(BINDIR),755,build/bin/sicpctl)
$(call install_files,$(DATADIR)/bash-completion/completions,644,tools/sicpctl/completion/sicpctl)
$(call install_files,$(MANDIR)/man1,644,tools/sicpctl/sicpctl.1)

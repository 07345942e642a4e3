# SPDX-License-Identifier: GPL-2.0-only
SIM_SRCS := $(wildcard tools/sicp-sim/*.c)
# Handlers in a table share one signature.
CFLAGS_tools/sicp-sim/ := -Wno-unused-parameter

$(call program,sicp-sim,$(SIM_SRCS) $(PROTOCOL_LIB))
$(call install_files,$(BINDIR),755,build/bin/sicp-sim)
$(call install_files,$(MANDIR)/man1,644,tools/sicp-sim/sicp-sim.1)

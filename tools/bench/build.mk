# SPDX-License-Identifier: GPL-2.0-only

$(call link,build/bench/bare-loop,obj,tools/bench/bare_loop.c)
$(call link,build/bench/sicp-loop,obj,tools/bench/sicp_loop.c build/lib/libsicp.so $(RPATH) -pthread)

.PHONY: bench
bench:
	$(Q)tools/deps build bench
	$(Q)$(MAKE) userspace build/bench/bare-loop build/bench/sicp-loop
	$(Q)tools/bench/run $(ROWS)

# SPDX-License-Identifier: GPL-2.0-only

FUZZ_SECONDS ?= 300

FUZZ_SRCS := selftests/fuzz/entry.c $(PROTOCOL_SRCS)
CFLAGS_selftests/fuzz/ := -Wno-missing-field-initializers

$(call fuzzer,framers,selftests/fuzz/framers.c selftests/engine/speech.c $(FUZZ_SRCS))
$(call fuzzer,engine,selftests/fuzz/engine.c selftests/engine/speech.c $(FUZZ_SRCS))
$(call fuzzer,values,selftests/fuzz/values.c $(FUZZ_SRCS))
$(call fuzzer,conf,selftests/fuzz/conf.c $(wildcard lib/admin/conf*.c) lib/admin/text.c \
	lib/admin/why.c $(FUZZ_SRCS) $(ADMIN_LIB) build/lib/libsicp.a $(PKG_LIBS) -pthread)
$(call fuzzer,dump,selftests/fuzz/dump.c tools/sicpctl/settings.c lib/admin/text.c \
	lib/admin/why.c $(FUZZ_SRCS) $(PKG_LIBS))

HOST_TESTS += selftests/fuzz/run.sh
selftests/fuzz/run.sh: | $(FUZZERS)

.PHONY: fuzz run-fuzzers
fuzz:
	$(Q)tools/deps build test fuzz
	$(Q)$(MAKE) run-fuzzers

run-fuzzers: $(call chosen,$(FUZZERS))
	$(Q)selftests/fuzz/run.sh $(FUZZ_SECONDS) $(notdir $^)

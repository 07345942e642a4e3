# SPDX-License-Identifier: GPL-2.0-only

WORLD_SRCS := $(addprefix selftests/engine/,speech.c line.c display.c call.c) $(PROTOCOL_SRCS)
CFLAGS_selftests/engine/ := -Wno-missing-field-initializers

$(foreach t,noise doubts turns property, \
	$(call host_test,engine/$t,selftests/engine/$t.c $(WORLD_SRCS)))

.PHONY: check-mutants
check-mutants: $(PROTOCOL_LIB) | build/kselftest
	$(Q)CC='$(CC)' selftests/engine/mutants.sh $(PROTOCOL_LIB)

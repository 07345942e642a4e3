# SPDX-License-Identifier: GPL-2.0-only

VECTOR_SRCS := $(addprefix selftests/protocol/,vector.c reader.c rig.c) $(PROTOCOL_SRCS)

$(foreach t,packets framers values spellings broadcast, \
	$(call host_test,protocol/$t,selftests/protocol/$t.c $(VECTOR_SRCS)))

HOST_TESTS += selftests/protocol/reference.sh

# SPDX-License-Identifier: GPL-2.0-only

# The simulator's own tests run it with sanitizers.
SIM_SANITIZED := build/selftests/sim/sicp-sim
$(call link,$(SIM_SANITIZED),san,$(SIM_SRCS) $(PROTOCOL_SRCS))
CFLAGS_selftests/sim/case.c := -DSIM_SANITIZED='"$(SIM_SANITIZED)"'

CASE_SRCS := selftests/sim/case.c selftests/sim/sim.c
DRIVER_SRCS := selftests/sim/driver.c $(CASE_SRCS) $(LIB_SRCS) $(PROTOCOL_SRCS) \
	$(PKG_LIBS) -pthread

$(call host_test,sim/transcripts,selftests/sim/transcripts.c $(CASE_SRCS))
$(call host_test,sim/manuals,selftests/sim/manuals.c $(CASE_SRCS) \
	selftests/protocol/reader.c selftests/protocol/vector.c $(PROTOCOL_SRCS))
$(call host_test,sim/faults,$(wildcard selftests/sim/faults*.c) $(DRIVER_SRCS))
$(call host_test,sim/round_trip,selftests/sim/round_trip.c $(DRIVER_SRCS))
HOST_TESTS += selftests/sim/program.sh

$(addprefix build/selftests/sim/,transcripts manuals faults round_trip) \
	selftests/sim/program.sh: | $(SIM_SANITIZED)

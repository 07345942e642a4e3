# SPDX-License-Identifier: GPL-2.0-only

# module_inputs NAME...: those sources of this directory, and what all tests use.
module_inputs = $(patsubst %,selftests/module/%.c,$1 guest port call) -pthread

$(call guest_test,module/wire,$(call module_inputs,wire))
$(call guest_test,module/uart,$(call module_inputs,uart))
$(call guest_test,module/lifetime,$(call module_inputs,lifetime))
$(call guest_test,module/ioctl,$(call module_inputs,ioctl))
$(call guest_test32,module/ioctl32,$(call module_inputs,ioctl))
$(call guest_test,module/misuse,$(call module_inputs,misuse commands))
$(call guest_test32,module/misuse32,$(call module_inputs,misuse commands))
$(call guest_test,module/events,$(call module_inputs,events))
$(call guest_test,module/netlink,$(call module_inputs,netlink genl) $(PKG_LIBS))
$(call guest_test,module/sysfs,$(call module_inputs,sysfs) selftests/sim/sim.c)
$(call guest_test,module/abi,$(call module_inputs,abi))
$(call guest_test,module/limits,$(call module_inputs,limits genl) selftests/sim/sim.c $(PKG_LIBS))

CROWD_INPUTS := $(call module_inputs,crowd commands genl) selftests/sim/sim.c $(PKG_LIBS)
$(call guest_test,module/load,selftests/module/load.c $(CROWD_INPUTS))
$(call debug_test,module/stress,selftests/module/stress.c $(CROWD_INPUTS))
$(call debug_test,module/nomem,selftests/module/nomem.c $(CROWD_INPUTS))

HOST_TESTS += selftests/module/documented.sh
GUEST_TESTS += selftests/module/files.sh

build/gen/ioctl-example.c: Documentation/ioctl.md
	$(call step,GEN)
	$(Q)sed -n '/^```c$$/,/^```$$/{//!p}' $< >$@
$(call test_helper,ioctl-example,build/gen/ioctl-example.c)

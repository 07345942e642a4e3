# SPDX-License-Identifier: GPL-2.0-only

HOST_TESTS += selftests/system/install.sh

SYSTEM_TESTS := $(addprefix selftests/system/,demo.sh packages.sh clone.sh source.sh hotplug.sh)

.PHONY: check-system check-cross
# One at a time, as most of these boot a guest.
check-system:
	$(Q)tools/deps build vm packaging system
	$(Q)$(MAKE) deb
	$(Q)TEST_JOBS=$${TEST_JOBS:-1} TEST_TIMEOUT=$${TEST_TIMEOUT:-2400} \
		$(MAKE) run-tests ON_HOST='$(SYSTEM_TESTS)'

check-cross:
	$(Q)tools/deps build cross
	$(Q)$(MAKE) run-tests ON_HOST=selftests/system/cross.sh

# SPDX-License-Identifier: GPL-2.0-only
#
# A target of its own, so that "make check" needs no Node.

.PHONY: check-peer
check-peer:
	$(Q)tools/deps build
	$(Q)selftests/peer/client --install
	$(Q)$(MAKE) run-tests ON_HOST=selftests/peer/iiyama.sh

# SPDX-License-Identifier: GPL-2.0-only

$(call test_helper,sicp-abi-controls,selftests/abi/controls.c $(PROTOCOL_LIB))
$(call test_helper,sicp-abi-conf,selftests/abi/conf.c $(ADMIN_LIB) build/lib/libsicp.a \
	$(PROTOCOL_LIB) $(PKG_LIBS))
HOST_TESTS += selftests/abi/record.sh selftests/abi/dumps.sh

# This only ever adds lines: what a release has promised stays on record.
.PHONY: abi-record
abi-record: userspace build/selftests/bin/sicp-abi-controls build/selftests/bin/sicp-abi-conf
	$(Q)for record in selftests/abi/record/*; do \
		selftests/abi/describe $${record##*/} >build/abi && \
		LC_ALL=C sort -u -o $$record $$record build/abi || exit; \
	done

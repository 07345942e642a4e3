# SPDX-License-Identifier: GPL-2.0-only
#
# "make reference" rewrites Documentation/controls.md from the dialect tables.

$(call test_helper,sicp-reference,$(wildcard tools/reference/*.c) $(PROTOCOL_LIB))

.PHONY: reference
reference: build/selftests/bin/sicp-reference
	$(Q)$< tools/reference/introduction.md >build/controls.md
	$(Q)cp build/controls.md Documentation/controls.md

# SPDX-License-Identifier: GPL-2.0-only

.PHONY: demo
demo:
	$(Q)tools/demo/run

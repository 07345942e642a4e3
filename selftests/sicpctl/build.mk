# SPDX-License-Identifier: GPL-2.0-only

HOST_TESTS += $(addprefix selftests/sicpctl/, \
	usage.sh values.sh verbs.sh settings.sh report.sh monitor.sh frozen.sh)
GUEST_TESTS += selftests/sicpctl/attached.sh

CFLAGS_selftests/sicpctl/ := -Itools/sicpctl
$(call test_helper,sicp-replay,selftests/sicpctl/replay.c tools/sicpctl/forms.c $(PROTOCOL_LIB))

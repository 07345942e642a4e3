# SPDX-License-Identifier: GPL-2.0-only

GUEST_TESTS += $(addprefix selftests/attach/,names.sh saved.sh discover.sh lan.sh doctor.sh)

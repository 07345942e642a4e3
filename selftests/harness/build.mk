# SPDX-License-Identifier: GPL-2.0-only

HOST_TESTS += selftests/harness/runner.sh selftests/harness/ci.sh
GUEST_TESTS += selftests/harness/cables.sh

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The runner fails whatever is not a complete pass.

. selftests/tap.sh

# totals BODY: the runner's last line and status for a script with this body.
# shellcheck disable=SC2317
totals()
{
	printf '#!/bin/sh\n%s\n' "$1" >"$tmp/test"
	chmod +x "$tmp/test"
	CHECK_LOG=$tmp/log selftests/run --host "$tmp/test" >"$tmp/out"
	echo "$? $(tail -n 1 "$tmp/out")"
}

check_output "a pass" "0 1 passed, 0 failed" totals 'echo 1..1; echo ok 1'
check_output "a failure" "1 1 passed, 1 failed" totals 'echo 1..2; echo ok 1; echo not ok 2'
check_output "a skip" "1 0 passed, 1 failed" totals 'echo 1..1; echo "ok 1 a # SKIP"'
check_output "no plan" "1 1 passed, 1 failed" totals 'echo ok 1'
check_output "an empty plan" "1 0 passed, 1 failed" totals 'echo 1..0'
check_output "an unmet plan" "1 1 passed, 1 failed" totals 'echo 1..2; echo ok 1'
check_output "a bad status" "1 1 passed, 1 failed" totals 'echo 1..1; echo ok 1; exit 3'
check_output "each of the helper's checks can fail" "1 0 passed, 4 failed" totals '
	. selftests/tap.sh
	check a false
	check_output b yes echo no
	check_fails c 1 "" true
	check_fails d 1 text false
	finish'
finish

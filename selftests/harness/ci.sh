#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# .ci/run adds up its targets, and no kind of failure gets lost.

. selftests/tap.sh

cat >"$tmp/make" <<'EOF'
#!/bin/sh
case $2 in
good)	echo "3 passed, 0 failed" ;;
bad)	echo "4 passed, 2 failed"; echo "make: Error 1"; exit 2 ;;
quiet)	;;
broken)	exit 2 ;;
late)	echo "5 passed, 0 failed"; exit 2 ;;
esac
EOF
chmod +x "$tmp/make"

# shellcheck disable=SC2317
totals()
{
	PATH=$tmp:$PATH .ci/run "$@" >"$tmp/out"
	echo "$? $(sed -n '/passed/,$p' "$tmp/out")"
}

check_output "passes add up" "0 7 passed, 0 failed" totals good quiet good
check_output "it goes on after a failure" "1 7 passed, 2 failed" totals bad good
check_output "a failure without totals" "1 3 passed, 1 failed" totals broken good
check_output "a failure after them" "1 5 passed, 1 failed" totals late
finish

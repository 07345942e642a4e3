#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Whatever a release has promised is still so. Additions fail too, until
# "make abi-record" has put them on record.

. selftests/tap.sh

# compare NAME RECORD PART
compare()
{
	if [ ! -s "$2" ] || ! selftests/abi/describe "$3" >"$tmp/now" 2>"$tmp/error"; then
		fail "$1 can be compared with $2" "$(cat "$tmp/error")"
		return
	fi
	check_output "$1: nothing on record has changed or gone" "" comm -23 "$2" "$tmp/now"
	check_output "$1: nothing new is waiting for 'make abi-record'" "" comm -13 "$2" "$tmp/now"
}

for part in layout library controls configuration sysfs; do
	compare "$part" "selftests/abi/record/$part" "$part"
done
compare "the layout for 32-bit callers" selftests/abi/record/layout layout32
finish

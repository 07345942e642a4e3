#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A dump file that a release wrote still applies, whole.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh

# lost DIALECT FILE: the settings of FILE that the display does not have afterwards
lost()
{
	chain "$1" "$1:1"
	ctl "$1" apply "1@./$1" "$2" >/dev/null && ctl "$1" dump "1@./$1" >again || return
	sed '1,/^\[settings\]/d; /^#/d' "$2" | sort >settings
	[ -s settings ] && sort again | comm -23 settings -
}

for file in "$top"/selftests/abi/stored/*.sicp; do
	check_output "${file##*/}" "" lost "$(sed -n 's/^dialect = //p' "$file")" "$file"
done
finish

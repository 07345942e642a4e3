#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "sicpctl attach PORT" with no options, on a chain of each dialect at once. None has an ID 1.
# shellcheck disable=SC2317 # check calls the functions

. selftests/attach/common.sh

# A port's name, its framing, and its displays
cat >chains <<END
mixed a6 agneovo-sx:2 agneovo-nsd:7 planar-vm:42 iiyama:43 philips-a6:166 generic:255
a9 a9 a9:5 a9:200
viewsonic viewsonic viewsonic-lfd:3 viewsonic-lfd:98
philips philips philips:4 philips-5x5:9
nogroup philips-nogroup philips:6
END

# shellcheck disable=SC2086 # a list
while read -r port framing displays; do
	chain "$port" --framing "$framing" $displays </dev/null
	sim "$port" dump >"$port.before"
	sicpctl attach "./$port" --name "$port" >&2 </dev/null &
	attaching="${attaching-} $!"
done <chains
for pid in $attaching; do
	wait "$pid"
done

# found PORT: what the kernel has, as in the list above
found()
{
	read -r line <"/dev/sicp/$1.all/../framing" || return 1
	for id in $(seq 255); do
		[ ! -e "/dev/sicp/$1.$id" ] || {
			read -r dialect <"/dev/sicp/$1.$id/../dialect"
			line="$line $dialect:$id"
		}
	done
	echo "$line"
}

untouched()
{
	sim "$1" dump | cmp - "$1.before" && [ "$(sim "$1" count sets)" = 0 ]
}

switch_off()
{
	for display; do
		echo off >"/dev/sicp/$port.${display#*:}/power" || return 1
		[ "$(values "$port.${display#*:}/power")" = off ] || return 1
	done
	! sim "$port" dump | grep ' power on$'
}

# shellcheck disable=SC2086 # a list
while read -r port framing displays; do
	check_output "$port: every display is found" "$framing $displays" found "$port"
	check "$port: none has been changed" untouched "$port"
	check "$port: each works through its files" switch_off $displays
done <chains
check "the dialects on one chain keep their own controls" \
	eval '[ -e /dev/sicp/mixed.42/tiling ] && gone /dev/sicp/mixed.43/tiling'
finish

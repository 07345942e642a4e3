#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The files under /dev/sicp as people use them, with udev and sicpctl attach.
# shellcheck disable=SC2317 # check calls the functions

. selftests/tap.sh
. selftests/sim/sim.sh
at_exit sim_stop_all

# attach NAME TTY OPTION...: with a timeout that no load makes it reach
attach()
{
	name=$1 tty=$2
	shift 2
	at_exit "sicpctl detach '$tty' >/dev/null 2>&1"
	sicpctl attach "$tty" --name "$name" --timeout 10000 "$@" >&2 && udevadm settle &&
		sim_traffic "$name" >/dev/null
}

# sent NAME COMMAND...: COMMAND's output, and then what the chain NAME was sent
sent()
{
	name=$1
	shift
	"$@" && sim_traffic "$name" | sed -n 's/^> //p'
}

# put VALUE FILE: unlike the shell's echo, this one names the error.
put()
{
	env echo "$1" >"$2"
}

# as GROUP COMMAND: run by a shell of somebody who is not root
as()
{
	setpriv --reuid 65534 --regid 65534 --groups "$1" sh -c "$2"
}

# over CABLE TTY: the chain CABLE is on TTY.
over()
{
	attach "$1" "$2" --dialect planar-vm --ids 1 || exit 1
	check_output "$1: echo on" "A6 01 00 00 00 04 01 18 02 B8" sent "$1" put on /dev/sicp/1/power
	sim "$1" set 1 power off
	check_output "$1: cat asks the display" "off
A6 01 00 00 00 03 01 19 BC" sent "$1" cat /dev/sicp/1/power
	check_output "$1: the example of ioctl.md" "dp1
A6 01 00 00 00 04 01 18 02 B8
A6 01 00 00 00 03 01 AD 08" sent "$1" ioctl-example
}

chain()
{
	sim_start "$@" -e "set 1 input dp1" planar-vm:1 || exit 1
}

chain uart --tty "$SICP_UART_PEER"
over uart "$SICP_UART"
sicpctl detach "$SICP_UART" >&2
chain usb --tty "$SICP_USB_PEER"
over usb "$SICP_USB"
sicpctl detach "$SICP_USB" >&2
chain pty
over pty "$sim_port"

group=$(getent group sicp | cut -d: -f3)
check_fails "a bad value" 1 "Invalid argument" put onn /dev/sicp/1/power
check_fails "a mistyped file" 2 "Permission denied" put on /dev/sicp/1/powr
check_fails "an outsider cannot read" 1 "Permission denied" as 65534 "cat /dev/sicp/1/power"
for file in 1/power all/power by-name/1; do
	check_fails "nor write $file" 2 "Permission denied" as 65534 "echo on >/dev/sicp/$file"
done
check_output "none of which sent anything" "" sent pty true
check_output "a member of the group can do both" off \
	as "$group" "echo off >/dev/sicp/1/power && cat /dev/sicp/1/power"
sicpctl detach "$sim_port" >&2

# Every dialect and every framing at once; those of a6 share a chain.
at_exit "rm -f /etc/sicp/sicp.conf"
mkdir -p /etc/sicp
wall()
{
	name=$1 id=0 displays=
	shift
	for dialect; do
		id=$((id + 1)) displays="$displays $dialect:$id"
	done
	# shellcheck disable=SC2086 # a word for each display
	sim_start "$name" -e "set all power on" $displays || exit 1

	printf '[port %s]\ndevice = %s\ndialect = %s\nids = 1-%d\n' "$name" "$sim_port" "$1" $id
	for display in $displays; do
		printf '[display my-%s]\nport = %s\nid = %s\ndialect = %s\n' "${display%:*}" "$name" \
			"${display#*:}" "${display%:*}"
	done
	chains="$chains $name:$sim_port"
}

{
	wall a6 generic planar-vm agneovo-sx agneovo-nsd iiyama philips-a6
	wall a9 a9
	wall viewsonic viewsonic-lfd
	wall philips philips philips-5x5
} >/etc/sicp/sicp.conf
for chain in $chains; do
	attach "${chain%%:*}" "${chain#*:}" || exit 1
done

# switch_off DIALECT: its dialect, its power before, and what the simulator has after
switch_off()
{
	files=/dev/sicp/my-$1
	read -r id <"$files/../id" && read -r framing <"$files/../../framing" &&
		cat "$files/../dialect" "$files/power" && put off "$files/power" &&
		sim "$framing" get "$id" power
}

# shellcheck disable=SC2016 # the backquotes are Markdown
sed -n 's/^|[^|]*| `\([^`]*\)` |.*/\1/p' Documentation/families.md >"$tmp/dialects"
check "the manual lists the dialects" grep -qx planar-vm "$tmp/dialects"
while read -r dialect; do
	check_output "$dialect works beside the others" "$dialect
on
off" switch_off "$dialect"
done <"$tmp/dialects"

# TAGS has every tag that a rule gave; logind goes by CURRENT_TAGS.
remote_tags()
{
	modprobe evdev && udevadm settle &&
		udevadm info -q property "$(realpath /dev/sicp/my-viewsonic-lfd/../input*/event*)" |
		sed -n 's/TAGS=.*:power-switch:.*/TAGS/p'
}

check_output "a remote's power key is kept from logind" TAGS remote_tags
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Which port has the plain IDs, what --save records, and what udev makes of it.
# The volume tells the displays apart: 11 on the adapter, 22 on the UART, 33 on a pty.
# shellcheck disable=SC2317 # check calls the functions

. selftests/attach/common.sh

by_id=/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_SICP0001-if00-port0
plug=$(realpath "/sys/class/tty/${SICP_USB#/dev/}/device/../../authorized")

# announce TTY...: what our rules say when it appears
announce()
{
	udevadm trigger --settle --action=add "$@" &&
		udevadm info -q property "$@" | sed -n '/^ID_MM_\|^SYSTEMD_WANTS\|^SICP_/p' | sort
}

sim_start usb --tty "$SICP_USB_PEER" planar-vm:1 -e 'set 1 volume 11' &&
	sim_start uart --tty "$SICP_UART_PEER" agneovo-nsd:1 iiyama:2 -e 'set 1 volume 22' || exit 1
chain pty planar-vm:1 -e 'set 1 volume 33'

planar "$SICP_USB" >&2
planar ./pty --name pty >&2
check_output "the first port is the default; an adapter is named after its serial number" \
	"11 11 33" values 1/volume usb-sicp0001.1/volume pty.1/volume
check "by-path has its socket" ls /dev/sicp/by-path/pci-*-usb-0:1:1.0-port0.1

echo 0 >"$plug"
check "unplugging takes its links" wait_for gone /dev/sicp/usb-sicp0001.all
sicpctl detach pty
check_fails "the plain IDs wait for it" 0 "the plain IDs are kept for $by_id" planar ./pty --name pty
check_output "and go to no other" "- 33" values 1/volume pty.1/volume
echo 1 >"$plug"
wait_for [ -e $by_id ]
holder $by_id --dialect planar-vm --ids 1 --timeout 10000
check_output "it gets them back" 11 values 1/volume
kill "$holder"
check "a holder that is told to stop succeeds" wait "$holder"
sicpctl detach pty
planar ./pty >&2
check_output "and has given the plain IDs up" 33 values 1/volume
sicpctl detach ./pty

echo "# Ours" | configure
check "--save" planar $by_id --name wall --save
check "and a second port" sicpctl attach "$SICP_UART" --ids 1-2 --timeout 10000 --save
saved="# Ours

[port wall]
device = $by_id
default = yes
baud = 9600
dialect = planar-vm
ids = 1
timeout = 10000

[port ttys1]
device = $SICP_UART
baud = 9600
dialect = agneovo-nsd:1 iiyama:2
ids = 1-2
timeout = 10000"
check_output "each has its most stable path and what was found; the first is the default" \
	"$saved" cat $conf
check "the UART is told to flag damaged bytes" \
	eval "stty -F $SICP_UART -a | xargs | grep -e '-ignbrk .*-ignpar parmrk inpck'"

detach_all
check "a saved port needs no options" sicpctl attach "$SICP_UART" --save
check_output "saving again changes nothing" "$saved" cat $conf
check_output "coming first does not make it the default" "- 22" values 1/volume ttys1.1/volume
check "the unit of a port that is there runs" sicp-udev wanted wall
sicpctl attach "$(realpath $by_id)" >&2
check_output "the default port is known by any of its paths" "11 11" values 1/volume wall.1/volume
check_fails "the unit of a port that is attached rests" 1 "" sicp-udev wanted wall
check_fails "a configured name is refused with both places" 1 \
	"./pty cannot be called wall, as that is $by_id at $conf:3" planar ./pty --name wall

check_output "udev starts the unit of a saved port, and warns ModemManager off" \
	"ID_MM_DEVICE_IGNORE=1
ID_MM_PORT_IGNORE=1
SICP_PORT_NAME=wall
SYSTEMD_WANTS=sicp@wall.service" announce $by_id
check_output "and leaves other ports alone" "" announce "$SICP_UART_PEER"

detach_all
holder wall
kill -KILL "$holder"
check "udev removes the links of a holder that was killed" wait_for gone /dev/sicp
ldattach --debug 29 "$SICP_UART" >/dev/null 2>&1 &
check "and makes those of a port that another program attaches" \
	wait_for [ -e /dev/sicp/ttys1.all ]
kill $!
wait_for gone /dev/sicp0

# An adapter without a serial number, and a link of the administrator's
local_rules <<END
KERNEL=="ttyUSB*", ENV{ID_SERIAL_SHORT}=""
KERNEL=="${SICP_UART#/dev/}", SYMLINK+="serial0"
END
printf '[port pi]\ndevice = /dev/serial0\n' | configure
check "a device may be a link that another rule makes" \
	eval "announce $by_id $SICP_UART | grep -x SYSTEMD_WANTS=sicp@pi.service"
planar $by_id --save >&2
check "an adapter without a serial number is saved by its socket" \
	grep -x 'device = /dev/serial/by-path/pci-.*-usb-0:1:1.0-port0' $conf
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What udev's helper and the generator make of the configuration.
# shellcheck disable=SC2317 # check calls the functions

. selftests/admin/common.sh

id=/dev/serial/by-id/usb-A-if00-port
cat >sicp.conf <<END
[port wall]
device = ${id}1
[port board]
device = /dev/ttyS7
[port typo]
device = /dev/ttyS8
bud = 9600
[port a=b]
device = /dev/ttyS9
[port far]
device = tcp://localhost
[port ../near]
device = tcp://localhost:5001
END

# tty NODE [LINKS]
tty()
{
	DEVNAME=$1 DEVLINKS=${2-} sicp-udev tty
}
check_output "a tty is known by a link" SICP_PORT_NAME=wall tty /dev/ttyUSB3 "/dev/x ${id}1 /dev/y"
check_output "or by its node" SICP_PORT_NAME=board tty /dev/ttyS7
check_output "but not by a link that begins alike" "" tty /dev/ttyUSB3 "${id}10 /x${id}1"
check_output "a bad section has its unit, which reports it" SICP_PORT_NAME=typo tty /dev/ttyS8
check_output "a bad name becomes no property" "" tty /dev/ttyS9

check_fails "the unit of an adapter that is unplugged rests" 1 "" sicp-udev wanted wall
check "that of a LAN port runs" sicp-udev wanted far

ln -s "$top/build/selftests/admin/sicp-udev" sicp-generator
mkdir units
check "the generator" ./sicp-generator units early late
check_output "starts the LAN ports at boot, and nothing else" \
	"multi-user.target.wants/sicp@far.service" find units -type l -printf '%P\n'
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The guest's cables carry any byte both ways, so a fault on them is the driver's.

. selftests/tap.sh

# shellcheck disable=SC2317
carry()
{
	stty raw -echo clocal <&3 && stty raw -echo clocal <&4 || return
	cat "$tmp/sent" >&3 &
	timeout 60 head -c 2048 <&4 | cmp - "$tmp/sent" && wait
} 3<>"$1" 4<>"$2"

head -c 2048 /bin/sh >"$tmp/sent"
check "from the UART" carry "$SICP_UART" "$SICP_UART_PEER"
check "to the UART" carry "$SICP_UART_PEER" "$SICP_UART"
check "from the USB adapter" carry "$SICP_USB" "$SICP_USB_PEER"
check "to the USB adapter" carry "$SICP_USB_PEER" "$SICP_USB"
check_output "and two processors can race on them" 2 nproc
finish

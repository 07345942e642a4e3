#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "make demo" with and without a terminal, and when a step fails.
# shellcheck disable=SC2317 # check calls the functions

. selftests/tap.sh

batch()
{
	make demo >"$tmp/batch"
}

# Enter cuts each pause short, and does no harm at the prompt.
type_in()
{
	until grep -qs 'guest# ' "$tmp/screen"; do
		echo || return
		sleep 1
	done
	printf '%s\n' 'echo 7 >/dev/sicp/2/volume' false exit
}

in_terminal()
{
	type_in | script -qefc 'stty rows 24 cols 80; make demo' "$tmp/screen" >/dev/null
}

check "without a terminal it ends by itself" batch
check_output "it shows the command, its packets and the display" "\$ echo on > /dev/sicp/1/power
    sent     A6 01 00 00 00 04 01 18 02 B8
    received 21 01 00 00 04 01 00 00 25
    | ON hdmi1         | off              |" \
	sed -n '/^. echo on > .dev.sicp.1/,/ON/{/^[$]\|sent\|received\|ON/p}' "$tmp/batch"
check "in a terminal it ends with the shell, whatever failed there" in_terminal
check "which shows what a command does to the wall" grep -aq '| volume 7  ' "$tmp/screen"
check_fails "a step that fails ends it" 1 "that command failed" \
	tools/vm/run -- env SICP_UART=/dev/null tools/demo/tour
finish

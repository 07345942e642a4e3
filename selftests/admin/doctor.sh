#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What doctor says of the configuration and its ports. What depends on the
# machine is in selftests/attach.
# shellcheck disable=SC2317,SC2016 # check calls the functions, and eval expands

. selftests/sim/sim.sh
. selftests/admin/common.sh
at_exit sim_stop_all

# findings CHECK ARG...
findings()
{
	kind=$1
	shift
	sicpctl doctor --json "$@" >json
	jq -r ".findings[] | select(.check == \"$kind\") | \"\(.level): \(.message) \(.remedy)\"" json
}

check_output "no configuration is no finding" "" findings configuration
lines "[display a]|serial = A" >sicp.conf
check_output "a good one" "ok: sicp.conf has 0 ports and no faults null" findings configuration

lines "[port a]|device = $tmp/unplugged|[port b]|device = tcp://localhost|[port c]|baud = \033|[x]" >sicp.conf
check_output "every fault, and the lack of a default" \
"problem: sicp.conf:6: baud: '?' is not a standard rate, such as 9600 Correct that line; until then its section is not used.
problem: sicp.conf:7: expected [port NAME] or [display NAME], not [x] Correct that line; until then its section is not used.
warning: no port is the default, so /dev/sicp/1 is unused To have plain IDs, put 'default = yes' in one port's section." \
	findings configuration
check_output "configured ports that are missing or not attached" \
"problem: cannot open $tmp/unplugged: No such file or directory Plug it in. If dmesg shows that brltty takes the adapter, remove brltty.
problem: [port b] is not attached Run 'sudo systemctl start sicp@b', or 'sudo sicpctl attach b' to see why." \
	findings port
check "all but the good findings have a remedy" \
	jq -e '.findings | length > 5 and all((.level == "ok") == (.remedy == null))' json
check "a problem is an error in JSON" jq -e '.errors | length == 1' json
check_fails "and in the exit status" 1 "problems" sicpctl doctor

yes x | head -n 60 >sicp.conf
check_output "a flood of faults is cut short" \
	"problem: sicp.conf has 10 more faults Correct those above, and run this again." \
	eval 'findings configuration | sed -n "51,\$p"'
yes | head -c 1048577 >sicp.conf
check_output "a file that cannot be read" "problem: sicp.conf: the file is larger than 1 MiB \
Make it a text file that can be read; until then none of it is used." findings configuration
rm sicp.conf

check_output "a file that is no port" \
	"problem: ./json is not a serial port Name a tty, or tcp://HOST[:5000]." findings port ./json

sim_start wall --pty "$tmp/wall" planar-vm:1 || exit 1
sleep 600 3<wall &
at_exit "kill $!"
wait_for grep -qx sleep /proc/$!/comm
check_output "a port that another program holds" \
	"problem: ./wall is held by sleep (process $!) End that program, or set it up to leave this port alone." \
	findings port ./wall
check_output "doctor has sent nothing" 0 sim wall count bytes
finish

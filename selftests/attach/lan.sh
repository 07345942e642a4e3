#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Displays on the LAN. Every address is the guest's loopback, the wake packet's too.
# shellcheck disable=SC2317 # check calls the functions

. selftests/attach/common.sh

# state NAME WORD
state()
{
	read -r state_now <"/dev/sicp/$1/../state" && [ "$state_now" = "$2" ]
}

# sleeper NAME DISPLAY [LINE...]: one in standby, with its port closed; and its section
sleeper()
{
	sim_start "$1" --listen tcp://127.0.0.1:0 --wake udp://127.0.0.1:0 "$2" \
		-e 'fault 1 lan-standby 100' -e 'set 1 power off' || exit 1
	printf '[port %s]\ndevice = %s\nids = 1\nwake_address = %s\n' "$1" "$sim_port" "$sim_wake"
	shift 2
	printf '%s\n' "$@"
}

sim_start four --listen tcp://127.0.0.1:5000 iiyama:1 || exit 1
check "a host name, and port 5000 unless told" \
	sicpctl attach tcp://localhost --ids 1 --timeout 2000 --retries 0
check_output "is named after the host" "on on" values 1/power tcp-localhost.1/power
check_fails "and known in another spelling" 1 "already attached" sicpctl attach TCP://LocalHost:5000

sim four hangup
sim four wait connections 2
check "a connection that is closed is renewed" wait_for put 1/volume 31

sim four link down
wait_for state 1 link_down
sent=$(values all/../statistics/tx_packets)
check_fails "the files outlive it, and a write fails" 1 "Host is down" put 1/volume 99
check_fails "as does a read" 1 "Host is down" cat /dev/sicp/1/volume
check_output "with no packet to wait for" "$sent" values all/../statistics/tx_packets
sim four link up
check "it reconnects by itself" wait_for state 1 ok
check_output "and what failed has not been delivered" 31 values 1/volume
sicpctl detach tcp://localhost

sim_start six --listen 'tcp://[::1]:0' philips:1 || exit 1
check "Philips over IPv6" sicpctl attach "$sim_port" --name six --ids 1
check "takes a command" eval 'wait_for put six.1/power off && sim six get 1 power | grep -x off'
sim six stale
check_fails "a stale connection is no success" 1 "timed out" put six.1/mute on
check "and is replaced" wait_for put six.1/power on
check_output "without the command that failed on it" off sim six get 1 mute
sicpctl detach six

# The kernel has given up while the packet still lay before the bridge.
holder tcp://127.0.0.1 --dialect iiyama --ids 1 --timeout 500 --retries 0
kill -STOP "$holder"
check_fails "a bridge that stalls is no success" 1 "timed out" put 1/volume 98
kill -CONT "$holder"
wait_for put 1/power on
check_output "and does not deliver the command afterwards" 31 sim four get 1 volume
sicpctl detach tcp://127.0.0.1

# A server that hangs up on everyone notes when they come. Load only makes the gaps longer.
socat TCP4-LISTEN:5001,bind=127.0.0.1,reuseaddr,fork 'SYSTEM:cat /proc/uptime >>calls' 2>/dev/null &
at_exit "kill $!"
sicpctl attach tcp://127.0.0.1:5001 --name rude --dialect a9 --ids 1 >&2

{
	sleeper foyer iiyama:1 'dialect = iiyama' 'mac = 02:00:00:00:00:01'
	sleeper wrong iiyama:1 'dialect = iiyama' 'mac = 02:00:00:00:00:77' 'wake_time = 2'
	sleeper unknown iiyama:1 'mac = 02-00-00-00-00-01'
	sleeper other philips:1 'mac = 02-00-00-00-00-01'
} >sections
configure <sections
for port in foyer wrong unknown other; do
	check_fails "$port: a display that is out of reach gets its files" 0 \
		"trying again in the background" sicpctl attach $port
done
check_fails "only power=on waits for it" 1 "Host is down" put foyer.1/volume 5
check_output "and nothing else wakes it" 0 sim foyer count wakes

# Another framing replaces the display under its caller, who is told so.
put other.1/power on 2>other.err &
other=$!
put unknown.1/power on &
unknown=$!
start=$(date +%s%3N)
check_fails "a display that does not wake fails" 1 "Host is down" put wrong.1/power on
check "after the wake time" [ $(($(date +%s%3N) - start)) -ge 2000 ]
check "power=on wakes a display" put foyer.1/power on
check_output "which has then confirmed it" 1 sim foyer count sets

check "so it does with no dialect configured" wait $unknown
check "which is then found out" wait_for [ -e /dev/sicp/unknown.1/input ]
check_fails "in another framing that write is no success" 1 "" wait $other
check "but the display is woken and found" wait_for put other.1/input hdmi2
check_output "and has its files" "philips on" values other.1/../dialect other.1/power

backs_off()
{
	awk '{ gap = $1 - last; last = $1 } END { exit !(NR > 1 && gap > 1.5) }' calls
}
check "the pauses between failed connections grow" wait_for backs_off
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# sicp-sim as a program: its endpoints, options, files and messages.
# shellcheck disable=SC2317 # functions run through check

SICP_SIM=$PWD/build/selftests/sim/sicp-sim
. selftests/tap.sh
. selftests/sim/sim.sh
at_exit sim_stop_all
top=$PWD
cd "$tmp" || exit

simulator()
{
	"$SICP_SIM" "$@"
}

hex()
{
	od -An -v -tx1 | tr -d '\n' | cut -c2-
}

# The a9 manual's power query, and the answer
query()
{
	printf '\251\021\001\252\212'
}

answer='a9 41 01 11 01 8a'

# ask ADDRESS: the simulator closes a connection once it has answered.
ask()
{
	query | socat -t 60 - "$1" | hex
}

absent()
{
	for file; do
		[ ! -e "$file" ] && [ ! -L "$file" ] || return 1
	done
}

ends()
{
	wait "$(cat "$sim_dir/$1.pid")" && rm "$sim_dir/$1.pid"
}

sim_start unix --listen "unix:$tmp/unix" a9
check_output "--listen on a unix socket" "$answer" ask unix:unix
check_output "--log marks both directions" "> A9 11 01 AA 8A
< A9 41 01 11 01 8A" sim_traffic unix
printf x | socat -t 60 - unix:unix
check_output "and what is no request" "? 78" sim_traffic unix
check_fails "a socket in use is left alone" 1 "Address already in use" \
	simulator --listen unix:unix a9
check "SIGTERM is a normal end" sim_stop unix
check "which removes the sockets" absent unix "$sim_dir/unix.control"

sim_start tcp --listen tcp://:0 a9
check_output "--listen is on loopback unless told" tcp://127.0.0.1 echo "${sim_port%:*}"
check_output "--listen on TCP" "$answer" ask "tcp:${sim_port#tcp://}"
if grep -qs '^0*1 ' /proc/net/if_inet6; then
	sim_start tcp6 --listen 'tcp://[::1]:0' a9
	check_output "--listen on IPv6" "$answer" ask "tcp6:${sim_port#tcp://}"
fi

query >request
socat -d -d -t 60 unix-listen:host - <request >reply 2>socat.log &
wait_for grep -q listening socat.log
check "--connect ends with the connection" simulator --connect unix:host a9
wait $!
check_output "after it has answered" "$answer" hex <reply

socat pty,link=ours,rawer pty,link=theirs,rawer &
cable=$!
at_exit "kill $cable 2>/dev/null"
wait_for test -e ours -a -e theirs
sim_start tty --tty "$tmp/theirs" a9
check_output "--tty" on sicpctl get 1@./ours power --dialect a9
check_output "at the framing's speed" 38400 stty -F theirs speed
kill "$cable"
check "a hangup of the tty is a normal end" ends tty

at_exit "simulator --send wall.ctl quit 2>/dev/null"
check_output "--background returns once ready" "ready wall" \
	simulator --pty wall --control wall.ctl --background -e 'set 2 volume 7' planar-vm:1-4
check_output "--execute has run by then" 7 sicpctl get 2@./wall volume --dialect planar-vm
check "a second client can open the pty" sicpctl set 2@./wall power=off --dialect planar-vm
check_fails "a second simulator does not start" 1 "Address already in use" \
	simulator --pty wall --control wall.ctl --background a9
check_output "nor take the link" off sicpctl get 2@./wall power --dialect planar-vm
check_output "--send prints the output" off simulator --send wall.ctl get 2 power
check_fails "or the error" 1 "'-5' is not a value" simulator --send wall.ctl set 2 volume -5
check_fails "a command is one line" 2 "one line" simulator --send wall.ctl "show
quit"
check_fails "of bounded length" 1 "less than 4096 bytes" \
	simulator --send wall.ctl "$(printf '%9000s' quit)"
printf 'get 1 power\r\nget 9 power\n' >commands
check_output "the socket's protocol" " on
ok
error: there is no display 9" socat -t 60 - unix:wall.ctl <commands

simulator --send wall.ctl wait sets 2 >waited &
sicpctl set 1@./wall power=off --dialect planar-vm
check "wait returns when the counter gets there" wait $!

# undocumented WORD...: those that the manual page lacks.
undocumented()
{
	for word; do
		sed 's/\\-/-/g' "$top/tools/sicp-sim/sicp-sim.1" | grep -qw -e "$word" || echo "$word"
	done
	[ $# -gt 40 ]
}

# shellcheck disable=SC2046 # a list of words
check_output "the manual page has every option, command and fault" "" undocumented \
	$(simulator --help | grep -o -e '--[a-z-]*' | grep -v -e --help -e --version) \
	$(simulator --send wall.ctl help | cut -d ' ' -f 1) \
	$(simulator --send wall.ctl fault 1 none 2>&1 | sed 's/.*://')
check "quit" simulator --send wall.ctl quit
check "returns once the files are gone" absent wall wall.ctl

sim_start killed a9
kill -KILL "$(cat "$sim_dir/killed.pid")"
ends killed 2>/dev/null
check "what a killed simulator leaves is replaced" sim_start killed a9
echo precious >file
check_fails "a file is not replaced by the link" 1 "File exists" simulator --pty file a9
check_fails "nor by a socket" 1 "in use" simulator --pty link --control file a9
check_output "and keeps its content" precious cat file

"$SICP_SIM" --pty shown --control shown.ctl --show a9 >picture &
at_exit "kill $! 2>/dev/null"
wait_for grep -q 'ON hdmi1' picture
simulator --send shown.ctl set 1 input dp1
check "--show draws a change" wait_for grep -q 'ON dp1' picture

# noise SEED
noise()
{
	sim_start noisy --listen "unix:$tmp/noisy" --seed "$1" -e 'fault 1 noise' a9 &&
		ask unix:noisy && sim_stop noisy
}

noise 7 >seven
noise 8 >eight
check_output "a seed repeats its faults" "$(cat seven)" noise 7
check_fails "and another does not" 1 "" cmp -s seven eight

while IFS='|' read -r status message args; do
	# shellcheck disable=SC2086 # a list of words
	check_fails "sicp-sim $args" "$status" "$message" simulator $args
done <<'EOF'
2|give an endpoint|planar-vm
2|give an endpoint|--pty link
2|only one of|--pty link --tty link a9
2|no dialect 'planar'; there are:|--pty link planar
2|not a list of IDs|--pty link a9:0
2|ID 138:|--pty link a9:138
2|end at 98|--pty link viewsonic-lfd:100
2|does not run on the a9 framing|--pty link a9 planar-vm:2
2|no framing 'b7'|--pty link --framing b7 a9
2|--baud is a number|--pty link --baud fast a9
2|only with --pty|--listen unix:link --match-baud a9
2|neither unix:PATH nor|--listen link a9
2|a port is a number|--listen tcp://:70000 a9
2|is not udp://|--pty link --wake 9 a9
2|--execute: no command|--pty link -e fly a9
2|needs a command|--send link
1|cannot connect|--send link show
1|cannot connect|--connect unix:link a9
1|as a serial line|--tty file a9
1|cannot write to|--pty link --log no/log a9
EOF
check "none of them leaves a file" absent link

finish

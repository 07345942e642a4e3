# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# For tests: start, steer and stop simulators, each under a name.
#
#	. selftests/sim/sim.sh
#	at_exit sim_stop_all
#	sim_start wall planar-vm:1-4
#	sicpctl set "1@$sim_port" power=off
#	check_output "it is off" off sim wall get 1 power

sim_program=${SICP_SIM:-$(command -v sicp-sim || echo "$PWD/build/bin/sicp-sim")}
sim_dir=

# sim_start NAME ARG...: return once it is ready, with its addresses in $sim_port
# and $sim_wake. Adds --control and --log, and --pty unless ARG has an endpoint.
sim_start()
{
	if [ -z "$sim_dir" ]; then
		sim_dir=$(mktemp -d /tmp/sicp-sim.XXXXXX) && chmod 755 "$sim_dir" || return 1
	fi
	sim_base=$sim_dir/$1
	shift
	case " $* " in
	*" --pty"* | *" --tty"* | *" --listen"* | *" --connect"*) ;;
	*) set -- --pty "$sim_base.tty" "$@" ;;
	esac
	rm -f "$sim_base.ready" "$sim_base.log"
	echo 0 >"$sim_base.seen"
	mkfifo "$sim_base.ready" || return 1
	"$sim_program" --control "$sim_base.control" --log "$sim_base.log" "$@" \
		>"$sim_base.ready" &
	echo $! >"$sim_base.pid"
	# shellcheck disable=SC2034 # they are for the test
	read -r sim_word sim_port sim_wake <"$sim_base.ready" && [ "$sim_word" = ready ]
}

# sim NAME COMMAND...
sim()
{
	sim_base=$sim_dir/$1
	shift
	"$sim_program" --send "$sim_base.control" "$@"
}

# sim_traffic NAME: the log since the last call, without times.
sim_traffic()
{
	# Any command waits for the bytes that are on their way to the displays.
	sim "$1" count bytes >/dev/null || return 1
	read -r sim_seen <"$sim_base.seen"
	wc -l <"$sim_base.log" >"$sim_base.seen"
	head -n "$(cat "$sim_base.seen")" "$sim_base.log" | tail -n "+$((sim_seen + 1))" |
		cut -d ' ' -f 2-
}

# sim_stop NAME: succeeds if it ends cleanly.
sim_stop()
{
	read -r sim_pid <"$sim_dir/$1.pid" || return 1
	rm "$sim_dir/$1.pid"
	kill "$sim_pid" 2>/dev/null
	wait "$sim_pid"
}

sim_stop_all()
{
	[ -n "$sim_dir" ] || return 0
	for sim_file in "$sim_dir"/*.pid; do
		[ ! -e "$sim_file" ] || sim_stop "$(basename "$sim_file" .pid)" || :
	done
	rm -rf "$sim_dir"
	sim_dir=
}

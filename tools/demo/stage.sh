# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The view of the simulated wall, for the tour and for the shell that follows it.

stage=/run/demo

# sim COMMAND...: steer the simulator.
sim()
{
	sicp-sim --send $stage/control "$@"
}

displays()
{
	sim show | sed 's/^/    /'
}

# The packets since the last call, as the displays logged them.
wire()
{
	local seen lines

	# Any command waits for the bytes that are on their way.
	sim count bytes >/dev/null || return
	seen=$(<$stage/seen)
	mapfile -t -s "$seen" lines <$stage/log
	echo $((seen + ${#lines[@]})) >$stage/seen
	[ ${#lines[@]} = 0 ] || printf '%s\n' "${lines[@]}" |
		sed -E 's/^ *[^ ]+ [>?]/    sent    /; s/^ *[^ ]+ </    received/'
}

# What a command did: its packets, and the wall if that has changed.
effects()
{
	local now

	wire || return
	now=$(displays)
	[ "$now" = "$(<$stage/drawn)" ] || tee $stage/drawn <<<"$now"
}

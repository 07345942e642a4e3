# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# For the tests of sicpctl, which run in $tmp so that ports have short names.

. selftests/tap.sh
. selftests/sim/sim.sh
at_exit sim_stop_all

# shellcheck disable=SC2034 # it is for the tests
top=$PWD
cd "$tmp" || exit 1

# chain NAME ARG...: a simulator whose port is ./NAME
chain()
{
	chain_name=$1
	shift
	sim_start "$chain_name" --pty "$tmp/$chain_name" "$@" || exit 1
}

# ctl DIALECT ARG...: for displays that answer. No load makes it send a packet again.
ctl()
{
	ctl_dialect=$1
	shift
	sicpctl "$@" --dialect "$ctl_dialect" --timeout 10000
}

planar()
{
	ctl planar-vm "$@"
}

# requests NAME: what the chain has been sent since the last call
requests()
{
	sim_traffic "$1" | sed -n 's/^> //p'
}

# forget NAME: start requests afresh
forget()
{
	sim_traffic "$1" >/dev/null
}

# outcome COMMAND...: its standard output, then its exit status
outcome()
{
	"$@"
	echo "exit $?"
}

# json FILTER COMMAND...: whatever its exit status
json()
{
	json_filter=$1
	shift
	"$@" --json | jq -c "$json_filter"
}

# listen ARG...: start monitor as $listener, which writes to the file heard
listen()
{
	: >remarks
	timeout 120 sicpctl monitor "$@" >heard 2>remarks &
	# shellcheck disable=SC2034 # it is for the tests
	listener=$!
	wait_for grep -q listening remarks
}

# shape LABEL: "LABEL PATH TYPE" for everything in the JSON on standard input. Where
# programs compare the value with a word, that word is a type too.
shape()
{
	jq -r --arg name "$1" 'paths as $path | getpath($path) as $value |
		($path | map(if type == "number" then "[]" else "." + . end) | add[1:]) as $key |
		($value | type), ($value | select($key | test("(^|\\.)(type|code|state|level)$")) |
			tojson) | "\($name) \($key) \(.)"'
}

# sample LABEL COMMAND...: the shape of its JSON
sample()
{
	sample_label=$1
	shift
	"$@" --json | shape "$sample_label"
}

# broken_promises LABEL RECORD SEEN: the lines of frozen/RECORD for LABEL that SEEN lacks
broken_promises()
{
	grep "^$1 " "$top/selftests/sicpctl/frozen/$2" >promised || return 1
	grep -vxFf "$3" promised
	[ $? -lt 2 ]
}

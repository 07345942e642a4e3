# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# TAP for shell tests. Tests start at the top of the tree:
#
#	. selftests/tap.sh
#	check "it switches on" sicpctl set 1 power=on
#	check_output "it reads back" on cat /dev/sicp/1/power
#	check_fails "a bad value" 1 "not a value" sicpctl set 1 power=7
#	finish
#
# $tmp is a directory that is removed at the end.

tap_count=0
tap_failed=0
tap_cleanup=
tmp=$(mktemp -d)
trap 'eval "$tap_cleanup"; rm -rf "$tmp"' EXIT
trap 'exit 1' HUP INT TERM

# at_exit COMMAND: evaluate COMMAND at the end; the last one given runs first.
at_exit()
{
	tap_cleanup="$1
$tap_cleanup"
}

pass()
{
	tap_count=$((tap_count + 1))
	printf 'ok %d %s\n' "$tap_count" "$1"
}

# fail NAME [DETAIL...]
fail()
{
	tap_count=$((tap_count + 1))
	tap_failed=$((tap_failed + 1))
	printf 'not ok %d %s\n' "$tap_count" "$1"
	shift
	printf '%s\n' "$@" | sed 's/^/# /'
}

# Files, not a subshell: the command may set variables or leave a daemon behind.
tap_run()
{
	tap_command=$*
	"$@" >"$tmp/tap.$tap_count.out" 2>"$tmp/tap.$tap_count.err"
	tap_status=$?
}

tap_fail()
{
	fail "$1" "command: $tap_command" "expected: $2" "status: $tap_status" \
		"stdout: $(cat "$tmp/tap.$tap_count.out")" \
		"stderr: $(cat "$tmp/tap.$tap_count.err")"
}

# check NAME COMMAND...: COMMAND succeeds.
check()
{
	tap_name=$1
	shift
	tap_run "$@"
	if [ "$tap_status" = 0 ]; then
		pass "$tap_name"
	else
		tap_fail "$tap_name" success
	fi
}

# check_output NAME TEXT COMMAND...: COMMAND succeeds and prints exactly TEXT.
check_output()
{
	tap_name=$1 tap_want=$2
	shift 2
	tap_run "$@"
	if [ "$tap_status" = 0 ] && [ "$(cat "$tmp/tap.$tap_count.out")" = "$tap_want" ]; then
		pass "$tap_name"
	else
		tap_fail "$tap_name" "$tap_want"
	fi
}

# check_fails NAME STATUS TEXT COMMAND...: COMMAND exits with STATUS, and its
# standard error contains TEXT unless that is empty.
check_fails()
{
	tap_name=$1 tap_want=$2 tap_text=$3
	shift 3
	tap_run "$@"
	if [ "$tap_status" = "$tap_want" ] &&
	   { [ -z "$tap_text" ] || grep -qF -- "$tap_text" "$tmp/tap.$tap_count.err"; }; then
		pass "$tap_name"
	else
		tap_fail "$tap_name" "status $tap_want and '$tap_text'"
	fi
}

# wait_for COMMAND...: repeat COMMAND until it succeeds; fail after a minute.
wait_for()
{
	tap_tries=1200
	until "$@"; do
		tap_tries=$((tap_tries - 1))
		[ "$tap_tries" -gt 0 ] || return 1
		sleep 0.05
	done
}

# The plan comes last, so a script that dies on the way has none, and fails.
finish()
{
	echo "1..$tap_count"
	exit $((tap_failed > 0))
}

# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2016
#
# For the guest tests of attach. They run in $tmp, and leave no port attached
# and no configuration behind.

. selftests/tap.sh
. selftests/sim/sim.sh

[ -n "${SICP_USB-}" ] || { echo "Bail out! This runs only under tools/vm/run."; exit 1; }
conf=/etc/sicp/sicp.conf
at_exit "sim_stop_all; rm -f $conf"
at_exit detach_all
cd "$tmp" || exit 1

detach_all()
{
	for detach_node in /dev/sicp[0-9]*; do
		case $detach_node in
		*.* | *'*') ;;
		*) sicpctl detach "$detach_node" ;;
		esac
	done
}

# chain NAME ARG...: a simulator whose port is ./NAME
chain()
{
	chain_name=$1
	shift
	sim_start "$chain_name" --pty "$tmp/$chain_name" "$@" || exit 1
}

# planar PORT ARG...: attach its display 1, which answers however slow the machine is
planar()
{
	sicpctl attach --dialect planar-vm --timeout 10000 --ids 1 "$@"
}

# configure <TEXT
configure()
{
	[ -d /etc/sicp ] || mkdir /etc/sicp
	cat >$conf
}

# local_rules <TEXT: udev rules that come before ours, until the test ends
local_rules()
{
	mkdir -p /run/udev/rules.d
	cat >/run/udev/rules.d/99-local.rules
	at_exit 'rm /run/udev/rules.d/99-local.rules; udevadm control --reload
		udevadm trigger --settle --action=add "$SICP_USB" "$SICP_UART"'
	udevadm control --reload
}

# put NAME/CONTROL VALUE: unlike the shell's own echo, this one says why it fails.
put()
{
	/bin/echo "$2" >"/dev/sicp/$1"
}

# values NAME/CONTROL...: on one line, with "-" for a file that is not there
values()
{
	values_line=
	for values_file; do
		values_text=-
		[ ! -e "/dev/sicp/$values_file" ] || read -r values_text <"/dev/sicp/$values_file" ||
			return 1
		values_line="${values_line:+$values_line }$values_text"
	done
	printf '%s\n' "$values_line"
}

gone()
{
	[ ! -e "$1" ] && [ ! -L "$1" ]
}

# holder: start "sicpctl attach --foreground ARG..." as $holder, and wait until it is ready.
holder()
{
	: >holder.out
	sicpctl attach --foreground "$@" >holder.out 2>holder.err &
	# shellcheck disable=SC2034 # it is for the tests
	holder=$!
	wait_for grep -q ^Try: holder.out
}

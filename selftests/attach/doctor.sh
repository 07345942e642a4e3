#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What doctor finds out about the machine and the attached ports. selftests/admin
# has what it says of the configuration.
# shellcheck disable=SC2317,SC2016 # check calls the functions; an inner shell expands

. selftests/attach/common.sh

# examine COMMAND...: run doctor through it, and keep the findings.
examine()
{
	"$@" sicpctl doctor >findings 2>&1
	status=$?
}

# finds LEVEL TEXT REMEDY: the remedy is on the next line.
finds()
{
	while read -r level text; do
		case "$level $text" in
		"$1 "*"$2"*)
			read -r text
			case $text in *"$3"*) return 0 ;; esac ;;
		esac
	done <findings
	cat findings
	return 1
}

# pretend SCRIPT COMMAND...: with mounts of its own
pretend()
{
	pretend_script=$1
	shift
	unshare -m sh -ec "$pretend_script"'; exec "$@"' sh "$@"
}

chain good planar-vm:1
planar ./good --name good >&2
examine
check "a sound machine has no problem" [ $status = 0 ]
check "and its line is clean" grep '^ok .*good: the line is clean' findings

chain bad planar-vm:1
chain off planar-vm:1 -e 'fault 1 silent'
sicpctl attach ./bad --name bad --dialect planar-vm --ids 1 --timeout 200 >&2
sicpctl attach ./off --name off --dialect planar-vm --ids 1 --timeout 10 >&2
sicpctl attach tcp://127.0.0.1:5002 --name far --dialect a9 --ids 1 >&2
sim bad fault 1 flip 7
wait_for eval '! values bad.1/power 2>/dev/null &&
	[ "$(values bad.all/../statistics/checksum_errors)" -ge 3 ]'
put off.1/power on 2>/dev/null
echo on >/dev/sicp/9
at_exit "rm -f /dev/sicp/9"
examine setpriv --reuid 65534 --regid 65534 --clear-groups env PATH=/run/build/bin
check "problems make it fail" [ $status = 1 ]
check "a user outside the group" finds problem "nobody is not in the group" "usermod -aG sicp nobody"
check "a bad cable" finds problem "checksum and 0 line errors" "Check the cable"
check "a silent display" finds problem "off: no answer from ID 1" "null-modem"
check "a connection that is down" finds problem "far: the connection is down" "Check the network"
check "a stray file" finds warning "/dev/sicp/9 leads to no display" "Remove it"

# A machine on which the module is not loaded, and which no guest can really be
printf 'n_tty 0\nn_null 27\nn_other 29\n' >ldiscs
clash='mount --bind ldiscs /proc/tty/ldiscs; mount -t tmpfs none /sys/module'
examine pretend "$clash"'
	mkdir -p /sys/module/module/parameters; echo Y >/sys/module/module/parameters/sig_enforce
	mount -t tmpfs none /lib/modules; mount --bind /dev/null /etc/group'
check "no module" finds problem "there is no module sicp" "dkms autoinstall"
check "no headers" finds problem "headers of kernel" "apt install linux-headers-$(uname -r)"
check "Secure Boot" finds warning "Secure Boot" "mokutil --import"
check "a clash on the number" finds problem "29 belongs to n_other" "options sicp ldisc=28"
check "no group" finds problem "there is no group sicp" "groupadd"
check_fails "attach does not load the module over another's discipline" 1 "29 belongs to n_other" \
	pretend "$clash" sicpctl attach "$SICP_UART" --dialect a9 --ids 1
finish

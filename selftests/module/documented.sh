#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The manual names all that the kernel's header has, and the tests try every ioctl.
# shellcheck disable=SC2317 # check calls the functions

. selftests/tap.sh

header=kernel/uapi/sicp.h

# all_in BEFORE AFTER FILE...: each word of the input is in a FILE, between those.
all_in()
{
	before=$1 after=$2
	shift 2
	sort -u >"$tmp/words"
	[ -s "$tmp/words" ] || echo "nothing was looked for"
	while read -r word; do
		grep -q "$before$word$after" "$@" || echo "$word"
	done <"$tmp/words"
}

ioctls()
{
	sed -n 's/^#define SICP_IOC_\([A-Z_]*\)[[:space:]]*_IO.*/\1/p' "$header" | all_in "$@"
}

constants()
{
	sed -n 's/^\(#define \|\t\)\(SICP_[A-Z_]*\).*/\2/p' "$header" | grep -v '_UNSPEC\|_MAGIC' |
		all_in '`' '`' Documentation/ioctl.md Documentation/netlink.md
}

fields()
{
	sed -n 's/^\t[a-z_].* \([a-z_]*\)\(\[.*\]\)\?;$/\1/p' "$header" |
		all_in '`' '`' Documentation/ioctl.md
}

# The others never leave the kernel.
errnos()
{
	grep -rhoE -e '-E[A-Z]{2,}\b' --include='*.c' kernel | cut -c2- |
		grep -vx 'EPROTO\|EMSGSIZE\|ERESTARTSYS' |
		all_in '\b' '\b' Documentation/ioctl.md Documentation/netlink.md Documentation/ABI/*
}

check_output "every ioctl has a section" "" ioctls '^## .*SICP_IOC_' '\b' Documentation/ioctl.md
check_output "every ioctl is among those that are misused" "" \
	ioctls '^	[A-Z]*(' , selftests/module/commands.c
check_output "every constant is documented" "" constants
check_output "every field is documented" "" fields
check_output "every errno is documented" "" errnos
finish

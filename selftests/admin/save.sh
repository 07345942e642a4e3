#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What --save does to the file. Which path it records is in selftests/attach.
# shellcheck disable=SC2317,SC2016 # check calls the functions, and eval expands

. selftests/admin/common.sh

save()
{
	lines "$1" >port && sicp-conf save "${2-sicp.conf}" port
}

# saves NAME BEFORE PORT AFTER: and saving it again changes nothing.
saves()
{
	lines "$2" | head -c -1 >sicp.conf
	lines "$4" | head -c -1 >expected
	check "$1" eval "save '$3' && diff expected sicp.conf && save '$3' && diff expected sicp.conf"
}

wall='[port wall]|device = /dev/ttyS0'
hall='[port hall]|device = /dev/ttyS1'
line='framing = a6|baud = 9600|dialect = agneovo-nsd:3 planar-vm:1-2,5|ids = 1-3,5,254-255'
line="$line|timeout = 800|retries = 0|gap = 60"

saves "the first port becomes the default" "" "$wall|$line" "$wall|default = yes|$line|"
saves "the second does not" "$wall|default = yes|" "$hall" "$wall|default = yes||$hall|"
saves "a port that was the default by being alone stays so" \
	"$wall||# Names|[display a]|id = 1|" "$hall" \
	"$wall|default = yes||# Names|[display a]|id = 1||$hall|"
saves "one that declined does not" "$wall|default = no|" "$hall" "$wall|default = no||$hall|"
saves "comments, spelling and other keys stay" \
	"# Top|[Port Wall] ; ours|\tIDs = \"1\"  # one|device=/dev/ttyS0|mac = 001122aabbcc|baud: 300||# B\0374ro|$hall|" \
	"$wall|baud = 9600|ids = 1-4|gap = 5" \
	"# Top|[Port Wall] ; ours|\tIDs = 1-4  # one|device=/dev/ttyS0|mac = 001122aabbcc|baud: 9600|gap = 5||# B\0374ro|$hall|"
saves "CRLF stays" "# Top\r|" "$wall" "# Top\r|\r|[port wall]\r|device = /dev/ttyS0\r|default = yes\r|"
saves "no final newline, and a new key" "$wall" "$wall|ids = 1" "$wall|ids = 1|"
saves "no final newline, and a new port" "$wall" "$hall" "$wall|default = yes||$hall|"
saves "another port's fault is left to its owner" "$wall|default = yes|bud = 1|" "$hall" \
	"$wall|default = yes|bud = 1||$hall|"
saves "a path is quoted if it must be" "" '[port a]|device = "/dev/a #1"' \
	'[port a]|device = "/dev/a #1"|default = yes|'

lines "# B\0303\0274ro" | iconv -f UTF-8 -t UTF-16 >sicp.conf
save "$wall"
check_output "UTF-16 becomes UTF-8" "$(lines "# B\0303\0274ro||$wall|default = yes")" cat sicp.conf

mkdir kept
mv sicp.conf kept/real
chmod 640 kept/real
ln -s kept/real sicp.conf
ln kept/real old
cp kept/real copy
save "$hall"
check "the file is replaced, not written over" eval 'cmp old copy && grep -q hall kept/real'
check_output "its mode and a link to it stay" "640 symbolic link" \
	echo "$(stat -c %a kept/real) $(stat -c %F sicp.conf)"

# unsaved NAME MESSAGE COMMAND...
unsaved()
{
	name=$1
	shift
	cp kept/real copy
	check_fails "$name" 3 "$@"
	check "loses nothing, and leaves nothing" eval 'cmp copy kept/real && [ "$(ls kept)" = real ]'
}

disk_full()
(
	trap '' XFSZ
	ulimit -f 1
	save "$1"
)

unsaved "a device that another port has" "has the same device as [port hall]" \
	save '[port third]|device = /dev/ttyS1'
unsaved "a name that another device has" "cannot save [port hall]" save '[port hall]|device = /dev/ttyS7'
unsaved "a path that the format cannot carry" "cannot save [port q]" \
	save "[port q]|device = '/dev/a\" b'"
seq -f '# %g' 1000 >>kept/real
unsaved "a write that fails half way" "cannot write sicp.conf: File too large" disk_full "$wall|ids = 2"
yes '#' | head -c 1048576 >>kept/real
unsaved "a file that cannot be read" "larger than 1 MiB" save "$wall"

umask 077
save "$wall" new/sicp.conf
check_output "a new file and its directory are for all to read" "755
644" stat -c %a new new/sicp.conf
finish

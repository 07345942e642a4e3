#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "make install" and "make uninstall" with DESTDIR, which touch nothing else.
# shellcheck disable=SC2317 # check calls the functions

. selftests/tap.sh

root="$tmp/a root"
conf=$root/etc/sicp/sicp.conf
version=$(sed -n 's/^VERSION := //p' Makefile)
source=$root/usr/src/sicp-$version

# Stand-ins that tell if the machine itself would have been changed.
mkdir "$tmp/bin"
for tool in dkms groupadd groupdel ldconfig depmod systemctl udevadm rmmod; do
	printf '#!/bin/sh\necho %s >>"%s"\n' "$tool" "$tmp/called" >"$tmp/bin/$tool"
	chmod +x "$tmp/bin/$tool"
done
: >"$tmp/called"

staged()
{
	(umask 077 && PATH=$tmp/bin:$PATH make "$1" DESTDIR="$root")
}

# DKMS reads it as a shell script.
builds_for()
{
	for release; do
		bash -c '. "$1" && [[ $2 =~ $BUILD_EXCLUSIVE_KERNEL ]] && echo "$2"' - \
			"$source/dkms.conf" "$release"
	done | xargs
}

mkdir -p "${conf%/*}" "$source/protocol"
echo "# mine" >"$conf"
touch "$source/protocol/stale.c"

check "install" staged install
for name in sicpctl sicp-sim sicp-udev sicp-generator '*-sicp.rules' sicp@.service \
	    libsicp.so.0 libsicp.h libsicp.pc sicpctl.1 sicp-sim.1 sicp.conf.example controls.md; do
	[ "$(find "$root" -name "$name")" ] || echo "$name"
done >"$tmp/missing"
check_output "has programs, rules, unit, library and manual" "" cat "$tmp/missing"
check "DKMS gets the kernel directory, and no stale source" diff -r -x dkms.conf kernel "$source"
check_output "for kernels from 6.1 on" "6.1.0-9-amd64 6.12.25+rpt-rpi-v8 7.0.1 10.2.0" \
	builds_for 5.15.0 6.0.9 6.1.0-9-amd64 6.12.25+rpt-rpi-v8 7.0.1 10.2.0
check_output "everyone can read it, whatever the umask" "" find "$root" ! -perm -o=r
check_fails "no file names the staging directory" 1 "" grep -rqF "$root" "$root"
check "a second install" staged install
check "uninstall" staged uninstall
check_output "leaves only the user's configuration" "${conf%/*}
$conf" find "$root" -mindepth 1 "(" ! -type d -o -name '*sicp*' ")"
check_output "as it was" "# mine" cat "$conf"
check "a second uninstall" staged uninstall
check_output "the machine was left alone" "" cat "$tmp/called"
finish

#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make && make install" in a fresh Debian: without headers, without DKMS and with
# both. That happens in a chroot, which is quicker; the result then has to boot.
# shellcheck disable=SC2317,SC2016 # check calls the functions; the guest expands

. selftests/system/machine.sh

release=$(<"$kernel/release")

inside()
{
	image enter sh -ec "cd /src; export KDIR=/lib/modules/$release/build; $1"
}

copy_tree()
{
	tar -c --exclude=./build --exclude=./.git . | image enter tar -x --one-top-level=/src
}

module()
{
	inside "modinfo -k $release -n sicp"
}

adapter wall -e "set 1 volume 11" planar-vm:1
must "a fresh root" make_root
must "with this tree" copy_tree
must "make" inside 'make -j$(nproc)'
check_fails "make install needs root" 2 "use sudo" inside 'chown -R nobody .
	setpriv --reuid nobody --regid nogroup --clear-groups make install'

check_fails "without headers, it names their package" 0 "apt install dkms linux-headers-6.6.6-v8" \
	inside 'make install KDIR=/lib/modules/6.6.6-v8/build'
check "and installs the rest" inside 'sicpctl --version; getent group sicp'
check "an example builds and finds the library" inside '
	cc -o /tmp/power lib/examples/power.c $(pkg-config --cflags --libs libsicp)
	ldd /tmp/power | grep /usr/local/lib/libsicp.so.0'

inside 'dkms remove --all "$(dkms status | cut -d: -f1)"; mv /usr/sbin/dkms /tmp' >/dev/null
check_fails "without DKMS, it warns of kernel upgrades" 0 "apt install dkms" inside 'make install'
check_output "and installs the module itself" "/lib/modules/$release/updates/sicp.ko" module

inside 'mv /tmp/dkms /usr/sbin; mkdir /etc/sicp
	printf "[port lan]\ndevice = tcp://127.0.0.1\ndialect = iiyama\nids = 1\n" >/etc/sicp/sicp.conf
	printf "[port wall]\ndevice = /dev/ttyUSB0\ndialect = planar-vm\nids = 1\n" >>/etc/sicp/sicp.conf
	cp /etc/sicp/sicp.conf /tmp/mine'
must "with both, it installs" inside 'make install; cmp /tmp/mine /etc/sicp/sicp.conf'
check_output "and DKMS's module replaces that one" "/lib/modules/$release/updates/dkms/sicp.ko" \
	inside 'find /lib/modules -name "sicp*"'

must "on a disk" make_disk
must "it boots" power_on wall
must "the configured ports start" appear wall lan
check_output "and reach their displays" "11 33" volumes wall.1 lan.1
check "make uninstall" guest 'systemctl stop lan-display; make -C /src uninstall'
check_output "leaves only the configuration" "/etc/sicp
/etc/sicp/sicp.conf" guest 'udevadm settle
	find / /dev /run -xdev -path /src -prune -o -iname "*sicp*" -print
	grep -h sicp /proc/modules /etc/group /etc/ld.so.cache /proc/[0-9]*/comm || true'
check "shut down, with no complaint from the kernel" shut_down
finish

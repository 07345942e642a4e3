#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The life of an installation, in a fresh Debian with systemd: packages, DKMS,
# saved ports, replugging, a reboot, an upgrade and a purge. Each chain has a
# display 1, and their volumes tell them apart.
# shellcheck disable=SC2317,SC2016 # check calls the functions; the guest expands

. selftests/system/machine.sh

dead_links()
{
	guest 'udevadm settle; [ ! -d /dev/sicp ] || find /dev/sicp -xtype l'
}

# opened ADAPTER: whether its tty has been opened since the adapter was plugged in.
opened()
{
	guest "tty=\$(basename \$(readlink /dev/serial/by-id/*_$1-if00-port0))
		dmesg | awk -v tty=\$tty '/now attached/ && \$NF == tty { opened = 0 }
			\$0 ~ tty \": serial_open\" { opened = 1 }
			END { print opened ? \"yes\" : \"no\" }'"
}

cp build/deb/*.deb "$work/share"
adapter wall -e "set 1 volume 11" -e "set 1 power off" planar-vm:1-2
adapter side -e "set 1 volume 22" viewsonic-lfd:1
adapter other planar-vm:1
must "a fresh root" make_root
must "on a disk" make_disk
must "boots with systemd" power_on

must "the packages install" guest 'dpkg -i /run/vm/*.deb'
must "DKMS has built the module" guest 'dkms status -k $(uname -r) | grep "^sicp/.*: installed"'
check "there is a group" guest 'getent group sicp; useradd -G sicp member; useradd stranger'

must "plug an adapter in" plug wall 1
check_output "nothing opens it yet" no opened wall
must "attach --save finds its displays" guest 'sicpctl attach /dev/ttyUSB0 --name wall --ids 1-2 --save'
check_output "which does open it" yes opened wall
check "echo on" guest 'echo on >/dev/sicp/1/power'
check_output "switches the display on" on sim wall get 1 power
must "plug a second adapter in" plug side 2
must "and save it" guest 'sicpctl attach /dev/ttyUSB1 --name side --ids 1 --dialect viewsonic-lfd --save'
must "save a LAN port" guest 'systemctl start lan-display
	sicpctl attach tcp://127.0.0.1 --name lan --ids 1 --save'
check "name a display" guest 'printf "[display lobby]\nport = side\nid = 1\n" >>/etc/sicp/sicp.conf'
check_output "each name reaches its display" "11 11 22 33" volumes 1 wall.1 side.1 lan.1

must "unplug the first" unplug wall
check "its names go" until_guest '! test -L /dev/sicp/1 && ! test -L /dev/sicp/wall.1'
must "unplug the second" unplug side
check "its names go" until_guest '! test -L /dev/sicp/side.1'
check_output "no dead link is left" "" dead_links

must "plug the second in first" plug side 1
must "systemd attaches it" appear side
check "it is now ttyUSB0" guest 'readlink /dev/serial/by-id/*_side-* | grep ttyUSB0'
check "and does not become /dev/sicp/1" guest '! test -L /dev/sicp/1'
must "plug in an adapter that is not configured" plug other 3
must "and then the first" plug wall 2
must "systemd attaches it" appear wall
check_output "each name reaches its display" "11 11 22 22" volumes 1 wall.1 side.1 lobby
check "a member of the group may write" guest 'su member -c "echo 40 >/dev/sicp/2/volume"'
check_output "to the display" 40 sim wall get 2 volume
check_fails "others may not even read" 1 "Permission denied" \
	guest 'su stranger -c "cat /dev/sicp/1/power"'
check_output "ModemManager is told to leave ours alone, and only ours" "side wall" guest '
	for name in other side wall; do
		udevadm info /dev/serial/by-id/*_$name-* | sed -n "s/.*ID_MM_DEVICE_IGNORE=1/$name/p"
	done | xargs'
check_output "the other adapter was never opened" no opened other

must "unplug a port that systemd holds" unplug wall
check "its names go" until_guest '! test -L /dev/sicp/1 && ! test -L /dev/sicp/wall.1'
check "and its unit comes to rest" \
	until_guest '[ $(systemctl show -P ActiveState sicp@wall) = inactive ]'
check_output "no dead link is left" "" dead_links
must "plug it in again" plug wall 4
must "systemd attaches it" appear wall
check "a holder that is killed" guest 'systemctl kill -s KILL sicp@side'
check "is started again" until_guest '[ $(systemctl show -P NRestarts sicp@side) = 1 ] &&
	systemctl -q is-active sicp@side'
check_output "with its names" "11 22 22" volumes 1 side.1 lobby

must "shut down, with no complaint from the kernel" shut_down
sim wall fault 2 silent
must "boot with the adapters in another order" power_on other side wall
must "all three ports start" appear wall side lan
check_output "each name reaches its display" "11 11 22 22 33" volumes 1 wall.1 side.1 lobby lan.1
check "a display that is switched off has its files" guest 'test -e /dev/sicp/2/power'
check_fails "which fail" 1 "" guest 'cat /dev/sicp/2/power'
sim wall heal 2
check "until it is back" guest 'echo 41 >/dev/sicp/2/volume'
check_output "and then work" 41 sim wall get 2 volume
check "by-serial and by-path lead to a display" \
	until_guest 'test -c /dev/sicp/by-serial/SIM00000000002 && ls /dev/sicp/by-path | grep -q .'
check_output "no dead link is left" "" dead_links
check_output "no unit has failed" "" guest 'systemctl --failed --no-legend'
check "doctor finds no problem" guest 'sicpctl doctor'
check_output "the other adapter was never opened" no opened other
check_output "and its chain has heard nothing" 0 sim other count bytes

check "an upgrade of the tools" guest 'dpkg -i /run/vm/sicp-tools_*.deb'
check "starts the ports again" appear wall side lan
check_output "with their names" "11 22 33" volumes 1 lobby lan.1

check "purge" guest 'systemctl stop lan-display
	dpkg --purge sicp-tools sicp-dkms libsicp-dev libsicp0'
check_output "leaves no file" "" guest 'udevadm settle; find / /dev /run -xdev -iname "*sicp*"'
check_output "no module, group, unit, process or udev property" "" guest '
	udevadm info --export-db | grep -i sicp || true
	grep -h sicp /proc/modules /etc/group /etc/gshadow /lib/modules/*/modules.dep \
		/proc/[0-9]*/comm || true
	systemctl list-units --all --no-legend "sicp*"'
check "shut down, with no complaint from the kernel" shut_down
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What appears under /dev/sicp, whose it is, and that it goes again.
# shellcheck disable=SC2317 # check calls the functions

. selftests/attach/common.sh

links()
{
	find /dev/sicp ! -type d -printf '%P %l\n' | sed -E 's/pts[0-9]+/ptsN/' | sort
}

# Whatever is not root's and the group's alone
exposed()
{
	find /dev/sicp[0-9]* /sys/class/sicp/*/controls ! -type d \
		\( ! -user root -o ! -group sicp -o -perm /007 -o ! -perm /060 \)
}

chain wall planar-vm:1-3 -e 'set 2 serial AB12' -e 'set 3 serial ../../x\x0aY=1'
configure <<END
[port wall]
device = $tmp/wall
dialect = planar-vm
ids = 1-3
timeout = 10000
[display Lobby]
id = 1
backlight = yes
[display menu]
serial = ab12
END
names='1 /sys/class/sicp/sicp0.1/controls
2 /sys/class/sicp/sicp0.2/controls
3 /sys/class/sicp/sicp0.3/controls
all /sys/class/sicp/sicp0/controls
by-name/1 ../../sicp0.1
by-name/2 ../../sicp0.2
by-name/3 ../../sicp0.3
by-name/all ../../sicp0
by-name/lobby ../../sicp0.1
by-name/menu ../../sicp0.2
by-name/wall.1 ../../sicp0.1
by-name/wall.2 ../../sicp0.2
by-name/wall.3 ../../sicp0.3
by-name/wall.all ../../sicp0
by-path/ptsN.1 ../../sicp0.1
by-path/ptsN.2 ../../sicp0.2
by-path/ptsN.3 ../../sicp0.3
by-path/ptsN.all ../../sicp0
by-serial/AB12 ../../sicp0.2
by-serial/SIM00000000001 ../../sicp0.1
by-serial/\x2e.\x2f..\x2fx\x3fY\x3d1 ../../sicp0.3
lobby /sys/class/sicp/sicp0.1/controls
menu /sys/class/sicp/sicp0.2/controls
wall.1 /sys/class/sicp/sicp0.1/controls
wall.2 /sys/class/sicp/sicp0.2/controls
wall.3 /sys/class/sicp/sicp0.3/controls
wall.all /sys/class/sicp/sicp0/controls'

check "a port is attached by the name of its section" sicpctl attach wall
udevadm settle
check_output "every name is there once udev has had its turn" "$names" links
check_output "nodes and controls are root:sicp, with nothing for others" "" exposed
check_output "no text from a display is a udev property" \
	"DEVNAME DEVPATH DEVTYPE MAJOR MINOR SICP_DIALECT SICP_FRAMING SICP_ID SICP_PORT SICP_TTY SUBSYSTEM" \
	eval 'udevadm info -q property /dev/sicp0.3 | sed "/^USEC_/d; s/=.*//" | sort | xargs'
check_output "only the display that asks for one has a backlight device" \
	/sys/class/backlight/sicp0.1 echo /sys/class/backlight/sicp*
put menu/volume 7 && put wall.all/power off
check_output "the names lead to their displays" "30 7 off off" \
	values lobby/volume 2/volume 1/power 3/power
check_fails "it cannot be attached twice" 1 "is already attached, as wall" sicpctl attach ./wall
check "detach" sicpctl detach ./wall
check "leaves nothing" gone /dev/sicp
check_fails "and cannot be done twice" 1 "wall is not attached" sicpctl detach wall

at_exit '[ -e /run/udev/control ] || /lib/systemd/systemd-udevd --daemon'
udevadm settle && udevadm control --exit && rm -f /run/udev/control || exit 1
check "attach needs no udev daemon" holder wall
check_output "for the same names" "$names" links
check_output "and the same owners" "" exposed
sim wall hangup
check_fails "a hangup ends the holder" 1 "" wait "$holder"
check "which leaves nothing" gone /dev/sicp

rm $conf
holder ./wall --name lost --dialect planar-vm --ids 1 --timeout 10000
kill -KILL "$holder"
wait "$holder" 2>/dev/null
check "a port whose holder was killed can be detached" sicpctl detach lost
check "with its links" eval 'gone /dev/sicp && gone /dev/sicp0'
SYSTEMD_LOG_TARGET=kmsg /lib/systemd/systemd-udevd --daemon

chain twins planar-vm:1-2 -e 'set all serial SAME'
planar ./twins --ids 1-2 --name twins >&2
check "two displays with one serial number get no link by it" \
	eval '[ -e /dev/sicp/twins.2 ] && gone /dev/sicp/by-serial'
check_fails "a port's name is refused with both places" 1 \
	"./wall cannot be called twins, as that is $tmp/./twins" planar ./wall --name twins
check_fails "a name that would be a path" 2 "'../x' cannot be a name" planar ./wall --name ../x

sim_traffic wall >/dev/null
check_fails "a9 has no ID 138" 2 "138 and 169 are the end and start bytes" \
	sicpctl attach ./wall --dialect a9 --ids 1,138
check_fails "ViewSonic has no ID 99" 2 "99 is no ID in the framing viewsonic: it is the broadcast" \
	sicpctl attach ./wall --dialect viewsonic-lfd --ids 99
check_output "what is refused sends nothing" "" sim_traffic wall

chain side planar-vm:1 -e 'fault 1 silent'
configure <<END
[port typo]
device = $tmp/wall
dialekt = a9
[port side]
device = $tmp/side
dialect = planar-vm
ids = 1
timeout = 1000
retries = 0
[display late]
serial = SIM00000000001
END
check_fails "a port with a bad section is refused" 2 "$conf:3: a port has no key 'dialekt'" \
	sicpctl attach ./wall
check_fails "another is not, even with its display off" 0 "no answer from ID 1" sicpctl attach side
check "which has its files, but no name by serial number" \
	eval '[ -e /dev/sicp/side.1/input ] && gone /dev/sicp/late'
sim side heal
check "until it has confirmed a write" \
	eval 'wait_for put side.1/volume 1 && wait_for [ -e /dev/sicp/late/input ]'
sicpctl detach side

# With no name that waits for it, only the display's return makes the holder ask again.
rm $conf
sim side fault 1 refuse only=serial
sicpctl attach ./side --name side --dialect planar-vm --ids 1 --timeout 1000 --retries 0 >&2
sim side heal
sim side fault 1 silent count=1
values side.1/power 2>/dev/null
check "a serial number that was refused is asked for when the display has been away" \
	eval 'wait_for values side.1/power && wait_for [ -e /dev/sicp/by-serial/SIM00000000001 ]'
finish

# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# For tests: a fresh Debian that boots with systemd from a disk of its own, and
# USB adapters to plug into it. Each is named after the simulator behind it.

. tools/vm/qemu.sh
. selftests/tap.sh
. selftests/sim/sim.sh

work=$tmp
kernel=$(tools/vm/kernel 6.1)
base=$(selftests/system/base "$kernel")
adapters=()
mkdir "$work/share"
mkfifo "$work/agent.in" "$work/agent.out" "$work/monitor.in"
touch "$work/console" "$work/monitor.out"
exec {to_agent}<>"$work/agent.in" {from_agent}<>"$work/agent.out" {monitor}<>"$work/monitor.in"
cp selftests/system/agent "$work/share"
make_initramfs "$kernel" selftests/system/init virtio_blk virtio_console crc32c_generic ext4
set +e +o pipefail

at_exit sim_stop_all
# shellcheck disable=SC2016
at_exit '[ -z "$qemu_pid" ] || { kill "$qemu_pid"; wait "$qemu_pid"; }'

# must NAME COMMAND...: a check that the rest depends on.
must()
{
	local before=$tap_failed

	check "$@"
	[ "$tap_failed" = "$before" ] || finish
}

image()
{
	as_root selftests/system/image "$work/root" "$@"
}

make_root()
{
	# shellcheck disable=SC2016
	at_exit 'as_root rm -rf --one-file-system "$work/root"'
	image unpack "$base" "$kernel"
}

make_disk()
{
	touch "$work/disk" && image pack "$work/disk"
}

# adapter NAME SIMULATOR-ARGUMENT...
adapter()
{
	sim_start "$1" --listen "unix:$work/$1.socket" "${@:2}" && adapters+=("$1")
}

# usb_device NAME SOCKET: NAME is its serial number too.
usb_device()
{
	echo "usb-serial,id=$1,chardev=$1,serial=$1,port=$2,always-plugged=on"
}

plug()
{
	echo "device_add $(usb_device "$1" "$2")" >&"$monitor"
	until_guest "test -e /dev/serial/by-id/*_$1-if00-port0"
}

unplug()
{
	echo "device_del $1" >&"$monitor"
	until_guest "! test -L /dev/serial/by-id/*_$1-if00-port0"
}

# The agent's next line, in $REPLY. A read with a time limit could lose half of it.
answer()
{
	until read -rt 0 -u "$from_agent"; do
		kill -0 "$qemu_pid" 2>/dev/null || return
		sleep 0.1
	done
	read -ru "$from_agent"
}

# power_on [NAME...]: with these adapters in the first sockets.
power_on()
{
	local name socket=0

	qemu=(-drive "file=$work/disk,format=raw,if=virtio,cache=unsafe"
	      -chardev "pipe,id=monitor,path=$work/monitor" -mon monitor
	      -chardev "pipe,id=agent,path=$work/agent" -device virtio-serial-pci
	      -device "virtserialport,chardev=agent,name=agent" -device qemu-xhci)
	for name in "${adapters[@]}"; do
		qemu+=(-chardev "socket,id=$name,path=$work/$name.socket")
	done
	for name; do
		socket=$((socket + 1))
		qemu+=(-device "$(usb_device "$name" $socket)")
	done
	start "$kernel" "systemd.show_status=false systemd.default_timeout_start_sec=600"
	answer || { show_console; return 1; }
}

# The guest asks to reboot, which ends QEMU.
shut_down()
{
	echo 'systemctl reboot' >"$work/share/command"
	echo >&"$to_agent"
	while answer; do :; done
	wait "$qemu_pid"
	qemu_pid=
	grep -aq 'reboot: Restarting system' "$work/console" && echo 0 >"$work/share/status"
	verdict && rm "$work/share/status" && : >"$work/console"
}

# guest SCRIPT: run it there as root, with its output and status.
guest()
{
	echo "$1" >"$work/share/command"
	echo >&"$to_agent"
	answer || { show_console; return 125; }
	cat "$work/share/stdout"
	cat "$work/share/stderr" >&2
	return "$REPLY"
}

# until_guest CONDITION: if it does not come true in minutes, say what systemd did.
until_guest()
{
	guest "for try in \$(seq 300); do if $1; then exit 0; fi; sleep 0.5; done
		journalctl -n 40 -o short-monotonic >&2; ls -lR /dev/sicp >&2; exit 1"
}

# appear NAME...: a unit is active once its files work.
appear()
{
	local name

	for name; do
		until_guest "systemctl -q is-active sicp@$name.service" || return
	done
}

# volumes NAME...
volumes()
{
	guest "for name in $*; do cat /dev/sicp/\$name/volume; done | xargs"
}

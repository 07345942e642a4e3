# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Sourced by whatever boots a guest. The guest mounts $work/share, appends to
# "stdout" and "stderr" there, and leaves its result in "status".

# shellcheck source=tools/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

accel=tcg
qemu=()
qemu_pid=

make_work_dir()
{
	work=$(mktemp -d -t sicp-vm.XXXXXX)
	trap '[ -z "$qemu_pid" ] || kill "$qemu_pid"; wait; rm -rf "$work"' EXIT
	trap 'show_console; exit 143' TERM HUP
	trap 'exit 130' INT
	mkdir "$work/share"
	touch "$work/share/"{stdout,stderr} "$work/console"
}

show_console()
{
	[ -s "$work/console" ] || return 0
	say "the guest's console:"
	tr -d '\r' <"$work/console" | head -n 400 >&2
}

# module_files KERNEL-DIR MODULE...: their files and dependencies, in load order.
module_files()
{
	modprobe -C /dev/null -d "$1" -S "$(<"$1/release")" --show-depends -a "${@:2}" |
		sed -n 's/^insmod \(.*[^ ]\) *$/\1/p' | awk '!seen[$0]++'
}

# make_initramfs KERNEL-DIR INIT [MODULE...]: INIT can insmod /modules/* in order.
make_initramfs()
{
	local root=$work/initramfs n=10 file

	mkdir -p "$root/modules"
	cp /bin/busybox "$root"
	cp "$2" "$root/init"
	module_files "$1" virtio_pci 9pnet_virtio 9p "${@:3}" | while read -r file; do
		cp "$file" "$root/modules/$((n++))-${file##*/}"
	done
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$work/initramfs.cpio"
}

# start KERNEL-DIR PARAMETERS: start QEMU with the devices in $qemu.
# Interpreting ACPI tables would take most of an emulated boot.
#
# The guest starts its second processor itself, once it is up. A booting kernel
# rewrites much of its code, and under QEMU 7.2 another processor can go on running
# the old code, which ends in "Oops: int3".
start()
{
	local parameters=(console=ttyS0 loglevel=5 panic=-1 oops=panic reboot=t
			  mitigations=off no_timer_check tsc=reliable cryptomgr.notests
			  audit=0 maxcpus=1 noreplace-smp lpj=8000000 printk.devkmsg=on "$2")

	qemu-system-x86_64 -nodefaults -no-user-config -display none -no-reboot \
		-accel "$accel" -machine pc,acpi=off -smp 2,sockets=2 -m 2G \
		-kernel "$1/vmlinux" -initrd "$work/initramfs.cpio" -append "${parameters[*]}" \
		-chardev "file,id=console,path=$work/console,append=on" -serial chardev:console \
		-virtfs "local,path=$work/share,mount_tag=share,security_model=none" \
		"${qemu[@]}" <&0 &
	qemu_pid=$!
}

# boot KERNEL-DIR PARAMETERS: run the guest to its end, passing its output on.
boot()
{
	start "$@"
	tail -c +1 -s 0.05 --pid "$qemu_pid" -f "$work/share/stdout" &
	tail -c +1 -s 0.05 --pid "$qemu_pid" -f "$work/share/stderr" >&2 &
	wait "$qemu_pid" || true
	qemu_pid=
	wait
}

# verdict: the guest's status, unless it did not finish or its kernel complained.
verdict()
{
	local trouble='\] (WARNING:|BUG[: ]|kernel BUG|Oops|UBSAN:|Kernel panic|INFO: |watchdog: BUG'
	trouble+='|rcu: INFO: |irq [0-9]+: nobody)|^vm: '

	if grep -aqE "$trouble" "$work/console"; then
		show_console
		say "the guest's kernel reported a fault"
	elif [ ! -s "$work/share/status" ]; then
		show_console
		say "the guest stopped before it had finished"
	else
		return "$(<"$work/share/status")"
	fi
	return 125
}

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The installed library as an application sees it: pkg-config, symbols, examples.
# shellcheck disable=SC2317 # its functions are called by check

. selftests/tap.sh
. selftests/sim/sim.sh
at_exit sim_stop_all

root=$tmp/root
check "it installs" make install-files DESTDIR="$root"
pc=$(find "$root" -name libsicp.pc)
libdir=${pc%/pkgconfig/*}
library=$libdir/libsicp.so
export PKG_CONFIG_LIBDIR="${pc%/*}" PKG_CONFIG_SYSROOT_DIR="$root" LD_LIBRARY_PATH="$libdir"

soname()
{
	objdump -p "$library" | awk '$1 == "SONAME" { print $2 }'
}

exported()
{
	nm -D --defined-only "$library" | awk '$2 != "A" { print $3 }' |
		sed -n 's/@@LIBSICP_[0-9.]*$//p; t; s/$/ has no version/p' | sort
}

declared()
{
	sed -n 's/^[a-z].*[ *]\(sicp_[a-z_]*\)(.*/\1/p' lib/libsicp.h | sort
}

prints_or_exits()
{
	nm -D --undefined-only "$library" |
		grep -Ew '(__)?(v?f?printf|f?puts|perror|_?exit|abort|stdout|stderr)(_chk)?'
}

build()
{
	# shellcheck disable=SC2046 # pkg-config prints several words
	"${CC:-cc}" -std=c99 -Wall -Wextra -Wpedantic -Werror -o "$tmp/$(basename "$1" .c)" "$1" \
		$(pkg-config --cflags --libs libsicp)
}

check_output "its soname" libsicp.so.0 soname
check_output "it exports what the header declares, with versions" "$(declared)" exported
check_fails "it neither prints nor exits" 1 "" prints_or_exits
for example in lib/examples/*.c; do
	check "$example builds with pkg-config alone" build "$example"
done
check_output "the manual shows the example as it is" "$(sed 1,2d lib/examples/power.c)" \
	awk '/^```/ { if (on) exit; on = /c$/; next } on' Documentation/library.md

sim_start wall -e "set 1 power off" -e "set 1 input dp1" planar-vm:1,5
check_output "power tells the input" dp1 "$tmp/power" "1@$sim_port"
check_output "and has switched the display on" on sim wall get 1 power
check_fails "power says why it fails" 1 "No such file" "$tmp/power" "1@$tmp/none"
check_output "list scans" "1@$sim_port planar-vm
5@$sim_port planar-vm" "$tmp/list" "$sim_port"

# Nothing tells when it has begun to listen, so the display keeps announcing.
announced()
{
	sim board announce 1 volume && grep -qx "volume 30" "$tmp/watched"
}

sim_start board viewsonic-lfd
"$tmp/watch" "1@$sim_port" >"$tmp/watched" 2>"$tmp/watch.err" &
watcher=$!
check "watch prints what the display announces" wait_for announced
sim_stop board
wait "$watcher"
check "and ends with its port" grep -q "is gone" "$tmp/watch.err"

finish

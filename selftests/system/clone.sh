#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What is committed is enough: a clone elsewhere installs working programs and a
# library that an example can use, also once the clone is gone.
# shellcheck disable=SC2317 # check calls the functions

. selftests/tap.sh

root=$tmp/root
prefix=$root/opt/sicp
clone="$tmp/a clone"

build_example()
{
	export PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig" PKG_CONFIG_SYSROOT_DIR="$root"
	# shellcheck disable=SC2046 # pkg-config prints several words
	cc -o "$tmp/power" "$prefix/share/doc/sicp/examples/power.c" \
		$(pkg-config --cflags --libs libsicp)
}

sim()
{
	"$prefix/bin/sicp-sim" --send "$tmp/control" "$@"
}

check "git clone" git clone -q . "$clone"
check "make install" make -C "$clone" -j"$(nproc)" install DESTDIR="$root" PREFIX=/opt/sicp
rm -rf "$clone"

at_exit "sim quit"
check "the simulator starts" "$prefix/bin/sicp-sim" --pty "$tmp/tty" --control "$tmp/control" \
	--background -e "set 1 power off" planar-vm
check "sicpctl sets the input" "$prefix/bin/sicpctl" set "1@$tmp/tty" input=dp1
check "an example builds with pkg-config alone" build_example
check_output "it reads that input" dp1 env LD_LIBRARY_PATH="$prefix/lib" "$tmp/power" "1@$tmp/tty"
check_output "and has switched the display on" on sim get 1 power
finish

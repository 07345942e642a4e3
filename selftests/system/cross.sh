#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Userspace compiles and links without a warning for a Raspberry Pi, against
# Debian's own headers and libraries for it. Nothing is run.
# shellcheck disable=SC2317 # check calls the functions

. tools/common.sh
. selftests/tap.sh

packages=(libc6 libc6-dev linux-libc-dev libgcc-s1 libgcc-12-dev libudev1 libudev-dev
	  libnl-3-200 libnl-3-dev libnl-genl-3-200 libnl-genl-3-dev libinih1 libinih-dev
	  libjson-c5 libjson-c-dev)

fetch()
{
	local link

	private_apt "$PWD/apt" "$1"
	unpack "${packages[@]}"
	rm -rf apt
	find . -lname '/*' | while read -r link; do
		ln -sfn "$PWD$(readlink "$link")" "$link"
	done
}

# build TRIPLET SYSROOT: in a tree of links, which has a build/ of its own.
build()
{
	mkdir -p "build/cross/$1" &&
	ln -sft "build/cross/$1" "$top"/{Makefile,Documentation,kernel,lib,selftests,tools,udev} &&
	PKG_CONFIG_SYSROOT_DIR=$2 PKG_CONFIG_LIBDIR=$2/usr/lib/$1/pkgconfig MAKEFLAGS='' \
		make -s -k -j"$(nproc)" -C "build/cross/$1" userspace CFLAGS='-O2 -Werror' \
		CC="clang --target=$1 --sysroot=$2" LDFLAGS='-fuse-ld=lld -Wl,--fatal-warnings' \
		>/dev/null
}

machines()
{
	readelf -h "build/cross/$1"/build/{bin/{sicpctl,sicp-sim,sicp-udev},lib/libsicp.so} |
		sed -n 's/^ *Machine: *//p' | xargs
}

# target ARCH TRIPLET MACHINE
target()
{
	local sysroot

	set -e
	sysroot=$(cached "$1-$(cksum <<<"${packages[*]}" | cut -d' ' -f1)" fetch "$1")
	set +e
	check "$1 builds" build "$2" "$sysroot"
	check_output "three programs and the library for $3" "$3 $3 $3 $3" machines "$2"
}

target arm64 aarch64-linux-gnu AArch64
target armhf arm-linux-gnueabihf ARM
finish

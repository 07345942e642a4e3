#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The packages that "make deb" has left in build/deb, without installing them.
# shellcheck disable=SC2317 # check calls the functions

. selftests/tap.sh

symbols()
{
	dpkg-deb -I build/deb/libsicp0_*.deb symbols | sed -n 's/^ \(sicp_.*\)@.*/\1/p' | sort
}

check "lintian finds no error and no warning" lintian --fail-on error,warning build/deb/*.changes
check_output "the symbols file has what the header declares" \
	"$(sed -n 's/^[a-z].*[ *]\(sicp_[a-z_]*\)(.*/\1/p' lib/libsicp.h | sort)" symbols
dpkg-deb -x build/deb/sicp-dkms_*.deb "$tmp/dkms"
check "sicp-dkms has the kernel directory" diff -r -x dkms.conf kernel "$tmp"/dkms/usr/src/sicp-*
finish

# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The tests of lib/admin run in $tmp, where their programs look for sicp.conf.

. selftests/tap.sh

top=$PWD
PATH=$top/build/selftests/admin:$PATH
cd "$tmp" || exit 1

# lines TEXT: with '|' for a line end, and the escapes of printf
lines()
{
	printf '%b\n' "$1" | tr '|' '\n'
}

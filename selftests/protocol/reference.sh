#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Documentation/controls.md is what the tables give today.

. selftests/tap.sh

generate()
{
	sicp-reference tools/reference/introduction.md >"$tmp/controls.md"
}

# Its table names each dialect, in backquotes.
in_families()
{
	sed -n 's/^Dialects://p' "$tmp/controls.md" | grep -o '#[a-z0-9-]*' | cut -c2- >"$tmp/names"
	[ -s "$tmp/names" ] || return
	while read -r name; do
		grep -q "^|.*\`$name\`" Documentation/families.md || {
			echo "$name is missing"
			return 1
		}
	done <"$tmp/names"
}

check "every control has a meaning" generate
check "the page is current (else: make reference)" diff Documentation/controls.md "$tmp/controls.md"
check "families.md has every dialect" in_families
finish

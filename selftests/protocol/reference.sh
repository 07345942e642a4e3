#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Documentation/controls.md is what the tables give today.

. selftests/tap.sh

sicp-reference tools/reference/introduction.md >"$tmp/controls.md"
check "the page is current (else: make reference)" diff Documentation/controls.md "$tmp/controls.md"

sed -n 's/^Dialects://p' "$tmp/controls.md" | grep -o '#[a-z0-9-]*' | cut -c2- >"$tmp/dialects"
check "it lists the dialects" test -s "$tmp/dialects"
while read -r name; do
	check "families.md has $name" grep -q "^|[^|]*| \`$name\` |" Documentation/families.md
done <"$tmp/dialects"
finish

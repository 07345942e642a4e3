#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: selftests/engine/mutants.sh LIBRARY, by "make check-mutants"
#
# Show that the engine's tests can fail: plant each fault of the file "mutants"
# in a copy of the engine, and see which test notices.

. selftests/tap.sh

library=$1
tests='property doubts noise turns'

compile()
{
	${CC:-cc} -O2 -w -D_GNU_SOURCE -Ikernel -Ikernel/protocol -isystem build/kselftest \
		-c -o "$tmp/$2.o" "$1"
}

# passes TEST OBJECT...: an OBJECT hides the library's own version of its file.
passes()
{
	test=$1
	shift
	${CC:-cc} -o "$tmp/test" "$tmp/$test.o" "$tmp"/world-*.o "$@" "$library" || exit
	# Below a million, the property test judges only the guarantees and not its own mix.
	if [ "$test" = property ]; then set -- 999999; else set --; fi
	(timeout 600 "$tmp/test" "$@"; exit) </dev/null >/dev/null 2>&1
}

for part in speech line display call; do
	compile "selftests/engine/$part.c" "world-$part" || exit
done
for test in $tests; do
	compile "selftests/engine/$test.c" "$test" || exit
	check "$test passes without a fault" passes "$test"
done

while IFS='|' read -r fault file script; do
	case $fault in '#'*) continue ;; esac

	sed "$script" "kernel/protocol/$file" >"$tmp/mutant.c"
	if cmp -s "kernel/protocol/$file" "$tmp/mutant.c" || ! compile "$tmp/mutant.c" mutant; then
		fail "$fault" "it no longer applies to $file"
		continue
	fi
	for test in $tests ''; do
		if [ -z "$test" ]; then
			fail "$fault" "no test notices"
		elif ! passes "$test" "$tmp/mutant.o"; then
			pass "$fault: caught by $test"
			break
		fi
	done
done <selftests/engine/mutants
finish

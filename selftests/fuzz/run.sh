#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Usage: selftests/fuzz/run.sh [SECONDS FUZZER...]
#
# Without arguments each fuzzer makes a fixed number of runs from a fixed seed.
# With them it runs that long, and builds on its corpus in build/corpus/.
# An input that fails is left in build/fuzzers/; give it to the fuzzer to repeat it.

. selftests/tap.sh

# fuzz NAME CORPUS OPTION...
fuzz()
{
	name=$1 corpus=$2/$1
	shift 2
	mkdir -p "$corpus"
	case $name in
	conf)	cp udev/sicp.conf.example "$corpus" ;;
	dump)	cp selftests/sicpctl/format1.sicp "$corpus" ;;
	esac
	case $name in
	framers) set -- "$@" -max_len=160 ;;
	engine)	set -- "$@" -max_len=600 -len_control=0 ;;
	values)	set -- "$@" -max_len=300 -dict=selftests/fuzz/words.dict ;;
	*)	set -- "$@" -max_len=2048 -dict=selftests/fuzz/words.dict ;;
	esac

	if "build/fuzzers/$name" "$@" -timeout=60 -artifact_prefix="build/fuzzers/$name-" \
		"$corpus" >"$tmp/log" 2>&1 && summary=$(grep '^Done [0-9]* runs' "$tmp/log"); then
		pass "$name: $summary"
	else
		fail "$name" "$(grep -v '^#[0-9]' "$tmp/log" | tail -n 40)"
	fi
}

if [ $# = 0 ]; then
	fuzz framers "$tmp" -seed=1 -runs=15000
	fuzz engine "$tmp" -seed=1 -runs=6000
	fuzz values "$tmp" -seed=1 -runs=30000
	fuzz conf "$tmp" -seed=1 -runs=3000
	fuzz dump "$tmp" -seed=1 -runs=5000
else
	seconds=$1
	shift
	for fuzzer; do
		fuzz "$fuzzer" build/corpus -max_total_time="$seconds"
	done
fi
finish

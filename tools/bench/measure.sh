# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # it shares variables with run and rows.sh
#
# What the rows have in common: walls, samples and the report.

# At 9600 baud, in milliseconds: nine bytes each way; a write has one more.
QUERY_MS=18.75
WRITE_MS=19.7917

declare -A samples
attached=()

# calc EXPRESSION [DECIMALS]
calc()
{
	awk "BEGIN { printf \"%.${2:-6}f\\n\", ($1) }"
}

heading()
{
	local -A drivers=([host]=userspace [guest]=kernel)

	printf '\n%s (%s driver)\n' "$1" "${drivers[$side]}"
}

# figure WHAT VALUE [TARGET CONDITION]
figure()
{
	local verdict=met

	if [ $# = 2 ]; then
		printf '  %-44s %s\n' "$1" "$2"
		return
	fi
	[ "$(calc "$4" 0)" = 1 ] || verdict=MISSED
	printf '  %-44s %-38s %-24s %s\n' "$1" "$2" "$3" "$verdict"
}

# sample NAME COMMAND...: keep the first number that COMMAND prints.
sample()
{
	local output

	output=$("${@:2}")
	samples[$1]+="${output%% *} "
}

# sample_time NAME COMMAND...: keep how many milliseconds it takes.
sample_time()
{
	local start=${EPOCHREALTIME/.} end

	"${@:2}" >"$work/output"
	end=${EPOCHREALTIME/.}
	samples[$1]+="$((end - start))e-3 "
}

sorted()
{
	tr ' ' '\n' <<<"${samples[$1]% }" | sort -g
}

median()
{
	sorted "$1" | awk '{ v[NR] = $1 } END { print (v[int((NR + 1) / 2)] + v[int(NR / 2) + 1]) / 2 }'
}

# share NAME WHOLE: its median as a percentage, and its lowest and highest sample.
share()
{
	sorted "$1" | awk -v m="$(median "$1")" -v whole="$2" 'NR == 1 { low = $1 } END {
		printf "%.2f%% (%.2f to %.2f), %.1f/s\n", 100 * m / whole, 100 * low / whole,
		       100 * $1 / whole, m }'
}

# attach PORT OPTION...
attach()
{
	attached+=("$1")
	sicpctl attach "$@" >"$work/attach"
}

detach_all()
{
	local port

	for port in "${attached[@]}"; do
		sicpctl detach "$port" >/dev/null
	done
	attached=()
}

# wall NAME DIALECT COUNT [SIMULATOR OPTION...]: paced displays for this side's
# driver. Their names are left in $displays.
wall()
{
	local id

	sim_start "$1" --pace --log /dev/null "${@:4}" "$2:1-$3"
	[ "$side" = host ] || attach "$sim_port" --dialect "$2" --ids "1-$3" --name "$1"
	displays=()
	for ((id = 1; id <= $3; id++)); do
		if [ "$side" = host ]; then displays+=("$id@$sim_port"); else displays+=("$1.$id"); fi
	done
}

end_walls()
{
	detach_all
	sim_stop_all
	samples=()
}

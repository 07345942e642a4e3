# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # it shares variables with run and rows.sh
#
# What the rows have in common: walls, samples and figures.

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

# figure WHAT VALUE [TARGET CONDITION]: a line for table.awk.
figure()
{
	local -A drivers=([host]=userspace [guest]=kernel)
	local verdict=

	if [ $# = 4 ]; then
		verdict=$(awk "BEGIN { print ($4) ? \"met\" : \"MISSED\" }")
	fi
	printf '%s\t' "$row" "$1" "${driver-${drivers[$side]}}" "$2" "${3-}"
	echo "$verdict"
}

# reference WHAT VALUE [TARGET CONDITION]: a figure of something that is not ours.
reference()
{
	driver='' figure "$@"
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

# take_turns ROUNDS FUNCTION NAME...: in each round, sample "FUNCTION NAME" for each
# NAME. Another one begins each round, so that noise and drift hit all alike.
take_turns()
{
	local names=("${@:3}") round turn name

	for ((round = 0; round < $1; round++)); do
		for ((turn = 0; turn < ${#names[@]}; turn++)); do
			name=${names[(round + turn) % ${#names[@]}]}
			sample "$name" "$2" "$name"
		done
	done
}

# ratio NAME WHOLE: the samples NAME/WHOLE, each from one round.
ratio()
{
	samples[$1/$2]=$(awk -v parts="${samples[$1]}" -v wholes="${samples[$2]}" 'BEGIN {
		split(wholes, whole)
		for (i = 1; i <= split(parts, part); i++)
			printf "%f ", part[i] / whole[i] }')
}

# share NAME WHOLE: its median as a percentage, and its lowest and highest sample.
share()
{
	sorted "$1" | awk -v m="$(median "$1")" -v whole="$2" 'NR == 1 { low = $1 } { high = $1 }
		END { printf "%.2f%% (%.1f to %.1f)\n", 100 * m / whole, 100 * low / whole,
			     100 * high / whole }'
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
# driver. Their names are left in $displays, and what sicpctl needs beside in $options.
wall()
{
	local id

	sim_start "$1" --pace --log /dev/null "${@:4}" "$2:1-$3"
	[ "$side" = host ] || attach "$sim_port" --dialect "$2" --ids "1-$3" --name "$1"
	displays=() options=()
	[ "$side" = guest ] || options=(--dialect "$2")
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

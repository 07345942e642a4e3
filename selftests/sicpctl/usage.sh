#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The command line, the help, the manual page and completion.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh
chain a planar-vm:1-2

check_fails "no verb" 2 "a verb is missing" sicpctl
check_fails "a misspelt verb" 2 "Did you mean 'status'?" sicpctl stauts
check_fails "a misspelt option" 2 "Did you mean '--dialect'?" sicpctl get 1@./a power --dialet x
check_fails "a misspelt dialect" 2 "Did you mean 'planar-vm'?" \
	sicpctl get 1@./a power --dialect planarvm
check_fails "an option without its value" 2 "--baud needs a value" sicpctl get 1@./a power --baud
check_fails "a rate that ttys lack" 2 "9600, 19200" sicpctl get 1@./a power --baud 9601
check_fails "a dialect on the wrong framing" 2 "does not run on" \
	sicpctl get 1@./a power --dialect a9 --framing a6
check_fails "too few arguments" 2 "get needs TARGET CONTROL..." sicpctl get 1@./a
check_fails "too many" 2 "'x' is one argument too many" sicpctl dump 1@./a x
check_fails "set without '='" 2 "expected CONTROL=VALUE, not 'power'" sicpctl set 1@./a power on
check_fails "get with '='" 2 "use 'sicpctl set'" sicpctl get 1@./a power=on

while IFS='|' read -r target message; do
	check_fails "the target '$target'" 2 "$message" sicpctl set "$target" power=off
done <<'EOF'
|an empty name
1,,2@./a|an empty name
1@./a,|an empty name
0@./a|The broadcast address is called 'all'
1-256@./a|IDs run from 1 to 255
1-4294967297@./a|needs IDs before its '@'
one@./a|needs IDs before its '@'
@./a|needs IDs before its '@'
1@|needs a tty or tcp://HOST
1@tcp://|names no host
1@./a,2|not clear on which port '2' is
wall.1-4,7|not clear on which port '7' is
/dev/ttyUSB0|as in 1@/dev/ttyUSB0
EOF
for verb in get controls; do
	check_fails "$verb with a misspelt control" 2 "Did you mean 'power'?" sicpctl $verb 1@./a powr
done
check_fails "so with set, before any search" 2 "Did you mean 'power'?" sicpctl set all@./a powr=on
check_fails "and apply" 2 "standard input:1: no display has" sicpctl apply 1@./a - <<<"powr = on"
check_fails "controls with commas" 2 "Put blanks between" sicpctl get 1@./a power,input
check_fails "the control before the target" 1 "The target comes first" sicpctl get power 1
check_fails "an empty --ids" 2 "--ids takes IDs" sicpctl scan ./a --ids ''

while IFS='|' read -r port message; do
	check_fails "get on the port '$port'" 1 "$message" sicpctl get "1@$port" power
	check_fails "scan of it" 1 "$message" sicpctl scan "$port"
done <<'EOF'
./none|Is the adapter plugged in?
127.0.0.1:5000|is written tcp://127.0.0.1:5000
null|Did you mean '/dev/null'?
./.|A port is a tty
EOF
check_fails "a target for a port" 1 "only a port, as in ./a" sicpctl scan 1@./a
check_fails "a port in use" 1 "doctor ./a' tells what holds it" flock ./a sicpctl get 1@./a power
check_output "none of that sent a byte" 0 sim a count bytes

check_output "wrong usage as JSON" \
	'{"errors":[{"display":null,"control":null,"code":"EINVAL","message":"get needs TARGET CONTROL...","hint":"For example: sicpctl get 1 power"}]}
exit 2' outcome sicpctl get --json
check_fails "a message cannot steer the terminal" 2 "'?[2J' is not a verb" sicpctl $'\e[2J'
check_output "nor break the JSON" '"'\''\"??'\'' is not a verb"' \
	json '.errors[0].message' sicpctl $'"\n\xff'

to_full_disk()
{
	"$@" >/dev/full
}
check_fails "output that cannot be written" 1 "cannot write the output" \
	to_full_disk planar get 1@./a power

# The port must not take the place of a closed stream.
without_streams()
{
	"$@" <&- >&- 2>&-
}
forget a
check_fails "closed streams are a failure too" 1 "" without_streams planar get 1@./a power
check_fails "also with something to complain of" 2 "" without_streams planar get 1@./a mute
check_output "and what was meant for them does not reach the displays" \
	"> A6 01 00 00 00 03 01 19 BC" eval 'sim_traffic a | grep -v "^<"'

# documented FILE VERB: FILE names the verb and each of its options.
documented()
{
	local option

	grep -q "sicpctl $2\b" "$1" || return 1
	for option in $(sicpctl "$2" --help | sed -n 's/^  \(--[a-z-]*\) .*/\1/p'); do
		grep -qe "$option\b" "$1" || { echo "$option is missing" && return 1; }
	done
}

has_example()
{
	sicpctl "$1" --help | sed -n '/^Examples:/,$p' | grep -q "sicpctl $1"
}

sed 's/\\-/-/g' "$top/tools/sicpctl/sicpctl.1" >manual
verbs=$(sicpctl --complete '')
check_output "the verbs" \
	"scan attach detach list status controls get set wall dump apply monitor raw doctor report" \
	xargs <<<"$verbs"
for verb in $verbs; do
	check "the help of $verb has an example" has_example "$verb"
	check "the manual page has $verb and its options" documented manual "$verb"
done

# tab LINE WORD: what bash would offer in the place of WORD, at the end of LINE
tab()
{
	COMP_LINE=$1 COMP_POINT=${#1} _sicpctl sicpctl "$2"
	printf '%s\n' "${COMPREPLY[@]}" | sort -u | xargs
}

# shellcheck source=tools/sicpctl/completion/sicpctl
. "$top/tools/sicpctl/completion/sicpctl"
forget a
check_output "it completes verbs" "scan set status" tab "sicpctl s" s
check_output "options" "--dialect --dry-run" tab "sicpctl apply 1 f --d" --d
check_output "dialects" "agneovo-nsd agneovo-sx" tab "sicpctl scan --dialect ag" ag
check_output "dialects after '='" iiyama tab "sicpctl scan --dialect=ii" ii
check_output "controls that can be read" "keypad_lock" tab "sicpctl get 1@./a k" k
check_output "controls that can be written" "key= keypad_lock=" tab "sicpctl set 1@./a k" k
check_output "the values of a dialect" "vga1 video" \
	tab "sicpctl set --dialect a9 1@./a input=v" v
check_output "but not the word confirm" "" tab "sicpctl set 1@./a factory_reset=" ""
check_output "completion sends nothing" "" requests a
finish

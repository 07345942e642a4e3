#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What a release has promised of the command line and the JSON still holds. The
# records are in frozen/, where lines may be added but never changed or removed.
# attached.sh checks those that need the module.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh
chain a planar-vm:1-2
chain n a9:1
chain p philips:1
chain v viewsonic-lfd:1 -e 'set 1 remote_lock passthrough'

# Options are taken from left to right, so the last one ends each line before it runs.
rejected()
{
	grep '^[a-z]' "$1" | while read -r line; do
		# shellcheck disable=SC2086 # it is a command line
		sicpctl $line --the-end 2>&1 | grep -q "has no option '--the-end'" || echo "$line"
	done
}
check_output "every verb and option is still accepted" "" \
	rejected "$top/selftests/sicpctl/frozen/options"
printf '%s\n' "fetch" "get --text" "get --baud" "get --json 1 --dialect none" >wrong
check_output "which would notice one that is not" "$(cat wrong)" rejected wrong

hasty()
{
	sicpctl "$@" --dialect planar-vm --timeout 10 --retries 0
}

printf '%s\n' "[dump]" "dialect = planar-vm" "[settings]" "volume = 1" "input = dp1" "tint = 1" >f
{
	sample errors sicpctl get
	sample errors hasty get 9@./a,1@./none power
	sample get planar get 1@./a,1@./none power volume
	sample get hasty get 9@./a power
	sample status ctl viewsonic-lfd status 1@./v
	sample set planar set 1@./a power=on volume=30
	sample set planar set all@./a power=on
	sample dump ctl a9 dump 1@./n
	sample apply ctl a9 apply 1@./n f --dry-run
	sample wall planar wall 2x1 1-2@./a --bezel on
	sample raw planar raw 1@./a 19
	sample raw planar raw all@./a 18 02
	sample controls ctl philips controls 1@./p
	sample controls ctl viewsonic-lfd controls 1@./v
	sample scan sicpctl scan ./a --ids 1
	sample scan sicpctl scan ./n --ids 1 --dialect a9
	sample scan sicpctl scan ./none
	sim n fault 1 refuse only=mute
	sample report ctl a9 report 1@./n
	sample report ctl a9 report 1@./none
} >seen 2>/dev/null

listen --count 5 1@./v --dialect viewsonic-lfd --json
sim v set 1 volume 7
sim v press 1 ok
sim v inject 00
wait "$listener"
shape monitor <heard >>seen

for verb in errors get status set dump apply wall raw controls scan report monitor; do
	check_output "the JSON of $verb" "" broken_promises "$verb" json seen
done
sed '/^get displays\[\]\.id /s/number/string/' seen >changed
check_output "which would notice a change of type" "get displays[].id number" \
	broken_promises get json changed
finish

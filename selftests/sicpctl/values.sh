#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# get, set and status, on one display and on many.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh
chain a planar-vm:1-4 -e 'set 2 volume 12' -e 'set 4 volume 14'
chain b planar-vm:1
chain v viewsonic-lfd:1-2
chain p philips:1-3 -e 'set 2 group 7'

check_output "set prints nothing" "" planar set 1@./a power=on
check_output "and sends the manual's packet" "A6 01 00 00 00 04 01 18 02 B8" requests a
check_output "one control of one display is bare" 12 planar get 2@./a volume
check_output "several controls are named" "power   on
volume  12" planar get 2@./a POWER volume
check_output "a list, a range that runs backwards, two ports" "4@./a  14
3@./a  30
2@./a  12
1@./b  30" planar get 4-3,2@./a,1@./b volume
check_output "dialects are found and can be mixed" '["planar-vm","viewsonic-lfd"]' \
	json '[.displays[].dialect]' sicpctl get 1@./a,1@./v power
check_output "for get, all is each display" "1@./v  on
2@./v  on" sicpctl get all@./v power --framing viewsonic
check_output "the JSON of get" \
	'{"displays":[{"name":"1@./v","id":1,"dialect":"viewsonic-lfd","ok":true,"values":{"power":"on","volume":30,"ambient_temperature":21.5,"firmware":"1.00"}}],"errors":[]}' \
	ctl viewsonic-lfd get 1@./v power volume ambient_temperature firmware --json
check_output "that of set has the values as they were understood" \
	'{"displays":[{"name":"1@./b","id":1,"dialect":"planar-vm","ok":true,"values":{"input":"hdmi2","red_gain":255}}],"errors":[]}' \
	planar set 1@./b 'Input=HDMI 2' red-gain=100% --json

forget a
check_fails "a misspelt control" 2 "Did you mean 'brightness'?" planar get 1@./a brigthness
check_fails "a bad value, after a good one" 2 "power takes: off, on" \
	planar set 1-4@./a volume=5 power=maybe
check_fails "a value out of range" 2 "volume takes: 0 to 100, up, down" planar set 1@./a volume=101
check_fails "an empty value" 2 "'' is not a value" planar set 1@./a volume=
check_fails "a value of 300 characters" 2 "is not a value" \
	planar set 1@./a "volume=$(printf %0300d 5)"
check_fails "writing what is read-only" 2 "read-only" planar set 1@./a hours=0
check_fails "reading what is write-only" 2 "write-only" planar get 1@./a power auto_adjust
check_fails "a broadcast that needs a read" 2 "cannot be broadcast" planar set all@./a tint=5
check_fails "a group on a framing without" 2 "no groups" planar set all@./a power=on --group 1
check_fails "a group for one display" 2 "--group goes with" planar set 1@./a power=on --group 1
check_output "none of that was sent" "" requests a
sets=$(sim a count sets)
check_fails "a value that only the last display lacks" 2 "1@./v: input: 'browser'" \
	sicpctl set 1@./a,1@./v input=browser
check_output "is written to none" "$sets" sim a count sets
check_output "and none seems ok" '["errors"]' json keys sicpctl set 1@./a,1@./v input=browser
check_output "a control that only some have is read from those" "1@./v  off
exit 1" outcome sicpctl get 1@./a,1@./v mute

check "a display that is named twice" planar set 3,3-4@./a volume=up
check_output "takes one step" 31 sim a get 3 volume
check "or by two names of its port" planar set "3@./a,3@$tmp/a" volume=up
check_output "takes one more" 32 sim a get 3 volume

# As the ports of one adapter do under /dev/serial/by-id
long=./$(printf %070d 0)
ln -s a "$long-if00"
ln -s b "$long-if01"
check "ports whose names differ only at the end" planar set "1@$long-if00,1@$long-if01" bass=4
check_output "are both served" "4 4" echo "$(sim a get 1 bass)" "$(sim b get 1 bass)"

forget p
check_fails "one new ID for several displays" 2 "1@./p would get the same ID" \
	ctl philips set 1-2@./p 'monitor_id=9 confirm'
check_output "is not sent" "" requests p

forget a
check "controls of one packet" planar set 1@./a brightness=10 power=on contrast=20 tint=30
check_output "cost one read and one write" "A6 01 00 00 00 03 01 33 96
A6 01 00 00 00 0A 01 32 0A 32 14 32 1E 32 01 AD
A6 01 00 00 00 04 01 18 02 B8" requests a

count_requests()
{
	requests "$1" | grep -c "$2"
}
check "more values than one call takes" planar set 1@./a brightness=11 \
	red_gain=1 green_gain=2 blue_gain=3 red_offset=4 green_offset=5 blue_offset=6 \
	treble=7 bass=8 volume=9 aspect=real input=dvi power=on power_on_boot=on \
	remote_lock=locked keypad_lock=locked input_auto=on contrast=21
check_output "still write a packet once" 1 count_requests a '^A6 01 00 00 00 0A 01 32 0B 32 15'
check_output "and all arrive" '[21,"on",6]' \
	json '[.displays[0].values[]]' planar get 1@./a contrast input_auto blue_offset

repeats()
{
	requests "$1" >sent
	[ "$(wc -l <sent)" -gt 10 ] || echo "hardly anything was sent"
	sort sent | uniq -d
}
for case in planar-vm:a philips:p; do
	forget "${case#*:}"
	check "status of $case" ctl "${case%:*}" status "1@./${case#*:}"
	check_output "sends no packet twice" "" repeats "${case#*:}"
done
# Early in a minute, a clock is read twice in case the minute ended halfway through.
sim v set 1 clock "2024-01-15 12:00:59"
forget v
ctl viewsonic-lfd status 1@./v >/dev/null
check_output "nor does that of viewsonic-lfd" "" repeats v

sim b fault 1 unsupported only=aspect
sim b fault 1 refuse only=hours
check_output "status marks what a display lacks or refuses" "aspect (not supported)
hours (refused)
exit 0" eval 'outcome planar status 1@./b | grep -E "\(|^exit" | xargs -L 1'
check_output "as null in JSON" '[true,null,null,"on"]' \
	json '.displays[0] | [.ok, .values.aspect, .values.hours, .values.power]' planar status 1@./b
check_fails "for get, a refusal is a failure" 1 "1@./b: hours: the display refused" \
	planar get 1@./b hours
sim b heal

impatient()
{
	sicpctl "$@" --dialect planar-vm --timeout 10 --retries 0
}
check_fails "silence names its likely causes" 1 "null-modem" impatient get 9@./b power
check_fails "status says it once" 1 "9@./b: no answer" impatient status 9@./b
check_output "with its errno" '[["9@./b","power","ETIMEDOUT"]]' \
	json '[.errors[] | [.display, .control, .code]]' impatient set 9@./b power=on

# How often the first query of a search, for the lowest ID, was sent
searches()
{
	sicpctl get "$1" power --framing a6 --baud 9600 --timeout 10 --retries 0 --json |
		jq -c '[.errors[].code] | [length, unique]'
	requests b | wc -l
}
forget b
check_output "absent IDs are looked for together" '[30,["ETIMEDOUT"]]
30' searches 2-31@./b
check_fails "an ID that the framing turns out to lack" 2 "99 is no ID in the framing viewsonic" \
	sicpctl get 1,99@./v power

sim a fault 2 refuse only=set
check_output "failing displays do not stop the rest, and each is named" \
	'[[true,false,false,true],[["1@./none","ENOENT"],["2@./a","EREMOTEIO"]]]' \
	json '[[.displays[].ok], [.errors[] | [.display, .code]]]' \
	planar set 1-2@./a,1@./none,3@./a input=dp1
check_output "the last one was set" dp1 sim a get 3 input
sim a heal

# The first port is silent for 110 s; a minute is all that wait_for gives the second.
is_off()
{
	[ "$(sim b get 1 power)" = off ]
}
chain dead planar-vm:1 -e 'fault 1 silent'
sicpctl set 1@./dead,1@./b power=off --dialect planar-vm --timeout 10000 --retries 10 &
check "a port does not wait for another" wait_for is_off
kill $!
wait $! 2>/dev/null

before=$(TZ=UTC-9 date '+%F %T')
check "clock=now" env TZ=UTC-9 sicpctl set 1-2@./v clock=NOW --dialect viewsonic-lfd
check "is the local time" sort -c <<EOF
$before
$(sim v get 1 clock)
$(sim v get 2 clock)
$(TZ=UTC-9 date '+%F %T')
EOF

forget p
check "a broadcast to a Philips group" ctl philips set all@./p power=off --group 7
check_output "has ID 0 and that group" "06 00 07 18 01 18" requests p
check_output "and reaches only its members" "1@./p  on
2@./p  off
3@./p  on" ctl philips get 1-3@./p power

sim b set 1 model 'A\x1b[2J\x0a"\\\xff'
check_output "a display's text cannot steer the terminal" 'A?[2J?"\?' planar get 1@./b model
check_output "nor break the JSON" '"A?[2J?\"\\?"' \
	json '.displays[0].values.model' planar get 1@./b model

sim_start lan --listen tcp://127.0.0.1:0 iiyama:1 || exit 1
check_output "a display on the LAN" hdmi1 sicpctl get "1@$sim_port" input
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# dump and apply.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh
sample=$top/selftests/sicpctl/format1.sicp
chain n a9:1-2
chain a planar-vm:1-4 iiyama:5
chain p philips:1-2
chain v viewsonic-lfd:1-2

# lines LINE...: a file of these, called f
lines()
{
	printf '%s\n' "$@" >f
}

# written NAME: the command codes of an a6 chain's writes, which have data
written()
{
	requests "$1" | awk '$6 != "03" { print $8 }' | xargs
}

changes="1@./n: input: hdmi1 -> dp1
1@./n: backlight_power: on -> off
1@./n: volume: 30 -> 45
1@./n: mute: off -> on
1@./n: keypad_lock: unlocked -> locked"
check_output "a dry run tells what differs" "$changes
This was a dry run: nothing was written." ctl a9 apply 1@./n "$sample" --dry-run
check_output "and writes nothing" 0 sim n count sets
check_output "a file of the first release applies" "$changes" ctl a9 apply 1@./n "$sample"
check_output "with a write for each difference" 5 sim n count sets
check_output "and dump still prints it" "$(cat "$sample")" ctl a9 dump 1@./n
check_output "applying it again" "1@./n: nothing to change" ctl a9 apply 1@./n - <"$sample"
check_output "writes nothing" 5 sim n count sets
check_output "the JSON of dump" \
	'{"displays":[{"name":"1@./n","id":1,"dialect":"a9","ok":true,"values":{"power":"on","backlight_power":"off","volume":45,"mute":"on","input":"dp1","keypad_lock":"locked"}}],"errors":[]}' \
	ctl a9 dump 1@./n --json
lines "volume = 50%"
check_output "the JSON of apply" \
	'{"displays":[{"name":"1@./n","id":1,"dialect":"a9","ok":true,"changes":[{"control":"volume","from":45,"to":50}],"skipped":[]}],"dry_run":false,"errors":[]}' \
	ctl a9 apply 1@./n f --json

# saved_as NAME FILTER...: the sample, changed by FILTER, means the same
clean=$(ctl a9 apply 2@./n "$sample" --dry-run)
saved_as()
{
	name=$1
	shift
	"$@" <"$sample" >f
	check_output "a file with $name" "$clean" ctl a9 apply 2@./n f --dry-run
}
saved_as "a byte-order mark" sed '1s/^/\xef\xbb\xbf/'
saved_as CRLF sed 's/$/\r/'
saved_as UTF-16 iconv -t UTF-16
saved_as capitals tr '[:lower:]' '[:upper:]'
saved_as tabs sed 's/ = /\t=\t/; s/^/\t/'
saved_as quotes sed 's/= \(.*\)/= "\1"/'
saved_as comments sed 's/$/ ; why/'
saved_as "no last line end" head -c -1

# refused MESSAGE LINE...
refused()
{
	message=$1
	shift
	lines "$@"
	check_fails "refused: $message" 2 "$message" ctl philips apply 1@./p f
}
refused "f:2: no display has such a control" "volume = 1" "brigthness = 2"
refused "f:2: philips has no such control" "volume = 1" "freeze = on"
refused "Did you mean 'brightness'?" "[dump]" "dialect = iiyama" "[settings]" "brigthness = 2"
refused "f:2: '101' is out of range" "mute = on" "volume = 101"
refused "f:3: volume is already set on line 1" "volume = 1" "" "Volume = 2"
refused "f:1: expected 'key = value'" "volume 1"
refused "f:1: expected [dump] or [settings], not [setings]" "[setings]" "volume = 1"
refused "f:2: this sicpctl reads format 1, not '2'" "[dump]" "format = 2" "[settings]" "mute = on"
refused "f:2: [dump] has format and dialect, not 'volume'" "[dump]" "volume = 1"
refused "f:2: 'philipps' is not a dialect" "[dump]" "dialect = philipps"
refused "f: the file has no settings" "# nothing"
refused "this is JSON" '{"displays":[]}'
for line in "factory_reset = confirm" "group = 3" "monitor_id = 3 confirm" "serial = X" \
	"volume = up" "input = next"; do
	refused "${line%% *}: f:1: this is not a setting" "$line"
done
head -c 1048577 /dev/zero | tr '\0' '#' >f
check_fails "a file over 1 MiB" 2 "larger than 1 MiB" ctl philips apply 1@./p f
check_fails "a file without end" 2 "larger than 1 MiB" ctl philips apply 1@./p /dev/zero
check_fails "the file before the target" 2 "The target comes first" ctl philips apply f 1@./p
check_fails "a dump of several" 2 "one display at a time" ctl philips dump 1-2@./p
check_output "none of that sent a byte" 0 sim p count bytes

ctl philips set 1@./p picture_style=vivid gamma=2.2 aspect=4:3 pixel_shift=auto group=4 \
	'schedule3=06:30 22:00 dp1 mon,fri tag2 on' 'volume_limits=5 80 20' 'failover=dvi hdmi2'
ctl philips dump 1@./p >first
check "every kind of value is copied" ctl philips apply 2@./p first
check_output "so that the dumps are the same" "$(cat first)" ctl philips dump 2@./p
check_output "the schedule among them" "06:30 22:00 dp1 mon,fri tag2 on" sim p get 2 schedule3
sed 's/ /\xc2\xa0/g' first >f
check_output "no-break spaces are spaces" "2@./p: nothing to change" ctl philips apply 2@./p f
check_output "the group is not copied" none sim p get 2 group
ctl viewsonic-lfd dump 1@./v >f
check_fails "a dump has no identity, action or clock" 1 "" \
	grep -E '^(model|serial|mac|ip|clock|key|hours|group|reboot|factory_reset) ' first f

lines "keypad_lock = locked" "red_gain = 1" "brightness = 1" "color_temp = native" \
	"contrast = 2" "input = dvi" "volume = 30" "power = on"
sim a set 1 power off
sim a fault 1 standby
forget a
check "a display in standby" planar apply 1@./a f
check_output "gets power, input, colour, levels and locks, in that order" "18 AC 34 36 32 1A" \
	written a
lines "power = off" "volume = 1"
planar apply 1@./a f >/dev/null
check_output "power goes off last" "44 18" written a
check_output "a display that then hides its settings gives no dump" "exit 1" \
	outcome planar dump 1@./a
check_output "nor does a silent one" "exit 1" \
	outcome sicpctl dump 9@./a --dialect planar-vm --timeout 10

lines "power = on" "volume = 2"
sim a heal
sim a fault 1 boot 1000
check "a display that is silent while it starts" \
	sicpctl apply 1@./a f --dialect planar-vm --timeout 200
check_output "is waited for" 2 sim a get 1 volume

sim a fault 2 refuse only=aspect
check_output "what a display will not tell is a comment in its dump" "# aspect: refused" \
	eval 'planar dump 2@./a | grep aspect'
# Planar's tone of 50 is beyond the range of iiyama.
check_output "so is a senseless answer, but that is a failure" "# treble: unreadable
exit 1" eval 'outcome ctl iiyama dump 3@./a | grep "treble\|^exit"'
lines "aspect = real" "volume = 3"
check_output "a setting that fails stops no other" "2@./a: volume: 30 -> 3
3@./a: aspect: full -> real
3@./a: volume: 30 -> 3
exit 1" outcome planar apply 2-3@./a f
sim a heal

# Someone with a remote control, while the last write waits to be sent again
lines "input = dvi" "aspect = real"
sim a fault 4 no-reply only=aspect skip=1
sicpctl apply 4@./a f --dialect planar-vm --retries 10 >/dev/null 2>err &
sim a wait sets 2 4 >/dev/null
sim a set 4 input dp1
sim a heal
wait $!
check_output "a value that does not stay is a failure" \
	"1 sicpctl: 4@./a: input: it reads back as dp1, not dvi" echo "$? $(head -n 1 err)"

planar wall 3x1 1-3@./a >/dev/null
planar dump 1@./a >f
check_output "several displays keep their places in a wall" '["tiling_position"]' \
	json '.displays[0].skipped' planar apply 2-3@./a f
check_output "as the display confirms" 3 sim a get 3 tiling_position
check_output "one display, such as a replacement, gets the place" 1 \
	eval 'planar apply 4@./a f >/dev/null && sim a get 4 tiling_position'

lines "[dump]" "dialect = planar-vm" "[settings]" "tiling = on" "contrast = 9"
check_output "what another dialect lacks is skipped, and named" \
	"5@./a: tiling: skipped: its dialect has no such setting
5@./a: contrast: 50 -> 9" ctl iiyama apply 5@./a f
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What needs the module: list, names, all, and the traffic of other programs.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh
chain wall planar-vm:1-3 -e 'set 2 volume 12'
chain side a9:4

check_output "with nothing attached, the lists are empty" \
	'{"ports":[],"displays":[],"errors":[]}' sicpctl list --json

at_exit "sicpctl detach '$tmp/wall'; sicpctl detach '$tmp/side'"
sicpctl attach "$tmp/wall" --name wall --dialect planar-vm --ids 1-3 --timeout 10000 \
	--json >attached &&
	sicpctl attach "$tmp/side" --name side --dialect a9 --ids 4 --timeout 10000 >&2 || exit 1

# Numbers of ports and ptys depend on what ran before.
unnumbered()
{
	"$@" | sed -E 's/(sicp|pts)[0-9]+/\1N/g; s/  +/ /g'
}
check_output "list" "PATH NAMES STATE KIND
/dev/sicpN all wall.all ok a6 on $tmp/wall
 /dev/sicpN.1 1 wall.1 ok planar-vm
 /dev/sicpN.2 2 wall.2 ok planar-vm
 /dev/sicpN.3 3 wall.3 ok planar-vm
/dev/sicpN side.all ok a9 on $tmp/side
 /dev/sicpN.4 side.4 ok a9" unnumbered sicpctl list
check_output "its JSON" \
	'[{"name":"wall","names":["all","wall.all"],"path":"/dev/sicpN","state":"ok","device":"'"$tmp"'/wall","default":true,"tty":"ptsN","framing":"a6"},{"name":"side.4","names":["side.4"],"path":"/dev/sicpN.4","state":"ok","port":"side","id":4,"dialect":"a9"}]' \
	unnumbered json '[.ports[0], .displays[3]]' sicpctl list

sicpctl get 1 power >/dev/null # its first answer is an event too
listen --count 3 --json
sicpctl set 1 power=on
wait "$listener"
{
	shape monitor <heard
	shape attach <attached
	sample list sicpctl list
	sample doctor sicpctl doctor "$tmp/none"
} >seen
for verb in attach list doctor monitor; do
	check_output "the JSON of $verb has what was promised" "" \
		broken_promises "$verb" json-attached seen
done

check_output "a name" 12 sicpctl get 2 volume
check_output "ranges, two ports, and a display under two names" "1       30
wall.2  12
wall.3  30
side.4  30" sicpctl get 1,wall.1-3,side.4 volume
check_output "a missing display stops no other" "3  on
exit 1" outcome sicpctl get 3-4 power
check_fails "a misspelt name" 1 "Did you mean 'side.all'?" sicpctl set sied.all power=on
check_fails "a port's name is not corrected to a broadcast" 1 "Its displays are wall.ID" \
	sicpctl set wall power=off
check_fails "a port's device is no display" 2 "this is a port" \
	sicpctl dump "$(realpath /dev/sicp/by-name/all)"
check_fails "a port that is attached" 1 "Its displays are side.ID" sicpctl get 4@./side power
check_output "completion knows the names" "side.4
side.all" eval 'sicpctl --complete get si | sort'

forget wall
check_fails "the module checks values before any is sent" 2 "side.4: input: 'dvi'" \
	sicpctl set 1,side.4 input=dvi
check "set all" sicpctl set all power=off
check_output "is one broadcast, and all that was sent" "A6 00 00 00 00 04 01 18 01 BA" requests wall
check_output "get all asks each display of that port" "1  off
2  off
3  off" sicpctl get all power
check_output "status without a target has every display" '["1","2","3","side.4"]' \
	json '[.displays[] | select(.ok) | .name]' sicpctl status
echo "volume = 50%" >f
check_output "apply" "2: volume: 12 -> 50" sicpctl apply 2 f

listen --count 5
echo on >/dev/sicp/1/power
cat /dev/sicp/1/power >/dev/null
wait "$listener"
check_output "monitor decodes what another program does" \
	"1  tx       set power=on  [A6 01 00 00 00 04 01 18 02 B8]
1  rx       ok  [21 01 00 00 04 01 00 00 25]
1  written  power=on
1  tx       get power  [A6 01 00 00 00 03 01 19 BC]
1  rx       power=on  [21 01 00 00 04 01 19 02 3E]" cut -d ' ' -f 3- heard

sim_start lan --listen tcp://127.0.0.1:0 a9:1 || exit 1
lan=tcp://localhost:${sim_port##*:}
at_exit "sicpctl detach $lan"
sicpctl attach "$lan" --name lan --dialect a9 --ids 1 --timeout 10000 >&2
check_fails "an attached LAN port gets no second connection" 1 "already attached" \
	sicpctl get "1@tcp://LocalHost:${sim_port##*:}" power --dialect a9

# The build may lie where this user cannot reach it.
cp "$(command -v sicpctl)" .
chmod 755 .
setpriv --reuid 65534 --regid 65534 --groups "$(stat -Lc %g /dev/sicp/by-name/1)" \
	timeout 120 ./sicpctl monitor --count 1 >heard 2>unprivileged &
wait_for grep -qs 'listening\|cannot' unprivileged
echo on >/dev/sicp/side.4/mute
wait $!
check_output "a member of the group sees events without traffic" "side.4  written  mute=on" \
	cut -d ' ' -f 3- heard
finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# controls, raw, wall and scan.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh
chain a planar-vm:1-6
chain v viewsonic-lfd:1-2
chain mixed iiyama:2 generic:5

check_output "controls" "CONTROL        ACCESS   VALUES
power          get set  off, on
tint           get set  -50 to 50
hours          get      0 to 65535
tiling_size    get set  COLUMNSxROWS up to 10x10, none
factory_reset  set      confirm" \
	ctl agneovo-sx controls 1@./a power tint hours tiling_size factory_reset
check_output "its JSON" \
	'{"displays":[{"name":"1@./a","id":1,"dialect":"planar-vm","ok":true,"controls":[{"name":"volume","type":"number","read":true,"write":true,"action":false,"setting":true,"confirm":false,"min":0,"max":100,"step":1,"choices":["up","down"]}]}],"errors":[]}' \
	planar controls 1@./a volume --json
check_output "without names, all of them" '["serial","power","hours"]' \
	json '[.displays[0].controls[].name]' ctl generic controls 1@./a
check_output "for all, what can be broadcast" '[true,false]' \
	json '[.displays[0].controls[].name] | [any(. == "power"), any(. == "tint")]' \
	planar controls all@./a
check_output "controls sends nothing" "" requests a

check_output "raw prints the answer" "19 02" planar raw 1@./a 19
forget a
for bytes in 1802 "0x18, 0x02" '\x18\x02'; do
	planar raw 1@./a "$bytes" >/dev/null
	check_output "raw takes hex in any usual form" "A6 01 00 00 00 04 01 18 02 B8" requests a
done
check_output "raw in ASCII" rl001 ctl viewsonic-lfd raw 1@./v --text gl000
check_output "a refusal fails, and is shown" "00 03
exit 1" outcome planar raw 1@./a EE
check_output "the JSON of raw" \
	'{"displays":[{"name":"1@./a","id":1,"dialect":"planar-vm","ok":true,"reply":"19 02","tries":1}],"errors":[]}' \
	planar raw 1@./a 19 --json
forget a
check_fails "half a byte" 2 "two hex digits" planar raw 1@./a 18 2
check_fails "a whole packet" 2 "Give only the command and its data: 18 02" \
	planar raw 1@./a A6 01 00 00 00 04 01 18 02 B8
check_fails "too many bytes" 2 "cannot carry" planar raw 1@./a "$(printf %0120d 1)"
check_fails "far too many" 2 "longer than any packet" planar raw 1@./a "$(printf %0200d 1)"
check_fails "what a later display's framing cannot carry" 2 "--text gl000" \
	sicpctl raw 1@./v 19
check_output "none of that was sent" "" requests a
check_output "raw is sent once" 1 json '.displays[0].tries' \
	sicpctl raw 9@./a 19 --dialect generic --timeout 10
check_output "unless it may be sent again" 3 json '.displays[0].tries' \
	sicpctl raw 9@./a 19 --dialect generic --timeout 10 --retry

forget a
check_fails "a wall with too few displays" 2 "needs 6 different displays" planar wall 3x2 1-5,5@./a
check_fails "a layout that is none" 2 "expected COLUMNSxROWS" planar wall 6 1-6@./a
check_fails "an empty layout" 2 "ROWS takes a number" planar wall 6x0 1-6@./a
check_fails "a wall too wide for the displays" 2 "up to 15x15" planar wall 16x1 1-16@./a
check_fails "a bad --bezel" 2 "'thin' is not a value" planar wall 3x2 1-6@./a --bezel thin
check "a dry run" planar wall 3x2 1-6@./a --dry-run
check_output "none of that was sent" "" requests a

check_output "wall draws the layout" "+-----+-----+-----+
|  1  |  2  |  3  |
+-----+-----+-----+
|  6  |  5  |  4  |
+-----+-----+-----+" planar wall 3x2 1-3,6-4@./a --bezel on
# On, bezel on, position 4, and size (2 - 1) * 15 + 3
check_output "in one write for each display" "A6 06 00 00 00 07 01 22 01 01 04 12 92" \
	eval 'requests a | grep "^A6 06 00 00 00 07"'
check_output "the JSON of wall" \
	'{"name":"2@./v","id":2,"dialect":"viewsonic-lfd","ok":true,"values":{"tiling":"on","tiling_size":"1x2","tiling_position":2},"column":1,"row":2}' \
	json '.displays[1]' ctl viewsonic-lfd wall 1x2 1-2@./v
check_output "the display has its place" 2 sim v get 2 tiling_position
sim a fault 2 refuse
check_output "a display that fails is marked" "|  1         |  2 FAILED  |
exit 1" eval 'outcome planar wall 2x1 1-2@./a | grep -v +'
check "wall off" planar wall off 3-6@./a
check_output "ends tiling" off sim a get 6 tiling

check_output "scan" "./mixed: framing a6 at 9600 baud
ID  DIALECT  MODEL         SERIAL
2   iiyama   LH5542UHS-B1  SIM00000000002
5   generic  SIM-0000      SIM00000000005" sicpctl scan ./mixed --ids 2,5
check_fails "says what to do about an unknown model" 0 "name that with --dialect" \
	sicpctl scan ./mixed --ids 5
check_output "the JSON of scan" \
	'{"port":"./mixed","framing":"a6","baud":9600,"displays":[{"name":"2@./mixed","id":2,"dialect":"iiyama","model":"LH5542UHS-B1","serial":"SIM00000000002"}],"errors":[]}' \
	sicpctl scan ./mixed --ids 2 --json
check_output "scan changes nothing" 0 sim mixed count sets
check_fails "finding nothing is a failure" 1 "null-modem" \
	sicpctl scan ./mixed --ids 9 --framing a6 --baud 9600 --timeout 10
check_fails "so is a port that is none" 1 "./none" sicpctl scan ./none

on_terminal()
{
	script -qec "$1" /dev/null </dev/null | grep -q '\] *[0-9]*% '
}
check "a terminal gets a progress bar" on_terminal "sicpctl scan ./mixed --ids 2"
finish

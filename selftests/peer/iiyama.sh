#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Somebody else's reading of the iiyama protocol against ours, in both directions.
# shellcheck disable=SC2317 # functions run through check

. selftests/tap.sh
. selftests/sim/sim.sh
at_exit sim_stop_all

client()
{
	selftests/peer/client selftests/peer/drive.js "$sim_port" "$@"
}

try()
{
	check "$1: the client's commands are acknowledged" client 2 set
	for setting in power=off input=dp2 volume=17 volume_out=71 brightness=11 saturation=22 \
		       contrast=33 sharpness=44 tint=55 black_level=66 gamma=2.4 \
		       color_temp=6500k aspect=16:9 treble=3 bass=9 remote_lock=locked \
		       keypad_lock=except_power language=de pixel_shift=30; do
		check_output "$1: sicpctl reads $setting" "${setting#*=}" \
			sicpctl get "2@$sim_port" "${setting%=*}" --dialect iiyama
	done

	check "$1: sicpctl sets another display" sicpctl set "1@$sim_port" --dialect iiyama \
		input=pdf_player volume=5 volume_out=6 brightness=1 saturation=2 contrast=3 \
		sharpness=4 tint=5 black_level=6 gamma=s
	check_output "$1: the client reads that" 'true
"PDF_PLAYER"
{"volume":5,"audioOut":6}
{"brightness":1,"color":2,"contrast":3,"sharpness":4,"tint":5,"blackLevel":6,"gamma":2}
1234
"SIM00000000001"' client 1 get
	check_output "$1: no packet was bad" 0 sim "$1" count bad
}

sim_start pty --pace iiyama:1,2
try pty
sim_start tcp --listen tcp://:0 iiyama:1,2
try tcp

finish

#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# monitor, on ports of the userspace driver, where all traffic comes unasked.

. selftests/sicpctl/common.sh
chain v viewsonic-lfd:1-2 -e 'set all remote_lock passthrough'
chain a planar-vm:1

listen --count 5 1@./v --dialect viewsonic-lfd
sim v set 2 volume 9
sim v set 1 volume 7
sim v press 1 ok
sim v inject 00
check "it ends after --count lines" wait "$listener"
check_output "packets and events of the named display" \
	"1@./v  rx       volume=7  [38 30 31 72 66 30 30 37 0D]
1@./v  changed  volume=7
1@./v  rx       key=ok  [36 30 31 70 31 46 0D]
1@./v  key      key=ok
all@./v  stray    [00]" sed 's/^..:..:..\....  //' heard

listen --count 2 1-2@./v --dialect viewsonic-lfd --json
sim v set 1 volume 8
wait "$listener"
check_output "as JSON, an object on each line" \
	'{"type":"rx","time":"T","display":"1@./v","id":1,"bytes":"38 30 31 72 66 30 30 38 0D","text":"volume=8"}
{"type":"changed","time":"T","display":"1@./v","id":1,"control":"volume","value":8}
{"type":"end","errors":[]}' sed -E 's/[0-9-]{10}T[0-9:]{8}\.[0-9]{3}Z/T/' heard

listen --events 2@./v --dialect viewsonic-lfd
sim v set 2 mute on
check "a line comes at once, also through a file" wait_for grep -q . heard
kill "$listener"
check "a signal ends it cleanly" wait "$listener"
check_output "--events has no traffic" "2@./v  changed  mute=on" cut -d ' ' -f 3- heard

check_output "it ends when its reader has" "" \
	eval '{ timeout 120 sicpctl monitor 1@./a --dialect generic || echo $? >left; } | true
	      [ ! -e left ]'

listen --events 1@./a --dialect planar-vm
sim_stop a
wait "$listener"
check_output "the end of the port is a failure" "1 sicpctl: 1@./a: its port has gone" \
	echo "$? $(tail -n 1 remarks)"
finish

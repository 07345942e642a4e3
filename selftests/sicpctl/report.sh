#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# report, and the replay of every file in reports/.
# shellcheck disable=SC2317 # check calls the functions

. selftests/sicpctl/common.sh

for file in "$top"/selftests/sicpctl/reports/*.report; do
	check "the tables read ${file##*/} as it says" sicp-replay "$file"
done
sed 's/= volume 50/= volume 25/' "$top/selftests/sicpctl/reports/philips-a6.report" >corrected
check_fails "an owner's correction fails until the table follows" 1 \
	"volume reads as '50', not '25'" sicp-replay corrected

# lacking DIALECT: the readable controls that its report has no line for
lacking()
{
	ctl "$1" controls "3@./$1" --json |
		jq -r '.displays[0].controls[] | select(.read and .name != "clock") | .name' |
		sort >readable
	sed -n 's/^[=?] \([^ ]*\).*/\1/p' "$1.report" | sort -u | comm -23 readable -
}

for dialect in $(sicpctl --complete scan --dialect ''); do
	chain "$dialect" "$dialect:3"
	ctl "$dialect" report "3@./$dialect" >"$dialect.report"
	check "a report of $dialect can be replayed" sicp-replay "$dialect.report"
	check_output "has every readable control" "" lacking "$dialect"
	check_output "and wrote nothing" 0 sim "$dialect" count sets
done

check_output "the format" "sicp-report 1
framing a9
dialect a9
id 3

> 11 AA
< 11 01
= power on" eval 'grep -v "^#" a9.report | head -n 8'
check_output "the JSON" \
	'{"framing":"a9","dialect":"a9","id":3,"exchanges":[{"request":"11 AA","reply":"11 01","error":null,"values":{"power":"on"}}],"errors":[]}' \
	json '.exchanges |= .[:1]' ctl a9 report 3@./a9
check "an unknown display is asked for its model" grep -qx "= model SIM-0000" generic.report

sim viewsonic-lfd set 3 serial QZ-77K9
sim viewsonic-lfd set 3 model CDE-QZ-77K9
sim viewsonic-lfd set 3 mac 02:ab:cd:ef:77:99
sim viewsonic-lfd set 3 ip 192.0.2.77
ctl viewsonic-lfd report 3@./viewsonic-lfd >masked
ctl viewsonic-lfd report 3@./viewsonic-lfd --json >>masked
check_output "serial number and addresses are masked, wherever they stand" "= model CDE-0000000
= serial 0000000
= mac 00:00:00:00:00:00
= ip 000.0.0.00" grep -E '^= (model|serial|mac|ip) ' masked
check_fails "in bytes and JSON too, and the port is not named" 1 "" \
	grep -iE 'QZ|51 5A|37 37|ab:?cd|[46]2 [46]3|192|31 39 32|\./viewsonic' masked

sim planar-vm set 3 model 'A\x0a> 18 01\x1b'
sim planar-vm fault 3 unsupported only=aspect
ctl planar-vm report 3@./planar-vm >odd
check "a display's text stays on its line" grep -qxF '= model A?> 18 01?' odd
check_output "a refusal is recorded" "> 3B
< 00 03
! EOPNOTSUPP" grep -xA 2 '> 3B' odd
check "and such a report replays" sicp-replay odd
check_output "a silent display gives no report" "exit 1" \
	outcome sicpctl report 9@./a9 --dialect a9 --timeout 10
finish

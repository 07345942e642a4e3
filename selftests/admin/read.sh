#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# sicp.conf as people save it. sicp-conf marks the default port with a '*'.
# shellcheck disable=SC2317 # check calls the functions

. selftests/admin/common.sh

check_output "the sample" \
"wall* device=/dev/serial/by-id/usb-FTDI_FT232R_A1B2C3-if00-port0 default=1 dialect=planar-vm ids=1-9
hall device=/dev/ttyS0 baud=9600 dialect=+1:agneovo-sx+2:agneovo-sx+3:agneovo-nsd ids=1-3 timeout=800 retries=3 gap=60
foyer device=tcp://foyer.example:5000 dialect=iiyama ids=1 mac=001122aabbcc wake_time=45000 wake_address=192.0.2.255,9
lobby port=foyer id=1 backlight=1
menu-board serial=AB12345678" sicp-conf show "$top/udev/sicp.conf.example"
check_output "a file that is not there is empty" "" sicp-conf show sicp.conf

long=/dev/serial/by-id/usb-$(printf 'Prolific_Technology_%.0s' $(seq 11))-if00-port0
cat >clean <<END
[port wall]
device = $long
default = yes
framing = philips-nogroup
baud = 19200
dialect = philips philips-5x5:7
ids = 1-4,7
timeout = 800
retries = 0
gap = 60
backlight = no
mac = 00:11:22:aa:bb:cc
wake_time = 45
wake_address = [::1]:7
[display lobby]
port = wall
id = 2
dialect = philips-5x5
backlight = yes
mac = 00:11:22:aa:bb:dd
[display menu]
serial = AB-12
END
every="wall* device=$long default=1 framing=philips-nogroup baud=19200 dialect=philips+7:philips-5x5 \
ids=1-4,7 timeout=800 retries=0 gap=60 backlight=0 mac=001122aabbcc wake_time=45000 wake_address=::1,7
lobby port=wall id=2 dialect=philips-5x5 backlight=1 mac=001122aabbdd
menu serial=AB-12"

# same NAME FILTER
same()
{
	eval "$2" <clean >sicp.conf
	check_output "$1" "$every" sicp-conf show sicp.conf
}
same "every key, and a long by-id path" cat
same "a byte-order mark" "sed '1s/^/\xef\xbb\xbf/'"
same "CRLF" "sed 's/\$/\r/'"
same "CR" "tr '\n' '\r'"
same "UTF-16 as Windows saves it" "sed '1s/^/\xef\xbb\xbf/; s/\$/\r/' | iconv -f UTF-8 -t UTF-16LE"
same "UTF-16 without a mark" "iconv -t UTF-16BE"
same "UTF-32" "iconv -t UTF-32"
same "capitals" "sed '/^device/{s/device/Device/;b}; s/.*/\U&/'"
same "tabs and indentation" "sed 's/ /\t/g; s/^/\t/; s/\$/ \t/'"
same "no blanks" "sed 's/ = /=/'"
same "colons" "sed 's/ = /: /'"
same "no-break spaces" "sed 's/ /\xc2\xa0/g'"
same "double quotes" "sed 's/= \(.*\)/= \"\1\"/; s/^\(.port\) wall/\1 \"wall\"/'"
same "single quotes" "sed \"s/= \(.*\)/= '\1' # quoted/\""
same "curled quotes" "sed 's/= \(.*\)/= \xe2\x80\x9c\1\xe2\x80\x9d/'"
same "trailing comments" "sed '1~2s/\$/ # a = [b]/; 2~2s/\$/\t; c/'"
same "comments in Latin-1, and long ones" "sed '2i# B\xfcro $long $long'"
same "no final newline" "head -c -1"
same "units, and other spellings" "sed 's/= 800/&ms/; s/= 45/& s/; s/wake_time/wake-time/;
	s/= yes/= true/; s/= no/= off/; s/1-4,7/1 - 3, 4 7/; s/00:11:22:aa:bb:/00-11-22-AA-BB-/'"

# refused TEXT MESSAGE: also, a port that comes before it and one after it are still good.
refused()
{
	lines "[port first]|device = /dev/ttyS8|default = yes|$1|[port last]|device = /dev/ttyS9" >sicp.conf
	check "$2" only_fault "sicp.conf:$2"
}

only_fault()
{
	sicp-conf show sicp.conf >good 2>faults
	[ $? = 3 ] && grep -F -- "$1" faults && [ "$(sed -n '1p; $p' good)" = \
"first* device=/dev/ttyS8 default=1
last device=/dev/ttyS9" ] && ! grep '^x ' good && return
	cat good faults
	return 1
}

port='[port x]|device = /dev/ttyS0'
refused "$port|dialekt = a9" "6: a port has no key 'dialekt'; its keys are: device, default,"
refused "[display x]|baud = 9600" "5: a display has no key 'baud'"
refused "$port|device = /dev/ttyS1" "6: 'device' is already set in line 5"
refused "$port|baud 9600" "6: expected 'key = value' or '[section]', not 'baud 9600'"
refused "$port|baud =" "6: baud: the value is missing"
refused "$port|baud = 9601" "6: baud: '9601' is not a standard rate"
refused "$port|baud = 4294976896" "6: baud: '4294976896' is not"
refused "$port|default = maybe" "6: default: 'maybe' is neither yes nor no"
refused "$port|framing = a7" "6: framing: 'a7' is not one of: a6, a9,"
refused "$port|dialect = planar" "6: dialect: 'planar' is not one of:"
refused "$port|dialect = iiyama planar-vm" "6: dialect: say which IDs have planar-vm"
refused "$port|dialect = iiyama:1-2 planar-vm:2" "6: dialect: ID 2 is named twice"
refused "$port|dialect = iiyama:1 a9:2" "6: dialect: a9 has the framing a9, and the port has a6"
refused "$port|ids = 0" "6: ids: '0' is not a list of IDs from 1 to 255"
refused "$port|ids = 1-256" "6: ids: '1-256' is not"
refused "$port|ids = 4-2" "6: ids: '4-2' is not"
refused "$port|ids = 169|dialect = a9" "6: ids: 169 is no ID in the framing a9: 138 and 169 are"
refused "$port|timeout = 0.5" "6: timeout: '0.5' is not a whole number of milliseconds from 10 to"
refused "$port|timeout = 11 s" "6: timeout: '11 s' is not"
refused "$port|retries = 11" "6: retries: '11' is not a number from 0 to 10"
refused "$port|gap = -1" "6: gap: '-1' is not"
refused "$port|wake_time = 301" "6: wake_time: '301' is not a whole number of seconds from 0 to 300"
refused "$port|mac = 00:11:22:aa:bb" "6: mac: '00:11:22:aa:bb' is not an address"
refused "$port|wake_address = a b" "6: wake_address: 'a b' is not HOST[:PORT]"
refused "$port|baud = \"9600" "6: the closing quote is missing"
refused "$port|baud = \033[2J" "6: baud: '?[2J' is not"
refused "[port x]|device = COM3" "5: device: 'COM3' is neither a path"
refused "[port x]|device = tcp://::1" "5: device: tcp://::1 is not tcp://HOST[:PORT]: an IPv6"
refused "[port x]|device = $long$long$long" "5: device: the path /dev/serial/by-id/"
refused "[port x]|baud = 9600" "4: [port x] has no device"
refused "[prot x]|device = /dev/ttyS0" "4: expected [port NAME] or [display NAME], not [prot x]"
refused "[port x|device = /dev/ttyS0" "4: the heading lacks its ']'"
refused "port x]|device = /dev/ttyS0" "4: the heading lacks its '['"
refused "[port x] device = /dev/ttyS0" "4: 'device = /dev/ttyS0' follows the heading"
refused "[port $long]" "4: the heading is empty, too long or malformed"
refused "[port ../x]|device = /dev/ttyS0" "4: '../x' cannot be a name"
refused "[display x]|port = first" "4: [display x] needs either an id or a serial"
refused "[display x]|id = 1|serial = A" "4: [display x] needs either an id or a serial"
refused "[display x]|id = 1|port = hall" "6: there is no [port hall]"
refused "[display x]|serial = A|backlight = yes" "4: dialect, mac and backlight need an id"

refused "[port First]|device = /dev/ttyS0" \
	"4: [port first] has the same name as [port first] at sicp.conf:1"
refused "[display y]|id = 1|[display y]|id = 2" \
	"6: [display y] has the same name as [display y] at sicp.conf:4"
refused "[port x]|device = /dev//ttyS8" "5: [port x] has the same device as [port first] at sicp.conf:1"
refused "[port y]|device = tcp://a|[port x]|device = TCP://A:5000" \
	"7: [port x] has the same device as [port y] at sicp.conf:4"
refused "$port|default = yes" "6: [port x] cannot be the default beside [port first] at sicp.conf:1"

# reads NAME TEXT GOOD: the sections that can be used, whatever else is wrong
reads()
{
	lines "$2" >sicp.conf
	check_output "$1" "$3" eval 'sicp-conf show sicp.conf | cut -d " " -f 1 | xargs'
}
other='[port y]|device = /dev/ttyS1'
reads "the only port is the default" "$port|[display z]|id = 1" "x* z"
reads "unless it says no" "$port|default = no" x
reads "of two, neither is" "$port|$other|[display z]|id = 1" "x y"
reads "a slip in one does not make the other the only one" "$port|bud = 1|$other" y
reads "nor does a slip in its heading" "[prot x]|device = /dev/ttyS0|$other" y
reads "a bad default keeps its place" "$port|default = yes|bud = 1|$other|default = yes" ""

lines "baud = 9600|$port" >sicp.conf
check_fails "a key before any section" 3 "sicp.conf:1: 'baud' stands before" sicp-conf show sicp.conf
lines "$port|\0" >sicp.conf
check_fails "a binary file" 3 "sicp.conf:3: cannot be read as plain text" sicp-conf show sicp.conf
iconv -t UTF-16 clean | head -c -1 >sicp.conf
check_fails "UTF-16 that is cut short" 3 "sicp.conf:22: cannot be read as UTF-16" sicp-conf show sicp.conf
{ cat clean; yes '#'; } | head -c 1048576 >sicp.conf
check_output "1 MiB is read" "$every" sicp-conf show sicp.conf
echo >>sicp.conf
check_fails "a byte more is not" 3 "sicp.conf: the file is larger than 1 MiB" sicp-conf show sicp.conf
check_fails "nor is a file without end" 3 "larger than 1 MiB" sicp-conf show /dev/zero
check_fails "a directory" 3 ".: Is a directory" sicp-conf show .
finish

# SPDX-License-Identifier: GPL-2.0-only
# What iiyama has from the NSD manual
include a6-volumes.inc

# 2.4.1: over the upper and under the lower limit
set power=off > A6 01 00 00 00 04 01 18 01 BB <! 21 01 00 00 04 01 00 01 24 !EREMOTEIO
set power=off > A6 01 00 00 00 04 01 18 01 BB <! 21 01 00 00 04 01 00 02 27 !EREMOTEIO

# 3.1
get platform=AGN > A6 01 00 00 00 04 01 A2 01 01 < 21 01 00 00 06 01 A2 41 47 4E CD
get protocol_version=1.0 > A6 01 00 00 00 04 01 A2 00 00 < 21 01 00 00 06 01 A2 "1.0" AA
get platform_version=6.0 > A6 01 00 00 00 04 01 A2 02 02 < 21 01 00 00 06 01 A2 "6.0" AD

# 5: the examples use DVI, which the list lacks.
get input=dvi > A6 01 00 00 00 03 01 AD 08 < 21 01 00 00 07 01 AD 0E 00 00 00 85
set input=dvi > A6 01 00 00 00 07 01 AC 0E 00 00 00 03 < ok

# 9
get schedule1="06:30 22:00 hdmi1 daily notag on" > A6 01 00 00 00 04 01 5B 01 F8
	< 21 01 00 00 0B 01 5B 01 06 1E 16 00 0D FF 00 8C
set schedule1="06:30 22:00 hdmi1 daily notag on"
	> A6 01 00 00 00 0B 01 5A 11 06 1E 16 00 0D FF 00 1A < ok
set schedule1="06:30 22:00 hdmi1 daily notag off"
	> A6 01 00 00 00 0B 01 5A 10 06 1E 16 00 0D FF 00 1B < ok
get schedule2="00:00 23:59 vga1 mon,tue,wed,thu,fri tag1 off" > A6 01 00 00 00 04 01 5B 02 FB
	< 21 01 00 00 0B 01 5B 00 00 00 17 3B 05 3F 01 66
set schedule2="00:00 23:59 vga1 mon-fri tag1 off"
	> A6 01 00 00 00 0B 01 5A 20 00 00 17 3B 05 3F 01 C0 < ok
get schedule3="08:15 --:-- browser sat,sun once tag7 on" > A6 01 00 00 00 04 01 5B 03 FA
	< 21 01 00 00 0B 01 5B 01 08 0F 18 3C 10 C0 07 84
set schedule3="08:15 --:-- browser sat,sun once tag7 on"
	> A6 01 00 00 00 0B 01 5A 31 08 0F 18 3C 10 C0 07 32 < ok
get schedule4="--:-- --:-- none never once notag off" > A6 01 00 00 00 04 01 5B 04 FD
	< 21 01 00 00 0B 01 5B 00 18 3C 18 3C 00 00 00 71
set schedule4="--:-- --:-- none never once notag off"
	> A6 01 00 00 00 0B 01 5A 40 18 3C 18 3C 00 00 00 B7 < ok
get schedule5="09:00 17:00 hdmi2 mon notag on" > A6 01 00 00 00 04 01 5B 05 FC
	< 21 01 00 00 0B 01 5B 01 09 00 11 00 06 03 00 6D
set schedule5="09:00 17:00 hdmi2 mon"
	> A6 01 00 00 00 0B 01 5A 51 09 00 11 00 06 03 00 BB < ok
get schedule6="09:00 17:00 hdmi3 wed notag on" > A6 01 00 00 00 04 01 5B 06 FF
	< 21 01 00 00 0B 01 5B 01 09 00 11 00 0F 09 00 6E
set schedule6="09:00 17:00 hdmi3 wed"
	> A6 01 00 00 00 0B 01 5A 61 09 00 11 00 0F 09 00 88 < ok
get schedule7="09:00 17:00 pdf_player sun tag2 on" > A6 01 00 00 00 04 01 5B 07 FE
	< 21 01 00 00 0B 01 5B 01 09 00 11 00 17 81 02 FC
set schedule7="09:00 17:00 pdf_player sun tag2"
	> A6 01 00 00 00 0B 01 5A 71 09 00 11 00 17 81 02 0A < ok
each schedule1@7 as "06:30 22:00 hdmi1 % notag on"
	mon=03 tue=05 wed=09 thu=11 fri=21 sat=41 sun=81 never=01 "daily once"=FE

# 10
get language=zh_cn > A6 01 00 00 00 03 01 C0 65 < 21 01 00 00 04 01 C0 02 E7
set language=en > A6 01 00 00 00 04 01 C1 00 63 < ok
each language@1 en=00 de=01 zh_cn=02 fr=03 it=04 es=05 ru=06 pl=07 tr=08 zh_tw=09 0x0a=0A pt=0B
	ar=0C da=0D sv=0E fi=0F no=10 nl=11

# 11
get pixel_shift=off > A6 01 00 00 00 03 01 B1 14 < 21 01 00 00 04 01 B1 00 94
get pixel_shift=30 > A6 01 00 00 00 03 01 B1 14 < 21 01 00 00 04 01 B1 03 97
set pixel_shift=50 > A6 01 00 00 00 04 01 B2 05 15 < ok
each pixel_shift@1 off=00 10=01 900=5A auto=5B

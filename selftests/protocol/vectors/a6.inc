# SPDX-License-Identifier: GPL-2.0-only
# What the three a6 manuals print alike.
ack 21 01 00 00 04 01 00 00 25

get power=on > A6 01 00 00 00 03 01 19 BC < 21 01 00 00 04 01 19 02 3E
set power=off > A6 01 00 00 00 04 01 18 01 BB < ok
set power=on > A6 01 00 00 00 04 01 18 02 B8 < ok
each power@1 off=01 on=02

get hours=19712 > A6 01 00 00 00 04 01 0F 02 AF < 21 01 00 00 05 01 0F 4D 00 66
each hours@1 0=0000 65535=FFFF

# The 16 characters of the SX and NSD examples, and Planar's 14
get serial=HA1A091712345678 > A6 01 00 00 00 03 01 15 B0
	< 21 01 00 00 13 01 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36 37 38 59
get serial=PDQ65AB123456789 > A6 01 00 00 00 03 01 15 B0
	< 21 01 00 00 13 01 15 50 44 51 36 35 41 42 31 32 33 34 35 36 37 38 39 53
get serial=HA1A0917123456 > A6 01 00 00 00 03 01 15 B0
	< 21 01 00 00 11 01 15 "HA1A0917123456" 54

# NACK and NAV
get hours > A6 01 00 00 00 04 01 0F 02 AF <! 21 01 00 00 04 01 00 03 26 !EOPNOTSUPP
set power=off > A6 01 00 00 00 04 01 18 01 BB <! 21 01 00 00 04 01 00 04 21 !EREMOTEIO

# The start bytes as IDs
id 33
get power=on > A6 21 00 00 00 03 01 19 9C < 21 21 00 00 04 01 19 02 1E
id 166
get power=off > A6 A6 00 00 00 03 01 19 1B < 21 A6 00 00 04 01 19 01 9A
id 255
set power=on > A6 FF 00 00 00 04 01 18 02 46 < 21 FF 00 00 04 01 00 00 DB
id all
set power=on > A6 00 00 00 00 04 01 18 02 B9
id 1

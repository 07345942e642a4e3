# SPDX-License-Identifier: GPL-2.0-only
# SX 8.5 and 8.8, which NSD 13.3 and 13.1 repeat
get backlight=90 > A6 01 00 00 00 03 01 31 94 < 21 01 00 00 04 01 31 5A 4E
set backlight=90 > A6 01 00 00 00 04 01 30 5A C8 < ok
each backlight@1 0=00 100=64

set key=power > A6 01 00 00 00 04 01 FD A0 FF < ok
each key@1 menu=A1 input=A2 volume_up=A3 volume_down=A4 mute=A5 up=A6 down=A7 left=A8 right=A9
	ok=B1 back=B2 aspect=D1 info=D2

# SPDX-License-Identifier: GPL-2.0-only
# Planar 13.1 to 13.3. The manual ends the set with AC.
get brightness=55 saturation=55 contrast=55 sharpness=55 tint=55 black_level=55 gamma=2.2
	> A6 01 00 00 00 03 01 33 96 < 21 01 00 00 0A 01 33 37 37 37 37 37 37 03 1B
set brightness=55 saturation=55 contrast=55 sharpness=55 tint=55 black_level=55 gamma=2.2
	read > A6 01 00 00 00 0A 01 32 37 37 37 37 37 37 03 9D < ok
set contrast=70 read > A6 01 00 00 00 0A 01 32 37 37 46 37 37 37 03 EC < ok
set brightness=up read > A6 01 00 00 00 0A 01 32 38 37 37 37 37 37 03 92 < ok
set brightness=down read > A6 01 00 00 00 0A 01 32 36 37 37 37 37 37 03 9C < ok
include video-codes.inc

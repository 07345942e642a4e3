# SPDX-License-Identifier: GPL-2.0-only
# What iiyama has from the Planar manual
include a6-model.inc
include a6-locks.inc
include a6-video.inc
include a6-aspect.inc

# 10: the example under 10.3 repeats the report.
get power_on_boot=on > A6 01 00 00 00 03 01 A4 01 < 21 01 00 00 04 01 A4 01 80
set power_on_boot=on > A6 01 00 00 00 04 01 A3 01 00 < ok

# 13.4 to 13.9: the manual ends the first report with 10.
get color_temp=native > A6 01 00 00 00 03 01 35 90 < 21 01 00 00 04 01 35 01 11
set color_temp=native > A6 01 00 00 00 04 01 34 01 97 < ok
get red_gain=255 green_gain=255 blue_gain=255 red_offset=255 green_offset=255 blue_offset=255
	> A6 01 00 00 00 03 01 37 92 < 21 01 00 00 09 01 37 FF FF FF FF FF FF 1F
set red_gain=255 green_gain=255 blue_gain=255 red_offset=255 green_offset=255 blue_offset=255
	read > A6 01 00 00 00 09 01 36 FF FF FF FF FF FF 99 < ok

# 18
set auto_adjust=1 > A6 01 00 00 00 05 01 70 40 00 93 < ok

include signage-codes.inc

# SPDX-License-Identifier: GPL-2.0-only
# Command A1 of the Planar and NSD manuals
get model=NSD-5503 > A6 01 00 00 00 04 01 A1 00 03
	< 21 01 00 00 0B 01 A1 4E 53 44 2D 35 35 30 33 FC
get firmware=V1.02 > A6 01 00 00 00 04 01 A1 01 02 < 21 01 00 00 08 01 A1 "V1.02" C3
get build_date="Apr 3 2018" > A6 01 00 00 00 04 01 A1 02 01
	< 21 01 00 00 0D 01 A1 "Apr 3 2018" F6

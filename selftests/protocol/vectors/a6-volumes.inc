# SPDX-License-Identifier: GPL-2.0-only
# NSD 7.1
get volume=77 volume_out=77 > A6 01 00 00 00 03 01 45 E0 < 21 01 00 00 05 01 45 4D 4D 61
set volume=77 volume_out=77 read > A6 01 00 00 00 05 01 44 4D 4D E7 < ok
each volume@1,volume_out@2 0=00 100=64
set volume=up read > A6 01 00 00 00 05 01 44 4E 4D E4 < ok
set volume=down read > A6 01 00 00 00 05 01 44 4C 4D E6 < ok
set volume_out=up read > A6 01 00 00 00 05 01 44 4D 4E E4 < ok
set volume_out=down read > A6 01 00 00 00 05 01 44 4D 4C E6 < ok

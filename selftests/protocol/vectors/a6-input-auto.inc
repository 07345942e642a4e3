# SPDX-License-Identifier: GPL-2.0-only
# SX 4.3. Planar has these commands in its summary alone.
get input_auto=on > A6 01 00 00 00 03 01 AF 0A < 21 01 00 00 04 01 AF 01 8B
set input_auto=on > A6 01 00 00 00 04 01 AE 01 0D < ok
each input_auto@1 off=00

# SPDX-License-Identifier: GPL-2.0-only
# The locks of the Planar and NSD manuals. Their "lock all" example sends 01, which unlocks.
get remote_lock=unlocked > A6 01 00 00 00 03 01 1D B8 < 21 01 00 00 04 01 1D 01 39
set remote_lock=unlocked > A6 01 00 00 00 04 01 1C 01 BF < ok
get keypad_lock=locked > A6 01 00 00 00 03 01 1B BE < 21 01 00 00 04 01 1B 02 3C
set keypad_lock=unlocked > A6 01 00 00 00 04 01 1A 01 B9 < ok
set keypad_lock=locked > A6 01 00 00 00 04 01 1A 02 BA < ok
each remote_lock@1,keypad_lock@1 unlocked=01 locked=02 except_power=03

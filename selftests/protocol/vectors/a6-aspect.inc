# SPDX-License-Identifier: GPL-2.0-only
# The picture format examples of all three a6 manuals; bits 7 to 4 are not used.
get aspect=full > A6 01 00 00 00 03 01 3B 9E < 21 01 00 00 04 01 3B 03 1D
set aspect=full > A6 01 00 00 00 04 01 3A 03 9B < ok
each-get aspect@1 full=F3

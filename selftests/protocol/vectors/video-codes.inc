# SPDX-License-Identifier: GPL-2.0-only
# The video parameters of Planar 13.2 and Philips 5.1.2
each brightness@1,saturation@2,contrast@3,sharpness@4,tint@5,black_level@6 0=00 100=64
each gamma@7 native=01 s=02 2.2=03 2.4=04 dicom=05

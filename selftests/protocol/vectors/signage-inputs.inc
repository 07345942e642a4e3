# SPDX-License-Identifier: GPL-2.0-only
# The inputs and picture formats of iiyama, which Philips 4.4, 5.2 and 8.1 go on from
each input@1 video=01 svideo=02 component=03 vga1=05 hdmi2=06 dp2=07 usb2=08 card_dvi=09 dp1=0A
	ops=0B usb=0C hdmi1=0D dvi=0E hdmi3=0F browser=10 cms=11 media_server=12 storage=13
	media_player=16 pdf_player=17 custom=18 hdmi4=19
each schedule1@6 as "06:30 22:00 % daily notag on" none=00
	video=01 svideo=02 component=03 vga1=05 hdmi2=06 dp2=07 usb2=08 card_dvi=09 dp1=0A
	ops=0B usb=0C hdmi1=0D dvi=0E hdmi3=0F browser=10 cms=11 media_server=12 storage=13
	media_player=16 pdf_player=17 custom=18 hdmi4=19
each aspect@1 dynamic=05 16:9=06

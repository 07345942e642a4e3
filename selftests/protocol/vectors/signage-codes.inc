# SPDX-License-Identifier: GPL-2.0-only
# Tables that Planar 9, 10 and 13 and Philips 4.2, 4.3 and 5.1 have alike
each remote_lock@1,keypad_lock@1 unlocked=01 locked=02 except_power=03 except_volume=04
	except_power_volume=07
each remote_lock@1 primary=05 secondary=06
each power_on_boot@1 off=00 on=01 last=02
each color_temp@1 user=00 native=01 10000k=03 9300k=04 7500k=05 6500k=06 5000k=09 4000k=0A
	3000k=0D user2=12
each red_gain@1,green_gain@2,blue_gain@3,red_offset@4,green_offset@5,blue_offset@6 0=00 255=FF
each aspect@1 4:3=00 custom=01 real=02 full=03 21:9=04

# SPDX-License-Identifier: GPL-2.0-only
# Philips SICP 2.03 as transcribed in arturormk/philips-sicp-client. Numbers are its sections.
ack 06 01 00 00 06 01

# 3, 7.5
get protocol_version=2.03 > 06 01 00 A2 00 A5 < 09 01 00 A2 "2.03" B5
get platform=Dragon > 06 01 00 A2 01 A4 < 0B 01 00 A2 "Dragon" 99
get platform_version="Dragon 1.0" > 06 01 00 A2 02 A7 < 0F 01 00 A2 "Dragon 1.0" 92
get model=10BDL3051T > 06 01 00 A1 00 A6 < 0F 01 00 A1 "10BDL3051T" B7
get firmware=V1.105 > 06 01 00 A1 01 A7 < 0B 01 00 A1 "V1.105" D6
get build_date=2019-06-14 > 06 01 00 A1 02 A4 < 0F 01 00 A1 "2019-06-14" A6
get android_firmware=FB03.01 > 06 01 00 A1 03 A5 < 0C 01 00 A1 "FB03.01" 84
get model=012345678901234567890123456789012345 > 06 01 00 A1 00 A6
	< 29 01 00 A1 "012345678901234567890123456789012345" 89
get serial=HA1A0917123456 > 05 01 00 15 11
	< 13 01 00 15 48 41 31 41 30 39 31 37 31 32 33 34 35 36 76

# 4.1; the second report was seen from a real display, with a group of its own.
get power=on > 05 01 00 19 1D < 06 01 00 19 02 1C
get power=on > 05 01 00 19 1D < 06 01 01 19 02 1D
set power=off > 06 01 00 18 01 1E < ok
each power@1 off=01 on=02

# 2.4.1: NACK and NAV
set power=off > 06 01 00 18 01 1E <! 06 01 00 00 15 12 !EREMOTEIO
get power > 05 01 00 19 1D <! 06 01 00 00 18 1F !EREMOTEIO

# 4.2, 4.3
get remote_lock=unlocked > 05 01 00 1D 19 < 06 01 00 1D 01 1B
set remote_lock=except_power > 06 01 00 1C 03 18 < ok
get keypad_lock=locked > 05 01 00 1B 1F < 06 01 00 1B 02 1E
set keypad_lock=locked > 06 01 00 1A 02 1F < ok
get power_on_boot=last > 05 01 00 A4 A0 < 06 01 00 A4 02 A1
set power_on_boot=last > 06 01 00 A3 02 A6 < ok

# 4.4. The first example calls 09 DVI; the report example is in the form of older models.
get input=hdmi1 > 05 01 00 AD A9 < 09 01 00 AD 0D 00 01 00 A9
set input=hdmi1 > 09 01 00 AC 0D 09 01 00 A1 < 06 01 01 00 06 00
set input=hdmi2 > 09 01 00 AC 06 09 01 00 AA < 06 01 01 00 06 00
set input=hdmi3 > 09 01 00 AC 0F 09 01 00 A3 < 06 01 01 00 06 00
set input=hdmi4 > 09 01 00 AC 19 09 01 00 B5 < 06 01 01 00 06 00
set input=dvi > 09 01 00 AC 0E 09 01 00 A2 < 06 01 01 00 06 00
set input=video > 09 01 00 AC 01 09 01 00 AD < 06 01 01 00 06 00
set input=component > 09 01 00 AC 03 09 01 00 AF < 06 01 01 00 06 00
set input=vga1 > 09 01 00 AC 05 09 01 00 A9 < 06 01 01 00 06 00
set input=dp1 > 09 01 00 AC 0A 09 01 00 A6 < 06 01 01 00 06 00
set input=usb > 09 01 00 AC 0C 09 01 00 A0 < 06 01 01 00 06 00
set input=ops > 09 01 00 AC 0B 09 01 00 A7 < 06 01 01 00 06 00
set input=browser > 09 01 00 AC 10 09 01 00 BC < 06 01 01 00 06 00
set input=cms > 09 01 00 AC 11 09 01 00 BD < 06 01 01 00 06 00
set input=media_player > 09 01 00 AC 16 09 01 00 BA < 06 01 01 00 06 00
set input=pdf_player > 09 01 00 AC 17 09 01 00 BB < 06 01 01 00 06 00
set input=custom > 09 01 00 AC 18 09 01 00 B4 < 06 01 01 00 06 00
set input=next read > 09 01 00 AC 06 09 01 00 AA < ok
set input=card_dvi > 09 01 00 AC 09 09 01 00 A5 < ok
get input=dp1 > 05 01 00 AD A9 < 07 01 00 AD 0A 00 A1
get input=0xfd01 > 05 01 00 AD A9 < 09 01 00 AD FD 01 00 00 59
set input=0xfd01 > 09 01 00 AC FD 01 01 00 59 < ok
set input=0x1603 > 09 01 00 AC 16 03 01 00 B0 < ok

# 4.5. The failover examples give their size as 0D, and the get has no checksum.
get input_auto=off > 05 01 00 AF AB < 06 01 00 AF 00 A8
get input_auto=on > 05 01 00 AF AB < 06 01 00 AF 01 A9
set input_auto=off > 06 01 00 AE 00 A9 < ok
each input_auto@1 on=01 pc=03 video=04 failover=05
get failover="hdmi1 dp1" > 05 01 00 A6 A2 < 07 01 00 A6 00 03 A3
set failover="hdmi1 dp1" read > 07 01 00 A5 00 03 A0 < ok
each failover@1 as "% dp1" component=01 video=02 dvi=04 vga1=05 ops=06 usb=07 browser=08 cms=09
	storage=0A media_server=0B hdmi2=0C hdmi3=0D usb_playlist=0E usb_autoplay=0F
	media_player=10 pdf_player=11 custom=12 hdmi4=13 vga2=14 vga3=15 whiteboard=16
set failover=dvi read > 07 01 00 A5 04 03 A4 < ok
set failover="dvi vga1 ops" read !EOPNOTSUPP
get failover="hdmi1 component video dp1 dvi vga1 ops usb browser cms storage media_server hdmi2 hdmi3"
	> 05 01 00 A6 A2 < 13 01 00 A6 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D B5
set failover="hdmi1 component video dp1 dvi vga1 ops usb browser cms storage media_server hdmi2 hdmi3"
	read > 13 01 00 A5 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D B6 < ok

# 4.6, 4.7: the get of the backlight is printed with checksum 50.
set reboot=confirm > 06 01 00 57 00 50 < ok
get backlight_power=on > 05 01 00 71 75 < 06 01 00 71 00 76
get backlight_power=off > 05 01 00 71 75 < 06 01 00 71 01 77
set backlight_power=on > 06 01 00 72 00 75 < ok
set backlight_power=off > 06 01 00 72 01 74 < ok

# 5.1
get brightness=55 saturation=55 contrast=55 sharpness=55 tint=55 black_level=55 gamma=2.2
	> 05 01 00 33 37 < 0C 01 00 33 37 37 37 37 37 37 03 3D
set brightness=55 saturation=55 contrast=55 sharpness=55 tint=55 black_level=55 gamma=2.2
	read > 0C 01 00 32 37 37 37 37 37 37 03 3C < ok
set brightness=up read > 0C 01 00 32 38 37 37 37 37 37 03 33 < ok
set brightness=down read > 0C 01 00 32 36 37 37 37 37 37 03 3D < ok
get color_temp=native > 05 01 00 35 31 < 06 01 00 35 01 33
set color_temp=native > 06 01 00 34 01 32 < ok
get red_gain=255 green_gain=255 blue_gain=255 red_offset=255 green_offset=255 blue_offset=255
	> 05 01 00 37 33 < 0B 01 00 37 FF FF FF FF FF FF 3D
set red_gain=255 green_gain=255 blue_gain=255 red_offset=255 green_offset=255 blue_offset=255
	read > 0B 01 00 36 FF FF FF FF FF FF 3C < ok
get color_temp_kelvin=10000 > 05 01 00 12 16 < 06 01 00 12 64 71
set color_temp_kelvin=10000 > 06 01 00 11 64 72 < ok
each color_temp_kelvin@1 2000=14 2100=15

# Phoenix 2.0 has a signed tint, which cannot be read but survives other writes.
get tint > 05 01 00 33 37 < 0C 01 00 33 37 37 37 05 CE 37 03 F6 !EBADMSG
set contrast=50 read > 0C 01 00 32 37 37 32 05 CE 37 03 F2 < ok

# 5.2, 5.3
get aspect=full > 05 01 00 3B 3F < 06 01 00 3B 03 3F
set aspect=full > 06 01 00 3A 03 3E < ok
get vga_clock=55 vga_phase=55 vga_horizontal=55 vga_vertical=55
	> 05 01 00 39 3D < 09 01 00 39 37 37 37 37 31
set vga_clock=55 vga_phase=55 vga_horizontal=55 vga_vertical=55
	read > 09 01 00 38 37 37 37 37 30 < ok
each vga_clock@1,vga_phase@2,vga_horizontal@3,vga_vertical@4 0=00 100=64

# 5.4
get pip_mode=pip pip_position=top_right > 05 01 00 3D 39 < 09 01 00 3D 01 02 00 00 36
set pip_mode=pip pip_position=top_right read > 09 01 00 3C 01 02 00 00 37 < ok
each pip_mode@1 off=00 pop=02 quick_swap=03 pbp=04 pbp3=05 pbp4=06 pbp3_a=07 pbp3_b=08 pbp4_a=09
	custom=0A
each pip_position@2 bottom_left=00 top_left=01 bottom_right=03 center=04
get pip_input=video pip_input2=vga1 pip_input3=dvi > 05 01 00 85 81 < 09 01 00 85 FD 01 05 0E 7A
set pip_input=video pip_input2=vga1 pip_input3=dvi read > 09 01 00 84 FD 01 05 0E 7B < ok
# The list has 19 as reserved and lacks 00; both are named as in a schedule.
each pip_input@2,pip_input2@3,pip_input3@4 none=00
	video=01 svideo=02 component=03 vga1=05 hdmi2=06 dp2=07 usb2=08 card_dvi=09 dp1=0A
	ops=0B usb=0C hdmi1=0D dvi=0E hdmi3=0F browser=10 cms=11 media_server=12 storage=13
	media_player=16 pdf_player=17 custom=18 hdmi4=19 vga2=1A vga3=1B whiteboard=1C
get pip_input=video > 05 01 00 85 81 < 07 01 00 85 FD 01 7F
set pip_input=dp1 read > 07 01 00 84 FD 0A 75 < ok
set pip_input=vga1 read > 07 01 00 84 FD 05 7A < ok
set pip_input2=vga1 read !EOPNOTSUPP

# 6.1.1 to 6.1.4, with and without audio out
get volume=22 volume_out=10 > 05 01 00 45 41 < 07 01 00 45 16 0A 5F
set volume=22 volume_out=50 read > 07 01 00 44 16 32 66 < ok
each volume@1,volume_out@2 0=00 100=64
set volume=up read > 07 01 00 41 01 02 44 < ok
set volume=down read > 07 01 00 41 00 02 45 < ok
set volume_out=up read > 07 01 00 41 02 01 44 < ok
set volume_out=down read > 07 01 00 41 02 00 45 < ok
get volume=100 > 05 01 00 45 41 < 06 01 01 45 64 27
set volume=22 read > 06 01 00 44 16 55 < ok
set volume=down read > 06 01 00 41 00 46 < ok
set volume=up read > 06 01 00 41 01 47 < ok
set volume_out=up read !EOPNOTSUPP

# 6.1.5 to 6.1.8: the report of the speaker's limits is printed with checksum B0.
get volume_limits="10 77 50" > 05 01 00 B6 B2 < 08 01 00 B6 0A 4D 32 CA
set volume_limits="10 77 50" > 08 01 00 B8 0A 4D 32 C4 < ok
get volume_out_limits="10 77 50" > 05 01 00 B7 B3 < 08 01 00 B7 0A 4D 32 CB
set volume_out_limits="10 77 50" > 08 01 00 B9 0A 4D 32 C5 < ok
each volume_limits@1,volume_out_limits@1 "0 100 0"=006400
get treble=80 bass=93 > 05 01 00 43 47 < 07 01 00 43 50 5D 48
set treble=77 bass=77 read > 07 01 00 42 4D 4D 44 < ok
each treble@1,bass@2 0=00 100=64
get mute=on > 05 01 00 46 42 < 06 01 00 46 01 40
set mute=off > 06 01 00 47 00 40 < ok
each mute@1 off=00 on=01

# 7.1 to 7.4: the report of two temperatures is printed with size 06.
get hours=19712 > 06 01 00 0F 02 0A < 07 01 00 0F 4D 00 44
each hours@1 0=0000 65535=FFFF
get smart_power=low > 05 01 00 DE DA < 06 01 00 DE 01 D8
set smart_power=medium > 06 01 00 DD 02 D8 < ok
set auto_adjust=1 > 07 01 00 70 40 00 36 < ok
get temperature=28 temperature2=31 > 05 01 00 2F 2B < 07 01 00 2F 1C 1F 2A
each temperature@1,temperature2@2 0=00 100=64
get temperature=28 temperature2 > 05 01 00 2F 2B < 06 01 00 2F 1C 34 !EOPNOTSUPP

# 7.8, 7.9: FF says that the model has no such sensor.
get light_sensor=off > 05 01 00 25 21 < 06 01 00 25 00 22
get light_sensor=on > 05 01 00 25 21 < 06 01 00 25 01 23
get light_sensor > 05 01 00 25 21 < 06 01 00 25 FF DD !EOPNOTSUPP
set light_sensor=off > 06 01 00 24 00 23 < ok
get presence_timer=off > 05 01 00 B3 B7 < 06 01 00 B3 00 B4
get presence_timer=30 > 05 01 00 B3 B7 < 06 01 00 B3 03 B7
get presence_timer > 05 01 00 B3 B7 < 06 01 00 B3 FF 4B !EOPNOTSUPP
set presence_timer=off > 06 01 00 B4 00 B3 < ok
set presence_timer=50 > 06 01 00 B4 05 B6 < ok
each presence_timer@1 10=01 60=06

# 7.10, 7.11
get menu_rotate=off > 05 01 00 27 23 < 06 01 00 27 00 20
get menu_rotate=on > 05 01 00 27 23 < 06 01 00 27 01 21
set menu_rotate=off > 06 01 00 26 00 21 < ok
get auto_rotate=off menu_orientation=landscape orientation=landscape main_orientation=landscape
	pip_orientation=landscape pip_orientation2=landscape pip_orientation3=landscape
	> 05 01 00 16 12 < 0C 01 00 16 00 00 00 00 00 00 00 1B
set auto_rotate=off menu_orientation=landscape orientation=portrait main_orientation=landscape
	pip_orientation=landscape pip_orientation2=landscape pip_orientation3=landscape
	read > 0C 01 00 17 00 00 01 00 00 00 00 1B < ok
each orientation@3 landscape=00 portrait=01 clockwise=02 counterclockwise=03
each menu_orientation@2,main_orientation@4 portrait=01
each pip_orientation@5,pip_orientation2@6,pip_orientation3@7 portrait=01
get info_time=off > 05 01 00 2D 29 < 06 01 00 2D 00 2A
set info_time=off > 06 01 00 2C 00 2B < ok
each info_time@1 1=01 60=3C

# 7.12 to 7.16
get motion_smoothing=off > 05 01 00 29 2D < 06 01 00 29 00 2E
set motion_smoothing=off > 06 01 00 28 00 2F < ok
get touch=off > 05 01 00 1F 1B < 06 01 00 1F 00 18
set touch=off > 06 01 00 1E 00 19 < ok
each light_sensor@1,menu_rotate@1,auto_rotate@1,touch@1 on=01
get noise_reduction=off > 05 01 00 2B 2F < 06 01 00 2B 00 2C
set noise_reduction=off > 06 01 00 2A 00 2D < ok
each smart_power@1,motion_smoothing@1,noise_reduction@1 off=00 low=01 medium=02 high=03
each noise_reduction@1 default=04
get scan_mode=overscan > 05 01 00 51 55 < 06 01 00 51 00 56
set scan_mode=overscan > 06 01 00 50 00 57 < ok
each scan_mode@1 underscan=01 off=02 0x1c=1C
get scan_conversion=progressive > 05 01 00 53 57 < 06 01 00 53 00 54
set scan_conversion=progressive > 06 01 00 52 00 55 < ok
each scan_conversion@1 interlaced=01

# 7.17 to 7.22: the report of the delay is captioned "off".
get power_on_delay=auto > 05 01 00 55 51 < 06 01 00 55 01 53
set power_on_delay=off > 06 01 00 54 00 53 < ok
each power_on_delay@1 off=00 auto=01 2=02 255=FF
set factory_reset=confirm > 05 01 00 56 52 < ok
get power_on_logo=off > 05 01 00 3F 3B < 06 01 00 3F 00 38
set power_on_logo=off > 06 01 00 3E 00 39 < ok
each power_on_logo@1 on=01 user=02
get fan=off > 05 01 00 62 66 < 06 01 00 62 00 65
set fan=off > 06 01 00 61 00 66 < ok
each fan@1 auto=01 low=02 medium=03 high=04
get apm=off > 05 01 00 D1 D5 < 06 01 00 D1 00 D6
set apm=off > 06 01 00 D0 00 D7 < ok
each apm@1 on=01 mode1=02 mode2=03
get power_saving=off > 05 01 00 D3 D7 < 06 01 00 D3 00 D4
set power_saving=off > 06 01 00 D2 00 D5 < ok
each power_saving@1 video=01 rgb=02 rgb_video=03 mode1=04 mode2=05 mode3=06 mode4=07

# 7.23 to 7.26: the two reports of the eco mode have each other's checksum.
get pixel_shift=off > 05 01 00 B1 B5 < 06 01 00 B1 00 B6
get pixel_shift=30 > 05 01 00 B1 B5 < 06 01 00 B1 03 B5
set pixel_shift=off > 06 01 00 B2 00 B5 < ok
set pixel_shift=50 > 06 01 00 B2 05 B0 < ok
each pixel_shift@1 10=01 900=5A auto=5B
get off_timer=off > 05 01 00 91 95 < 06 01 00 91 00 96
get off_timer=3 > 05 01 00 91 95 < 06 01 00 91 03 95
set off_timer=off > 06 01 00 92 00 95 < ok
set off_timer=5 > 06 01 00 92 05 90 < ok
each off_timer@1 1=01 24=18
get eco_mode=low_power > 05 01 00 63 67 < 06 01 00 63 00 64
get eco_mode=normal > 05 01 00 63 67 < 06 01 00 63 01 65
set eco_mode=low_power > 06 01 00 64 00 63 < ok
set eco_mode=normal > 06 01 00 64 01 62 < ok
get picture_style=high_bright > 05 01 00 65 61 < 06 01 00 65 00 62
get picture_style=natural > 05 01 00 65 61 < 06 01 00 65 03 61
set picture_style=high_bright > 06 01 00 66 00 61 < ok
each picture_style@1 srgb=01 vivid=02 natural=03 standard=04 video=05 static_signage=06 text=07
	energy_saving=08 soft=09 user=0A

# 7.27 to 7.32
set screenshot=1 > 05 01 00 58 5C < ok
get signal=absent > 05 01 00 59 5D < 06 01 00 59 00 5E
get signal=present > 05 01 00 59 5D < 06 01 00 59 01 5F
get bezel_horizontal=0 > 05 01 00 5E 5A < 06 01 00 5E 00 59
get bezel_horizontal=3 > 05 01 00 5E 5A < 06 01 00 5E 03 5A
set bezel_horizontal=0 > 06 01 00 5F 00 58 < ok
set bezel_horizontal=3 > 06 01 00 5F 03 5B < ok
get bezel_vertical=0 > 05 01 00 67 63 < 06 01 00 67 00 60
get bezel_vertical=3 > 05 01 00 67 63 < 06 01 00 67 03 63
set bezel_vertical=0 > 06 01 00 68 00 6F < ok
set bezel_vertical=3 > 06 01 00 68 03 6C < ok
each bezel_horizontal@1,bezel_vertical@1 255=FF

# 8. The examples call 0A HDMI, and the set leaves its page disabled. Only some models have a tag.
get schedule1="06:30 22:00 dp1 daily notag on"
	> 06 01 00 5B 01 5D < 0C 01 00 5B 01 06 1E 16 00 0A FF AC
set schedule1="06:30 22:00 dp1 daily notag on" read > 0C 01 00 5A 11 06 1E 16 00 0A FF BD < ok
set schedule1="06:30 22:00 dp1 daily notag off" read > 0C 01 00 5A 10 06 1E 16 00 0A FF BC < ok
set schedule1="06:30 22:00 browser daily tag1 on" read !EOPNOTSUPP
get schedule2="09:00 17:00 browser mon tag1 on"
	> 06 01 00 5B 02 5E < 0D 01 00 5B 01 09 00 11 00 10 03 01 5C
set schedule2="09:00 17:00 browser mon tag2 on" read > 0D 01 00 5A 21 09 00 11 00 10 03 02 7E < ok
get schedule3="--:-- --:-- none never once notag off"
	> 06 01 00 5B 03 5F < 0D 01 00 5B 00 18 3C 18 3C 00 00 00 57
set schedule3="00:00 23:59 hdmi1 sat,sun" read > 0D 01 00 5A 31 00 00 17 3B 0D C1 00 87 < ok
get schedule4="09:00 17:00 vga1 tue notag on"
	> 06 01 00 5B 04 58 < 0C 01 00 5B 01 09 00 11 00 05 05 4F
set schedule4="09:00 17:00 vga1 tue once" read > 0C 01 00 5A 41 09 00 11 00 05 04 0F < ok
get schedule5="09:00 17:00 vga1 wed notag on"
	> 06 01 00 5B 05 59 < 0C 01 00 5B 01 09 00 11 00 05 09 43
set schedule5="09:00 17:00 vga1 wed off" read > 0C 01 00 5A 50 09 00 11 00 05 09 13 < ok
get schedule6="09:00 17:00 vga1 thu notag on"
	> 06 01 00 5B 06 5A < 0C 01 00 5B 01 09 00 11 00 05 11 5B
set schedule6="09:00 17:00 vga1 thu" read > 0C 01 00 5A 61 09 00 11 00 05 11 3A < ok
get schedule7="09:00 17:00 vga1 fri notag on"
	> 06 01 00 5B 07 5B < 0C 01 00 5B 01 09 00 11 00 05 21 6B
set schedule7="09:00 17:00 vga1 fri" read > 0C 01 00 5A 71 09 00 11 00 05 21 1A < ok

include video-codes.inc
include signage-codes.inc
include signage-inputs.inc
each input@1 vga2=1A vga3=1B whiteboard=1C
each schedule1@6 as "06:30 22:00 % daily notag on" vga2=1A vga3=1B whiteboard=1C

# Examples that no control sends: a malformed set, both volumes at once, windows, LED strips
raw 17 01 > 06 01 00 17 01 11 <! 06 01 00 00 15 12 !EREMOTEIO
raw 41 01 00 > 07 01 00 41 01 00 46 < ok
raw FB 01 02 > 07 01 00 FB 01 02 FE < ok
raw FD 00 > 06 01 00 FD 00 FA < 10 01 01 FD 00 00 00 00 00 00 07 80 04 38 03 55
raw FC 00*6 07 80 04 38 03 > 10 01 00 FC 00 00 00 00 00 00 07 80 04 38 03 55 < ok
raw F3 01 FF F2 00 > 09 01 00 F3 01 FF F2 00 F7 < ok
raw F4 > 05 01 00 F4 F0 < 09 01 00 F4 01 FF F2 00 F0

# 9, 13, 14
get group=1 > 05 01 00 5D 59 < 06 01 01 5D 01 5A
set group=1 > 06 01 00 5C 01 5A < ok
each group@1 254=FE none=FF
get storage_lock=unlocked > 05 01 00 F2 F6 < 06 01 01 F2 00 F4
get storage_lock=locked > 05 01 00 F2 F6 < 06 01 01 F2 01 F5
set storage_lock=unlocked > 06 01 00 F1 00 F6 < ok
each storage_lock@1 locked=01
id 3
set monitor_id="6 confirm" > 06 03 00 69 06 6A < 06 03 00 00 06 03
each monitor_id@1 as "% confirm" 1=01 255=FF

# Every display, and group 3
id all
set power=on > 06 00 00 18 02 1C
group 3
set power=on > 06 00 03 18 02 1F

# Without the group byte
framing philips-nogroup
set power=on !EINVAL
group 0
id 1
get power=on > 04 01 19 1C < 05 01 19 02 1F
set power=on > 05 01 18 02 1E < 05 01 00 06 02
framing philips

/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The codecs that dialect tables choose from. */
#ifndef SICP_PROTOCOL_CODEC_H
#define SICP_PROTOCOL_CODEC_H

#include "dialect.h"

/* codec_binary.c */
extern const struct sicp_codec sicp_codec_fixed;	/* no field at all */
extern const struct sicp_codec sicp_codec_byte;
extern const struct sicp_codec sicp_codec_a9_byte;
extern const struct sicp_codec sicp_codec_twin_byte;
extern const struct sicp_codec sicp_codec_fitted_byte;
extern const struct sicp_codec sicp_codec_be16;
extern const struct sicp_codec sicp_codec_philips_input;
extern const struct sicp_codec sicp_codec_sx_input;
extern const struct sicp_codec sicp_codec_packed_size;
extern const struct sicp_codec sicp_codec_limits;
extern const struct sicp_codec sicp_codec_schedule;
extern const struct sicp_codec sicp_codec_list;

/* codec_ascii.c */
extern const struct sicp_codec sicp_codec_text;
extern const struct sicp_codec sicp_codec_mac;
extern const struct sicp_codec sicp_codec_digits;
extern const struct sicp_codec sicp_codec_hex_digits;
extern const struct sicp_codec sicp_codec_digit_size;
extern const struct sicp_codec sicp_codec_hub;

/* codec.c: between a value's number and the display's code */
s32 sicp_code_to_number(const struct sicp_ctl *ctl, s32 code);
s32 sicp_number_to_code(const struct sicp_ctl *ctl, s32 number);
/* The highest code that "0x1f" may name, or -1 if @ctl takes no such form. */
s32 sicp_code_max(const struct sicp_ctl *ctl);
/* Make sure that @msg has @len bytes of data; see sicp_ctl_encode(). */
int sicp_field_room(const struct sicp_ctl *ctl, enum sicp_layout layout,
		    struct sicp_msg *msg, size_t len);
/* Whether the bytes around a field of @width are those that @ctl expects. */
bool sicp_field_tag_fits(const struct sicp_ctl *ctl, const struct sicp_msg *msg,
			 size_t width);

static inline s32 sicp_ctl_step(const struct sicp_ctl *ctl)
{
	return ctl->step ? ctl->step : 1;
}

/* The lowest bit of a control's mask: a code times this is in place. */
static inline u8 sicp_ctl_unit(const struct sicp_ctl *ctl)
{
	return ctl->mask ? ctl->mask & -ctl->mask : 1;
}

#endif

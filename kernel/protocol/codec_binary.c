// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Codecs for fields that are bytes. */
#include "codec.h"

static int fixed_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	value->number[0] = ctl->choices[0].number;
	return sicp_field_tag_fits(ctl, msg, 0) ? 0 : -EBADMSG;
}

static int fixed_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	return 0;
}

const struct sicp_codec sicp_codec_fixed = { fixed_decode, fixed_encode, 0 };

static u8 byte_mask(const struct sicp_ctl *ctl)
{
	return ctl->mask ? ctl->mask : 0xff;
}

static int byte_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	s32 code;

	if (msg->len <= ctl->at)
		return -EOPNOTSUPP;
	if (!sicp_field_tag_fits(ctl, msg, 1))
		return -EBADMSG;

	code = (msg->data[ctl->at] & byte_mask(ctl)) / sicp_ctl_unit(ctl);
	value->number[0] = sicp_code_to_number(ctl, code);
	return 0;
}

static int byte_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	s32 code = sicp_number_to_code(ctl, value->number[0]);
	int error = sicp_field_room(ctl, layout, msg, ctl->at + 1);

	if (error)
		return error;

	msg->data[ctl->at] &= ~byte_mask(ctl);
	msg->data[ctl->at] |= code * sicp_ctl_unit(ctl);
	return 0;
}

const struct sicp_codec sicp_codec_byte = { byte_decode, byte_encode, 0xff };

/* A set that carries the byte of a get would be answered as if it were done. */
static int a9_byte_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			  const struct sicp_ioc_value *value,
			  struct sicp_msg *msg)
{
	if (sicp_number_to_code(ctl, value->number[0]) ==
	    sicp_framing_a9.probe.data[0])
		return -EINVAL;
	return byte_encode(ctl, layout, value, msg);
}

const struct sicp_codec sicp_codec_a9_byte = {
	byte_decode, a9_byte_encode, 0xff
};

/*
 * Planar's volume. Its set needs a second level that the report may lack; the
 * manual's example sends the same value for both.
 */
static int twin_byte_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			    const struct sicp_ioc_value *value,
			    struct sicp_msg *msg)
{
	int error = byte_encode(ctl, layout, value, msg);

	if (!error && layout == SICP_IN_SET && msg->len == 1)
		msg->data[msg->len++] = msg->data[0];
	return error;
}

const struct sicp_codec sicp_codec_twin_byte = {
	byte_decode, twin_byte_encode, 0xff
};

/* The setting of a Philips sensor, which is this in a model that has none. */
#define NOT_FITTED	0xff

static int fitted_byte_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			      const struct sicp_msg *msg,
			      struct sicp_ioc_value *value)
{
	if (msg->len && msg->data[0] == NOT_FITTED)
		return -EOPNOTSUPP;
	return byte_decode(ctl, layout, msg, value);
}

const struct sicp_codec sicp_codec_fitted_byte = {
	fitted_byte_decode, byte_encode, NOT_FITTED - 1
};

static s32 get_be16(const struct sicp_msg *msg)
{
	return msg->data[0] << 8 | msg->data[1];
}

static int put_be16(const struct sicp_ctl *ctl, enum sicp_layout layout,
		    s32 code, struct sicp_msg *msg)
{
	int error = sicp_field_room(ctl, layout, msg, 2);

	if (error)
		return error;

	msg->data[0] = code >> 8;
	msg->data[1] = code;
	return 0;
}

static int be16_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	if (msg->len < 2)
		return -EOPNOTSUPP;

	value->number[0] = sicp_code_to_number(ctl, get_be16(msg));
	return 0;
}

static int be16_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	return put_be16(ctl, layout, sicp_number_to_code(ctl, value->number[0]),
			msg);
}

const struct sicp_codec sicp_codec_be16 = { be16_decode, be16_encode, 0xffff };

/*
 * agneovo-sx sets an input by a (type, number) pair and reports it as FD and
 * another number. A code without a name that is above 0xff stands for a pair.
 */
#define SX_NORMAL_INPUT	0xfd00

static int sx_input_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			   const struct sicp_msg *msg,
			   struct sicp_ioc_value *value)
{
	const struct sicp_named *choice;
	s32 pair;

	if (msg->len < 2)
		return -EOPNOTSUPP;

	pair = get_be16(msg);
	if ((pair & 0xff00) == SX_NORMAL_INPUT) {
		value->number[0] = sicp_code_to_number(ctl, pair & 0xff);
		return 0;
	}

	/* Type 0 is a smart card's channel, which would pass for an input. */
	if (pair <= 0xff)
		return -EBADMSG;

	value->number[0] = SICP_NUMBER_CODE + pair;
	for (choice = ctl->choices; choice->name; choice++)
		if (layout == SICP_IN_SET && choice->set_code == pair)
			value->number[0] = choice->number;
	return 0;
}

static int sx_input_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			   const struct sicp_ioc_value *value,
			   struct sicp_msg *msg)
{
	s32 pair = sicp_number_to_code(ctl, value->number[0]);
	const struct sicp_named *choice;

	choice = sicp_choice_by_number(ctl->choices, value->number[0]);
	if (choice && layout == SICP_IN_SET)
		pair = choice->set_code;
	else if (pair <= 0xff)
		pair |= SX_NORMAL_INPUT;
	return put_be16(ctl, layout, pair, msg);
}

const struct sicp_codec sicp_codec_sx_input = {
	sx_input_decode, sx_input_encode, 0xffff
};

/*
 * Older Philips models report as agneovo-sx does, in a numbering that version
 * 2.03 does not give. Both bytes make the code, so that inputs stay apart.
 */
static int philips_input_decode(const struct sicp_ctl *ctl,
				enum sicp_layout layout,
				const struct sicp_msg *msg,
				struct sicp_ioc_value *value)
{
	if (msg->len && msg->data[0] == SX_NORMAL_INPUT >> 8)
		return be16_decode(ctl, layout, msg, value);
	return byte_decode(ctl, layout, msg, value);
}

static int philips_input_encode(const struct sicp_ctl *ctl,
				enum sicp_layout layout,
				const struct sicp_ioc_value *value,
				struct sicp_msg *msg)
{
	if (sicp_number_to_code(ctl, value->number[0]) > 0xff)
		return be16_encode(ctl, layout, value, msg);
	return byte_encode(ctl, layout, value, msg);
}

const struct sicp_codec sicp_codec_philips_input = {
	philips_input_decode, philips_input_encode, 0xffff
};

/* (rows - 1) * most columns + columns; 0 is no size */
static int packed_size_decode(const struct sicp_ctl *ctl,
			      enum sicp_layout layout,
			      const struct sicp_msg *msg,
			      struct sicp_ioc_value *value)
{
	s32 code;

	if (msg->len <= ctl->at)
		return -EOPNOTSUPP;

	code = msg->data[ctl->at];
	if (!code) {
		value->number[0] = SICP_NUMBER_NONE;
		return 0;
	}
	value->count = 2;
	value->number[0] = (code - 1) % ctl->max + 1;
	value->number[1] = (code - 1) / ctl->max + 1;
	return 0;
}

static int packed_size_encode(const struct sicp_ctl *ctl,
			      enum sicp_layout layout,
			      const struct sicp_ioc_value *value,
			      struct sicp_msg *msg)
{
	int error = sicp_field_room(ctl, layout, msg, ctl->at + 1);

	if (error)
		return error;

	msg->data[ctl->at] = value->count == 1 ? 0 :
			     (value->number[1] - 1) * ctl->max + value->number[0];
	return 0;
}

const struct sicp_codec sicp_codec_packed_size = {
	packed_size_decode, packed_size_encode, 0
};

#define LIMITS_LEN	3

static int limits_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			 const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	if (msg->len < LIMITS_LEN)
		return -EOPNOTSUPP;

	for (value->count = 0; value->count < LIMITS_LEN; value->count++)
		value->number[value->count] = msg->data[value->count];
	return 0;
}

static int limits_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			 const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	int error = sicp_field_room(ctl, layout, msg, LIMITS_LEN);
	int i;

	for (i = 0; !error && i < LIMITS_LEN; i++)
		msg->data[i] = value->number[i];
	return error;
}

const struct sicp_codec sicp_codec_limits = { limits_decode, limits_encode, 0 };

/*
 * A schedule: enable, then the first seven numbers in their order. A set has the
 * page in the upper half of its first byte. Some displays have no tag.
 */
#define SCHEDULE_LEN	8
#define SCHEDULE_PAGE	0xf0

static int schedule_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			   const struct sicp_msg *msg,
			   struct sicp_ioc_value *value)
{
	u8 page = msg->data[0] & SCHEDULE_PAGE;
	s32 *number = value->number;
	int i;

	if (msg->len < SCHEDULE_LEN - 1)
		return -EOPNOTSUPP;
	if ((page || layout == SICP_IN_SET) && page != ctl->cmd->set.data[0])
		return -EBADMSG;

	value->count = SCHEDULE_LEN;
	for (i = 1; i < SCHEDULE_LEN && i < msg->len; i++)
		number[i - 1] = msg->data[i];
	number[SICP_SCHEDULE_INPUT] =
		sicp_code_to_number(ctl, number[SICP_SCHEDULE_INPUT]);
	number[SICP_SCHEDULE_ENABLED] = msg->data[0] & ~SCHEDULE_PAGE;
	return 0;
}

static int schedule_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			   const struct sicp_ioc_value *value,
			   struct sicp_msg *msg)
{
	const s32 *number = value->number;
	bool tagged = number[SICP_SCHEDULE_TAG] || layout == SICP_IN_REPORT;
	int error = sicp_field_room(ctl, layout, msg, SCHEDULE_LEN - !tagged);
	int i;

	if (error)
		return error;

	msg->data[0] = number[SICP_SCHEDULE_ENABLED];
	if (layout == SICP_IN_SET)
		msg->data[0] |= ctl->cmd->set.data[0];
	for (i = 1; i < SCHEDULE_LEN && i < msg->len; i++)
		msg->data[i] = number[i - 1];
	msg->data[SICP_SCHEDULE_INPUT + 1] =
		sicp_number_to_code(ctl, number[SICP_SCHEDULE_INPUT]);
	return 0;
}

const struct sicp_codec sicp_codec_schedule = {
	schedule_decode, schedule_encode, 0xff
};

static int list_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	s32 i;

	for (i = 0; i < msg->len && i < ctl->max; i++)
		value->number[i] = sicp_code_to_number(ctl, msg->data[i]);
	value->count = i;
	return i ? 0 : -EOPNOTSUPP;
}

static int list_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	int error = sicp_field_room(ctl, layout, msg, value->count);
	u32 i;

	for (i = 0; !error && i < value->count; i++)
		msg->data[i] = sicp_number_to_code(ctl, value->number[i]);
	return error;
}

const struct sicp_codec sicp_codec_list = { list_decode, list_encode, 0xff };

// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Codecs for fields that are characters. */
#include "ascii.h"
#include "codec.h"

#define SHORT_LEN	3	/* the value of a viewsonic packet */
#define LONG_DIGITS	6	/* the one number that has a long report */

static size_t unpadded_len(const struct sicp_msg *msg)
{
	size_t len = msg->len;

	while (len && (!msg->data[len - 1] || msg->data[len - 1] == ' '))
		len--;
	return len;
}

/* Whatever a display sends, the text is printable ASCII without outer blanks. */
static int text_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	size_t len = unpadded_len(msg), i = 0;
	char *out = value->text;

	while (i < len && msg->data[i] == ' ')
		i++;
	for (; i < len; i++)
		*out++ = (char)(sicp_is_print(msg->data[i]) ? msg->data[i] : '?');
	value->count = 0;
	return 0;
}

static int text_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		       const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	msg->len = strnlen(value->text, SICP_DATA_MAX);
	memcpy(msg->data, value->text, msg->len);
	return 0;
}

const struct sicp_codec sicp_codec_text = { text_decode, text_encode, 0 };

#define MAC_DIGITS	12

/* Twelve hex digits get their colons; anything else stays as it came. */
static int mac_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		      const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	char *out = value->text;
	size_t i;

	for (i = 0; i < msg->len && sicp_digit(msg->data[i], 16) >= 0; i++)
		;
	if (i != MAC_DIGITS || unpadded_len(msg) != MAC_DIGITS)
		return text_decode(ctl, layout, msg, value);

	for (i = 0; i < MAC_DIGITS; i++) {
		if (i && i % 2 == 0)
			*out++ = ':';
		*out++ = (char)sicp_lower(msg->data[i]);
	}
	value->count = 0;
	return 0;
}

static int mac_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		      const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	const char *in;

	msg->len = 0;
	for (in = value->text; *in && msg->len < SICP_DATA_MAX; in++)
		if (*in != ':')
			msg->data[msg->len++] = *in;
	return 0;
}

const struct sicp_codec sicp_codec_mac = { mac_decode, mac_encode, 0 };

/* @width digits, the first of which may be a minus sign; at most seven. */
static int get_digits(const u8 *field, size_t width, int base, s32 *code)
{
	bool negative = width > 1 && field[0] == '-';
	size_t i;

	if (!width || width > 7)
		return -EBADMSG;

	*code = 0;
	for (i = negative; i < width; i++) {
		int digit = sicp_digit(field[i], base);

		if (digit < 0)
			return -EBADMSG;
		*code = *code * base + digit;
	}
	if (negative)
		*code = -*code;
	return 0;
}

static int put_digits(u8 *field, size_t width, int base, s32 code)
{
	bool negative = code < 0;

	if (negative) {
		field[0] = '-';
		code = -code;
	}
	for (; width > negative; width--, code /= base)
		field[width - 1] = "0123456789ABCDEF"[code % base];
	return code ? -ERANGE : 0;
}

static int number_decode(const struct sicp_ctl *ctl, int base,
			 const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	size_t width = ctl->width ? ctl->width : unpadded_len(msg);
	s32 code;

	if ((ctl->width && msg->len != SHORT_LEN) ||
	    !sicp_field_tag_fits(ctl, msg, width) ||
	    get_digits(msg->data + ctl->at, width, base, &code) ||
	    (code < 0 && ctl->min >= 0))
		return -EBADMSG;

	value->number[0] = sicp_code_to_number(ctl, code);
	return 0;
}

/* A new report starts like the set, which has the tag, or else as zeroes. */
static void start_short(const struct sicp_ctl *ctl, struct sicp_msg *msg)
{
	const struct sicp_template *set = &ctl->cmd->set;

	if (msg->len == SHORT_LEN)
		return;

	msg->len = SHORT_LEN;
	memcpy(msg->data, set->code ? set->data : (const u8 *)"000", SHORT_LEN);
}

static int number_encode(const struct sicp_ctl *ctl, int base,
			 const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	s32 code = sicp_number_to_code(ctl, value->number[0]);

	if (!ctl->width) {
		msg->len = LONG_DIGITS;
		return put_digits(msg->data, LONG_DIGITS, base, code);
	}
	start_short(ctl, msg);
	return put_digits(msg->data + ctl->at, ctl->width, base, code);
}

static int digits_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			 const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	return number_decode(ctl, 10, msg, value);
}

static int digits_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			 const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	return number_encode(ctl, 10, value, msg);
}

const struct sicp_codec sicp_codec_digits = { digits_decode, digits_encode, 999 };

static int hex_digits_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			     const struct sicp_msg *msg,
			     struct sicp_ioc_value *value)
{
	return number_decode(ctl, 16, msg, value);
}

static int hex_digits_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			     const struct sicp_ioc_value *value,
			     struct sicp_msg *msg)
{
	return number_encode(ctl, 16, value, msg);
}

const struct sicp_codec sicp_codec_hex_digits = {
	hex_digits_decode, hex_digits_encode, 0xff
};

/* 0, columns, rows */
static int digit_size_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			     const struct sicp_msg *msg,
			     struct sicp_ioc_value *value)
{
	s32 code;

	if (msg->len != SHORT_LEN || get_digits(msg->data, SHORT_LEN, 10, &code))
		return -EBADMSG;

	value->count = 2;
	value->number[0] = code / 10;
	value->number[1] = code % 10;
	return 0;
}

static int digit_size_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
			     const struct sicp_ioc_value *value,
			     struct sicp_msg *msg)
{
	msg->len = SHORT_LEN;
	return put_digits(msg->data, SHORT_LEN, 10,
			  value->number[0] * 10 + value->number[1]);
}

const struct sicp_codec sicp_codec_digit_size = {
	digit_size_decode, digit_size_encode, 0
};

/* A smart-hub report is a row of items like "A-05.0" and "C00080". */
#define HUB_ITEM	6

static size_t hub_find(const struct sicp_ctl *ctl, const struct sicp_msg *msg)
{
	size_t len = unpadded_len(msg), at;

	for (at = 0; at < len && msg->data[at] != (u8)ctl->tag; at += HUB_ITEM)
		;
	return at;
}

static int hub_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		      const struct sicp_msg *msg, struct sicp_ioc_value *value)
{
	size_t len = unpadded_len(msg), at = hub_find(ctl, msg);
	u8 digits[HUB_ITEM - 1];
	s32 code;

	if (len % HUB_ITEM)
		return -EBADMSG;
	if (at >= len)
		return -EOPNOTSUPP;

	memcpy(digits, msg->data + at + 1, sizeof(digits));
	if (ctl->decimals) {
		if (digits[3] != '.')
			return -EBADMSG;
		digits[3] = digits[4];
	}
	if (get_digits(digits, sizeof(digits) - ctl->decimals, 10, &code) ||
	    (code < 0 && ctl->min >= 0))
		return -EBADMSG;

	value->number[0] = sicp_code_to_number(ctl, code);
	return 0;
}

static int hub_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		      const struct sicp_ioc_value *value, struct sicp_msg *msg)
{
	size_t at = hub_find(ctl, msg);
	u8 *item;
	int error;

	if (at + HUB_ITEM > SICP_DATA_MAX)
		return -ERANGE;
	error = sicp_field_room(ctl, layout, msg, at + HUB_ITEM);
	if (error)
		return error;

	item = msg->data + at;
	item[0] = ctl->tag;
	error = put_digits(item + 1, HUB_ITEM - 1 - ctl->decimals, 10,
			   sicp_number_to_code(ctl, value->number[0]));
	if (ctl->decimals) {
		item[5] = item[4];
		item[4] = '.';
	}
	return error;
}

const struct sicp_codec sicp_codec_hub = { hub_decode, hub_encode, 0xffff };

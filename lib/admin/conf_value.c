// SPDX-License-Identifier: LGPL-2.1-or-later
/* The keys of sicp.conf, and their values. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "conf.h"
#include "protocol/text.h"

#define PORT		BIT(SICP_SECTION_PORT)
#define DISPLAY		BIT(SICP_SECTION_DISPLAY)
#define BLANKS		" \t"
#define EN_DASH		"\u2013"
#define WAKE_SCHEME	"udp://"
#define WAKE_SERVICE	":9"

static const struct {
	const char *name;
	unsigned int kinds;
} keys[SICP_KEY_COUNT] = {
	[SICP_KEY_DEVICE] = { "device", PORT },
	[SICP_KEY_DEFAULT] = { "default", PORT },
	[SICP_KEY_PORT] = { "port", DISPLAY },
	[SICP_KEY_ID] = { "id", DISPLAY },
	[SICP_KEY_SERIAL] = { "serial", DISPLAY },
	[SICP_KEY_FRAMING] = { "framing", PORT },
	[SICP_KEY_BAUD] = { "baud", PORT },
	[SICP_KEY_DIALECT] = { "dialect", PORT | DISPLAY },
	[SICP_KEY_IDS] = { "ids", PORT },
	[SICP_KEY_TIMEOUT] = { "timeout", PORT },
	[SICP_KEY_RETRIES] = { "retries", PORT },
	[SICP_KEY_GAP] = { "gap", PORT },
	[SICP_KEY_BACKLIGHT] = { "backlight", PORT | DISPLAY },
	[SICP_KEY_MAC] = { "mac", PORT | DISPLAY },
	[SICP_KEY_WAKE_TIME] = { "wake_time", PORT },
	[SICP_KEY_WAKE_ADDRESS] = { "wake_address", PORT },
};

const char *sicp_key_name(enum sicp_key key)
{
	return keys[key].name;
}

static void offer(struct sicp_why *why, const char *name)
{
	size_t len = strlen(why->text);

	snprintf(why->text + len, sizeof(why->text) - len, "%s %s",
		 why->text[len - 1] == ':' ? "" : ",", name);
}

int sicp_key_find(enum sicp_section_kind kind, const char *name, struct sicp_why *why)
{
	int key;

	for (key = 0; key < SICP_KEY_COUNT; key++)
		if ((keys[key].kinds & BIT(kind)) && !strcmp(keys[key].name, name))
			return key;

	sicp_because(why, 0, "a %s has no key '%s'; its keys are:",
		     kind == SICP_SECTION_PORT ? "port" : "display", name);
	for (key = 0; key < SICP_KEY_COUNT; key++)
		if (keys[key].kinds & BIT(kind))
			offer(why, keys[key].name);
	return -EINVAL;
}

/* Returns what follows the digits and any blanks, or NULL. */
static const char *read_number(const char *text, unsigned int *number)
{
	size_t len = strspn(text, "0123456789");

	if (!len || len > 9)
		return NULL;
	*number = strtoul(text, NULL, 10);
	return text + len + strspn(text + len, BLANKS);
}

static int parse_number(const char *text, unsigned int min, unsigned int max,
			unsigned int *number, struct sicp_why *why)
{
	const char *rest = read_number(text, number);

	if (rest && !*rest && *number >= min && *number <= max)
		return 0;
	return sicp_because(why, -EINVAL, "'%.60s' is not a number from %u to %u", text, min, max);
}

/* @unit is the milliseconds that a bare number counts. */
static int parse_time(const char *text, unsigned int unit, unsigned int min, unsigned int max,
		      unsigned int *ms, struct sicp_why *why)
{
	unsigned int number = 0;
	const char *rest = read_number(text, &number) ?: "?";
	u64 total = (u64)number * (!*rest ? unit : !strcasecmp(rest, "s") ? 1000 : 1);

	*ms = total;
	if ((!*rest || !strcasecmp(rest, "s") || !strcasecmp(rest, "ms")) &&
	    total >= min && total <= max)
		return 0;
	return sicp_because(why, -EINVAL, "'%.60s' is not a whole number of %s from %u to %u",
			    text, unit == 1 ? "milliseconds" : "seconds", min / unit, max / unit);
}

static int parse_switch(const char *text, bool *truth, struct sicp_why *why)
{
	int on = sicp_parse_switch((struct sicp_span){ .start = text, .len = strlen(text) });

	*truth = on > 0;
	return on < 0 ? sicp_because(why, -EINVAL, "'%.60s' is neither yes nor no", text) : 0;
}

static int parse_baud(const char *text, unsigned int *baud, struct sicp_why *why)
{
	if (!parse_number(text, 0, INT32_MAX, baud, why) && sicp_baud_valid(*baud))
		return 0;
	return sicp_because(why, -EINVAL, "'%.60s' is not a standard rate, such as 9600", text);
}

const char *sicp_ids_read(const char *text, bool ids[SICP_IDS])
{
	unsigned int first = 0, last;

	text += strspn(text, BLANKS);
	do {
		size_t dash;

		text = read_number(text, &first);
		if (!text)
			return NULL;
		last = first;
		dash = !strncmp(text, EN_DASH, strlen(EN_DASH)) ? strlen(EN_DASH) : *text == '-';
		if (dash)
			text = read_number(text + dash + strspn(text + dash, BLANKS), &last);
		if (!text || !first || first > last || last >= SICP_IDS)
			return NULL;
		while (first <= last)
			ids[first++] = true;
		if (*text == ',')
			text += 1 + strspn(text + 1, BLANKS);
	} while (isdigit((u8)*text));
	return text;
}

static int bad_ids(const char *text, struct sicp_why *why)
{
	return sicp_because(why, -EINVAL,
			    "'%.60s' is not a list of IDs from 1 to 255, such as 1-4,7", text);
}

static bool spells(const char *text, size_t len, const char *name)
{
	for (size_t i = 0; i < len; i++)
		if ((text[i] == '_' ? '-' : tolower((u8)text[i])) != name[i])
			return false;
	return !name[len];
}

static int parse_framing(const char *text, const struct sicp_framing **found,
			 struct sicp_why *why)
{
	sicp_because(why, 0, "'%.60s' is not one of:", text);
	for (size_t i = 0; (*found = sicp_framings[i]); i++) {
		if (spells(text, strlen(text), (*found)->name))
			return 0;
		offer(why, (*found)->name);
	}
	return -EINVAL;
}

static int parse_dialect(const char *text, size_t len, const struct sicp_dialect **found,
			 struct sicp_why *why)
{
	sicp_because(why, 0, "'%.*s' is not one of:", len < 60 ? (int)len : 60, text);
	for (size_t i = 0; (*found = sicp_dialects[i]); i++) {
		if (spells(text, len, (*found)->name))
			return 0;
		offer(why, (*found)->name);
	}
	return -EINVAL;
}

/* "planar-vm", or "planar-vm:1-4 agneovo-nsd:5,6", or both forms together */
static int parse_dialects(const char *text, struct sicp_section *port, struct sicp_why *why)
{
	for (; *text; text += strspn(text, BLANKS ",")) {
		size_t len = strcspn(text, BLANKS ",:");
		const struct sicp_dialect *dialect;
		bool ids[SICP_IDS] = {};
		const char *list;

		if (parse_dialect(text, len, &dialect, why))
			return -EINVAL;
		text += len + strspn(text + len, BLANKS);
		if (*text != ':') {
			if (port->dialect)
				return sicp_because(why, -EINVAL, "say which IDs have %s, as in %s:1-4",
						    dialect->name, dialect->name);
			port->dialect = dialect;
			continue;
		}

		list = text + 1;
		text = sicp_ids_read(list, ids);
		if (!text)
			return bad_ids(list, why);
		for (unsigned int id = 1; id < SICP_IDS; id++) {
			if (ids[id] && port->dialects[id])
				return sicp_because(why, -EINVAL, "ID %u is named twice", id);
			if (ids[id])
				port->dialects[id] = dialect;
		}
	}
	return 0;
}

/* As labels and menus show it: with colons, dashes, dots or nothing between the bytes. */
static int parse_mac(const char *text, u8 mac[SICP_MAC_SIZE], struct sicp_why *why)
{
	const char *p = text;
	size_t i;

	for (i = 0; i < SICP_MAC_SIZE; i++, p += 2) {
		p += i && *p && strchr(":-. ", *p);
		if (!isxdigit((u8)p[0]) || !isxdigit((u8)p[1]))
			break;
		mac[i] = strtoul((char []){ p[0], p[1], '\0' }, NULL, 16);
	}
	if (i == SICP_MAC_SIZE && !*p)
		return 0;
	return sicp_because(why, -EINVAL, "'%.60s' is not an address like 00:11:22:aa:bb:cc", text);
}

static int parse_wake_address(const char *text, struct sicp_address *address,
			      struct sicp_why *why)
{
	const char *host = text;
	char as_port[SICP_DEVICE_SIZE];

	if (!strncasecmp(host, WAKE_SCHEME, strlen(WAKE_SCHEME)))
		host += strlen(WAKE_SCHEME);
	snprintf(as_port, sizeof(as_port), "tcp://%s%s", host,
		 strchr(strchr(host, ']') ?: host, ':') ? "" : WAKE_SERVICE);
	if (!sicp_address_parse(as_port, address, why))
		return 0;
	return sicp_because(why, -EINVAL, "'%.60s' is not HOST[:PORT], such as 192.0.2.255:9",
			    text);
}

static int parse_device(const char *text, char device[SICP_DEVICE_SIZE], struct sicp_why *why)
{
	if (*text != '/' && !sicp_is_tcp(text))
		return sicp_because(why, -EINVAL,
				    "'%.60s' is neither a path such as /dev/ttyS0 nor tcp://HOST",
				    text);
	return sicp_place_canonical(text, device, why);
}

int sicp_key_parse(struct sicp_section *section, enum sicp_key key, const char *value,
		   struct sicp_why *why)
{
	if (!*value)
		return sicp_because(why, -EINVAL, "the value is missing");

	switch (key) {
	case SICP_KEY_DEVICE:
		return parse_device(value, section->device, why);
	case SICP_KEY_DEFAULT:
		return parse_switch(value, &section->is_default, why);
	case SICP_KEY_PORT:
		return sicp_name_parse(value, section->port, why);
	case SICP_KEY_ID:
		return parse_number(value, 1, SICP_IDS - 1, &section->id, why);
	case SICP_KEY_SERIAL:
		if (strlen(value) >= sizeof(section->serial))
			return sicp_because(why, -EINVAL, "the value is too long");
		memcpy(section->serial, value, strlen(value) + 1);
		return 0;
	case SICP_KEY_FRAMING:
		return parse_framing(value, &section->framing, why);
	case SICP_KEY_BAUD:
		return parse_baud(value, &section->baud, why);
	case SICP_KEY_DIALECT:
		if (section->kind == SICP_SECTION_DISPLAY)
			return parse_dialect(value, strlen(value), &section->dialect, why);
		return parse_dialects(value, section, why);
	case SICP_KEY_IDS:
		return *(sicp_ids_read(value, section->ids) ?: "?") ? bad_ids(value, why) : 0;
	case SICP_KEY_TIMEOUT:
		return parse_time(value, 1, SICP_TIMEOUT_MS_MIN, SICP_TIMEOUT_MS_MAX,
				  &section->timeout_ms, why);
	case SICP_KEY_RETRIES:
		return parse_number(value, 0, SICP_RETRIES_MAX, &section->retries, why);
	case SICP_KEY_GAP:
		return parse_time(value, 1, 0, SICP_GAP_MS_MAX, &section->gap_ms, why);
	case SICP_KEY_BACKLIGHT:
		return parse_switch(value, &section->backlight, why);
	case SICP_KEY_MAC:
		return parse_mac(value, section->mac, why);
	case SICP_KEY_WAKE_TIME:
		return parse_time(value, 1000, 0, SICP_WAKE_MS_MAX, &section->wake_ms, why);
	default:
		return parse_wake_address(value, &section->wake_address, why);
	}
}

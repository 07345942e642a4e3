// SPDX-License-Identifier: GPL-2.0-only
#include "chain.h"
#include "loop.h"
#include "remote.h"
#include "reply.h"
#include "text.h"

static void changed(struct display *display, const struct snapshot *before, const char *name)
{
	if ((chain.framing->features & SICP_FEATURE_AUTO_REPLY) &&
	    is_among(name, "power input brightness backlight volume mute"))
		reply_announce(display, name, loop_now());
	chain_changed(display, before, NULL, loop_now());
}

void remote_set(struct display *display, const char *name, const char *text)
{
	struct snapshot before = chain_snapshot(display);

	display_put(display, name, text);
	changed(display, &before, name);
}

static const struct sicp_named *key_in(const struct sicp_named *keys, const char *name)
{
	for (; keys && keys->name; keys++)
		if (!strcmp(keys->name, name))
			return keys;
	return NULL;
}

static bool is_locked(const struct display *display, const char *key)
{
	const char *lock = display_text(display, "remote_lock");
	bool power = !strcmp(key, "power");

	if (power && display_has(display, "power_lock", "locked"))
		return true;
	if (!after_prefix(lock, "except_"))
		return !strcmp(lock, "locked");
	return !(power && strstr(lock, "power")) &&
	       !(after_prefix(key, "volume_") && strstr(lock, "volume"));
}

/* The code under which @key is passed through, or -1. */
static int code_of(const struct display *display, const char *key)
{
	const struct sicp_named *named = key_in(display->dialect->remote_keys, key);
	const char *digits = after_prefix(key, "0x");
	u8 code;

	if (named)
		return named->code;
	return display->dialect->remote_keys && digits && parse_hex(digits, &code, 1) == 1 ?
	       code : -1;
}

bool remote_has_key(const struct display *display, const char *key)
{
	const struct slot *keys = display_slot(display, "key");

	return code_of(display, key) >= 0 || (keys && key_in(keys->ctl->choices, key)) ||
	       is_among(key, "power input mute volume_up volume_down");
}

void remote_press(struct display *display, const char *key)
{
	struct snapshot before = chain_snapshot(display);
	bool power = !strcmp(key, "power");
	int code = code_of(display, key);
	const struct slot *worked;

	if (is_locked(display, key))
		return;

	/* Only the power key also has its effect when passed through. */
	if (code >= 0 && display_has(display, "remote_lock", "passthrough")) {
		reply_key(display, code, loop_now());
		if (!power)
			return;
	}
	worked = power || before.on ? display_key(display, key) : NULL;
	if (worked)
		changed(display, &before, worked->ctl->name);
}

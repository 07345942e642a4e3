// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "chain.h"
#include "endpoint.h"
#include "perform.h"
#include "reply.h"
#include "text.h"
#include "wire.h"

#define BOOT_NOISE	6	/* stray bytes at power-on */
/* Requests served in one go, so that a flood leaves time for the rest. */
#define BATCH		64

struct chain chain = { .seed = 1 };

static void link_display(struct display *display)
{
	struct display **link = &chain.displays;

	while (*link && (*link)->id <= display->id)
		link = &(*link)->next;
	display->next = *link;
	*link = display;
	chain.changed = true;
}

static void unlink_display(struct display *display)
{
	struct display **link = &chain.displays;

	while (*link != display)
		link = &(*link)->next;
	*link = display->next;
	chain.changed = true;
}

void chain_remove(struct display *display)
{
	unlink_display(display);
	free(display);
}

static const struct sicp_dialect *find_dialect(const char *name, size_t len)
{
	char names[NAMES_SIZE] = "";

	for (const struct sicp_dialect *const *dialect = sicp_dialects; *dialect; dialect++) {
		if (strlen((*dialect)->name) == len && !strncmp((*dialect)->name, name, len))
			return *dialect;
		add_name(names, (*dialect)->name);
	}
	fail("no dialect '%.*s'; there are:%s", (int)len, name, names);
	return NULL;
}

static int check_ids(const bool ids[SICP_IDS])
{
	for (u32 id = 1; id < SICP_IDS; id++)
		if (ids[id] && sicp_framing_id_fault(chain.framing, id))
			return fail("ID %u: %s", id, sicp_framing_id_fault(chain.framing, id));
	for_each_display(display)
		if (ids[display->id])
			return fail("there is a display %u already", display->id);
	return 0;
}

int chain_add(const char *spec)
{
	size_t len = strcspn(spec, ":");
	const struct sicp_dialect *dialect = find_dialect(spec, len);
	bool ids[SICP_IDS];

	if (!dialect || parse_ids(spec[len] ? spec + len + 1 : "1", ids))
		return -1;
	if (!chain.framing)
		chain.framing = dialect->framing;
	if (!sicp_dialect_runs_on(dialect, chain.framing))
		return fail("%s does not run on the %s framing of this chain",
			    dialect->name, chain.framing->name);
	if (!envelope_of(chain.framing))
		return fail("the %s framing is not simulated", chain.framing->name);
	if (check_ids(ids))
		return -1;

	for (u32 id = 1; id < SICP_IDS; id++) {
		struct display *display;

		if (!ids[id])
			continue;
		display = display_new(dialect, envelope_of(chain.framing), id);
		fault_seed(display, chain.seed);
		link_display(display);
	}
	return 0;
}

struct snapshot chain_snapshot(const struct display *display)
{
	return (struct snapshot){
		.on = display_is_on(display),
		.input = display_number(display, "input"),
	};
}

void chain_changed(struct display *display, const struct snapshot *before,
		   const struct sicp_msg *request, u64 time)
{
	struct snapshot now = chain_snapshot(display);
	const struct fault *fault = NULL;

	chain.changed = true;
	if (now.input != before->input)
		fault = fault_strikes(display, FAULT_INPUT_SWITCH, request);
	if (fault)
		display->garbles_until = time + fault->arg * SICP_MS;

	if (!now.on || before->on)
		return;
	display->wakes_at = 0;
	fault = fault_strikes(display, FAULT_BOOT, request);
	if (fault) {
		reply_noise(display, BOOT_NOISE, time);
		display->deaf_until = time + fault->arg * SICP_MS;
	}
}

static bool hears(struct display *display, const struct request *request)
{
	u64 gap = display->faults[FAULT_GAP].arg * SICP_MS;

	if (request->ended < display->deaf_until ||
	    fault_strikes(display, FAULT_SILENT, &request->msg))
		return false;
	return request->began >= display->busy_until + gap ||
	       !fault_strikes(display, FAULT_GAP, &request->msg);
}

static bool concerns_picture(const struct display *display, const struct sicp_msg *msg)
{
	static const char *const names[] = {
		"brightness", "contrast", "saturation", "sharpness", "tint",
		"color_temp", "red_gain", "aspect",
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (request_concerns(display, msg, names[i]))
			return true;
	return false;
}

static bool shows_android(const struct display *display)
{
	return is_among(display_text(display, "input"),
			"android browser cms media_player pdf_player custom");
}

static enum verdict judge(struct display *display, const struct request *request,
			  struct sicp_msg *report)
{
	const struct sicp_msg *msg = &request->msg;

	if (request->damaged || fault_strikes(display, FAULT_CORRUPT, msg))
		return VERDICT_DAMAGED;
	if (fault_strikes(display, FAULT_UNSUPPORTED, msg))
		return VERDICT_UNKNOWN;
	if (request_has_fallback(display, msg) && fault_strikes(display, FAULT_SECOND_FORM, msg))
		return VERDICT_UNKNOWN;
	if (fault_strikes(display, FAULT_REFUSE, msg))
		return VERDICT_NOT_NOW;
	if (!display_is_on(display) && !request_concerns(display, msg, "power") &&
	    fault_strikes(display, FAULT_STANDBY, msg))
		return VERDICT_NOT_NOW;
	if (display->faults[FAULT_ANDROID].count && shows_android(display) &&
	    concerns_picture(display, msg) && fault_strikes(display, FAULT_ANDROID, msg))
		return VERDICT_NOT_NOW;
	return perform(display, msg, report);
}

static bool stays_quiet(struct display *display, const struct sicp_msg *msg, bool switched_off)
{
	if (fault_strikes(display, FAULT_HANGUP, msg)) {
		endpoint_hang_up();
		return true;
	}
	return fault_strikes(display, FAULT_NO_REPLY, msg) ||
	       (switched_off && fault_strikes(display, FAULT_VANISH, msg));
}

static void serve(struct display *display, const struct request *request, bool answers)
{
	struct reply reply = { .id = display->id, .group = request->group, .msg = request->msg };
	struct snapshot before = chain_snapshot(display);
	const struct fault *tick;

	display->counters.requests++;
	if (!hears(display, request))
		return;
	reply.verdict = judge(display, request, &reply.msg);
	if (answers && !stays_quiet(display, &request->msg, before.on && !display_is_on(display)))
		reply_send(display, request, &reply);

	if (reply.verdict == VERDICT_REPORT) {
		display->counters.gets++;
	} else if (reply.verdict == VERDICT_DONE) {
		display->counters.sets++;
		chain_changed(display, &before, &request->msg, request->ended);
	} else {
		display->counters.refusals++;
	}
	tick = fault_strikes(display, FAULT_TICK, &request->msg);
	if (tick)
		display_advance_clock(display, tick->arg);
}

void chain_sort(void)
{
	struct display *display = chain.displays;

	chain.displays = NULL;
	while (display) {
		struct display *next = display->next;

		link_display(display);
		display = next;
	}
}

static void deliver(const struct request *request)
{
	bool broadcast = request->id == chain.framing->broadcast_id;
	bool renumbered = false;

	for_each_display(display) {
		u8 id = display->id;

		if (!broadcast && request->id != id)
			continue;
		if (request->group && request->group != display_group(display))
			continue;
		serve(display, request, !broadcast || id == chain.framing->broadcast_answerer);
		renumbered |= display->id != id;
	}
	if (renumbered)
		chain_sort();
}

/* The port is that of a display, and is closed while one with this fault is off. */
static void update_lan_port(void)
{
	bool up = !chain.unplugged;

	for_each_display(display)
		if (display->faults[FAULT_LAN_STANDBY].count && !display_is_on(display))
			up = false;
	/* The acknowledgement of power=off still gets out. */
	if (up || chain.unplugged || wire_drained())
		endpoint_set_listening(up);
}

void chain_settle(void)
{
	wire_transmit();
	update_lan_port();
}

void chain_run(void)
{
	struct request request;
	int served = 0;

	wire_transmit();
	while (served < BATCH && wire_receive(&request)) {
		deliver(&request);
		served++;
	}
	if (served == BATCH)
		loop_wake_at(0);
	chain_settle();
}

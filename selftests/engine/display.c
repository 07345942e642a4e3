// SPDX-License-Identifier: GPL-2.0-only
/* A display: what it does with a packet, and how its reply goes wrong. */
#include <ctype.h>

#include "world.h"

/* Fields that no test writes have this value, and must keep it. */
#define BYSTANDER	2
#define EXTRA_FIELDS	3
#define VIEWSONIC_UP	901

#define is(kind)	(world.subject->framing == (kind))
#define is_binary()	(!is(A9) && !is(VIEWSONIC))

const char *display_text(enum control control)
{
	return control == MODEL ? "Model 55" : "V1.207";
}

static enum control find(const u8 *codes, u8 code)
{
	const u8 *found = code ? memchr(codes, code, CONTROLS) : NULL;

	return found ? found - codes : CONTROLS;
}

static void change(struct display *display, enum control control, u8 level)
{
	display->had[control][display->level[control]] = ++world.tick;
	display->level[control] = level;
}

static struct words report_of(const struct display *display, enum control control)
{
	struct words report = {
		.id = display->id, .group = display->id % 2, .code = world.subject->get[control],
		.len = 1,
	};
	char *text = (char *)report.data;

	memset(report.data, BYSTANDER, sizeof(report.data));
	if (control >= LEVELS) {
		report.len = strlen(strcpy(text, display_text(control)));
	} else if (is(VIEWSONIC)) {
		report.len = sprintf(text, "%03u", display->level[control]);
	} else if (control >= BRIGHTNESS) {
		memcpy(report.data, display->level + BRIGHTNESS, LEVELS - BRIGHTNESS);
		report.len = world.subject->picture_len;
	} else {
		report.data[0] = display->level[control] + (control == POWER && !is(A9));
		report.len += control == VOLUME && (is(PHILIPS) || is(NOGROUP));
	}
	return report;
}

static int level_in(const struct words *request, enum control control)
{
	const u8 *data = request->data;

	if (!is(VIEWSONIC))
		return data[0] - (control == POWER && !is(A9));
	if (!isdigit(data[0]) || !isdigit(data[1]) || !isdigit(data[2]))
		return -1;
	return (data[0] - '0') * 100 + (data[1] - '0') * 10 + data[2] - '0';
}

static enum status perform(struct display *display, const struct errand *errand,
			   const struct words *request)
{
	enum control control = find(world.subject->set, request->code);
	int level = level_in(request, control);
	size_t fields = control == BRIGHTNESS && is_binary() ? LEVELS - BRIGHTNESS : 1;

	if (control == CONTROLS)
		return UNKNOWN;
	if (control == VOLUME && level == VIEWSONIC_UP)
		control = STEP;
	if (control >= LEVELS) {
		judge_action(display, errand, control);
		if (control == PRESS)
			display->presses++;
		else if (display->level[VOLUME] < world.subject->volume_max)
			change(display, VOLUME, display->level[VOLUME] + 1);
		return DONE;
	}
	if (level < 0 || level > (control == POWER ? 1 : LEVEL_MAX))
		return REFUSED;

	for (size_t i = 0; i < (is_binary() ? request->len : 1); i++) {
		level = i ? request->data[i] : level;
		if (i < fields && level <= LEVEL_MAX) {
			judge_write(display, errand, control + i, level);
			change(display, control + i, level);
		} else if (level != BYSTANDER && !display->deceived) {
			violate("a write invented field %zu", i);
		}
	}
	return DONE;
}

static struct packet answer(const struct display *display, const struct words *request,
			    const struct fate *fate, struct packet *meant)
{
	enum control control = find(world.subject->get, request->code);
	enum framing framing = world.subject->framing;
	struct words report;

	if (control == CONTROLS)
		return *meant = speech_status(framing, display->id, request, UNKNOWN);
	if (control == MODEL && is_binary() && request->data[0] != world.subject->model_page)
		control = FIRMWARE;

	report = report_of(display, control);
	*meant = speech_report(framing, &report);
	if (control >= LEVELS)
		return *meant;

	/* A philips report without data is a query. */
	if ((fate->faults & SHORT) && fate->at < report.len)
		report.len = fate->at ?: is(PHILIPS) || is(NOGROUP);
	else if (fate->faults & LONG)
		report.len += is_binary() ? EXTRA_FIELDS : 1;
	if (is_binary())
		*meant = speech_report(framing, &report);
	return speech_report(framing, &report);
}

static void readdress(struct packet *packet, u8 id)
{
	u8 *bytes = packet->bytes;

	if (is(A9)) {
		bytes[2] = id;
	} else if (is(VIEWSONIC)) {
		bytes[1] = '0' + id / 10 % 10;
		bytes[2] = '0' + id % 10;
	} else {
		bytes[packet->len - 1] ^= bytes[1] ^ id;
		bytes[1] = id;
	}
}

static void damage(struct packet *packet, const struct fate *fate)
{
	size_t at = fate->at % packet->len;
	u8 *byte = packet->bytes + at;

	if (fate->faults & WRONG_ID)
		readdress(packet, fate->byte);
	if (fate->faults & FLIP)
		*byte ^= fate->byte;
	if (fate->faults & INSERT) {
		memmove(byte + 1, byte, packet->len++ - at);
		*byte = fate->byte;
	} else if (fate->faults & DROP) {
		memmove(byte, byte + 1, --packet->len - at);
	} else if (fate->faults & CUT) {
		packet->len = at;
	}
}

/* A display says things in order. */
static u64 turn_to_speak(struct display *display, u64 delay)
{
	if (display->speaks_at < world.now + delay)
		display->speaks_at = world.now + delay;
	return display->speaks_at;
}

static void say_unasked(struct display *display, enum control control)
{
	struct words report = report_of(display, control);
	struct packet packet = speech_report(world.subject->framing, &report);

	line_speak(turn_to_speak(display, 0), &packet, NULL, &(struct fate){});
}

static void reply(struct display *display, const struct errand *errand,
		  const struct packet *intact, const struct packet *meant)
{
	const struct fate *fate = &errand->fate, none = {};
	u64 delay = fate->faults & LATE ? fate->delay : 0;
	u64 latest = errand->written_at + LATEST, time;
	struct packet packet;

	if (fate->faults & UNASKED)
		say_unasked(display, fate->at % 2 ? VOLUME : POWER);
	if ((fate->faults & NO_REPLY) || world.now + delay > latest || display->speaks_at > latest)
		return;

	time = turn_to_speak(display, delay);
	if (fate->faults & NOISE) {
		packet.len = 1 + fate->at % 8;
		for (size_t i = 0; i < packet.len; i++)
			packet.bytes[i] = world_random(2) ? world_random(256) :
					  intact->bytes[world_random(intact->len)];
		line_speak(time, &packet, NULL, &none);
	}
	if (fate->faults & FALSE_START) {
		packet = speech_false_start(world.subject->framing, display->id);
		line_speak(time, &packet, NULL, &none);
	}

	packet = *intact;
	damage(&packet, fate);
	line_speak(time, &packet, meant, fate);

	if (fate->faults & DOUBLE)
		line_speak(time, intact, meant, &none);
	else if ((fate->faults & LATE_DOUBLE) && time + fate->delay <= latest)
		line_speak(turn_to_speak(display, time + fate->delay - world.now), intact, meant,
			   &none);
}

/* Whether the request arrives as an intact one, if not as the same. */
static bool as_heard(const struct errand *errand, struct words *request)
{
	struct packet packet = errand->packet;

	if (errand->fate.faults & GARBLED)
		packet.bytes[errand->fate.at % packet.len] ^= errand->fate.byte;
	return speech_request(world.subject->framing, &packet, request);
}

void display_act(struct display *display, const struct errand *errand)
{
	const struct fate *fate = &errand->fate;
	enum framing framing = world.subject->framing;
	struct packet packet, meant;
	struct words request;
	enum status status = DONE;

	if (!as_heard(errand, &request)) {
		speech_request(framing, &errand->packet, &request);
		status = DAMAGED;
	} else if (fate->faults & REFUSE) {
		status = fate->at % 2 ? UNKNOWN : REFUSED;
	} else if (!request.asks) {
		status = perform(display, errand, &request);
	}

	world_tell(&errand->packet, "display %u, status %u:", display->id, status);
	if (request.asks && status == DONE) {
		packet = answer(display, &request, fate, &meant);
	} else {
		packet = speech_status(framing, display->id, &request, status);
		meant = packet;
	}

	/* Display 1 answers a viewsonic broadcast, and any may answer for its group. */
	if (request.id || request.group || (is(VIEWSONIC) && display->id == 1))
		reply(display, errand, &packet, &meant);
}

void display_hear(const struct errand *errand)
{
	const struct fate *fate = &errand->fate;
	u64 delay = world.thinking + (fate->faults & SLOW ? fate->delay : 0);
	struct words sent, heard;
	bool intact = as_heard(errand, &heard);

	speech_request(world.subject->framing, &errand->packet, &sent);
	if (!intact)
		heard = sent;
	if ((fate->faults & LOST) || (!intact && fate->byte % 2))
		return;

	for (struct display *display = world.display; display < world.display + world.displays;
	     display++) {
		if ((heard.id && heard.id != display->id) || world.now < display->deaf_until ||
		    world.now + delay > errand->written_at + LATEST)
			continue;

		/* Damage that leaves another valid command cannot be detected. */
		if (intact && (fate->faults & GARBLED))
			display->deceived = true;
		display->queries += heard.asks;
		display->writes += !heard.asks;
		if (display->busy_until < world.now + delay)
			display->busy_until = world.now + delay;
		line_defer(display->busy_until, display, errand);
	}
}

void display_touch(struct display *display, enum control control, u8 level, bool announce)
{
	change(display, control, level);
	if (announce)
		say_unasked(display, control);
}

// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <time.h>

#include "decode.h"
#include "journal.h"

#define NS	1000000000LL

struct last_request {
	struct target port;
	struct sicp_frame frame;
};

/**
 * struct entry - an event on its way to being a line
 * @event: the event
 * @port: enough of its port for same_port()
 * @id: the display that it is about, or 0
 * @name: of that display, or else of the port
 * @info: of the same, or NULL
 * @words: what it means
 */
struct entry {
	const struct sicp_event *event;
	struct target port;
	unsigned int id;
	struct phrase name;
	const struct sicp_ioc_info *info;
	struct phrase words;
};

static const char *type_name(unsigned int type)
{
	static const struct {
		unsigned int type;
		const char *name;
	} names[] = {
		{ SICP_EVENT_TX, "tx" },	   { SICP_EVENT_RX, "rx" },
		{ SICP_EVENT_STRAY, "stray" },	   { SICP_EVENT_CHANGED, "changed" },
		{ SICP_EVENT_WRITTEN, "written" }, { SICP_EVENT_KEY, "key" },
		{ SICP_EVENT_SILENT, "silent" },   { SICP_EVENT_ALIVE, "alive" },
		{ SICP_EVENT_WAKE, "wake" },	   { SICP_EVENT_LOST, "lost" },
		{ SICP_EVENT_ADDED, "added" },	   { SICP_EVENT_REMOVED, "removed" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (names[i].type == type)
			return names[i].name;
	return NULL;
}

static void refresh(struct journal *journal)
{
	sicp_list_free(journal->attached);
	journal->attached = sicp_list_attached();
}

#define ANY_DISPLAY	SICP_IDS

static bool has_id(const struct sicp_ioc_info *info, unsigned int id)
{
	return id == ANY_DISPLAY ? info->id : info->id == id;
}

/* A display of the entry's port, or with @id 0 the port itself; NULL if not known. */
static const struct sicp_ioc_info *look_up(const struct journal *journal, const struct entry *entry,
					   unsigned int id, const char **name)
{
	const struct sicp_list *list = entry->port.port ? NULL : journal->attached;
	const struct sicp_ioc_info *info;
	const struct target *t;
	size_t i;

	for_each_target(t, journal->targets) {
		if (t->display && same_port(t, &entry->port) && has_id(&t->info, id)) {
			*name = t->name;
			return &t->info;
		}
	}
	for (i = 0; list && (info = sicp_list_get_info(list, i)); i++) {
		if (info->port == entry->port.info.port && has_id(info, id)) {
			*name = listed_name(list, i);
			return info;
		}
	}
	return NULL;
}

static void identify(const struct journal *journal, struct entry *entry)
{
	const char *name = NULL;

	entry->info = look_up(journal, entry, entry->id, &name);
	if (name)
		phrase_add(&entry->name, "", "%s", name);
	else if (entry->port.port && entry->id)
		phrase_add(&entry->name, "", "%u@%s", entry->id, entry->port.port);
	else if (entry->port.port)
		phrase_add(&entry->name, "", "all@%s", entry->port.port);
	else if (entry->id)
		phrase_add(&entry->name, "", "/dev/sicp%u.%u", entry->port.info.port, entry->id);
	else
		phrase_add(&entry->name, "", "/dev/sicp%u", entry->port.info.port);
}

/* A broadcast means the same to every display, so any one's dialect will do. */
static const struct sicp_dialect *dialect_of(const struct journal *journal,
					     const struct entry *entry)
{
	const struct sicp_ioc_info *info = entry->info;
	const char *name;

	if (!entry->id)
		info = look_up(journal, entry, ANY_DISPLAY, &name);
	if (info)
		return sicp_dialect_find(info->dialect);
	return entry->port.port && options.dialect ? sicp_dialect_find(options.dialect) : NULL;
}

static struct sicp_frame *last_request(struct journal *journal, const struct target *port)
{
	struct last_request *last;
	size_t i;

	for (i = 0; i < journal->request_count; i++)
		if (same_port(&journal->requests[i].port, port))
			return &journal->requests[i].frame;

	journal->requests = must(reallocarray(journal->requests, i + 1, sizeof(*last)));
	last = &journal->requests[journal->request_count++];
	*last = (struct last_request){ .port = *port };
	return &last->frame;
}

static const struct sicp_framing *framing_of(struct journal *journal, const struct entry *entry)
{
	const struct sicp_ioc_info *info;
	const char *name;

	info = look_up(journal, entry, ANY_DISPLAY, &name) ?: look_up(journal, entry, 0, &name);
	/* The first packets of a new port can be here before udev has told of it. */
	if (!info || !*info->dialect) {
		if (!entry->port.port)
			refresh(journal);
		info = look_up(journal, entry, 0, &name);
	}
	return info ? sicp_framing_find(info->framing) : NULL;
}

static void take_packet(struct journal *journal, struct entry *entry)
{
	const struct sicp_framing *framing = framing_of(journal, entry);
	struct sicp_frame frame, *last = last_request(journal, &entry->port);
	const u8 *bytes;
	size_t len;

	bytes = sicp_event_get_bytes(entry->event, &len);
	if (!framing || !len || framing->parse(bytes, len, &frame) <= 0) {
		identify(journal, entry);
		return;
	}

	entry->id = frame.id == framing->broadcast_id ? 0 : frame.id;
	identify(journal, entry);
	if (sicp_event_get_type(entry->event) == SICP_EVENT_TX) {
		*last = frame;
		decode_request(&entry->words, dialect_of(journal, entry), &frame.msg);
	} else {
		decode_reply(&entry->words, dialect_of(journal, entry), &frame,
			     last->id == frame.id ? &last->msg : NULL);
	}
}

/* Traffic comes for a whole port, but is shown only for the displays that were named. */
static bool is_wanted(const struct journal *journal, const struct entry *entry)
{
	const struct target *t;

	for_each_target(t, journal->targets)
		if (t->display && same_port(t, &entry->port) &&
		    (!t->info.id || t->info.id == entry->id))
			return true;
	return !entry->id || !journal->targets->count;
}

static long long clock_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * NS + now.tv_nsec;
}

/* By the calendar: in UTC and in full for programs, as the local time for people. */
static const char *time_text(struct phrase *phrase, const struct sicp_event *event)
{
	long long ns = (long long)sicp_event_get_time_ns(event) + clock_ns(CLOCK_REALTIME) -
		       clock_ns(CLOCK_MONOTONIC);
	time_t seconds = ns / NS;
	struct tm tm;

	if (given(OPT_JSON))
		strftime(phrase->text, sizeof(phrase->text), "%FT%T", gmtime_r(&seconds, &tm));
	else
		strftime(phrase->text, sizeof(phrase->text), "%T", localtime_r(&seconds, &tm));
	phrase_add(phrase, ".", "%03lld%s", ns % NS / 1000000, given(OPT_JSON) ? "Z" : "");
	return phrase->text;
}

static void print(struct entry *entry)
{
	const struct sicp_ioc_value *value = sicp_event_get_value(entry->event);
	unsigned int type = sicp_event_get_type(entry->event);
	json_object *line = must(json_object_new_object());
	struct phrase time, hex;
	const u8 *bytes;
	size_t len;

	add_text(line, "type", type_name(type));
	add_text(line, "time", time_text(&time, entry->event));
	add_text(line, "display", type == SICP_EVENT_LOST ? NULL : entry->name.text);
	add_text(line, "id", NULL);
	if (entry->id)
		add_number(line, "id", entry->id);

	bytes = sicp_event_get_bytes(entry->event, &len);
	if (bytes) {
		add_text(line, "bytes", phrase_hex(&hex, bytes, len));
		add_text(line, "text", *entry->words.text ? entry->words.text : NULL);
		phrase_add(&entry->words, "  ", "[%s]", hex.text);
	} else if (value) {
		add_text(line, "control", value->control);
		add_value(line, "value", value);
		phrase_add(&entry->words, "", "%s=%s", value->control, value->text);
	} else if (type == SICP_EVENT_LOST) {
		add_number(line, "count", sicp_event_get_lost(entry->event));
		phrase_add(&entry->words, "", "events came faster than they were read");
	}

	say("%s  %s  %-*s%s", time.text, type == SICP_EVENT_LOST ? "-" : entry->name.text,
	    *entry->words.text ? 9 : 0, type_name(type), entry->words.text);
	if (given(OPT_JSON))
		print_json(line);
	else
		json_object_put(line);
}

bool journal_show(struct journal *journal, const struct target *from,
		  const struct sicp_event *event)
{
	unsigned int type = sicp_event_get_type(event);
	struct entry entry = {
		.event = event,
		.port.info.port = sicp_event_get_port(event),
		.id = sicp_event_get_id(event),
	};

	if (!type_name(type))
		return false;
	if (from) {
		entry.port.port = from->port;
		entry.port.line = from->line;
	}
	if (!entry.port.port && (!journal->attached || type == SICP_EVENT_ADDED))
		refresh(journal);

	if (type == SICP_EVENT_TX || type == SICP_EVENT_RX)
		take_packet(journal, &entry);
	else
		identify(journal, &entry);
	if (!is_wanted(journal, &entry))
		return false;
	print(&entry);
	return true;
}

void journal_free(struct journal *journal)
{
	sicp_list_free(journal->attached);
	free(journal->requests);
}

// SPDX-License-Identifier: GPL-2.0-only
#include <inttypes.h>
#include <stdlib.h>

#include "chain.h"
#include "command.h"
#include "endpoint.h"
#include "perform.h"
#include "remote.h"
#include "reply.h"
#include "show.h"
#include "text.h"
#include "wake.h"
#include "wire.h"

#define WORDS_MAX	3
#define INJECT_MAX	2048

/**
 * struct call - a command, taken apart
 * @word: its first arguments; NULL for one that was left out
 * @rest: what follows them
 * @ids: the displays that it names, or all
 * @out: for its output
 */
struct call {
	const char *word[WORDS_MAX];
	char *rest;
	bool ids[SICP_IDS];
	FILE *out;
};

#define for_each_target(d, call) \
	for (struct display *(d) = next_target(chain.displays, call); (d); \
	     (d) = next_target((d)->next, call))

static struct display *next_target(struct display *display, const struct call *call)
{
	while (display && !call->ids[display->id])
		display = display->next;
	return display;
}

static int choose_targets(struct call *call, const char *text)
{
	bool present[SICP_IDS] = { false };

	for_each_display(display)
		present[display->id] = true;
	if (!text || !strcmp(text, "all")) {
		memcpy(call->ids, present, sizeof(present));
		return 0;
	}
	if (parse_ids(text, call->ids))
		return -1;
	for (u32 id = 1; id < SICP_IDS; id++)
		if (call->ids[id] && !present[id])
			return fail("there is no display %u", id);
	return 0;
}

static int check_control(const struct call *call, const char *name)
{
	for_each_target(display, call)
		if (!display_slot(display, name))
			return fail("display %u has no control '%s'", display->id, name);
	return 0;
}

static void print_value(FILE *out, const struct slot *slot)
{
	print_escaped(out, slot->value.text, slot->len);
	fputc('\n', out);
}

static int do_get(struct call *call)
{
	if (check_control(call, call->word[1]))
		return -1;
	for_each_target(display, call)
		print_value(call->out, display_slot(display, call->word[1]));
	return 0;
}

static int do_set(struct call *call)
{
	/* Dialects differ: no display is changed unless all can be. */
	for_each_target(display, call)
		if (display_check(display, call->word[1], call->rest))
			return -1;
	for_each_target(display, call)
		remote_set(display, call->word[1], call->rest);
	chain_sort();
	return 0;
}

static int do_press(struct call *call)
{
	for_each_target(display, call)
		if (!remote_has_key(display, call->word[1]))
			return fail("the remote of display %u has no key '%s'",
				    display->id, call->word[1]);
	for_each_target(display, call)
		remote_press(display, call->word[1]);
	return 0;
}

static int do_announce(struct call *call)
{
	struct sicp_msg report;

	for_each_target(display, call)
		if (!report_of(display, call->word[1], &report))
			return fail("display %u cannot report '%s'", display->id, call->word[1]);
	for_each_target(display, call)
		reply_announce(display, call->word[1], loop_now());
	return 0;
}

static int do_inject(struct call *call)
{
	u8 bytes[INJECT_MAX];
	int len = parse_hex(call->rest, bytes, sizeof(bytes));

	if (len <= 0)
		return len ? -1 : fail("give the bytes in hex, as in: inject 21 01");
	wire_send(bytes, len, loop_now());
	return 0;
}

static int do_dump(struct call *call)
{
	for_each_target(display, call) {
		for_each_slot(slot, display) {
			if (slot->absent || (!slot->len && (slot->ctl->flags & SICP_CTL_ACTION)))
				continue;
			fprintf(call->out, "%u %s ", display->id, slot->ctl->name);
			print_value(call->out, slot);
		}
	}
	return 0;
}

static int do_show(struct call *call)
{
	show_wall(call->out);
	return 0;
}

static struct display_counters add_up(const struct call *call)
{
	struct display_counters sum = { 0 };

	for_each_target(display, call) {
		sum.requests += display->counters.requests;
		sum.gets += display->counters.gets;
		sum.sets += display->counters.sets;
		sum.keys += display->counters.keys;
		sum.refusals += display->counters.refusals;
	}
	return sum;
}

static int read_counter(const struct call *call, u64 *value)
{
	const struct display_counters sum = add_up(call);
	const struct {
		const char *name;
		u64 value;
	} counters[] = {
		{ "bytes", wire_counters.bytes }, { "packets", wire_counters.packets },
		{ "bad", wire_counters.bad }, { "connections", endpoint_connections() },
		{ "wakes", wake_count() }, { "requests", sum.requests }, { "gets", sum.gets },
		{ "sets", sum.sets }, { "keys", sum.keys }, { "refusals", sum.refusals },
	};
	char names[NAMES_SIZE] = "";

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		*value = counters[i].value;
		if (!strcmp(call->word[0], counters[i].name))
			return 0;
		add_name(names, counters[i].name);
	}
	return fail("no counter '%.32s'; there are:%s", call->word[0], names);
}

static int do_count(struct call *call)
{
	u64 value;

	if (read_counter(call, &value))
		return -1;
	fprintf(call->out, "%" PRIu64 "\n", value);
	return 0;
}

static int do_wait(struct call *call)
{
	u64 value;
	u32 goal;

	if (read_counter(call, &value) || parse_number(call->word[1], "N", 0, UINT32_MAX, &goal))
		return -1;
	return value < goal ? COMMAND_NOT_YET : 0;
}

static int do_drain(struct call *call)
{
	return wire_drained() ? 0 : COMMAND_NOT_YET;
}

static int need_listener(const char *what)
{
	return endpoint_kind() == ENDPOINT_LISTEN ? 0 : fail("%s needs --listen", what);
}

static int do_fault(struct call *call)
{
	struct fault fault;
	int kind = fault_parse(call->rest, &fault);

	if (kind < 0 || (fault.scope == FAULT_CONTROL && check_control(call, fault.control)))
		return -1;
	if (kind == FAULT_LAN_STANDBY && need_listener("lan-standby"))
		return -1;
	for_each_target(display, call)
		display->faults[kind] = fault;
	return 0;
}

static int do_heal(struct call *call)
{
	int only = call->word[1] ? fault_by_name(call->word[1]) : FAULT_KINDS;

	if (only < 0)
		return -1;
	for_each_target(display, call) {
		for (int kind = 0; kind < FAULT_KINDS; kind++)
			if (only == kind || only == FAULT_KINDS)
				display->faults[kind].count = 0;
		if (only == FAULT_BOOT || only == FAULT_KINDS)
			display->deaf_until = 0;
		if (only == FAULT_INPUT_SWITCH || only == FAULT_KINDS)
			display->garbles_until = 0;
	}
	return 0;
}

static int do_add(struct call *call)
{
	return chain_add(call->word[0]);
}

static int do_remove(struct call *call)
{
	struct display *display;

	while ((display = next_target(chain.displays, call)))
		chain_remove(display);
	return 0;
}

static int do_hangup(struct call *call)
{
	endpoint_hang_up();
	return 0;
}

static int do_stale(struct call *call)
{
	if (need_listener("stale"))
		return -1;
	endpoint_go_stale();
	return 0;
}

static int do_link(struct call *call)
{
	if (!is_among(call->word[0], "up down"))
		return fail("the link goes up or down, not '%s'", call->word[0]);
	if (need_listener("link"))
		return -1;
	chain.unplugged = !strcmp(call->word[0], "down");
	return 0;
}

static int do_quit(struct call *call)
{
	loop_stop();
	return 0;
}

static int do_help(struct call *call);

/* The usage is also the grammar: [optional], IDS for displays, and... for the rest. */
static const struct command {
	const char *name;
	const char *usage;
	int (*run)(struct call *call);
	const char *help;
} commands[] = {
	{ "get", "IDS CONTROL", do_get, "print a value" },
	{ "set", "IDS CONTROL VALUE...", do_set, "change a value, a sensor or a text" },
	{ "press", "IDS KEY", do_press, "press a key of the remote control" },
	{ "announce", "IDS CONTROL", do_announce, "send a report unasked" },
	{ "inject", "HEX...", do_inject, "put bytes on the wire" },
	{ "dump", "[IDS]", do_dump, "print every value" },
	{ "show", "", do_show, "draw the displays" },
	{ "count", "COUNTER [IDS]", do_count, "print a counter" },
	{ "wait", "COUNTER N [IDS]", do_wait, "return once a counter has reached N" },
	{ "drain", "", do_drain, "return once nothing is left to send" },
	{ "fault", "IDS FAULT...", do_fault, "misbehave; see sicp-sim(1)" },
	{ "heal", "[IDS] [FAULT]", do_heal, "end a fault, or all" },
	{ "add", "DIALECT:IDS", do_add, "add displays" },
	{ "remove", "IDS", do_remove, "remove displays" },
	{ "hangup", "", do_hangup, "close the connections, or replace the pty" },
	{ "stale", "", do_stale, "never again answer the present connections" },
	{ "link", "up|down", do_link, "open or close the listening port" },
	{ "quit", "", do_quit, "end the simulator" },
	{ "help", "", do_help, "print this list" },
};

static int do_help(struct call *call)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(call->out, "%-8s %-22s %s\n", commands[i].name, commands[i].usage,
			commands[i].help);
	return 0;
}

static int take_arguments(const struct command *command, struct call *call)
{
	char usage[32], *pattern = usage, *wanted;
	const char *ids = NULL;
	bool missing = false;

	snprintf(usage, sizeof(usage), "%s", command->usage);
	for (size_t i = 0; i < WORDS_MAX && (wanted = next_word(&pattern)); i++) {
		if (strstr(wanted, "..."))
			break;
		call->word[i] = next_word(&call->rest);
		missing |= !call->word[i] && *wanted != '[';
		if (is_among(wanted, "IDS [IDS]"))
			ids = call->word[i];
	}
	if (missing || (*call->rest && !strstr(command->usage, "...")))
		return fail("usage: %s %s", command->name, command->usage);
	return choose_targets(call, ids);
}

int command_run(char *line, FILE *out)
{
	struct call call = { .rest = line, .out = out };
	const char *name = next_word(&call.rest);

	for (size_t i = 0; name && i < ARRAY_SIZE(commands); i++) {
		int result;

		if (strcmp(name, commands[i].name) != 0)
			continue;
		result = take_arguments(&commands[i], &call) ?: commands[i].run(&call);
		/* What follows from the command has happened by its answer. */
		if (!result)
			chain_settle();
		return result;
	}
	return fail("no command '%s'; try help", name ? name : "");
}

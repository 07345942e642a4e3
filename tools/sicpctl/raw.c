// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl raw */
#include <stdlib.h>
#include <strings.h>

#include "protocol/ascii.h"
#include "protocol/framing.h"
#include "target.h"

static const char *as_text, *retry;
static struct sicp_ioc_raw request;

static int add_byte(u8 byte)
{
	if (request.request_len == sizeof(request.request))
		return usage_error("the command is longer than any packet");
	request.request[request.request_len++] = byte;
	return 0;
}

/* Pairs of digits, as manuals and other programs write them: 18 02, 0x18,0x02, 1802. */
static int add_hex(const char *word)
{
	const char *p = word;

	while (*(p += strspn(p, " \t,:"))) {
		if (!strncasecmp(p, "0x", 2) || !strncmp(p, "\\x", 2))
			p += 2;
		if (sicp_digit(p[0], 16) < 0 || sicp_digit(p[1], 16) < 0) {
			usage_error("'%s' is not bytes of two hex digits each", word);
			hint("Write 18 02, or use --text for a command in ASCII.");
			return EXIT_USAGE;
		}
		if (add_byte(sicp_digit(p[0], 16) * 16 + sicp_digit(p[1], 16)))
			return EXIT_USAGE;
		p += 2;
	}
	return 0;
}

static int add_chars(const char *word)
{
	while (*word)
		if (add_byte(*word++))
			return EXIT_USAGE;
	return 0;
}

/* A packet pasted whole would go out wrapped in a second one. */
static int check_not_packet(struct target *t, const struct sicp_framing *framing)
{
	u8 inner[SICP_RAW_SIZE];
	struct sicp_frame frame;
	struct phrase hex;

	if (framing->parse(request.request, request.request_len, &frame) !=
	    (int)request.request_len)
		return 0;

	phrase_hex(&hex, inner, sicp_msg_to_raw(framing, &frame.msg, inner));
	blame(t, NULL, EINVAL, "this is a whole packet, and raw adds header and checksum itself");
	hint("Give only the command and its data: %s", hex.text);
	return EXIT_USAGE;
}

static int check(struct target *t)
{
	const struct sicp_framing *framing = sicp_framing_find(t->info.framing);
	u8 packet[SICP_PACKET_MAX];
	struct sicp_msg msg;

	/* A newer module may have a framing that only it can judge. */
	if (!framing)
		return 0;
	if (check_not_packet(t, framing))
		return EXIT_USAGE;
	if (!sicp_msg_from_raw(framing, request.request, request.request_len, &msg) &&
	    framing->build(1, 0, &msg, packet) > 0)
		return 0;

	blame(t, NULL, EINVAL, "a packet of the framing %s cannot carry these bytes",
	      framing->name);
	if (framing->typed)
		hint("It takes a type, a command and three characters, such as --text gl000.");
	else
		hint("Give the command's code and its data, without header, ID or checksum.");
	return EXIT_USAGE;
}

static void send_one(struct target *t)
{
	struct sicp_ioc_raw *raw = must(malloc(sizeof(*raw)));

	*raw = request;
	if (sicp_display_raw(t->display, raw))
		raw->error = -errno;
	t->work = raw;
}

static void show(struct target *t, bool named, struct table *table)
{
	const struct sicp_ioc_raw *raw = t->work;
	struct phrase reply = {};
	unsigned int i;

	add_text(t->json, "reply", NULL);
	add_number(t->json, "tries", raw ? raw->tries : 0);
	if (raw && raw->error)
		explain_exchange(t, NULL, raw->error);
	if (!raw || !raw->reply_len)
		return;

	add_text(t->json, "reply", phrase_hex(&reply, raw->reply, raw->reply_len));
	if (as_text) {
		reply.text[0] = '\0';
		for (i = 0; i < raw->reply_len; i++)
			phrase_add(&reply, "", sicp_is_print(raw->reply[i]) ? "%c" : "\\x%02x",
				   raw->reply[i]);
	}
	if (named)
		table_cell(table, "%s", t->name);
	table_cell(table, "%s", reply.text);
	table_end_row(table);
}

static int send_targets(struct targets *targets)
{
	struct table table = {};
	struct target *t;

	for_each_target(t, targets)
		if (t->display && check(t))
			return EXIT_USAGE;

	run_together(targets, send_one);
	for_each_target(t, targets)
		show(t, targets->several, &table);
	table_print(&table);
	return 0;
}

static int raw(int argc, char **argv)
{
	int i;

	if (as_text && argc > 2)
		return usage_error("with --text the command is one word; quote its blanks");
	for (i = 1; i < argc; i++)
		if (as_text ? add_chars(argv[i]) : add_hex(argv[i]))
			return EXIT_USAGE;
	if (!request.request_len)
		return usage_error("the command is empty");

	request.flags = retry ? SICP_RAW_RETRY : 0;
	return with_targets(argv[0], 0, send_targets);
}

static const struct verb_option own[] = {
	{ "text", NULL, "the command and its answer are ASCII, not hex", &as_text },
	{ "retry", NULL, "it is safe to send again after silence", &retry },
	{}
};

const struct verb verb_raw = {
	.name = "raw",
	.args = "TARGET BYTE...",
	.summary = "send a command that has no control",
	.help = "Sends a command's code and data, given in hex; header, ID and checksum are\n"
		"added. Prints the same part of the answer. Nothing checks what it means.\n",
	.examples = "sicpctl raw 1 19\n"
		    "sicpctl raw 1-4 18 02 --retry\n"
		    "sicpctl raw lobby --text gl000\n",
	.shared = OPT_LINE | OPT_GROUP | OPT_JSON,
	.own = own,
	.min_args = 2,
	.max_args = MANY,
	.run = raw,
};

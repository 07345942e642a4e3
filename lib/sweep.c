// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * Which IDs answer, in one framing at one baud rate.
 *
 * A reply carries its ID, so a round sends its queries back to back and waits
 * only after the last. Whoever is heard is then asked alone. Queries that may have
 * suffered from the haste, being near a reply or near garbage, get another round.
 */
#include "discover.h"

/* Marks of an ID */
#define PENDING		BIT(0)	/* part of this round */
#define HEARD		BIT(1)
#define SHADOWED	BIT(2)	/* asked while the chain was busy with a reply */
#define GARBLED		BIT(3)	/* garbage came while its answer was due */
#define TRIED		BIT(4)	/* asked alone: it is in no further round */
#define SUSPECT		BIT(5)	/* garbled in an earlier round */

/* Some clients pause up to this long after a reply, so some displays may need it. */
#define SHADOW		(100 * SICP_MS)
/* Between queries after garbage, so that replies cannot run into each other */
#define SPACING		(25 * SICP_MS)
#define GLANCE		(200 * SICP_MS)
/* What stands behind a TCP connection is taken to be no faster. */
#define TCP_BAUD	9600
/* Up to so many IDs that the caller named are each worth every retry. */
#define FEW_IDS		16
/* How many of the shortest queries fit in the longest philips request */
#define SWALLOWED	10
#define FILLERS_MAX	32

#define for_each_id(id)	for (u32 id = 1; (id) < SICP_IDS; (id)++)

static u64 timeout(const struct sicp_search *search)
{
	return search->config.timeout_ms * SICP_MS;
}

bool sicp_sweep_wants(const struct sicp_options *options, const struct sicp_framing *framing,
		      u32 id)
{
	return (!options->id_count || options->ids[id]) && !sicp_framing_id_fault(framing, id);
}

static bool is_open(const struct sicp_search *search, u32 id)
{
	return sicp_sweep_wants(search->options, search->framing, id) && !search->found[id] &&
	       !(search->marks[id] & TRIED);
}

static void mark_asked_since(struct sicp_search *search, u64 time, u8 mark)
{
	for_each_id(id)
		if (search->asked_at[id] && search->asked_at[id] >= time)
			search->marks[id] |= mark;
	search->shadow_until = search->heard_at + SHADOW;
}

/* An echo of a philips query looks like a report, but has no data. */
static bool is_answer(const struct sicp_framing *framing, const struct sicp_frame *frame)
{
	return frame->kind == SICP_FRAME_REFUSAL ||
	       (frame->kind == SICP_FRAME_REPORT && frame->msg.code == framing->probe.code &&
		frame->msg.len);
}

static void take_chunks(struct sicp_search *search, bool give_up)
{
	u64 due = search->heard_at > timeout(search) ? search->heard_at - timeout(search) : 0;
	struct sicp_chunk chunk;

	while (sicp_scanner_next(&search->scanner, give_up, &chunk)) {
		if (chunk.error) {
			mark_asked_since(search, due, GARBLED);
		} else if (is_answer(search->framing, &chunk.frame) &&
			   search->asked_at[chunk.frame.id] &&
			   !(search->marks[chunk.frame.id] & HEARD)) {
			search->marks[chunk.frame.id] |= HEARD;
			mark_asked_since(search, search->asked_at[chunk.frame.id], SHADOWED);
		}
	}
}

static int lost(const struct sicp_search *search)
{
	if (search->baud)
		return sicp_fail(-ENODEV, "%s has hung up", search->port);
	return sicp_fail(-EHOSTDOWN, "%s has closed the connection", search->port);
}

static int receive(struct sicp_search *search, u64 deadline)
{
	struct pollfd wait = { .fd = search->fd, .events = POLLIN };
	u8 bytes[1024];
	ssize_t len;

	if (sicp_poll_until(&wait, 1, deadline) <= 0)
		return 0;
	len = sicp_line_read(search->fd, bytes, sizeof(bytes));
	if (len < 0)
		return lost(search);

	search->heard_at = sicp_now();
	for (ssize_t i = 0; i < len; i++) {
		sicp_scanner_push(&search->scanner, bytes[i]);
		take_chunks(search, false);
	}
	return 0;
}

static int listen_until(struct sicp_search *search, u64 deadline)
{
	int error;

	do
		error = receive(search, deadline);
	while (!error && sicp_now() < deadline);
	return error;
}

static bool all_heard(const struct sicp_search *search)
{
	for_each_id(id)
		if (search->asked_at[id] && !(search->marks[id] & HEARD))
			return false;
	return true;
}

/* For the answers to all that was asked, for at most @wait after the last query. */
static int await_answers(struct sicp_search *search, u64 wait)
{
	u64 deadline = search->free_at + wait;
	int error;

	do
		error = receive(search, deadline);
	while (!error && !all_heard(search) && sicp_now() < deadline);

	if (all_heard(search))
		search->free_at = search->heard_at;
	take_chunks(search, true);
	return error;
}

static int write_all(struct sicp_search *search, const u8 *bytes, size_t len)
{
	struct pollfd wait = { .fd = search->fd, .events = POLLOUT };
	u64 now = sicp_now(), deadline = now + timeout(search);
	u64 wire = len * 10000 * SICP_MS / (search->baud ?: TCP_BAUD);

	/* Waking a little late must not add up over a round. */
	search->free_at = (now < search->free_at + wire ? search->free_at : now) + wire;
	while (len) {
		ssize_t done = sicp_line_write(search->fd, !search->baud, bytes, len);

		if (done < 0)
			return lost(search);
		if (!done && !sicp_poll_until(&wait, 1, deadline))
			return sicp_fail(-ETIMEDOUT, "%s does not take what is written to it",
					 search->port);
		bytes += done;
		len -= done;
	}
	return 0;
}

static int send_query(struct sicp_search *search, u32 id, u64 spacing)
{
	struct sicp_probe probe;
	int error = 0;

	for (int i = 0; i < FILLERS_MAX && !error; i++) {
		if (!sicp_probe_next(&search->history, search->framing, id, &probe))
			break;
		search->free_at += spacing + search->config.gap_ms * SICP_MS;
		error = listen_until(search, search->free_at) ?:
			write_all(search, probe.bytes, probe.len);

		if (!probe.filler) {
			search->asked_at[id] = search->free_at;
			if (sicp_now() < search->shadow_until)
				search->marks[id] |= SHADOWED;
			return error;
		}
		/* To the displays that was noise: let them get over it. */
		if (probe.filler != search->framing)
			search->free_at += GLANCE;
	}
	return error ?: sicp_fail(-EPROTO, "found no safe way to ask for ID %u", id);
}

/* One query and its answer, as the manuals have it. */
static int ask_once(struct sicp_search *search, u32 id, u64 wait)
{
	int error;

	memset(search->asked_at, 0, sizeof(search->asked_at));
	search->marks[id] &= ~(HEARD | GARBLED);
	error = send_query(search, id, 0) ?: await_answers(search, wait);
	if (search->marks[id] & HEARD) {
		search->found[id] = true;
		search->count++;
	}
	return error;
}

/* Tries again after garbage and, if @expected, after silence. */
static int ask(struct sicp_search *search, u32 id, bool expected)
{
	int error = 0;

	search->marks[id] |= TRIED;
	for (u32 i = 0; i <= search->config.retries && !error && !search->found[id]; i++) {
		error = ask_once(search, id, timeout(search));
		if (!expected && !(search->marks[id] & GARBLED))
			break;
	}
	return error;
}

static unsigned int count_marked(const struct sicp_search *search, u8 mark)
{
	unsigned int count = 0;

	for_each_id(id)
		count += is_open(search, id) && (search->marks[id] & mark);
	return count;
}

static int ask_marked(struct sicp_search *search, u8 mark, bool expected)
{
	unsigned int done = 0, total = count_marked(search, mark);
	int error = 0;

	for_each_id(id)
		if (!error && is_open(search, id) && (search->marks[id] & mark))
			error = sicp_options_progress(search->options, search->stage, done++,
						      total) ?: ask(search, id, expected);
	return error;
}

static int run_round(struct sicp_search *search)
{
	unsigned int done = 0, total = count_marked(search, PENDING);
	int error = listen_until(search, search->shadow_until);

	memset(search->asked_at, 0, sizeof(search->asked_at));
	for_each_id(id)
		if (!error && is_open(search, id) && (search->marks[id] & PENDING))
			error = sicp_options_progress(search->options, search->stage, done++,
						      total) ?:
				send_query(search, id, search->marks[id] & SUSPECT ? SPACING : 0);
	return error ?: await_answers(search, timeout(search));
}

/*
 * An ID that is garbled a second time leaves the rounds, and keeps that mark.
 * Only a new reply casts a shadow, so the rounds come to an end.
 */
static void plan_next_round(struct sicp_search *search)
{
	for_each_id(id) {
		u8 marks = search->marks[id];

		if (!(marks & PENDING))
			continue;
		if ((marks & GARBLED) && (marks & SUSPECT))
			marks = GARBLED;
		else if (marks & GARBLED)
			marks = PENDING | SUSPECT;
		else
			marks = marks & SHADOWED ? PENDING | (marks & SUSPECT) : 0;
		search->marks[id] = marks | (search->marks[id] & TRIED);
	}
}

static void mark_all_pending(struct sicp_search *search)
{
	for_each_id(id)
		search->marks[id] = PENDING | (search->marks[id] & TRIED);
}

/*
 * A display without start bytes may take the end of the last framing's queries for
 * the start of a long packet, and the first of these for the rest of it.
 */
static void shadow_first(struct sicp_search *search)
{
	unsigned int left = SWALLOWED;

	for_each_id(id) {
		if (left && is_open(search, id)) {
			search->marks[id] |= SHADOWED;
			left--;
		}
	}
}

int sicp_sweep(struct sicp_search *search, bool certain)
{
	const struct sicp_options *options = search->options;
	bool few = options->id_count && options->id_count <= FEW_IDS;
	int error = 0;

	mark_all_pending(search);
	if (options->thorough)
		return ask_marked(search, PENDING, few && (certain || search->count));

	if (search->framing->unmarked && !search->count && !few)
		shadow_first(search);
	while (!error && count_marked(search, PENDING)) {
		error = run_round(search) ?: ask_marked(search, HEARD, true);
		plan_next_round(search);
	}

	/* Otherwise the garbage is most likely that of a wrong framing or baud rate. */
	if (error || !(certain || search->count))
		return error;
	if (!few)
		return ask_marked(search, GARBLED, false);
	mark_all_pending(search);
	return ask_marked(search, PENDING, true);
}

int sicp_sweep_glance(struct sicp_search *search)
{
	bool brief = !search->options->thorough && GLANCE < timeout(search);

	for_each_id(id)
		if (is_open(search, id))
			return sicp_options_progress(search->options, search->stage, 0, 1) ?:
			       ask_once(search, id, brief ? GLANCE : timeout(search));
	return 0;
}

int sicp_sweep_begin(struct sicp_search *search, const struct sicp_framing *framing, u32 baud)
{
	bool change = baud != search->baud;

	search->framing = framing;
	search->baud = baud;
	search->scanner = (struct sicp_scanner){ .framing = framing };
	search->shadow_until = 0;
	memset(search->marks, 0, sizeof(search->marks));
	if (baud)
		snprintf(search->stage, sizeof(search->stage), "%s at %u baud", framing->name, baud);
	else
		snprintf(search->stage, sizeof(search->stage), "%s", framing->name);
	return change ? sicp_tty_set_baud(search->fd, baud, sicp_reason()) : 0;
}

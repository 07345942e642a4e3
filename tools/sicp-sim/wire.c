// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdlib.h>

#include "endpoint.h"
#include "wire.h"

#define BITS_PER_CHARACTER	10	/* 8N1 */
#define BUFFER_SIZE		4096
/* A display forgets the start of a packet after this long a silence. */
#define GIVE_UP			(100 * SICP_MS)
/* The bytes of a fast line are handed over in batches, but the last on time. */
#define BATCH			SICP_MS
/* With this many bursts waiting, requests wait too, and the host with them. */
#define BACKLOG_MAX		1024

/* Bytes that leave back to back. */
struct burst {
	struct burst *next;
	u64 time;
	size_t len;
	size_t sent;
	u8 bytes[];
};

struct wire_counters wire_counters;

static struct {
	const struct envelope *envelope;
	u64 byte_time;
	FILE *log;
	u64 epoch;

	u8 input[BUFFER_SIZE];
	u64 arrival[BUFFER_SIZE];	/* of each byte's stop bit */
	size_t first, end;
	u64 input_free;
	size_t skipped;			/* bytes from @first on that start no packet */

	struct burst *bursts;		/* by time */
	size_t backlog;
	u64 output_free;
	u8 output[BUFFER_SIZE];		/* due, and about to be written */
	size_t output_len;
} wire;

void wire_init(const struct envelope *envelope, u32 baud, FILE *log)
{
	wire.envelope = envelope;
	wire.byte_time = baud ? (BITS_PER_CHARACTER * SECOND + baud - 1) / baud : 0;
	wire.log = log;
	wire.epoch = loop_now();
}

static void log_bytes(char mark, const u8 *bytes, size_t len, u64 time)
{
	if (!wire.log)
		return;
	fprintf(wire.log, "%.6f %c", (double)(time - wire.epoch) / SECOND, mark);
	while (len--)
		fprintf(wire.log, " %02X", *bytes++);
	fputc('\n', wire.log);
	if (fflush(wire.log))
		err(1, "cannot write the log");
}

static void make_room(void)
{
	wire.end -= wire.first;
	memmove(wire.input, wire.input + wire.first, wire.end);
	memmove(wire.arrival, wire.arrival + wire.first, wire.end * sizeof(*wire.arrival));
	wire.first = 0;
}

/* Returns how many bytes it has read. */
static size_t fill(void)
{
	size_t len;
	u64 now;

	if (wire.first == wire.end || wire.first > BUFFER_SIZE / 2)
		make_room();
	len = endpoint_read(wire.input + wire.end, BUFFER_SIZE - wire.end);
	if (!len)
		return 0;
	now = loop_now();
	/* Reading goes on until nothing is left, or no further event would come. */
	loop_wake_at(now);
	wire_counters.bytes += len;
	if (endpoint_speed_differs()) {
		log_bytes('?', wire.input + wire.end, len, now);
		return len;
	}
	wire.input_free = later(wire.input_free, now);
	for (size_t i = 0; i < len; i++) {
		wire.input_free += wire.byte_time;
		wire.arrival[wire.end++] = wire.input_free;
	}
	return len;
}

/* Take @len bytes out of the input, if the last of them has arrived. */
static bool take(size_t len, char mark)
{
	u64 time = wire.arrival[wire.first + len - 1];

	if (time > loop_now()) {
		loop_wake_at(time);
		return false;
	}
	log_bytes(mark, wire.input + wire.first, len, time);
	wire.first += len;
	wire.skipped = 0;
	return true;
}

/* Like the envelope's parse, for the first byte that has not been skipped. */
static int parse(struct request *request)
{
	size_t at = wire.first + wire.skipped;
	u64 give_up = wire.arrival[wire.end - 1] + GIVE_UP;
	int len;

	memset(request, 0, sizeof(*request));
	len = wire.envelope->parse(wire.input + at, wire.end - at, request);
	/* Without a start byte, most noise looks like a damaged packet. */
	if (request->damaged && wire.skipped && wire.envelope->framing->unmarked)
		return -1;
	if (!len && loop_now() >= give_up)
		return -1;
	if (!len)
		loop_wake_at(give_up);
	return len;
}

/* Pass over noise. Returns the length of the packet that then comes first, or 0. */
static size_t find_request(struct request *request)
{
	while (wire.first < wire.end) {
		int len = parse(request);

		if (len < 0)
			wire.skipped++;
		if (len < 0 && wire.first + wire.skipped < wire.end)
			continue;
		if (!len && wire.skipped < BUFFER_SIZE / 4)
			return 0;
		if (wire.skipped && !take(wire.skipped, '?')) {
			wire.skipped -= len < 0;
			return 0;
		}
		if (len > 0)
			return len;
	}
	return 0;
}

bool wire_receive(struct request *request)
{
	fill();
	if (wire.backlog >= BACKLOG_MAX)
		return false;
	request->len = find_request(request);
	if (!request->len)
		return false;
	memcpy(request->bytes, wire.input + wire.first, request->len);
	request->began = wire.arrival[wire.first];
	request->ended = wire.arrival[wire.first + request->len - 1];
	if (!take(request->len, request->damaged ? '?' : '>'))
		return false;
	if (request->damaged)
		wire_counters.bad++;
	else
		wire_counters.packets++;
	return true;
}

u64 wire_send(const u8 *bytes, size_t len, u64 time)
{
	struct burst *burst = calloc(1, sizeof(*burst) + len);
	struct burst **link = &wire.bursts;

	if (!burst)
		errx(1, "out of memory");
	burst->time = time;
	burst->len = len;
	memcpy(burst->bytes, bytes, len);
	while (*link && ((*link)->sent || (*link)->time <= time))
		link = &(*link)->next;
	burst->next = *link;
	*link = burst;
	wire.backlog++;
	loop_wake_at(time + wire.byte_time);
	return time + len * wire.byte_time;
}

static void flush_output(void)
{
	if (wire.output_len)
		endpoint_write(wire.output, wire.output_len);
	wire.output_len = 0;
}

/* What is due together goes in one write, or a busy machine would put pauses in. */
static void put_byte(u8 byte)
{
	if (wire.output_len == BUFFER_SIZE)
		flush_output();
	wire.output[wire.output_len++] = byte;
}

/* Returns whether all of @burst has gone. */
static bool transmit(struct burst *burst)
{
	u64 start = later(burst->time, wire.output_free);
	u64 end = start + burst->len * wire.byte_time;
	u64 now = loop_now();
	size_t due = burst->len;

	if (now < end)
		due = now > start ? (now - start) / wire.byte_time : 0;
	while (burst->sent < due)
		put_byte(burst->bytes[burst->sent++]);
	if (now < end) {
		if (due + 1 < burst->len)
			loop_wake_at(later(start + (due + 1) * wire.byte_time, now + BATCH));
		loop_wake_exactly_at(end);
		return false;
	}
	wire.output_free = end;
	log_bytes('<', burst->bytes, burst->len, end);
	return true;
}

void wire_transmit(void)
{
	struct burst *burst;

	while ((burst = wire.bursts) && transmit(burst)) {
		wire.bursts = burst->next;
		if (wire.backlog-- == BACKLOG_MAX)
			loop_wake_at(0);
		free(burst);
	}
	flush_output();
	if (!wire.bursts && wire.first == wire.end)
		endpoint_idle();
}

bool wire_drained(void)
{
	return !wire.bursts;
}

u64 wire_mark(void)
{
	endpoint_refresh();
	for (size_t total = 0, len = 1; len && total < BUFFER_SIZE; total += len)
		len = fill();
	return wire_counters.bytes;
}

bool wire_passed(u64 mark)
{
	return wire_counters.bytes - (wire.end - wire.first) >= mark;
}

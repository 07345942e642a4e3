// SPDX-License-Identifier: GPL-2.0-only
/*
 * No display can take discovery's queries for a command, whatever its framing and
 * at whichever byte it starts to listen. Packets are recognised here as the
 * manuals describe them, without the protocol core.
 */
#include <ctype.h>
#include <fcntl.h>
#include <pthread.h>

#include "kselftest_harness.h"
#include "discover.h"
#include "sim/sim.h"

struct stream {
	size_t len;
	u8 bytes[32768];
};

static bool sums_to_zero(const u8 *p, size_t len)
{
	u8 sum = 0;

	while (len--)
		sum ^= p[len];
	return !sum;
}

static bool fits(const u8 *p, size_t left, const char *pattern, size_t len)
{
	for (size_t i = 0; i < len; i++)
		if (i >= left || (pattern[i] != '?' && p[i] != (u8)pattern[i]))
			return false;
	return true;
}

#define FITS(pattern)	fits(p, left, pattern, sizeof(pattern) - 1)

/* The length of the power or model query at @p, or 0 if it is anything else. */
static size_t query_length(const u8 *p, size_t left)
{
	size_t len = 0;

	if (FITS("\xa9\x11?\xaa\x8a"))
		return 5;
	if (FITS("8??gl000\r"))
		return 9;
	if (FITS("\xa6?\0\0\0\x03\x01\x19?") || FITS("\xa6?\0\0\0\x04\x01\xa1\0?"))
		len = 6 + p[5];
	else if (FITS("\x05?\0\x19?") || FITS("\x06?\0\xa1\0?") ||
		 FITS("\x04?\x19?") || FITS("\x05?\xa1\0?"))
		len = p[0];
	return len && p[1] && sums_to_zero(p, len) ? len : 0;
}

/* How many framings see a command at @p. In philips, the code 0 is none. */
static int readings(const u8 *p, size_t left)
{
	bool sized = p[0] >= 4 && p[0] <= 40 && p[0] <= left && sums_to_zero(p, p[0]);
	bool a6 = FITS("\xa6?\0\0\0?\x01") && 6U + p[5] <= left && sums_to_zero(p, 6 + p[5]);
	bool viewsonic = FITS("8???????\r") && isdigit(p[1]) && isdigit(p[2]);

	return a6 + FITS("\xa9???\x8a") + viewsonic + (sized && p[2]) + (sized && p[0] > 4 && p[3]);
}

/* How many commands there are besides the queries; -1 if the stream is not only queries. */
static int count_misreadings(const struct stream *stream)
{
	size_t next = 0;
	int count = 0;

	for (size_t at = 0; at < stream->len; at++) {
		count += readings(stream->bytes + at, stream->len - at);
		if (at < next)
			continue;
		next += query_length(stream->bytes + at, stream->len - at);
		if (next == at)
			return -1;
		count--;
	}
	return count;
}

static bool add_guarded(struct stream *stream, struct sicp_history *history,
			const struct sicp_framing *framing, u32 id)
{
	struct sicp_probe probe = { .filler = framing };

	for (int fillers = 0; !sicp_framing_id_fault(framing, id) && probe.filler; fillers++) {
		if (fillers > 16 || !sicp_probe_next(history, framing, id, &probe))
			return false;
		memcpy(stream->bytes + stream->len, probe.bytes, probe.len);
		stream->len += probe.len;
	}
	return true;
}

TEST(a_plain_sweep_would_be_misread)
{
	struct stream stream = {};

	for (int id = 1; id < 256; id++) {
		const u8 query[] = { 0x05, id, 0x00, 0x19, 0x05 ^ id ^ 0x19 };

		memcpy(stream.bytes + stream.len, query, sizeof(query));
		stream.len += sizeof(query);
	}
	EXPECT_GT(count_misreadings(&stream), 0);
}

TEST(no_sweep_after_any_other_is_misread)
{
	for (size_t first = 0; sicp_framings[first]; first++) {
		for (size_t second = 0; sicp_framings[second]; second++) {
			struct sicp_history history = {};
			struct stream stream = {};

			for (u32 id = 1; id < 256; id++)
				ASSERT_TRUE(add_guarded(&stream, &history, sicp_framings[first], id));
			for (u32 id = 1; id < 256; id++)
				ASSERT_TRUE(add_guarded(&stream, &history, sicp_framings[second], id));
			EXPECT_EQ(0, count_misreadings(&stream));
		}
	}
}

/* As with --ids, retries and further rounds: any IDs, repeated, in any framing */
TEST(no_random_sequence_is_misread)
{
	unsigned int seed = 1;
	size_t framings = 0;

	while (sicp_framings[framings])
		framings++;
	for (int run = 0; run < 20; run++) {
		const struct sicp_framing *framing = sicp_framings[0];
		struct sicp_history history = {};
		struct stream stream = {};
		u32 id = 1;

		for (int i = 0; i < 1000; i++) {
			if (rand_r(&seed) % 8 == 0)
				framing = sicp_framings[rand_r(&seed) % framings];
			if (rand_r(&seed) % 3)
				id = 1 + rand_r(&seed) % (run % 2 ? 255 : 48);
			ASSERT_TRUE(add_guarded(&stream, &history, framing, id));
		}
		EXPECT_EQ(0, count_misreadings(&stream));
	}
}

struct tap {
	int master;
	struct stream stream;
};

/* Until the scan closes its end */
static void *record(void *data)
{
	struct tap *tap = data;
	struct stream *stream = &tap->stream;
	ssize_t len;

	while ((len = read(tap->master, stream->bytes + stream->len,
			   sizeof(stream->bytes) - stream->len)) > 0)
		stream->len += len;
	return NULL;
}

/* All that a scan sends when nobody answers */
static int record_scan(struct tap *tap)
{
	struct sicp_options *options = sicp_options_new();
	struct sicp_list *list;
	pthread_t thread;
	int slave;

	tap->master = posix_openpt(O_RDWR | O_NOCTTY);
	if (unlockpt(tap->master))
		return -1;
	slave = open(ptsname(tap->master), O_RDWR | O_NOCTTY);
	if (slave < 0 || pthread_create(&thread, NULL, record, tap))
		return -1;
	sicp_options_set_baud(options, 230400);
	sicp_options_set_timeout_ms(options, 100);
	list = sicp_list_scan(ptsname(tap->master), options);
	close(slave);
	pthread_join(thread, NULL);
	sicp_options_free(options);
	return list ? (int)sicp_list_get_count(list) : -1;
}

TEST(a_whole_scan_is_only_queries_and_changes_no_display)
{
	static const char *const chains[] = {
		"planar-vm:1-60 agneovo-sx:61-120 agneovo-nsd:121-180 iiyama:181-255",
		"a9:1-137,139-168,170-255", "viewsonic-lfd:1-98", "philips:1-255",
		"--framing philips-nogroup philips:1-255",
	};
	struct tap tap = {};

	ASSERT_EQ(0, record_scan(&tap));
	ASSERT_GT(tap.stream.len, 255UL * (9 + 5 + 5 + 4));
	EXPECT_EQ(0, count_misreadings(&tap.stream));

	for (size_t i = 0; i < ARRAY_SIZE(chains); i++) {
		struct sicp_why why;
		struct sim sim;
		int fd;

		ASSERT_EQ(0, sim_start(&sim, "%s", chains[i]));
		fd = sicp_tty_open(sim.port, 9600, &why);
		ASSERT_EQ(0, fcntl(fd, F_SETFL, 0));
		ASSERT_EQ((ssize_t)tap.stream.len, write(fd, tap.stream.bytes, tap.stream.len));
		ASSERT_EQ(0, sim_do(&sim, "wait bytes %zu", tap.stream.len));
		EXPECT_GT(sim_count(&sim, "gets all"), 0);
		EXPECT_EQ(0, sim_count(&sim, "sets all"));
		sicp_tty_close(fd);
		EXPECT_EQ(0, sim_stop(&sim));
	}
}

TEST_HARNESS_MAIN

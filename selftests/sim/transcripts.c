// SPDX-License-Identifier: GPL-2.0-only
/*
 * Plays the host's part in the conversations in transcripts/, whose lines are:
 *
 *	test NAME	begins a case
 *	start ARGS	starts the simulator, and connects
 *	$ COMMAND	succeeds and prints the "= TEXT" lines that follow, or else
 *			fails with the reason "! TEXT" that follows
 *	> BYTES		is sent
 *	< BYTES		is all that the displays have sent since the last such line
 *	took MS		at least so long has passed since the last ">" or "wake"
 *	wake BYTES	sends a wake-on-LAN packet for this address
 *	until COMMAND = TEXT	repeats a command until it prints that
 *	connect, refused	makes another connection, or fails to
 *	use N		goes back to the N'th connection
 *	closed		the simulator has closed it
 *	speed N		sets its baud rate
 *
 * BYTES are hex pairs, "text", ?? for any byte, ^3E for 3E with one bit flipped,
 * and 00*9 for nine of one. The bytes are the manuals' and the captures'.
 */
#include <ctype.h>
#include <errno.h>
#include <glob.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "case.h"

#define BYTES_MAX	8192
#define ANY		0x100
#define FLIPPED		0x200

struct transcript {
	const char *path;
	int line;
	char *text;		/* from the next line on */
};

static struct transcript at;
static int links[20], link_count, fd;
static double sent_at;

#define EXPECT(condition, format, ...) \
	((condition) ? (void)0 : case_fail("%s:%d: " format, at.path, at.line, ##__VA_ARGS__))

static double now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* If the next line starts with @prefix, take it and return the rest of it. */
static char *take_line(const char *prefix)
{
	if (!at.text || strncmp(at.text, prefix, strlen(prefix)))
		return NULL;
	at.line++;
	return strsep(&at.text, "\n") + strlen(prefix);
}

static size_t parse_bytes(char *text, int *bytes)
{
	size_t len = 0;

	while (*(text += strspn(text, " "))) {
		if (*text == '"') {
			for (text++; *text != '"'; text++)
				bytes[len++] = *text;
			text++;
		} else if (*text == '?') {
			bytes[len++] = ANY;
			text += 2;
		} else if (*text == '*') {
			for (long n = strtol(text + 1, &text, 10); n > 1; n--, len++)
				bytes[len] = bytes[len - 1];
		} else {
			bool flipped = *text == '^';

			EXPECT(isxdigit(text[flipped]), "no byte: %s", text);
			bytes[len++] = strtol(text + flipped, &text, 16) | (flipped ? FLIPPED : 0);
		}
	}
	return len;
}

static void send_bytes(int to, const int *bytes, size_t len)
{
	unsigned char packet[BYTES_MAX];

	for (size_t i = 0; i < len; i++)
		packet[i] = bytes[i];
	sent_at = now_ms();
	EXPECT(write(to, packet, len) == (ssize_t)len, "cannot send: %m");
}

static void do_send(char *text)
{
	int bytes[BYTES_MAX];

	send_bytes(fd, bytes, parse_bytes(text, bytes));
}

static void do_wake(char *text)
{
	int bytes[BYTES_MAX] = { 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF };
	size_t len = 6;

	for (int i = 0; i < 16; i++)
		len += parse_bytes(text, bytes + len);
	send_bytes(case_connect(sim.wake), bytes, len);
}

static void do_receive(char *text)
{
	unsigned char got[BYTES_MAX];
	int wanted[BYTES_MAX];
	size_t len = case_receive(fd, got, sizeof(got));

	EXPECT(len == parse_bytes(text, wanted), "%zu bytes came", len);
	for (size_t i = 0; i < len; i++)
		EXPECT(wanted[i] == ANY || __builtin_popcount((wanted[i] ^ got[i]) & 0xFF) ==
		       !!(wanted[i] & FLIPPED), "byte %zu is %02X", i, got[i]);
}

static void do_command(char *text)
{
	const char *answer = sim_ask(&sim, "%s", text);
	char wanted[BYTES_MAX] = "", *line = take_line("! ");
	int len = 0;

	if (line) {
		EXPECT(!strncmp(answer, "error: ", 7) && strstr(answer, line), "got: %s", answer);
		return;
	}
	while ((line = take_line("= ")))
		len += snprintf(wanted + len, sizeof(wanted) - len, "%s%s", len ? "\n" : "", line);
	EXPECT(!strcmp(answer, wanted), "got:\n%s", answer);
}

static void do_until(char *text)
{
	const char *command = strsep(&text, "=");

	while (strcmp(sim_ask(&sim, "%s", command), text + 1))
		usleep(10000);
}

static void do_connect(char *text)
{
	fd = case_connect(sim.port);
	EXPECT(fd >= 0, "cannot connect: %m");
	links[link_count++] = fd;
	SIM_DO("drain");
}

static void do_start(char *text)
{
	REQUIRE(!sim_start(&sim, "%s", text));
	do_connect(NULL);
}

static void do_refused(char *text)
{
	EXPECT(case_connect(sim.port) < 0 && errno == ECONNREFUSED, "it is not refused");
}

static void do_use(char *text)
{
	fd = links[atoi(text) - 1];
}

static void do_closed(char *text)
{
	struct pollfd end = { .fd = fd, .events = POLLRDHUP };

	EXPECT(poll(&end, 1, 60000) == 1, "it is still open");
}

static void do_took(char *text)
{
	double took = now_ms() - sent_at;

	EXPECT(took >= atof(text), "it took %.2f ms", took);
}

static void do_speed(char *text)
{
	struct termios settings;

	REQUIRE(!tcgetattr(fd, &settings) && !cfsetspeed(&settings, atoi(text)));
	REQUIRE(!tcsetattr(fd, TCSANOW, &settings));
}

static void play(const void *data)
{
	static const struct {
		const char *prefix;
		void (*run)(char *text);
	} steps[] = {
		{ "start ", do_start }, { "$ ", do_command }, { ">", do_send },
		{ "<", do_receive }, { "took ", do_took }, { "wake ", do_wake },
		{ "until ", do_until }, { "connect", do_connect }, { "refused", do_refused },
		{ "use ", do_use }, { "closed", do_closed }, { "speed ", do_speed },
	};
	char *line = NULL;

	while (at.text && !take_line("test ")) {
		for (size_t i = 0; i < sizeof(steps) / sizeof(*steps); i++) {
			line = take_line(steps[i].prefix);
			if (line) {
				steps[i].run(line);
				break;
			}
		}
		if (!line) {
			line = take_line("");
			EXPECT(!*line || *line == '#', "no such step: %s", line);
		}
	}
	REQUIRE(sim.pid);
}

int main(void)
{
	static glob_t files;
	static char *text;
	size_t size = 0;

	REQUIRE(!glob("selftests/sim/transcripts/*", 0, NULL, &files));
	for (size_t i = 0; i < files.gl_pathc; i++) {
		FILE *file = fopen(files.gl_pathv[i], "r");

		REQUIRE(file && getdelim(&text, &size, '\0', file) > 0);
		fclose(file);
		at = (struct transcript){ .path = files.gl_pathv[i], .text = text };
		while (at.text) {
			const char *name = take_line("test ");

			if (name)
				case_start(play, NULL, "%s: %s", basename(at.path), name);
			else
				take_line("");
		}
	}
	return cases_finish();
}

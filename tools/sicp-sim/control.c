// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "address.h"
#include "command.h"
#include "control.h"
#include "loop.h"
#include "text.h"
#include "wire.h"

#define LINE_SIZE	4096
/* How soon to try again when a client does not take its answer. */
#define RETRY		(10 * SICP_MS)

struct client {
	struct watch watch;	/* first */
	struct client *next;
	bool readable;
	char input[LINE_SIZE];
	size_t input_len;
	bool overlong;		/* the start of this line has been thrown away */
	bool marked;
	u64 mark;		/* the first line waits for the wire to pass this */
	char *answer;
	size_t answer_len;
	size_t answer_sent;
};

static struct address address;
static struct watch listener;
static struct client *clients;

static void client_ready(struct watch *watch)
{
	((struct client *)watch)->readable = true;
}

static void accept_clients(struct watch *watch)
{
	int fd;

	while ((fd = accept4(watch->fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK)) >= 0) {
		struct client *client = calloc(1, sizeof(*client));

		if (!client)
			errx(1, "out of memory");
		client->readable = true;
		client->next = clients;
		clients = client;
		loop_add(&client->watch, fd, client_ready);
	}
}

static void remove_socket(void)
{
	address_unlink(&address);
}

void control_open(const char *path)
{
	address_of_path(&address, path);
	listener.fd = address_bind(&address);
	if (atexit(remove_socket))
		errx(1, "out of memory");
	address_listen(&address, listener.fd);
	loop_add(&listener, listener.fd, accept_clients);
}

static void set_answer(struct client *client, char *output, int result)
{
	FILE *answer = open_text(&client->answer, &client->answer_len);

	while (*output)
		fprintf(answer, " %s\n", strsep(&output, "\n"));
	if (result)
		fprintf(answer, "error: %s\n", failure());
	else
		fputs("ok\n", answer);
	fclose(answer);
	client->answer_sent = 0;
}

/* Run the line that ends at @end, unless it has to wait. */
static bool run_line(struct client *client, const char *end)
{
	size_t len = end - client->input, output_len;
	char line[LINE_SIZE], *output;
	FILE *out;
	int result;

	if (!client->marked)
		client->mark = wire_mark();
	client->marked = true;
	if (!wire_passed(client->mark))
		return false;

	snprintf(line, sizeof(line), "%.*s", (int)len - (len && end[-1] == '\r'), client->input);
	out = open_text(&output, &output_len);
	if (client->overlong || memchr(client->input, '\0', len))
		result = fail("a command is text of less than %d bytes", LINE_SIZE);
	else
		result = command_run(line, out);
	fclose(out);
	if (result != COMMAND_NOT_YET) {
		set_answer(client, output, result);
		client->input_len -= len + 1;
		memmove(client->input, end + 1, client->input_len);
		client->marked = false;
		client->overlong = false;
	}
	free(output);
	return result != COMMAND_NOT_YET;
}

static void send_answer(struct client *client)
{
	ssize_t len = write(client->watch.fd, client->answer + client->answer_sent,
			    client->answer_len - client->answer_sent);

	if (len > 0)
		client->answer_sent += len;
	/* A client that has left without its answer still has its commands run. */
	if (client->answer_sent < client->answer_len && (len >= 0 || errno == EAGAIN)) {
		loop_wake_at(loop_now() + RETRY);
		return;
	}
	free(client->answer);
	client->answer = NULL;
	loop_wake_at(0);
}

/* Returns false at the end of its input. */
static bool read_more(struct client *client)
{
	ssize_t len;

	if (client->input_len == LINE_SIZE) {
		client->overlong = true;
		client->input_len = 0;
	}
	len = read(client->watch.fd, client->input + client->input_len,
		   LINE_SIZE - client->input_len);
	if (len > 0) {
		client->input_len += len;
		loop_wake_at(0);
		return true;
	}
	client->readable = false;
	return len < 0 && errno == EAGAIN;
}

static bool has_left(const struct client *client)
{
	struct pollfd poller = { .fd = client->watch.fd };

	return poll(&poller, 1, 0) > 0;
}

/* One step. Returns false when the client is finished with. */
static bool serve(struct client *client)
{
	const char *end = memchr(client->input, '\n', client->input_len);

	if (!client->answer && end && !run_line(client, end))
		return !wire_passed(client->mark) || !has_left(client);
	if (client->answer)
		send_answer(client);
	else if (client->readable)
		return read_more(client);
	return true;
}

void control_run(void)
{
	struct client **link = &clients, *client;

	while ((client = *link)) {
		if (serve(client)) {
			link = &client->next;
			continue;
		}
		*link = client->next;
		loop_close(&client->watch);
		free(client);
	}
}

int control_send(const char *path, char *const *words)
{
	int status = -1, fd;
	size_t size = 0;
	char *line = NULL;
	FILE *answer;

	for (char *const *word = words; *word; word++)
		if (strchr(*word, '\n'))
			errx(2, "a command is one line: write a line feed as \\x0a");
	address_of_path(&address, path);
	fd = address_connect(&address);
	for (; *words; words++)
		dprintf(fd, "%s%c", *words, words[1] ? ' ' : '\n');
	/* The simulator then closes; after quit, only when its files have gone. */
	shutdown(fd, SHUT_WR);
	answer = fdopen(fd, "r");
	if (!answer)
		errx(1, "out of memory");

	while (getline(&line, &size, answer) > 0) {
		const char *reason = after_prefix(line, "error: ");

		if (line[0] == ' ')
			fputs(line + 1, stdout);
		else
			status = strcmp(line, "ok\n") != 0;
		if (reason)
			fprintf(stderr, "sicp-sim: %s", reason);
	}
	free(line);
	fclose(answer);
	if (status < 0)
		errx(1, "%s: the simulator ended without an answer", path);
	return status;
}

// SPDX-License-Identifier: GPL-2.0-only
#include <ftw.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <fcntl.h>
#include <unistd.h>

#include "sim.h"

#define LINE_SIZE	8192
#define WORDS_MAX	64

static void run_simulator(const struct sim *sim, const char *args, int out)
{
	bool has_endpoint = strstr(args, "--pty") || strstr(args, "--tty") ||
			    strstr(args, "--listen") || strstr(args, "--connect");
	char line[2 * LINE_SIZE], *words[WORDS_MAX + 1], *rest;
	const char *program = getenv("SICP_SIM");
	size_t count = 0;

	if (has_endpoint)
		snprintf(line, sizeof(line), "sicp-sim --control %s/control --log %s/log %s",
			 sim->dir, sim->dir, args);
	else
		snprintf(line, sizeof(line),
			 "sicp-sim --control %s/control --log %s/log --pty %s/tty %s",
			 sim->dir, sim->dir, sim->dir, args);
	while (count < WORDS_MAX && (words[count] = strtok_r(count ? NULL : line, " ", &rest)))
		count++;
	words[count] = NULL;

	prctl(PR_SET_PDEATHSIG, SIGTERM);
	dup2(out, STDOUT_FILENO);
	/* Or it would keep the test's ports and devices open. */
	closefrom(STDERR_FILENO + 1);
	execvp(program ? program : "sicp-sim", words);
	if (!program)
		execv("build/bin/sicp-sim", words);
	perror("# sicp-sim");
	_exit(127);
}

static int await_ready(struct sim *sim, int fd)
{
	FILE *out = fdopen(fd, "r");
	char line[256];
	int fields = 0;

	if (!out)
		return -1;
	if (fgets(line, sizeof(line), out))
		fields = sscanf(line, "ready %127s %63s", sim->port, sim->wake);
	fclose(out);
	return fields > 0 ? 0 : -1;
}

static int connect_control(struct sim *sim)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return -1;
	snprintf(address.sun_path, sizeof(address.sun_path), "%s/control", sim->dir);
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		sim->control = fdopen(fd, "r");
	if (!sim->control)
		close(fd);
	return sim->control ? 0 : -1;
}

int sim_start(struct sim *sim, const char *format, ...)
{
	char args[LINE_SIZE];
	va_list list;
	int out[2];

	va_start(list, format);
	vsnprintf(args, sizeof(args), format, list);
	va_end(list);

	*sim = (struct sim){ .dir = "/tmp/sicp-sim.XXXXXX" };
	/* Open to all, for tests that give up their privileges. */
	if (!mkdtemp(sim->dir) || chmod(sim->dir, 0755) || pipe2(out, O_CLOEXEC))
		return -1;
	sim->pid = fork();
	if (!sim->pid)
		run_simulator(sim, args, out[1]);
	close(out[1]);
	if (!await_ready(sim, out[0]) && !connect_control(sim))
		return 0;
	sim_stop(sim);
	return -1;
}

static int remove_entry(const char *path, const struct stat *st, int type, struct FTW *ftw)
{
	return remove(path);
}

int sim_stop(struct sim *sim)
{
	int status = 0;

	if (sim->control)
		fclose(sim->control);
	if (sim->pid > 0 && (kill(sim->pid, SIGTERM) || waitpid(sim->pid, &status, 0) < 0))
		status = -1;
	if (sim->dir[0])
		nftw(sim->dir, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
	free(sim->answer);
	free(sim->traffic);
	memset(sim, 0, sizeof(*sim));
	return status ? -1 : 0;
}

/* Leaves the output or the error in @sim->answer. */
static int run_command(struct sim *sim, const char *verb, const char *format, va_list list)
{
	char line[LINE_SIZE], *output;
	size_t len = strlen(verb);
	FILE *out;

	snprintf(line, sizeof(line), "%s", verb);
	vsnprintf(line + len, sizeof(line) - len - 1, format, list);
	len = strlen(line);
	line[len++] = '\n';
	send(fileno(sim->control), line, len, MSG_NOSIGNAL);

	out = open_memstream(&output, &len);
	if (!out)
		abort();
	do {
		if (!fgets(line, sizeof(line), sim->control))
			snprintf(line, sizeof(line), "error: the simulator has ended\n");
		if (strcmp(line, "ok\n") != 0)
			fputs(line + (line[0] == ' '), out);
	} while (line[0] == ' ');
	fclose(out);
	output[len ? len - 1 : 0] = '\0';
	free(sim->answer);
	sim->answer = output;
	return strcmp(line, "ok\n") ? -1 : 0;
}

int sim_do(struct sim *sim, const char *format, ...)
{
	va_list list;
	int result;

	va_start(list, format);
	result = run_command(sim, "", format, list);
	va_end(list);
	if (result)
		printf("# sicp-sim: %s\n", sim->answer);
	return result;
}

const char *sim_ask(struct sim *sim, const char *format, ...)
{
	va_list list;

	va_start(list, format);
	run_command(sim, "", format, list);
	va_end(list);
	return sim->answer;
}

long sim_count(struct sim *sim, const char *format, ...)
{
	va_list list;
	int result;

	va_start(list, format);
	result = run_command(sim, "count ", format, list);
	va_end(list);
	return result ? -1 : strtol(sim->answer, NULL, 10);
}

const char *sim_traffic(struct sim *sim)
{
	char path[64], *line = NULL;
	size_t size = 0, len;
	FILE *log, *out;

	/* Any command waits for the bytes that are on their way to the displays. */
	sim_count(sim, "bytes");
	snprintf(path, sizeof(path), "%s/log", sim->dir);
	free(sim->traffic);
	out = open_memstream(&sim->traffic, &len);
	log = fopen(path, "re");
	if (!out || !log || fseek(log, sim->log_read, SEEK_SET))
		abort();
	while (getline(&line, &size, log) > 0 && strchr(line, '\n')) {
		fputs(line + strcspn(line, " ") + 1, out);
		sim->log_read = ftell(log);
	}
	free(line);
	fclose(log);
	fclose(out);
	return sim->traffic;
}

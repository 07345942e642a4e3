// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "case.h"

#define AT_ONCE		12
#define SECONDS_MAX	180
#define TRAFFIC_SHOWN	1500	/* characters */

struct sim sim;

static struct running {
	pid_t pid;		/* 0: free */
	int output;
	char name[160];
} running[AT_ONCE];
static int passed, failed;

static void show_output(int fd)
{
	FILE *file = fdopen(fd, "r");
	char line[1024];

	rewind(file);
	while (fgets(line, sizeof(line), file))
		printf("%s%s", *line == '#' ? "" : "# ", line);
	fclose(file);
}

/* Wait for a case to end. Returns its place, or NULL if none is running. */
static struct running *reap(void)
{
	struct running *ended = running;
	int status;
	pid_t pid = wait(&status);

	if (pid < 0)
		return NULL;
	while (ended->pid != pid)
		ended++;
	*(status ? &failed : &passed) += 1;
	printf("%s %d %s\n", status ? "not ok" : "ok", passed + failed, ended->name);
	if (WIFSIGNALED(status))
		printf("# %s\n", strsignal(WTERMSIG(status)));
	show_output(ended->output);
	ended->pid = 0;
	return ended;
}

void case_start(void (*run)(const void *data), const void *data, const char *format, ...)
{
	struct running *place = running;
	va_list list;

	while (place < running + AT_ONCE && place->pid)
		place++;
	if (place == running + AT_ONCE)
		place = reap();
	va_start(list, format);
	vsnprintf(place->name, sizeof(place->name), format, list);
	va_end(list);

	fflush(stdout);
	place->output = memfd_create("output", MFD_CLOEXEC);
	place->pid = fork();
	if (place->output < 0 || place->pid < 0)
		abort();
	if (place->pid)
		return;

	dup2(place->output, STDOUT_FILENO);
	dup2(place->output, STDERR_FILENO);
	setenv("SICP_SIM", SIM_SANITIZED, 0);
	alarm(SECONDS_MAX);
	run(data);
	REQUIRE(!sim_stop(&sim));
	exit(0);
}

int cases_finish(void)
{
	while (reap())
		;
	printf("1..%d\n", passed + failed);
	return failed || !passed;
}

void case_fail(const char *format, ...)
{
	va_list list;

	va_start(list, format);
	vprintf(format, list);
	va_end(list);
	putchar('\n');
	if (sim.pid) {
		const char *traffic = sim_traffic(&sim);

		while (strlen(traffic) > TRAFFIC_SHOWN)
			traffic = strchr(traffic, '\n') + 1;
		fputs(traffic, stdout);
	}
	fflush(stdout);
	sim_stop(&sim);
	_exit(1);
}

int case_connect(const char *address)
{
	struct addrinfo *found, hints = {
		.ai_socktype = *address == 'u' ? SOCK_DGRAM : SOCK_STREAM,
	};
	char host[64], port[8];
	int fd, on = 1;

	if (*address == '/')
		return open(address, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	REQUIRE(sscanf(address, "%*3s://%63[^:]:%7s", host, port) == 2);
	REQUIRE(!getaddrinfo(host, port, &hints, &found));
	fd = socket(found->ai_family, found->ai_socktype | SOCK_CLOEXEC, 0);
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	if (connect(fd, found->ai_addr, found->ai_addrlen) || fcntl(fd, F_SETFL, O_NONBLOCK)) {
		close(fd);
		fd = -1;
	}
	freeaddrinfo(found);
	return fd;
}

size_t case_receive(int fd, unsigned char *bytes, size_t size)
{
	size_t len = 0;
	ssize_t more;

	SIM_DO("drain");
	while ((more = read(fd, bytes + len, size - len)) > 0)
		len += more;
	return len;
}

// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <glob.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include "wall.h"

/* The harness ends a test with _exit(), which skips the sanitizer's own check. */
static bool memory_leaked(void)
{
#ifdef __SANITIZE_ADDRESS__
	return __lsan_do_recoverable_leak_check();
#else
	return false;
#endif
}

__attribute__((weak)) const char *wall_endpoint(void)
{
	return "";
}

int count_entries(const char *directory)
{
	DIR *dir = opendir(directory);
	struct dirent *entry;
	int count = 0;

	if (!dir)
		return -1;
	while ((entry = readdir(dir)))
		count += entry->d_name[0] != '.';
	closedir(dir);
	return count;
}

static long sleeps_of(const char *status)
{
	FILE *file = fopen(status, "re");
	bool asleep = false, own = false;
	long sleeps = 0;
	char line[256];

	while (file && fgets(line, sizeof(line), file)) {
		const char *value = line + strcspn(line, "\t");

		if (strstr(line, "State:") == line)
			asleep = strpbrk(value, "SD");
		else if (strstr(line, "Pid:") == line)
			own = strtol(value, NULL, 10) == gettid();
		else if (strstr(line, "voluntary_ctxt_switches:") == line)
			sleeps = strtol(value, NULL, 10);
	}
	if (file)
		fclose(file);
	return own ? 0 : asleep ? sleeps : -1;
}

long count_sleeps(void)
{
	long total = 0;
	glob_t threads;

	if (glob("/proc/self/task/*/status", 0, NULL, &threads))
		return -1;
	for (size_t i = 0; i < threads.gl_pathc && total >= 0; i++) {
		long sleeps = sleeps_of(threads.gl_pathv[i]);

		total = sleeps < 0 ? -1 : total + sleeps;
	}
	globfree(&threads);
	return total;
}

long await_calm(void)
{
	long before, now = count_sleeps();

	do {
		before = now;
		usleep(20000);
		now = count_sleeps();
	} while (now < 0 || now != before);
	return now;
}

const char *reason_with(const char *part)
{
	return strstr(sicp_last_error(), part) ? part : sicp_last_error();
}

const char *text_of(struct sicp_display *display, const char *control)
{
	static __thread char text[2 * SICP_TEXT_SIZE];

	if (sicp_display_get(display, control, text, sizeof(text)))
		snprintf(text, sizeof(text), "error: %s", sicp_last_error());
	return text;
}

struct sicp_display *wall_open(struct wall *wall, unsigned int id, unsigned int group)
{
	struct sicp_options *options = sicp_options_new();
	struct sicp_display *display;
	char name[200];

	sicp_options_set_timeout_ms(options, wall->timeout_ms);
	sicp_options_set_group(options, group);
	if (id)
		sicp_options_set_dialect(options, wall->dialects[id]);
	wall_name(wall, id, name, sizeof(name));
	display = sicp_display_open(name, options);
	sicp_options_free(options);
	return display;
}

int wall_start(struct wall *wall, unsigned int timeout_ms, ...)
{
	unsigned int count = 0;
	char chain[200] = "";
	const char *dialect;
	va_list args;

	wall->files = count_entries("/proc/self/fd");
	wall->timeout_ms = timeout_ms;
	va_start(args, timeout_ms);
	while (count < WALL_IDS && (dialect = va_arg(args, const char *))) {
		wall->dialects[++count] = dialect;
		snprintf(strchr(chain, 0), 40, " %s:%u", dialect, count);
	}
	va_end(args);

	if (sim_start(&wall->sim, "%s%s", wall_endpoint(), chain) || wall_attach(wall))
		return -1;
	do {
		wall->display[count] = wall_open(wall, count, 0);
		if (!wall->display[count]) {
			printf("# %s\n", sicp_last_error());
			return -1;
		}
	} while (count--);
	return 0;
}

int wall_stop(struct wall *wall)
{
	for (int id = 0; id <= WALL_IDS; id++)
		sicp_display_close(wall->display[id]);
	wall_detach(wall);
	if (sim_stop(&wall->sim) || memory_leaked())
		return -1;
	return !wall->files || wall->files == count_entries("/proc/self/fd") ? 0 : -1;
}

struct sicp_display *open_at(const char *id, const char *port, const char *dialect,
			     unsigned int timeout_ms)
{
	struct sicp_options *options = sicp_options_new();
	struct sicp_display *display;
	char name[512];

	if (dialect)
		sicp_options_set_dialect(options, dialect);
	sicp_options_set_timeout_ms(options, timeout_ms);
	snprintf(name, sizeof(name), "%s@%s", id, port);
	display = sicp_display_open(name, options);
	sicp_options_free(options);
	return display;
}

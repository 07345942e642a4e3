// SPDX-License-Identifier: LGPL-2.1-or-later
#include <errno.h>
#include <fcntl.h>
#include <linux/sicp.h>
#include <linux/tty.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "file.h"
#include "line.h"
#include "module.h"

#define DEFAULT_NUMBER	29	/* N_DEVELOPMENT, which older headers lack */
#define PARAMETER	" ldisc="

/* Run modprobe, which knows the administrator's options, and keep what it says. */
static bool run_modprobe(const char *option, char *output, size_t size)
{
	char *const argv[] = { "modprobe", (char *)option, "sicp", NULL };
	posix_spawn_file_actions_t actions;
	int ends[2], status = -1;
	size_t len = 0;
	ssize_t got;
	pid_t pid;

	*output = '\0';
	if (pipe2(ends, O_CLOEXEC))
		return false;
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
	posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
	/* It is not on an ordinary user's PATH. */
	if (posix_spawn(&pid, "/sbin/modprobe", &actions, NULL, argv, environ) &&
	    posix_spawnp(&pid, "modprobe", &actions, NULL, argv, environ))
		pid = 0;
	posix_spawn_file_actions_destroy(&actions);
	close(ends[1]);

	while ((got = read(ends[0], output + len, size - 1 - len)) > 0)
		len += got;
	output[len] = '\0';
	close(ends[0]);
	return pid && waitpid(pid, &status, 0) == pid && !status;
}

static void find_rival(struct sicp_module *module)
{
	FILE *file = fopen("/proc/tty/ldiscs", "re");
	bool taken[NR_LDISCS] = { [N_NULL] = true };
	char line[80];

	while (file && fgets(line, sizeof(line), file)) {
		char *gap = strrchr(line, ' ');
		long number = gap ? strtol(gap, NULL, 10) : -1;

		if (number < 0 || number >= NR_LDISCS)
			continue;
		taken[number] = true;
		line[strcspn(line, " ")] = '\0';
		if (number == module->number && strcmp(line, SICP_LDISC_NAME))
			snprintf(module->rival, sizeof(module->rival), "%.31s", line);
	}
	if (file)
		fclose(file);

	module->free_number = DEFAULT_NUMBER;
	while (module->free_number > 1 && taken[module->free_number])
		module->free_number--;
}

void sicp_module_inspect(struct sicp_module *module)
{
	char text[4096];

	*module = (struct sicp_module){ .number = DEFAULT_NUMBER };
	module->loaded = sicp_file_line("/sys/module/sicp/parameters/ldisc", text, sizeof(text));
	if (module->loaded)
		module->number = strtol(text, NULL, 10);
	module->installed = module->loaded ||
			    run_modprobe("--show-depends", text, sizeof(text));

	for (char *p = strstr(text, PARAMETER); p; p = strstr(p + 1, PARAMETER))
		module->number = strtol(p + strlen(PARAMETER), NULL, 0);
	find_rival(module);
}

int sicp_module_load(struct sicp_why *why)
{
	struct sicp_module module;
	int number = sicp_ldisc_number();
	char text[600];

	if (number >= 0)
		return number;

	sicp_module_inspect(&module);
	if (!module.installed)
		return sicp_because(why, -ENOENT, "the module sicp is not installed for this kernel");
	if (*module.rival)
		return sicp_because(why, -EBUSY, "line discipline %d belongs to %s, so sicp needs another",
				    module.number, module.rival);

	run_modprobe("--", text, sizeof(text));
	text[strcspn(text, "\n")] = '\0';
	number = sicp_ldisc_number();
	return number >= 0 ? number : sicp_because(why, -ENODEV, "cannot load the module: %s",
						   *text ? text : "it has no line discipline");
}

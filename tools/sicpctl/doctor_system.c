// SPDX-License-Identifier: GPL-2.0-only
/* What doctor checks of the machine: the module, udev and the group. */
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "admin/module.h"
#include "doctor.h"

#define RULES	"/udev/rules.d/99-sicp.rules"

static void check_headers(const struct sicp_module *module, const char *release)
{
	struct phrase path = {};

	phrase_add(&path, "", "/lib/modules/%s/build/Makefile", release);
	if (!access(path.text, F_OK)) {
		finding(FINE, "headers", "the headers of kernel %s are installed", release);
		return;
	}
	finding(module->installed ? WARNING : PROBLEM, "headers",
		"the headers of kernel %s are missing, so the module cannot be built", release);
	remedy("Install them; on Debian: sudo apt install linux-headers-%s", release);
}

/* Secure Boot works through lockdown; a kernel can also insist by itself. */
static void check_signing(void)
{
	char lockdown[80], enforce[8];

	sicp_file_line("/sys/kernel/security/lockdown", lockdown, sizeof(lockdown));
	sicp_file_line("/sys/module/module/parameters/sig_enforce", enforce, sizeof(enforce));
	if (*enforce != 'Y' && (!*lockdown || strstr(lockdown, "[none]")))
		return;
	finding(WARNING, "secure_boot",
		"this kernel refuses modules without a trusted signature (Secure Boot)");
	remedy("If loading fails, enrol DKMS's key and reboot: %s",
	       "sudo mokutil --import /var/lib/dkms/mok.pub");
}

static void check_module(void)
{
	struct sicp_module module;
	struct utsname system;

	uname(&system);
	sicp_module_inspect(&module);
	if (module.loaded) {
		finding(FINE, "module", "the module is loaded");
	} else if (module.installed) {
		finding(FINE, "module", "the module is installed; attach will load it");
	} else {
		finding(PROBLEM, "module", "there is no module sicp for kernel %s", system.release);
		remedy("Install sicp-dkms, then run 'sudo dkms autoinstall'. ID@PORT needs no module.");
	}
	check_headers(&module, system.release);
	if (!module.loaded)
		check_signing();

	if (!*module.rival) {
		finding(FINE, "discipline", "no other module has line discipline %d", module.number);
		return;
	}
	finding(PROBLEM, "discipline", "line discipline %d belongs to %s", module.number,
		module.rival);
	remedy("Put 'options sicp ldisc=%d' in /etc/modprobe.d/sicp.conf%s.", module.free_number,
	       module.loaded ? ", and reboot" : "");
}

static void check_udev(void)
{
	static const char *const places[] = {
		"/etc" RULES, "/run" RULES, "/usr/local/lib" RULES, "/usr/lib" RULES, "/lib" RULES,
	};
	bool installed = false;

	for (size_t i = 0; i < ARRAY_SIZE(places); i++)
		installed |= !access(places[i], F_OK);

	if (!installed) {
		finding(WARNING, "udev", "the udev rules are missing, so saved ports stay detached");
		remedy("Install the packages, or run 'sudo make install'.");
	} else if (access("/run/udev/control", F_OK) || access("/run/systemd/system", F_OK)) {
		finding(WARNING, "udev", "without udev and systemd, saved ports stay detached");
		remedy("Have your init system run 'sicpctl attach --foreground NAME' for each.");
	} else {
		finding(FINE, "udev", "udev has the rules that attach saved ports");
	}
}

static bool is_listed(const struct passwd *user, const struct group *group)
{
	for (char **name = group->gr_mem; *name; name++)
		if (!strcmp(*name, user->pw_name))
			return true;
	return user->pw_gid == group->gr_gid;
}

static void check_group(void)
{
	const char *sudoer = geteuid() ? NULL : getenv("SUDO_USER");
	const struct passwd *user = sudoer ? getpwnam(sudoer) : getpwuid(geteuid());
	const struct group *group = getgrnam(SICP_GROUP);
	const char *name = user ? user->pw_name : "USER";

	if (!group) {
		finding(PROBLEM, "group", "there is no group " SICP_GROUP);
		remedy("Run 'sudo groupadd --system " SICP_GROUP "', and attach the ports anew.");
	} else if (user && !user->pw_uid) {
		finding(FINE, "group", "the group " SICP_GROUP " exists");
	} else if (sudoer ? user && is_listed(user, group) :
			    getegid() == group->gr_gid || group_member(group->gr_gid)) {
		finding(FINE, "group", "%s is in the group " SICP_GROUP, name);
	} else if (user && is_listed(user, group)) {
		finding(PROBLEM, "group", "%s joined the group " SICP_GROUP " after logging in", name);
		remedy("Log in again, or run 'newgrp " SICP_GROUP "'.");
	} else {
		finding(sudoer ? WARNING : PROBLEM, "group", "%s is not in the group " SICP_GROUP,
			name);
		remedy("Run 'sudo usermod -aG " SICP_GROUP " %s', and log in again.", name);
	}
}

void check_system(void)
{
	check_module();
	check_udev();
	check_group();
}

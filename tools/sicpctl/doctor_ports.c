// SPDX-License-Identifier: GPL-2.0-only
/* What doctor checks of the configuration, the ttys and the attached ports. */
#include <glob.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"

/* A little is normal: displays send stray bytes as they come on. */
#define FAULTS_MIN	3
#define FAULTS_PER_CENT	1

static void check_conf(const struct sicp_conf *conf)
{
	for (unsigned int i = 0; i < conf->fault_count && i < SICP_CONF_FAULTS_MAX; i++) {
		finding(PROBLEM, "configuration", "%s", conf->faults[i]);
		remedy("Correct that line; until then its section is not used.");
	}
	if (conf->fault_count > SICP_CONF_FAULTS_MAX) {
		finding(PROBLEM, "configuration", "%s has %u more faults", sicp_conf_path,
			conf->fault_count - SICP_CONF_FAULTS_MAX);
		remedy("Correct those above, and run this again.");
	}
	if (conf->port_count > 1 && !conf->default_port) {
		finding(WARNING, "configuration", "no port is the default, so /dev/sicp/1 is unused");
		remedy("To have plain IDs, put 'default = yes' in one port's section.");
	}
	if (!conf->fault_count)
		finding(FINE, "configuration", "%s has %u port%s and no faults", sicp_conf_path,
			conf->port_count, conf->port_count == 1 ? "" : "s");
}

/* The first process that has @tty open, among those that we may look into; or 0. */
static long find_user(const char *tty)
{
	char real[PATH_MAX];
	long pid = 0;
	glob_t fds;

	if (!realpath(tty, real) || glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &fds))
		return 0;
	/* Not stat(), which would hang on another process's dead network mount. */
	for (size_t i = 0; i < fds.gl_pathc && !pid; i++) {
		char target[PATH_MAX] = "";

		if (readlink(fds.gl_pathv[i], target, sizeof(target) - 1) > 0 && !strcmp(target, real))
			pid = strtol(fds.gl_pathv[i] + strlen("/proc/"), NULL, 10);
	}
	globfree(&fds);
	return pid;
}

static bool check_held(const char *tty)
{
	long pid = find_user(tty);
	struct phrase path = {};
	char program[32];

	if (!pid)
		return false;
	phrase_add(&path, "", "/proc/%ld/comm", pid);
	sicp_file_line(path.text, program, sizeof(program));
	finding(PROBLEM, "port", "%s is held by %s (process %ld)", tty, program, pid);
	if (!strcmp(program, "ModemManager"))
		remedy("Wait a minute and attach it with --save; ModemManager then leaves it alone.");
	else if (strstr(program, "getty") || !strcmp(program, "login"))
		remedy("Disable its serial-getty unit, and take it out of the kernel's console=.");
	else
		remedy("End that program, or set it up to leave this port alone.");
	return true;
}

/* @section is NULL for a port that was only named on the command line. */
static void check_line(const char *port, const struct sicp_section *section)
{
	struct sicp_holder holder;
	struct sicp_place place;
	struct sicp_why why;
	int error;

	if (sicp_holder_at(port, &holder)) {
		finding(FINE, "port", "%s is attached as %s", port, holder.place.name);
		return;
	}

	error = sicp_place_find(port, &place, &why);
	if (error) {
		finding(PROBLEM, "port", "%s", why.text);
		remedy("%s", error != -ENOENT ? "Name a tty, or tcp://HOST[:5000]." :
		       "Plug it in. If dmesg shows that brltty takes the adapter, remove brltty.");
	} else if (!sicp_is_tcp(port) && check_held(port)) {
		return;
	} else if (section) {
		finding(PROBLEM, "port", "[port %s] is not attached", section->name);
		remedy("Run 'sudo systemctl start sicp@%s', or 'sudo sicpctl attach %s' to see why.",
		       section->name, section->name);
	} else {
		finding(FINE, "port", "%s is not attached%s", port, sicp_is_tcp(port) ? "" :
			geteuid() ? "; only root sees who else has it open" : ", and is free");
	}
}

static u64 counter(const char *node, const char *name)
{
	struct phrase path = {};
	char text[32];

	phrase_add(&path, "", SICP_CLASS_DIR "/%s/statistics/%s", node, name);
	sicp_file_line(path.text, text, sizeof(text));
	return strtoull(text, NULL, 10);
}

static bool is_many(u64 faults, u64 packets)
{
	return faults >= FAULTS_MIN && faults * 100 >= packets * FAULTS_PER_CENT;
}

static void check_counters(const char *node, const char *name, bool any_silent)
{
	unsigned long long sent = counter(node, "tx_packets"), timeouts = counter(node, "timeouts");
	unsigned long long damaged = counter(node, "checksum_errors");
	unsigned long long flagged = counter(node, "line_errors");
	unsigned long long stray = counter(node, "stray_bytes");
	unsigned long long unmatched = counter(node, "unmatched");

	if (is_many(damaged + flagged, sent)) {
		finding(PROBLEM, "counters", "%s: %llu checksum and %llu line errors in %llu packets",
			name, damaged, flagged, sent);
		remedy("Check the cable, its length and ground, the baud rate, and for a shared ID.");
	} else if (is_many(stray / SICP_PACKET_MAX, sent)) {
		finding(WARNING, "counters", "%s: %llu stray bytes in %llu packets", name, stray, sent);
		remedy("Check the cable for noise, and that every display has the same baud rate.");
	} else if (is_many(unmatched, sent)) {
		finding(WARNING, "counters", "%s: %llu late or doubled replies in %llu packets", name,
			unmatched, sent);
		remedy("Raise the port's timeout, and check that no two displays have one ID.");
	} else if (!any_silent && is_many(timeouts, sent)) {
		finding(WARNING, "counters", "%s: %llu of %llu packets got no answer", name, timeouts,
			sent);
		remedy("Unless a display was off, check the cable, or try 'gap = 100'.");
	} else {
		finding(FINE, "counters", "%s: the line is clean after %llu packets", name, sent);
	}
}

/* The port at @index of @list, with the displays that follow it. */
static void check_attached(const struct sicp_list *list, size_t index)
{
	const struct sicp_ioc_info *info = sicp_list_get_info(list, index);
	const char *node = basename(sicp_list_get_path(list, index)), *name = node;
	bool silent[SICP_IDS] = {}, link_down = false;
	char ids[SICP_IDS_TEXT_SIZE];
	struct sicp_holder holder;

	if (sicp_holder_read(info->port, &holder))
		name = holder.place.name;
	while ((info = sicp_list_get_info(list, ++index)) && info->id) {
		silent[info->id] = info->state & SICP_STATE_SILENT;
		link_down |= info->state & SICP_STATE_LINK_DOWN;
	}

	sicp_ids_format(silent, ids);
	if (link_down) {
		finding(PROBLEM, "displays", "%s: the connection is down", name);
		remedy("Check the network. A display that closes its port in standby needs its mac.");
	} else if (*ids) {
		finding(PROBLEM, "displays", "%s: no answer from ID %s", name, ids);
		remedy("Check its power and standby mode, monitor ID, baud rate and null-modem cable.");
	}
	check_counters(node, name, link_down || *ids);
}

static void check_links(void)
{
	struct stat st;
	glob_t names;

	if (glob("/dev/sicp/*", 0, NULL, &names))
		return;
	for (size_t i = 0; i < names.gl_pathc; i++) {
		if (!stat(names.gl_pathv[i], &st) && S_ISDIR(st.st_mode))
			continue;
		finding(WARNING, "names", "%s leads to no display", names.gl_pathv[i]);
		remedy("Remove it. A dead link also goes with the next attach or detach.");
		break;
	}
	globfree(&names);
}

void check_ports(char **ports)
{
	const struct sicp_section *section;
	const struct sicp_ioc_info *info;
	struct sicp_list *list;
	struct sicp_conf conf;
	struct sicp_why why;

	if (sicp_conf_load(&conf, sicp_conf_path, &why)) {
		finding(PROBLEM, "configuration", "%s", why.text);
		remedy("Make it a text file that can be read; until then none of it is used.");
	} else if (conf.text.len) {
		check_conf(&conf);
	}

	sicp_conf_for_each(section, &conf)
		if (section->kind == SICP_SECTION_PORT && !section->fault)
			check_line(section->device, section);
	for (; *ports; ports++)
		if (!sicp_conf_port(&conf, *ports) && !sicp_conf_port_at(&conf, *ports))
			check_line(*ports, NULL);
	sicp_conf_free(&conf);

	list = sicp_list_attached();
	for (size_t i = 0; list && (info = sicp_list_get_info(list, i)); i++)
		if (!info->id)
			check_attached(list, i);
	sicp_list_free(list);
	check_links();
}

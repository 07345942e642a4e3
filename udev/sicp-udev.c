// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the udev rules and the systemd unit run. It is no interface for others.
 *
 *	sicp-udev tty		print SICP_PORT_NAME if udev's tty is configured
 *	sicp-udev names		bring the names of udev's port or display up to date
 *	sicp-udev wanted NAME	succeed if that port is there and not attached
 *	sicp-udev load		load the module
 *	sicp-generator DIR...	have systemd start the LAN ports
 */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "admin/conf.h"
#include "admin/file.h"
#include "admin/module.h"
#include "admin/names.h"

static const char *property(const char *name)
{
	return getenv(name) ?: "";
}

static bool has_word(const char *words, const char *word)
{
	size_t len = strlen(word);

	for (const char *p = strstr(words, word); p; p = strstr(p + 1, word))
		if ((p == words || p[-1] == ' ') && (!p[len] || p[len] == ' '))
			return true;
	return false;
}

/* By name, since udev has not made the links yet and the old ones may linger. */
static bool is_this_tty(const char *device)
{
	if (!strcmp(device, property("DEVNAME")) || has_word(property("DEVLINKS"), device))
		return true;
	return strncmp(device, "/dev/", 5) && sicp_place_same(device, property("DEVNAME"));
}

/* A bad section counts too: its unit then puts the cause in the journal. */
static int match_tty(const struct sicp_conf *conf)
{
	const struct sicp_section *port;

	sicp_conf_for_each(port, conf) {
		if (*port->name && *port->device == '/' && is_this_tty(port->device) &&
		    port == sicp_conf_port(conf, port->name)) {
			printf("SICP_PORT_NAME=%s\n", port->name);
			break;
		}
	}
	return 0;
}

static int generate(const struct sicp_conf *conf, const char *units, struct sicp_why *why)
{
	const struct sicp_section *port;
	char path[PATH_MAX];
	int error = 0;

	sicp_conf_for_each(port, conf) {
		if (error || !*port->name || !sicp_is_tcp(port->device))
			continue;
		snprintf(path, sizeof(path), "%s/multi-user.target.wants", units);
		error = sicp_dir_make(path, why);
		snprintf(path, sizeof(path), "%s/multi-user.target.wants/sicp@%s.service", units,
			 port->name);
		if (!error && symlink(SICP_UNITDIR "/sicp@.service", path) && errno != EEXIST)
			error = sicp_because_errno(why, "cannot make %s", path);
	}
	return error;
}

/* Whatever else is wrong is for sicpctl to report. */
static bool is_wanted(const struct sicp_conf *conf, const char *name)
{
	const struct sicp_section *port = sicp_conf_port(conf, name);
	struct sicp_holder holder;

	if (sicp_holder_named(name, &holder))
		return false;
	return !port || port->fault || sicp_is_tcp(port->device) || !access(port->device, F_OK);
}

/* A port that some other program has attached is named after its tty. */
static int describe_foreign(unsigned int number, struct sicp_holder *holder, struct sicp_why *why)
{
	char tty[SICP_DEVICE_SIZE];

	*holder = (struct sicp_holder){ .number = number };
	sicp_node_tty(number, tty);
	return sicp_place_find(tty, &holder->place, why);
}

/* Events come late, so this goes by what exists now. */
static int update_names(struct sicp_why *why)
{
	unsigned int number = strtoul(property("SICP_PORT"), NULL, 10);
	unsigned int id = strtoul(property("SICP_ID"), NULL, 10);
	int error = 0, lock = sicp_admin_lock(why);
	struct sicp_holder holder;
	bool held;

	if (lock < 0)
		return lock;
	held = sicp_holder_read(number, &holder);
	if (!strcmp(property("ACTION"), "remove")) {
		sicp_names_sweep(held || id ? SICP_NO_PORT : number);
	} else if (sicp_node_exists(number, id)) {
		error = held ? 0 : describe_foreign(number, &holder, why);
		if (!error)
			error = sicp_names_publish(&holder, id, sicp_group(), why);
	}
	close(lock);
	return sicp_node_exists(number, id) ? error : 0;
}

/* Returns an exit status, or a negative errno and @why. */
static int run(int argc, char **argv, struct sicp_conf *conf, struct sicp_why *why)
{
	const char *job = argc > 1 ? argv[1] : "";
	int ret;

	if (!strcmp(basename(argv[0]), "sicp-generator") && argc > 1)
		return sicp_conf_load(conf, sicp_conf_path, why) ?: generate(conf, argv[1], why);
	if (!strcmp(job, "tty"))
		return sicp_conf_load(conf, sicp_conf_path, why) ?: match_tty(conf);
	if (!strcmp(job, "names"))
		return update_names(why);
	if (!strcmp(job, "wanted") && argc == 3) {
		sicp_conf_load(conf, sicp_conf_path, why);
		return !is_wanted(conf, argv[2]);
	}
	if (!strcmp(job, "load")) {
		ret = sicp_module_load(why);
		return ret < 0 ? ret : 0;
	}
	return sicp_because(why, -EINVAL, "this is a helper of udev and systemd; see sicpctl(1)");
}

int main(int argc, char **argv)
{
	struct sicp_conf conf = {};
	struct sicp_why why;
	int ret = run(argc, argv, &conf, &why);

	if (ret < 0)
		fprintf(stderr, "sicp-udev: %s\n", why.text);
	sicp_conf_free(&conf);
	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}

// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl attach */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "admin/module.h"
#include "attach.h"

static const char *name_option, *save_option, *foreground_option;

int need_root(const char *verb)
{
	if (!geteuid())
		return 0;
	fail(EPERM, "only root can %s a port", verb);
	hint("Use sudo. Without root, a display on a free port is ID@PORT.");
	return EXIT_FAILURE;
}

static int load_module(int *ldisc)
{
	struct sicp_why why;

	*ldisc = sicp_module_load(&why);
	if (*ldisc >= 0)
		return 0;
	fail(*ldisc, "%s", why.text);
	hint("'sicpctl doctor' says what to do. ID@PORT works without the module.");
	return EXIT_FAILURE;
}

static int configure(const struct attachment *a)
{
	const struct sicp_section *settings = &a->settings;
	struct sicp_ioc_config config;

	if (ioctl(a->control, SICP_IOC_GET_CONFIG, &config))
		return -1;
	memset(config.framing, 0, sizeof(config.framing));
	snprintf(config.framing, sizeof(config.framing), "%s", settings->framing->name);
	if (sicp_section_has(settings, SICP_KEY_TIMEOUT))
		config.timeout_ms = settings->timeout_ms;
	if (sicp_section_has(settings, SICP_KEY_RETRIES))
		config.retries = settings->retries;
	if (sicp_section_has(settings, SICP_KEY_GAP))
		config.gap_ms = settings->gap_ms;

	for_each_member(a, id)
		if (a->members[id].mac)
			config.wake_ms = SICP_WAKE_MS_DEFAULT;
	if (sicp_section_has(settings, SICP_KEY_WAKE_TIME))
		config.wake_ms = settings->wake_ms;
	return ioctl(a->control, SICP_IOC_SET_CONFIG, &config);
}

/* Without these a UART passes damaged bytes on as good, and keeps quiet about breaks. */
static int flag_line_errors(int tty)
{
	struct termios tio;

	if (tcgetattr(tty, &tio))
		return -1;
	tio.c_iflag = INPCK | PARMRK;
	return tcsetattr(tty, TCSANOW, &tio);
}

static int make_port(struct attachment *a, int ldisc)
{
	char node[SICP_NODE_SIZE];
	struct sicp_ioc_info info;
	struct phrase path = {};
	struct sicp_why why;

	if (flag_line_errors(a->tty) || ioctl(a->tty, TIOCSETD, &ldisc) ||
	    ioctl(a->tty, SICP_IOC_INFO, &info))
		return fail(errno, "cannot attach %s: %s", a->port, strerror(errno));
	sicp_names_sweep(info.port);

	a->holder.number = info.port;
	a->holder.pid = getpid();
	a->record = sicp_holder_create(&a->holder, &why);
	if (a->record < 0)
		return fail(a->record, "%s", why.text);

	phrase_add(&path, "", "/dev/%s", sicp_node_name(node, info.port, 0));
	a->control = open(path.text, O_RDWR | O_NONBLOCK | O_CLOEXEC);
	if (a->control < 0 || configure(a) || (a->master >= 0 && !lan_set_link(a, a->socket >= 0)))
		return fail(errno, "cannot set up %s: %s", path.text, strerror(errno));
	return 0;
}

static int add_display(const struct attachment *a, unsigned int id,
		       const struct sicp_dialect *dialect)
{
	struct sicp_ioc_display display = { .id = id };

	snprintf(display.dialect, sizeof(display.dialect), "%s", dialect->name);
	if (a->members[id].backlight) {
		display.features = SICP_FEATURE_BACKLIGHT;
		if (!ioctl(a->control, SICP_IOC_ADD_DISPLAY, &display))
			return 0;
		tell("display %u cannot have a backlight device: %s", id,
		     errno == EOPNOTSUPP ? "its dialect has no brightness" : strerror(errno));
		display.features = 0;
	}
	return ioctl(a->control, SICP_IOC_ADD_DISPLAY, &display);
}

int make_display(const struct attachment *a, unsigned int id, const struct sicp_dialect *dialect,
		 struct sicp_why *why)
{
	if (add_display(a, id, dialect))
		return sicp_because_errno(why, "cannot add display %u", id);
	return sicp_names_publish(&a->holder, id, sicp_group(), why);
}

static void give_names(const struct attachment *a)
{
	const struct sicp_section *display;
	struct sicp_why why;

	sicp_conf_for_each(display, &a->conf)
		if (a->section && sicp_conf_display_on(display, a->section->name) &&
		    a->members[display->id].wanted &&
		    sicp_names_give(a->holder.number, display->id, display->name, &why))
			note("%s:%u: %s", sicp_conf_path, display->line, why.text);
	for_each_member(a, id)
		serial_publish(a, id);
}

static int make_displays(const struct attachment *a)
{
	gid_t group = sicp_group();
	struct sicp_why why;
	int error;

	if (group == SICP_NO_GROUP)
		note("there is no group " SICP_GROUP ", so only root can use the displays");
	for_each_member(a, id) {
		error = make_display(a, id, a->members[id].dialect, &why);
		if (error)
			return fail(error, "%s", why.text);
	}

	/* Last, because each new dialect makes the port's files anew. */
	error = sicp_names_publish(&a->holder, 0, group, &why);
	if (error)
		return fail(error, "%s", why.text);
	give_names(a);
	return 0;
}

static int publish(struct attachment *a, int ldisc)
{
	struct sicp_why why;
	int status, lock = sicp_admin_lock(&why);

	if (lock < 0)
		return fail(lock, "%s", why.text);
	status = plan_check_free(a);
	if (!status) {
		plan_default(a);
		status = make_port(a, ldisc) ?: make_displays(a) ?: plan_save(a);
	}
	close(lock);
	return status;
}

static void show(const struct attachment *a)
{
	const char *name = a->holder.place.name;
	char ids_text[SICP_IDS_TEXT_SIZE];
	struct phrase line = {};
	json_object *displays;

	add_text(document(), "port", a->port);
	add_text(document(), "name", name);
	add_bool(document(), "default", a->holder.is_default);
	add_text(document(), "framing", a->settings.framing->name);
	add_text(document(), "baud", NULL);
	if (a->master < 0) {
		add_number(document(), "baud", a->settings.baud);
		phrase_add(&line, "", " at %u baud", a->settings.baud);
	}
	displays = add_array(document(), "displays");
	for_each_member(a, id) {
		json_object *display = add_object(displays, NULL);
		struct phrase full = {};

		phrase_add(&full, "", "%s.%u", name, id);
		add_text(display, "name", full.text);
		add_number(display, "id", id);
		add_text(display, "dialect", a->members[id].dialect->name);
		add_bool(display, "answered", a->members[id].answered);
	}

	say("%s is attached as %s: framing %s%s", a->port, name, a->settings.framing->name,
	    line.text);
	for (size_t i = 0; sicp_dialects[i]; i++) {
		bool ids[SICP_IDS] = {};

		for_each_member(a, id)
			ids[id] = a->members[id].dialect == sicp_dialects[i];
		if (*sicp_ids_format(ids, ids_text))
			say("  %s: %s", sicp_dialects[i]->name, ids_text);
	}
	if (a->save)
		say("Saved in %s", sicp_conf_path);
	say("Try: cat /dev/sicp/%s%s%u/power", a->holder.is_default ? "" : name,
	    a->holder.is_default ? "" : ".", next_member(a, 0));
}

static int attach(int argc, char **argv)
{
	/* The holder's threads use it until the process ends. */
	static struct attachment a = {
		.tty = -1, .master = -1, .socket = -1, .control = -1, .record = -1,
	};
	int status, fd, ldisc = 0;

	/* The holder must not keep its caller's pipes and locks, or have the tty as stdout. */
	if (!foreground_option)
		closefrom(STDERR_FILENO + 1);
	do
		fd = open("/dev/null", O_RDWR);
	while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd >= 0)
		close(fd);

	a.save = save_option;
	status = plan_port(&a, argv[0], name_option) ?: need_root("attach") ?:
		 plan_check_free(&a) ?: load_module(&ldisc) ?: find_members(&a);
	if (!status) {
		hold_signals();
		status = publish(&a, ldisc);
	}
	if (status) {
		release_port(&a, false);
		return status;
	}
	show(&a);
	return hold_port(&a, foreground_option);
}

static const struct verb_option own[] = {
	{ "name", "NAME", "the port's name, as in /dev/sicp/NAME.1", &name_option },
	{ "save", NULL, "attach it again after each replug and reboot", &save_option },
	{ "foreground", NULL, "stay until it is detached or unplugged", &foreground_option },
	{}
};

const struct verb verb_attach = {
	.name = "attach",
	.args = "PORT",
	.summary = "give the displays on a port their files under /dev/sicp",
	.help = "Loads the module, finds out what neither the options nor /etc/sicp/sicp.conf\n"
		"say, and returns once the files work. It sends only queries, and needs root.\n"
		"PORT may also be the name of a configured port.\n",
	.examples = "sudo sicpctl attach /dev/ttyUSB0 --save\n"
		    "sudo sicpctl attach /dev/ttyS0 --dialect planar-vm --ids 1-9 --name wall\n"
		    "sudo sicpctl attach tcp://foyer.example\n",
	.shared = OPT_LINE | OPT_IDS | OPT_THOROUGH | OPT_JSON,
	.own = own,
	.min_args = 1,
	.max_args = 1,
	.run = attach,
};

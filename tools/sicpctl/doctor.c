// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl doctor */
#include <stdlib.h>

#include "doctor.h"

static const char *const level_names[] = {
	[FINE] = "ok", [WARNING] = "warning", [PROBLEM] = "problem",
};

static json_object *findings, *last_finding;
static unsigned int problems;

void finding(enum level level, const char *check, const char *format, ...)
{
	struct sicp_why line;
	va_list args;

	va_start(args, format);
	vsnprintf(line.text, sizeof(line.text), format, args);
	va_end(args);

	problems += level == PROBLEM;
	last_finding = add_object(findings, NULL);
	add_text(last_finding, "check", check);
	add_text(last_finding, "level", level_names[level]);
	add_text(last_finding, "message", line.text);
	add_text(last_finding, "remedy", NULL);
	say("%-8s %s", level_names[level], line.text);
}

void remedy(const char *format, ...)
{
	struct sicp_why line;
	va_list args;

	va_start(args, format);
	vsnprintf(line.text, sizeof(line.text), format, args);
	va_end(args);

	add_text(last_finding, "remedy", line.text);
	say("%-8s %s", "", line.text);
}

static int doctor(int argc, char **argv)
{
	findings = add_array(document(), "findings");
	check_system();
	check_ports(argv);
	return problems ? fail(EIO, "found %u problem%s", problems, problems == 1 ? "" : "s") : 0;
}

const struct verb verb_doctor = {
	.name = "doctor",
	.args = "[PORT...]",
	.summary = "find out why it does not work, and what to do",
	.help = "Checks the module, Secure Boot, the group, the configuration, each PORT that\n"
		"is named or configured, and the counters of those that are attached. It sends\n"
		"nothing and changes nothing. The status is 1 if it finds a problem.\n",
	.examples = "sicpctl doctor\n"
		    "sudo sicpctl doctor /dev/ttyUSB0\n",
	.shared = OPT_JSON,
	.max_args = MANY,
	.run = doctor,
};

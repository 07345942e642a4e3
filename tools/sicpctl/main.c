// SPDX-License-Identifier: GPL-2.0-only
/* Finds the verb, gives help, and runs it. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "sicpctl.h"

/* In the order in which an installer meets them */
const struct verb *const verbs[] = {
	&verb_scan, &verb_attach, &verb_detach, &verb_list, &verb_status,
	&verb_controls, &verb_get, &verb_set, &verb_wall, &verb_dump, &verb_apply,
	&verb_monitor, &verb_raw, &verb_doctor, &verb_report,
};

const size_t verb_count = ARRAY_SIZE(verbs);

static const char about_targets[] =
	"TARGET is a name under /dev/sicp/ (1, wall.3, lobby, all), a list or range of\n"
	"them (1-4,lobby or wall.1-9), or IDS@PORT (1-4@/dev/ttyUSB0), which needs\n"
	"neither the module nor root.\n";

static const char about_ports[] = "PORT is a tty or tcp://HOST[:5000].\n";

const struct verb *verb_find(const char *name)
{
	size_t i;

	for (i = 0; i < verb_count; i++)
		if (!strcmp(verbs[i]->name, name))
			return verbs[i];
	return NULL;
}

static void print_indented(const char *lines)
{
	while (*lines) {
		int len = (int)strcspn(lines, "\n");

		printf("  %.*s\n", len, lines);
		lines += len + !!lines[len];
	}
}

static int print_help(void)
{
	size_t i;

	printf("Usage: sicpctl VERB [ARGUMENT...] [OPTION...]\n"
	       "Control commercial displays over RS-232 or LAN.\n\nVerbs:\n");
	for (i = 0; i < verb_count; i++)
		printf("  %-9s %s\n", verbs[i]->name, verbs[i]->summary);
	printf("\n%s%s\nExamples:\n", about_targets, about_ports);
	print_indented("sicpctl scan /dev/ttyUSB0\n"
		       "sicpctl get 1@/dev/ttyUSB0 power\n"
		       "sudo sicpctl attach /dev/ttyUSB0 --save\n"
		       "sicpctl set 1-9 power=on input=hdmi1\n");
	printf("\nExit status: 0 done, 1 failed, 2 wrong usage.\n"
	       "More: sicpctl VERB --help, sicpctl --version, man sicpctl\n");
	return 0;
}

static int print_verb_help(const struct verb *verb)
{
	struct verb_option option;
	size_t i;

	printf("Usage: sicpctl %s %s%s[OPTION...]\n\n%s", verb->name, verb->args,
	       *verb->args ? " " : "", verb->help);
	if (strstr(verb->args, "TARGET"))
		printf("\n%s%s", about_targets, about_ports);
	else if (strstr(verb->args, "PORT"))
		printf("\n%s", about_ports);

	printf("\nOptions:\n");
	for (i = 0; verb_option_at(verb, i, &option); i++)
		printf("  --%s %-*s %s\n", option.name, 15 - (int)strlen(option.name),
		       option.arg ?: "", option.help);
	printf("\nExamples:\n");
	print_indented(verb->examples);
	return 0;
}

static int unknown_verb(const char *name)
{
	struct guess guess = { .typed = name };
	size_t i;

	for (i = 0; i < verb_count; i++)
		guess_offer(&guess, verbs[i]->name);
	usage_error("'%s' is not a verb", name);
	if (*name == '-')
		hint("The verb comes first, then its options. 'sicpctl --help' lists the verbs.");
	else if (*guess.best)
		hint("Did you mean '%s'?", guess.best);
	else
		hint("'sicpctl --help' lists the verbs.");
	return EXIT_USAGE;
}

static bool has_flag(char **argv, const char *flag)
{
	for (; *argv && strcmp(*argv, "--"); argv++)
		if (!strcmp(*argv, flag))
			return true;
	return false;
}

static int run_verb(const struct verb *verb, int argc, char **argv)
{
	if (parse_options(verb, &argc, argv))
		return EXIT_USAGE;
	if (argc >= verb->min_args && argc <= verb->max_args)
		return verb->run(argc, argv);

	if (argc < verb->min_args)
		usage_error("%s needs %s", verb->name, verb->args);
	else
		usage_error("'%s' is one argument too many", argv[verb->max_args]);
	hint("For example: %.*s", (int)strcspn(verb->examples, "\n"), verb->examples);
	return EXIT_USAGE;
}

static int dispatch(int argc, char **argv)
{
	bool help = has_flag(argv, "--help") || has_flag(argv, "-h");
	const struct verb *verb;

	if (!argc) {
		usage_error("a verb is missing");
		hint("'sicpctl --help' lists the verbs.");
		return EXIT_USAGE;
	}
	if (!strcmp(argv[0], "--version")) {
		puts("sicpctl " SICP_VERSION);
		return 0;
	}
	if (!strcmp(argv[0], "--complete"))
		return complete(argc - 1, argv + 1);
	if (!strcmp(argv[0], "help")) {
		help = true;
		argv++;
	}
	if (help && (!argv[0] || argv[0][0] == '-'))
		return print_help();

	/* Known this early so that wrong usage is reported as JSON too. */
	if (!help && has_flag(argv, "--json"))
		options.given |= OPT_JSON;

	verb = verb_find(argv[0]);
	if (!verb)
		return unknown_verb(argv[0]);
	return help ? print_verb_help(verb) : run_verb(verb, argc - 1, argv + 1);
}

/*
 * The next file to be opened would take the place of a closed stream, and get
 * our output. Its stand-in is open the wrong way round, so using it still fails.
 */
static bool fill_closed_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 &&
		    open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
			return false;
	return true;
}

int main(int argc, char **argv)
{
	if (!fill_closed_streams())
		return fail(errno, "cannot open /dev/null: %s", strerror(errno));
	/* A closed pipe must not end the program halfway through a wall. */
	signal(SIGPIPE, SIG_IGN);
	return finish_output(dispatch(argc - 1, argv + 1));
}

// SPDX-License-Identifier: GPL-2.0-only
/* sicp-sim: a chain of simulated displays. */
#include <err.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "chain.h"
#include "command.h"
#include "control.h"
#include "endpoint.h"
#include "show.h"
#include "text.h"
#include "wake.h"
#include "wire.h"

#define BAUD_MIN	110
#define BAUD_MAX	4000000

static const char usage[] =
	"Usage: sicp-sim ENDPOINT [OPTION...] DIALECT[:IDS]...\n"
	"       sicp-sim --send SOCKET COMMAND...\n"
	"Simulate a chain of displays, or steer one that is running.\n"
	"\n"
	"Endpoints:\n"
	"  --pty LINK          a new pty, with a symbolic link to it\n"
	"  --tty PATH          an existing tty\n"
	"  --listen ADDRESS    unix:PATH or tcp://[HOST][:PORT]; 127.0.0.1:5000 unless told\n"
	"  --connect ADDRESS   the same, as the client\n"
	"\n"
	"Options:\n"
	"  --framing NAME      if not the usual one of the dialects\n"
	"  --baud N            if not the usual speed of the framing\n"
	"  --pace              bytes take as long as they would at that speed\n"
	"  --match-baud        be deaf unless the pty's client has set that speed\n"
	"  --wake ADDRESS      take wake-on-LAN packets on udp://[HOST][:PORT]\n"
	"  --control SOCKET    take commands there; the command 'help' lists them\n"
	"  -e, --execute CMD   run a command at the start\n"
	"  --seed N            for the faults\n"
	"  --log FILE          write the traffic in hex; - for standard output\n"
	"  --show              draw the displays after each change\n"
	"  --background        return once ready, and run until the command 'quit'\n"
	"  -h, --help, --version\n"
	"\n"
	"Examples:\n"
	"  sicp-sim --pty wall --control wall.ctl --pace --show planar-vm:1-4\n"
	"  sicp-sim --send wall.ctl fault 2 late 700 count=1\n";

struct options {
	enum endpoint_kind kind;
	const char *where;
	const char *control;
	const char *send;
	const char *wake;
	const char *log;
	char **commands;
	size_t command_count;
	u32 baud;
	bool pace;
	bool match_baud;
	bool show;
	bool background;
};

static u32 number_option(const char *name, u32 min, u32 max)
{
	u32 number;

	if (parse_number(optarg, name, min, max, &number))
		errx(2, "%s", failure());
	return number;
}

static void take_option(struct options *options, int option)
{
	switch (option) {
	case ENDPOINT_PTY ... ENDPOINT_CONNECT:
		if (options->kind)
			errx(2, "give only one of --pty, --tty, --listen and --connect");
		options->kind = option;
		options->where = optarg;
		break;
	case 'f':
		chain.framing = sicp_framing_find(optarg);
		if (!chain.framing)
			errx(2, "no framing '%s'; see sicp-sim(1)", optarg);
		break;
	case 'b':
		options->baud = number_option("--baud", BAUD_MIN, BAUD_MAX);
		break;
	case 'r':
		chain.seed = number_option("--seed", 0, UINT32_MAX);
		break;
	case 'c':
		options->control = optarg;
		break;
	case 'S':
		options->send = optarg;
		break;
	case 'w':
		options->wake = optarg;
		break;
	case 'l':
		options->log = optarg;
		break;
	case 'e':
		options->commands[options->command_count++] = optarg;
		break;
	case 'p':
		options->pace = true;
		break;
	case 'm':
		options->match_baud = true;
		break;
	case 's':
		options->show = true;
		break;
	case 'B':
		options->background = true;
		break;
	case 'h':
		fputs(usage, stdout);
		exit(0);
	case 'V':
		puts("sicp-sim " SICP_VERSION);
		exit(0);
	default:
		errx(2, "see sicp-sim --help");
	}
}

static void parse_options(struct options *options, int argc, char **argv)
{
	static const struct option known[] = {
		{ "pty", required_argument, NULL, ENDPOINT_PTY },
		{ "tty", required_argument, NULL, ENDPOINT_TTY },
		{ "listen", required_argument, NULL, ENDPOINT_LISTEN },
		{ "connect", required_argument, NULL, ENDPOINT_CONNECT },
		{ "framing", required_argument, NULL, 'f' },
		{ "baud", required_argument, NULL, 'b' },
		{ "seed", required_argument, NULL, 'r' },
		{ "control", required_argument, NULL, 'c' },
		{ "send", required_argument, NULL, 'S' },
		{ "wake", required_argument, NULL, 'w' },
		{ "log", required_argument, NULL, 'l' },
		{ "execute", required_argument, NULL, 'e' },
		{ "pace", no_argument, NULL, 'p' },
		{ "match-baud", no_argument, NULL, 'm' },
		{ "show", no_argument, NULL, 's' },
		{ "background", no_argument, NULL, 'B' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 }
	};
	int option;

	options->commands = calloc(argc, sizeof(*options->commands));
	if (!options->commands)
		errx(1, "out of memory");
	/* What follows --send SOCKET is a command, in which -5 is a value. */
	while (!options->send && (option = getopt_long(argc, argv, "he:", known, NULL)) != -1)
		take_option(options, option);
}

/* The caller's process waits here, and ends as soon as the child is ready or fails. */
static int fork_to_background(void)
{
	int ready[2], status = 0;
	pid_t child;
	char byte;

	if (pipe2(ready, O_CLOEXEC))
		err(1, "cannot go to the background");
	child = fork();
	if (child < 0)
		err(1, "cannot go to the background");
	close(ready[child ? 1 : 0]);
	if (!child)
		return ready[1];
	if (read(ready[0], &byte, 1) == 1)
		_exit(0);
	waitpid(child, &status, 0);
	_exit(WIFEXITED(status) ? WEXITSTATUS(status) : 1);
}

/* Let go of the caller's pipes, or $(sicp-sim --background ...) would never end. */
static void detach(int ready, bool prints)
{
	setsid();
	if (!freopen("/dev/null", "r", stdin) ||
	    (!prints && (!freopen("/dev/null", "w", stdout) ||
			 !freopen("/dev/null", "w", stderr))) ||
	    write(ready, "", 1) != 1)
		err(1, "cannot go to the background");
	close(ready);
}

static FILE *open_log(const char *path)
{
	FILE *log;

	if (!path)
		return NULL;
	log = strcmp(path, "-") ? fopen(path, "ae") : stdout;
	if (!log)
		err(1, "cannot write to %s", path);
	return log;
}

static void start(struct options *options)
{
	int ready = options->background ? fork_to_background() : -1;
	u32 baud = options->baud ? options->baud : chain.framing->baud;
	FILE *log = open_log(options->log);
	const char *wake = NULL;

	loop_init();
	wire_init(envelope_of(chain.framing), options->pace ? baud : 0, log);
	/* First, as it fails if the same simulator runs already, whose link we would take. */
	if (options->control)
		control_open(options->control);
	if (options->wake)
		wake = wake_open(options->wake);
	endpoint_open(options->kind, options->where, baud, options->match_baud);

	for (size_t i = 0; i < options->command_count; i++) {
		int result = command_run(options->commands[i], stdout);

		if (result)
			errx(2, "--execute: %s", result < 0 ? failure() : "it would wait for ever");
	}
	chain_run();
	printf("ready %s%s%s\n", endpoint_name(), wake ? " " : "", wake ? wake : "");
	fflush(stdout);
	if (options->background)
		detach(ready, options->show || log == stdout);
}

int main(int argc, char **argv)
{
	static struct options options;

	parse_options(&options, argc, argv);
	if (options.send && optind == argc)
		errx(2, "--send needs a command, such as help");
	if (options.send)
		return control_send(options.send, argv + optind);

	if (!options.kind || optind == argc)
		errx(2, "give an endpoint and displays, as in: sicp-sim --pty LINK planar-vm:1-4");
	if (options.match_baud && options.kind != ENDPOINT_PTY)
		errx(2, "--match-baud works only with --pty");
	for (int i = optind; i < argc; i++)
		if (chain_add(argv[i]))
			errx(2, "%s", failure());

	start(&options);
	while (!loop_stopped()) {
		if (options.show && chain.changed && wire_drained())
			show_changes();
		loop_wait();
		wake_run();
		chain_run();
		control_run();
	}
	return 0;
}

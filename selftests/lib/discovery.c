// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scans of simulated chains. Each must find exactly its chain and change nothing.
 * They spend their time waiting, so all run at once.
 */
#include <libsicp.h>
#include <pthread.h>

#include "kselftest.h"
#include "protocol/dialect.h"
#include "sim/sim.h"

/* Above the default, for a busy machine */
#define TIMEOUT_MS	1500

/**
 * struct scan - one case
 * @name: what it shows
 * @chain: the simulator's arguments
 * @found: framing and baud rate, then each display's ID, dialect and model
 * @commands: for the simulator, beforehand
 * @a6: the framing is given as a6, at 9600 baud
 * @framing: an option, as are @dialect, @baud, @thorough and the IDs @from and @to
 * @packets: if not 0, how many are sent
 * @cancel: the progress callback gives up at this call
 */
struct scan {
	const char *name;
	const char *chain;
	const char *found;
	const char *commands[4];
	bool a6;
	const char *framing;
	const char *dialect;
	unsigned int baud;
	bool thorough;
	unsigned int from, to;
	long packets;
	unsigned int cancel;
};

#define ON_PTY		"--match-baud "
#define PLANAR(id)	" " #id " planar-vm VM55LX-U;"
#define SEVENTEEN									\
	("a6 9600" PLANAR(2) PLANAR(3) PLANAR(4) PLANAR(5) PLANAR(6) PLANAR(7)		\
	 PLANAR(8) PLANAR(9) PLANAR(10) PLANAR(11) PLANAR(12) PLANAR(13) PLANAR(14)	\
	 PLANAR(15) PLANAR(16) PLANAR(17) PLANAR(18))
#define TWO(dialect, line, model)							\
	{ dialect " without ID 1", ON_PTY dialect ":7,42",				\
	  .found = line " 7 " dialect " " model "; 42 " dialect " " model ";" }
#define FAULT(fault)									\
	{ "despite " fault, "--pace planar-vm:5,6", "a6 9600" PLANAR(5) PLANAR(6),	\
	  { "fault all " fault }, .a6 = true, .from = 2, .to = 20 }

static const struct scan scans[] = {
	TWO("planar-vm", "a6 9600", "VM55LX-U"),
	TWO("agneovo-sx", "a6 9600", "AGNEOVO SX-19G"),
	TWO("agneovo-nsd", "a6 9600", "NSD-5503"),
	TWO("iiyama", "a6 9600", "LH5542UHS-B1"),
	TWO("philips-a6", "a6 9600", "BDL4330QL"),
	TWO("generic", "a6 9600", "SIM-0000"),
	TWO("a9", "a9 38400", ""),
	TWO("viewsonic-lfd", "viewsonic 9600", "CDE-5500"),
	TWO("philips", "philips 9600", "55BDL3050Q"),
	TWO("philips-5x5", "philips 9600", "BDL4230E"),
	{ "philips without the group byte", ON_PTY "--framing philips-nogroup philips:3,255",
	  .found = "philips-nogroup 9600 3 philips 55BDL3050Q; 255 philips 55BDL3050Q;" },
	{ "philips that echoes and answers in another group", "philips:1,25",
	  "philips 9600 1 philips 55BDL3050Q; 25 philips 55BDL3050Q;",
	  { "fault 1 echo", "fault 25 other-group" }, .baud = 9600 },
	{ "philips that is out of step at first", "philips:2", "philips 9600 2 philips 55BDL3050Q;",
	  { "fault 2 silent count=1" }, .framing = "philips", .baud = 9600 },
	{ "mixed dialects, with IDs that are start bytes",
	  ON_PTY "--pace planar-vm:1,2 agneovo-sx:33 iiyama:166 agneovo-nsd:255",
	  .found = "a6 9600" PLANAR(1) PLANAR(2) " 33 agneovo-sx AGNEOVO SX-19G;"
		   " 166 iiyama LH5542UHS-B1; 255 agneovo-nsd NSD-5503;" },
	{ "an unusual baud rate", ON_PTY "--baud 115200 iiyama:9",
	  "a6 115200 9 iiyama LH5542UHS-B1;", .framing = "a6" },
	{ "over TCP", "--listen tcp://127.0.0.1:0 viewsonic-lfd:98",
	  "viewsonic 0 98 viewsonic-lfd CDE-5500;", .from = 90, .to = 110 },
	{ "a dialect that is given is kept", "generic:4", "a6 9600 4 iiyama SIM-0000;",
	  .dialect = "iiyama", .from = 4, .to = 4 },
	{ "a model that is only similar", "planar-vm:1-3",
	  "a6 9600 1 generic VMX; 2 generic XVM55; 3 planar-vm planar vm49;",
	  { "set 1 model VMX", "set 2 model XVM55", "set 3 model planar vm49" },
	  .a6 = true, .from = 1, .to = 3 },
	{ "a display in standby that keeps its model to itself", "planar-vm:2",
	  "a6 9600 2 generic ;", { "set 2 power off", "fault 2 standby" }, .a6 = true,
	  .from = 2, .to = 2 },
	{ "only the IDs asked for", "planar-vm:1-9", "a6 9600" PLANAR(4) PLANAR(5),
	  .from = 4, .to = 5 },
	{ "a display that was named gets its retries", "planar-vm:4", "a6 9600" PLANAR(4),
	  { "fault 4 silent count=2" }, .a6 = true, .from = 4, .to = 4 },
	FAULT("echo"), FAULT("double"), FAULT("dribble"), FAULT("noise"), FAULT("false-start"),
	FAULT("flip count=1"), FAULT("drop count=1"), FAULT("gap"), FAULT("late 100"),
	/* More IDs than get retries anyway */
	{ "garbage twice is followed up one by one", "planar-vm:2-18", SEVENTEEN,
	  { "fault 18 flip count=2" }, .a6 = true, .from = 2, .to = 18 },
	{ "a reply under another ID is no display", "planar-vm:5,9", "a6 9600" PLANAR(9),
	  { "fault 5 wrong-id" }, .a6 = true, .from = 2, .to = 20 },
	/* Each ID once, and two questions to each display */
	{ "thorough", "planar-vm:2-18", SEVENTEEN, .thorough = true, .a6 = true,
	  .from = 2, .to = 19, .packets = 18 + 2 * 17 },
	{ "nothing there", "a9:200", "", .baud = 9600, .from = 1, .to = 30 },
	{ "an ID that the framing forbids", "a9", "EINVAL", .dialect = "a9", .from = 138,
	  .to = 138 },
	{ "cancelled", "planar-vm:7", "ECANCELED", .a6 = true, .cancel = 3, .packets = 2 },
};

struct run {
	const struct scan *scan;
	pthread_t thread;
	struct sim sim;
	char *before;
	unsigned int calls;
	bool bad_progress;
	char found[2048];
};

static int on_progress(void *data, const char *stage, unsigned int done, unsigned int total)
{
	struct run *run = data;

	run->bad_progress |= !*stage || !total || done > total;
	return ++run->calls == run->scan->cancel;
}

static struct sicp_options *options_of(struct run *run)
{
	struct sicp_options *options = sicp_options_new();
	const struct scan *scan = run->scan;

	sicp_options_set_timeout_ms(options, TIMEOUT_MS);
	sicp_options_set_progress(options, on_progress, run);
	sicp_options_set_thorough(options, scan->thorough);
	if (scan->a6 || scan->framing)
		sicp_options_set_framing(options, scan->framing ?: "a6");
	if (scan->dialect)
		sicp_options_set_dialect(options, scan->dialect);
	if (scan->a6 || scan->baud)
		sicp_options_set_baud(options, scan->baud ?: 9600);
	for (unsigned int id = scan->from; id && id <= scan->to; id++)
		sicp_options_add_id(options, id);
	return options;
}

static void describe(const struct run *run, const struct sicp_list *list, FILE *out)
{
	for (size_t i = 0; i < sicp_list_get_count(list); i++) {
		const struct sicp_ioc_info *info = sicp_list_get_info(list, i);
		const char *model = sicp_list_get_model(list, i);
		char path[200], serial[32];

		if (!i)
			fprintf(out, "%s %u", info->framing, info->baud);
		fprintf(out, " %u %s %s;", info->id, info->dialect, model);

		snprintf(path, sizeof(path), "%u@%s", info->id, run->sim.port);
		snprintf(serial, sizeof(serial), "SIM%011u", info->id);
		if (strcmp(path, sicp_list_get_path(list, i)) != 0 ||
		    strcmp(*model ? serial : "", sicp_list_get_serial(list, i)) != 0)
			fprintf(out, " wrong path or serial");
	}
}

static void *perform(void *data)
{
	struct run *run = data;
	FILE *out = fmemopen(run->found, sizeof(run->found), "w");
	struct sicp_options *options = options_of(run);
	struct sicp_list *list = sicp_list_scan(run->sim.port, options);

	if (list)
		describe(run, list, out);
	else
		fputs(strerrorname_np(errno), out);
	fclose(out);
	sicp_list_free(list);
	sicp_options_free(options);
	return NULL;
}

static void prepare(struct run *run)
{
	const struct scan *scan = run->scan;

	if (sim_start(&run->sim, "%s", scan->chain))
		ksft_exit_fail_msg("cannot simulate %s\n", scan->chain);
	for (size_t i = 0; i < ARRAY_SIZE(scan->commands) && scan->commands[i]; i++)
		if (sim_do(&run->sim, "%s", scan->commands[i]))
			ksft_exit_fail_msg("cannot %s\n", scan->commands[i]);
	run->before = strdup(sim_ask(&run->sim, "dump"));
}

static const char *fault_of(struct run *run)
{
	const struct scan *scan = run->scan;

	if (strcmp(scan->found, run->found) != 0)
		return "the wrong result";
	if (!strstr(run->before, " power ") || strcmp(run->before, sim_ask(&run->sim, "dump")) ||
	    sim_count(&run->sim, "sets all") || sim_count(&run->sim, "keys all"))
		return "a display was changed";
	if (scan->packets && sim_count(&run->sim, "packets") != scan->packets)
		return "another number of packets";
	if (run->bad_progress || (!run->calls && run->found[0] != 'E'))
		return "no sensible progress";
	return NULL;
}

static bool is_covered(const struct sicp_dialect *dialect)
{
	char chain[64];

	snprintf(chain, sizeof(chain), ON_PTY "%s:7,42", dialect->name);
	for (size_t i = 0; i < ARRAY_SIZE(scans); i++)
		if (!strcmp(scans[i].chain, chain))
			return true;
	ksft_print_msg("no scan of %s\n", dialect->name);
	return false;
}

int main(void)
{
	static struct run runs[ARRAY_SIZE(scans)];
	bool covered = true;

	ksft_print_header();
	ksft_set_plan(ARRAY_SIZE(scans) + 1);
	for (size_t i = 0; sicp_dialects[i]; i++)
		covered &= is_covered(sicp_dialects[i]);
	ksft_test_result(covered, "every dialect is scanned\n");

	for (size_t i = 0; i < ARRAY_SIZE(scans); i++) {
		runs[i].scan = &scans[i];
		prepare(&runs[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(scans); i++)
		if (pthread_create(&runs[i].thread, NULL, perform, &runs[i]))
			ksft_exit_fail_msg("cannot start a thread\n");

	for (struct run *run = runs; run < runs + ARRAY_SIZE(scans); run++) {
		const char *fault;

		pthread_join(run->thread, NULL);
		fault = fault_of(run);
		if (fault)
			ksft_print_msg("%s; found: %s\n", fault, run->found);
		ksft_test_result(!fault, "%s\n", run->scan->name);
		free(run->before);
		sim_stop(&run->sim);
	}
	ksft_finished();
}

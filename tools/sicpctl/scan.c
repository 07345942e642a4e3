// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl scan */
#include <stdlib.h>

#include "sicpctl.h"

static void show_line(const char *port, const struct sicp_ioc_info *info)
{
	add_text(document(), "framing", info->framing);
	if (info->baud) {
		add_number(document(), "baud", info->baud);
		say("%s: framing %s at %u baud", port, info->framing, info->baud);
	} else {
		say("%s: framing %s", port, info->framing);
	}
}

static void show_displays(const struct sicp_list *list, json_object *displays)
{
	const struct sicp_ioc_info *info;
	struct table table = {};
	size_t i;

	table_heading(&table, "ID DIALECT MODEL SERIAL");
	for (i = 0; (info = sicp_list_get_info(list, i)); i++) {
		const char *model = sicp_list_get_model(list, i);
		const char *serial = sicp_list_get_serial(list, i);
		json_object *display = add_object(displays, NULL);

		add_text(display, "name", sicp_list_get_path(list, i));
		add_number(display, "id", info->id);
		add_text(display, "dialect", info->dialect);
		add_text(display, "model", *model ? model : NULL);
		add_text(display, "serial", *serial ? serial : NULL);

		table_cell(&table, "%u", info->id);
		table_cell(&table, "%s", info->dialect);
		table_cell(&table, "%s", *model ? model : "-");
		table_cell(&table, "%s", *serial ? serial : "-");
	}
	table_print(&table);

	for (i = 0; !options.dialect && (info = sicp_list_get_info(list, i)); i++) {
		if (!strcmp(info->dialect, "generic")) {
			note_generic(sicp_list_get_path(list, i), sicp_list_get_model(list, i));
			break;
		}
	}
}

static int explain_failure(const char *port, int error)
{
	fail(error, "%s", sicp_last_error());
	hint_port(port, error);
	return error == EINVAL ? EXIT_USAGE : EXIT_FAILURE;
}

static int scan(int argc, char **argv)
{
	struct sicp_options *with = library_options();
	json_object *displays;
	struct sicp_list *list;

	if (!with)
		return EXIT_USAGE;
	add_text(document(), "port", argv[0]);
	add_text(document(), "framing", NULL);
	add_text(document(), "baud", NULL);
	displays = add_array(document(), "displays");

	list = sicp_list_scan(argv[0], with);
	sicp_options_free(with);
	if (!list)
		return explain_failure(argv[0], errno);

	if (sicp_list_get_count(list)) {
		show_line(argv[0], sicp_list_get_info(list, 0));
		show_displays(list, displays);
	} else {
		fail(ETIMEDOUT, "%s: no display answered", argv[0]);
		hint_silence(argv[0]);
		if (!given(OPT_THOROUGH))
			hint("--thorough finds displays that cannot keep up with a quick search.");
	}
	sicp_list_free(list);
	return 0;
}

const struct verb verb_scan = {
	.name = "scan",
	.args = "PORT",
	.summary = "find the displays on a port",
	.help = "Finds the framing, baud rate, IDs, models and dialects on a port that is not\n"
		"attached. It sends only queries, and is quicker the more it is told.\n",
	.examples = "sicpctl scan /dev/ttyUSB0\n"
		    "sicpctl scan tcp://foyer.example --ids 1-4\n"
		    "sicpctl scan /dev/ttyUSB0 --framing a6 --baud 9600 --thorough\n",
	.shared = OPT_LINE | OPT_IDS | OPT_THOROUGH | OPT_JSON,
	.min_args = 1,
	.max_args = 1,
	.run = scan,
};

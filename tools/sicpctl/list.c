// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl list */
#include "target.h"

static const char *state_of(const struct sicp_ioc_info *info)
{
	if (info->state & SICP_STATE_LINK_DOWN)
		return "link_down";
	return info->state & SICP_STATE_SILENT ? "silent" : "ok";
}

/* What ports and displays have alike. */
static json_object *add_device(json_object *array, const struct sicp_list *list, size_t index,
			       struct table *table)
{
	const struct sicp_ioc_info *info = sicp_list_get_info(list, index);
	json_object *device = add_object(array, NULL), *names;
	struct phrase all = {};
	const char *name;
	size_t n;

	add_text(device, "name", listed_name(list, index));
	names = add_array(device, "names");
	for (n = 0; (name = sicp_list_get_name(list, index, n)); n++) {
		add_text(names, NULL, name);
		phrase_add(&all, " ", "%s", name);
	}
	add_text(device, "path", sicp_list_get_path(list, index));
	add_text(device, "state", state_of(info));

	table_cell(table, "%s%s", info->id ? "  " : "", sicp_list_get_path(list, index));
	table_cell(table, "%s", n ? all.text : "-");
	table_cell(table, "%s", state_of(info));
	return device;
}

static int list(int argc, char **argv)
{
	json_object *ports = add_array(document(), "ports");
	json_object *displays = add_array(document(), "displays");
	struct sicp_list *found = sicp_list_attached();
	const struct sicp_ioc_info *info;
	const char *port = NULL;
	struct table table = {};
	size_t i;

	if (!found)
		return fail(errno, "%s", sicp_last_error());

	if (sicp_list_get_count(found))
		table_heading(&table, "DEVICE NAMES STATE KIND");
	else if (!given(OPT_JSON))
		note("nothing is attached; see 'sicpctl attach --help'");

	for (i = 0; (info = sicp_list_get_info(found, i)); i++) {
		json_object *device = add_device(info->id ? displays : ports, found, i, &table);

		if (info->id) {
			add_text(device, "port", port);
			add_number(device, "id", info->id);
			add_text(device, "dialect", info->dialect);
			table_cell(&table, "%s", info->dialect);
		} else {
			port = sicp_list_get_path(found, i);
			add_text(device, "tty", info->tty);
			add_text(device, "framing", info->framing);
			table_cell(&table, "%s on %s", info->framing, info->tty);
		}
	}
	table_print(&table);
	sicp_list_free(found);
	return 0;
}

const struct verb verb_list = {
	.name = "list",
	.args = "",
	.summary = "show the attached ports and displays",
	.help = "Shows each attached port, its displays and their names under /dev/sicp/.\n"
		"Sends nothing: a state is what the last request found.\n",
	.examples = "sicpctl list\n"
		    "sicpctl list --json\n",
	.shared = OPT_JSON,
	.run = list,
};

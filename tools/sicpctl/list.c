// SPDX-License-Identifier: GPL-2.0-only
/* sicpctl list */
#include "admin/holder.h"
#include "target.h"

static const char *state_of(const struct sicp_ioc_info *info)
{
	if (info->state & SICP_STATE_LINK_DOWN)
		return "link_down";
	return info->state & SICP_STATE_SILENT ? "silent" : "ok";
}

/* What ports and displays have alike. */
static json_object *add_device(json_object *array, const struct sicp_list *list, size_t index,
			       const char *own_name, struct table *table)
{
	const struct sicp_ioc_info *info = sicp_list_get_info(list, index);
	json_object *device = add_object(array, NULL), *names;
	struct phrase all = {};
	const char *name;
	size_t n;

	add_text(device, "name", own_name);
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

/* A port that another program has attached has no record, and so no name. */
static void add_port(json_object *ports, const struct sicp_list *list, size_t index,
		     struct sicp_holder *holder, struct table *table)
{
	const struct sicp_ioc_info *info = sicp_list_get_info(list, index);
	bool known = sicp_holder_read(info->port, holder);
	json_object *port;

	if (!known)
		sicp_node_name(holder->place.name, info->port, 0);
	port = add_device(ports, list, index, holder->place.name, table);
	add_text(port, "device", known ? holder->place.device : NULL);
	add_bool(port, "default", known && holder->is_default);
	add_text(port, "tty", info->tty);
	add_text(port, "framing", info->framing);
	table_cell(table, "%s on %s", info->framing, known ? holder->place.device : info->tty);
}

static void add_display(json_object *displays, const struct sicp_list *list, size_t index,
			const char *port, struct table *table)
{
	const struct sicp_ioc_info *info = sicp_list_get_info(list, index);
	json_object *display = add_device(displays, list, index, listed_name(list, index), table);

	add_text(display, "port", port);
	add_number(display, "id", info->id);
	add_text(display, "dialect", info->dialect);
	table_cell(table, "%s", info->dialect);
}

static int list(int argc, char **argv)
{
	json_object *ports = add_array(document(), "ports");
	json_object *displays = add_array(document(), "displays");
	struct sicp_list *found = sicp_list_attached();
	const struct sicp_ioc_info *info;
	struct sicp_holder port = {};
	struct table table = {};
	size_t i;

	if (!found)
		return fail(errno, "%s", sicp_last_error());

	if (sicp_list_get_count(found))
		table_heading(&table, "PATH NAMES STATE KIND");
	else if (!given(OPT_JSON))
		note("nothing is attached; see 'sicpctl attach --help'");

	for (i = 0; (info = sicp_list_get_info(found, i)); i++) {
		if (info->id)
			add_display(displays, found, i, port.place.name, &table);
		else
			add_port(ports, found, i, &port, &table);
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

// SPDX-License-Identifier: LGPL-2.1-or-later
/* From a display's model to its dialect. */
#include <fnmatch.h>

#include "discover.h"

/*
 * The first line that fits counts. The same bytes mean different things in the
 * a6 dialects, so there a pattern covers only the series that a manual or a
 * capture names. Each framing ends with a line for everything else.
 */
static const struct {
	const char *dialect;
	const char *model;
} models[] = {
	{ "planar-vm", "VM[0-9][0-9]*" },
	{ "planar-vm", "PLANAR VM[0-9][0-9]*" },
	{ "agneovo-nsd", "NSD-[0-9][0-9]*" },
	{ "agneovo-nsd", "AG*NEOVO NSD-[0-9][0-9]*" },
	{ "agneovo-sx", "SX-[0-9][0-9]*" },
	{ "agneovo-sx", "AG*NEOVO SX-[0-9][0-9]*" },
	{ "iiyama", "LH[0-9][0-9][0-9][0-9]*" },
	{ "iiyama", "*PROLITE LH[0-9][0-9][0-9][0-9]*" },
	{ "philips-a6", "BDL[0-9][0-9][0-9][0-9]*" },
	{ "generic", "*" },

	/* Among the older names, which start with BDL, only an X marks a wall display. */
	{ "philips-5x5", "BDL[0-9][0-9][0-9][0-9][!X]*" },
	{ "philips", "*" },

	{ "a9", "*" },
	{ "viewsonic-lfd", "*" },
};

static const struct sicp_dialect *dialect_of(const struct sicp_framing *framing, const char *model)
{
	char upper[SICP_TEXT_SIZE] = "";

	/* Not FNM_CASEFOLD, which goes by the application's locale. */
	model += strspn(model, " ");
	for (size_t i = 0; model[i]; i++)
		upper[i] = (char)(model[i] >= 'a' && model[i] <= 'z' ? model[i] - 'a' + 'A' :
								       model[i]);

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		const struct sicp_dialect *dialect = sicp_dialect_find(models[i].dialect);

		if (sicp_dialect_runs_on(dialect, framing) && !fnmatch(models[i].model, upper, 0))
			return dialect;
	}
	return NULL;
}

/* Raw, because the display is not of the dialect that the query is taken from. */
static int query(struct sicp_port *port, u32 id, struct sicp_msg *msg)
{
	const struct sicp_framing *framing = port->engine.framing;
	struct sicp_ioc_raw raw = { .flags = SICP_RAW_RETRY };
	struct sicp_req req = { .op = SICP_OP_RAW, .raw = &raw };
	int error;

	raw.request_len = sicp_msg_to_raw(framing, msg, raw.request);
	error = sicp_port_call(port, id, &req);
	if (error == -ENODEV || error == -EHOSTDOWN)
		return sicp_fail(error, "%s has gone away", port->name);
	return error ?: sicp_msg_from_raw(framing, raw.reply, raw.reply_len, msg);
}

/* @text stays as it is if the display does not tell. Fails only with the line. */
static int read_text(struct sicp_port *port, u32 id, const struct sicp_dialect *dialect,
		     const char *control, char text[SICP_TEXT_SIZE])
{
	const struct sicp_ctl *ctl = sicp_ctl_find(dialect, control);
	struct sicp_ioc_value value = {};
	struct sicp_msg msg;
	int error;

	if (!ctl)
		return 0;
	sicp_msg_from_template(&msg, &ctl->cmd->get);
	error = query(port, id, &msg);
	if (!error && msg.code == ctl->cmd->get.code &&
	    !sicp_ctl_decode(ctl, SICP_IN_REPORT, &msg, &value))
		memcpy(text, value.text, sizeof(value.text));
	return error == -ENODEV || error == -EHOSTDOWN ? error : 0;
}

/* Most a6 displays tell their model as planar-vm does; agneovo-sx lacks that query. */
static int read_model(struct sicp_port *port, u32 id, const struct sicp_dialect *dialect,
		      char model[SICP_TEXT_SIZE])
{
	int error;

	if (port->engine.framing != &sicp_framing_a6 || sicp_ctl_find(dialect, "model"))
		return read_text(port, id, dialect, "model", model);

	error = read_text(port, id, sicp_dialect_find("planar-vm"), "model", model);
	if (error || *model)
		return error;
	return read_text(port, id, sicp_dialect_find("agneovo-sx"), "model", model);
}

int sicp_identify(struct sicp_port *port, u32 id, const struct sicp_dialect *dialect,
		  struct sicp_entry *entry)
{
	const struct sicp_framing *framing = port->engine.framing;
	const struct sicp_dialect *so_far = dialect ?: dialect_of(framing, "");
	struct sicp_entry unused = {};
	char *model = (entry ?: &unused)->model;
	int error;

	sicp_port_set_dialect(port, id, so_far);
	error = read_model(port, id, so_far, model);
	dialect = dialect ?: dialect_of(framing, model);
	if (!error && entry)
		error = read_text(port, id, dialect, "serial", entry->serial);
	sicp_port_set_dialect(port, id, error ? NULL : dialect);
	return error;
}

int sicp_identify_stranger(struct sicp_port *port, u32 id)
{
	struct sicp_msg probe = port->engine.framing->probe;
	int error;

	sicp_port_set_dialect(port, id, dialect_of(port->engine.framing, ""));
	error = query(port, id, &probe);
	if (!error || error == -EOPNOTSUPP || error == -EREMOTEIO)
		return sicp_identify(port, id, NULL, NULL);

	sicp_port_set_dialect(port, id, NULL);
	if (error == -ENODEV || error == -EHOSTDOWN)
		return error;
	return sicp_fail(error, "no display with ID %u answered on %s", id, port->name);
}

static int add_entry(struct sicp_port *port, const struct sicp_search *search, u32 id,
		     struct sicp_list *list)
{
	struct sicp_entry *entry = sicp_list_add(list, "%u@%s", id, port->name);
	int error;

	if (!entry)
		return sicp_no_memory();
	error = sicp_identify(port, id, search->options->dialect, entry);
	if (error)
		return error;
	sicp_port_info(port, id, &entry->info);
	entry->info.baud = search->baud;
	/* It has answered; that it leaves a query unanswered does not make it silent. */
	entry->info.state = 0;
	return 0;
}

int sicp_identify_all(struct sicp_port *port, const struct sicp_search *search,
		      struct sicp_list *list)
{
	unsigned int done = 0;
	int error = 0;

	for (u32 id = 1; id < SICP_IDS && !error; id++) {
		if (!search->found[id])
			continue;
		error = sicp_options_progress(search->options, "identifying", done++, search->count);
		if (!error)
			error = list ? add_entry(port, search, id, list) :
				       sicp_identify(port, id, NULL, NULL);
	}
	return error ?: sicp_options_progress(search->options, "identifying", done, done);
}

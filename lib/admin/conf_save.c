// SPDX-License-Identifier: LGPL-2.1-or-later
/* Writing a port into sicp.conf, with as little change as possible to the rest. */
#include <stdio.h>
#include <stdlib.h>

#include "conf.h"
#include "file.h"

static const enum sicp_key saved_keys[] = {
	SICP_KEY_FRAMING, SICP_KEY_BAUD, SICP_KEY_DIALECT, SICP_KEY_IDS,
	SICP_KEY_TIMEOUT, SICP_KEY_RETRIES, SICP_KEY_GAP,
};

/**
 * struct edit - a copy of the file in the making
 * @out: the new text
 * @text: the old one
 * @done: how much of that has been dealt with
 * @line_end: as the file has it
 */
struct edit {
	FILE *out;
	const struct sicp_text *text;
	size_t done;
	const char *line_end;
};

const char *sicp_ids_format(const bool ids[SICP_IDS], char text[SICP_IDS_TEXT_SIZE])
{
	size_t len = 0;

	*text = '\0';
	for (unsigned int id = 1; id < SICP_IDS; id++) {
		bool continues = id > 1 && ids[id - 1];

		if (ids[id] && !(continues && id + 1 < SICP_IDS && ids[id + 1]))
			len += snprintf(text + len, SICP_IDS_TEXT_SIZE - len, "%s%u",
					continues ? "-" : len ? "," : "", id);
	}
	return text;
}

static void put_dialects(FILE *out, const struct sicp_section *port)
{
	const char *gap = port->dialect ? " " : "";
	char text[SICP_IDS_TEXT_SIZE];

	fputs(port->dialect ? port->dialect->name : "", out);
	for (size_t i = 0; sicp_dialects[i]; i++) {
		bool ids[SICP_IDS];

		for (unsigned int id = 0; id < SICP_IDS; id++)
			ids[id] = port->dialects[id] == sicp_dialects[i];
		if (*sicp_ids_format(ids, text)) {
			fprintf(out, "%s%s:%s", gap, sicp_dialects[i]->name, text);
			gap = " ";
		}
	}
}

static void put_value(FILE *out, const struct sicp_section *port, enum sicp_key key)
{
	char text[SICP_IDS_TEXT_SIZE];

	if (key == SICP_KEY_FRAMING)
		fputs(port->framing->name, out);
	else if (key == SICP_KEY_DIALECT)
		put_dialects(out, port);
	else if (key == SICP_KEY_IDS)
		fputs(sicp_ids_format(port->ids, text), out);
	else
		fprintf(out, "%u", key == SICP_KEY_BAUD ? port->baud :
				   key == SICP_KEY_TIMEOUT ? port->timeout_ms :
				   key == SICP_KEY_RETRIES ? port->retries : port->gap_ms);
}

static void copy_to(struct edit *edit, size_t offset)
{
	fwrite(edit->text->data + edit->done, 1, offset - edit->done, edit->out);
	edit->done = offset;
}

/* Copies whole lines, and ends the last if the file does not. */
static void copy_lines_to(struct edit *edit, size_t offset)
{
	copy_to(edit, offset);
	if (offset && !strchr("\r\n", edit->text->data[offset - 1]))
		fputs(edit->line_end, edit->out);
}

static void add_keys(struct edit *edit, const struct sicp_section *port, unsigned int keys)
{
	for (size_t i = 0; i < ARRAY_SIZE(saved_keys); i++) {
		if (!(keys & BIT(saved_keys[i])))
			continue;
		fprintf(edit->out, "%s = ", sicp_key_name(saved_keys[i]));
		put_value(edit->out, port, saved_keys[i]);
		fputs(edit->line_end, edit->out);
	}
}

/* The first of the values to be saved that is still ahead in @old; or -1. */
static int next_value(const struct edit *edit, const struct sicp_section *old, unsigned int keys)
{
	int next = -1;

	for (size_t i = 0; i < ARRAY_SIZE(saved_keys); i++) {
		enum sicp_key key = saved_keys[i];

		if ((keys & BIT(key)) && old->at[key].start > edit->done &&
		    (next < 0 || old->at[key].start < old->at[next].start))
			next = key;
	}
	return next;
}

static void update_section(struct edit *edit, const struct sicp_section *old,
			   const struct sicp_section *port)
{
	int key;

	while ((key = next_value(edit, old, old->given & port->given)) >= 0) {
		copy_to(edit, old->at[key].start);
		put_value(edit->out, port, key);
		edit->done = old->at[key].end;
	}
	copy_lines_to(edit, old->end);
	add_keys(edit, port, port->given & ~old->given);
	copy_to(edit, edit->text->len);
}

static void add_section(struct edit *edit, const struct sicp_conf *conf,
			const struct sicp_section *port)
{
	const struct sicp_section *only = conf->default_port;
	const char *quote = strpbrk(port->device, " \t#;") ? "\"" : "";
	const char *eol = edit->line_end;

	/* A port that is the default by being alone would stop being so. */
	if (only && !only->is_default) {
		copy_lines_to(edit, only->end);
		fprintf(edit->out, "default = yes%s", eol);
	}
	if (edit->done < edit->text->len)
		copy_lines_to(edit, edit->text->len);

	fprintf(edit->out, "%s[port %s]%s", edit->text->len ? eol : "", port->name, eol);
	fprintf(edit->out, "device = %s%s%s%s", quote, port->device, quote, eol);
	if (!conf->port_count)
		fprintf(edit->out, "default = yes%s", eol);
	add_keys(edit, port, port->given);
}

/* Reading it back catches whatever the format cannot carry, such as a line end in a path. */
static int verify(const char *path, const char *data, size_t len, const struct sicp_section *port,
		  struct sicp_why *why)
{
	const struct sicp_section *saved;
	struct sicp_conf conf;
	int error = sicp_conf_parse(&conf, path, data, len, why);

	if (error)
		return error;
	saved = sicp_conf_port(&conf, port->name);
	if (!saved || saved->fault || strcmp(saved->device, port->device))
		error = sicp_because(why, -EINVAL, "cannot save [port %s]: %s", port->name,
				     saved && saved->fault ? saved->fault :
				     "its device would not be read back as it is");
	sicp_conf_free(&conf);
	return error;
}

int sicp_conf_save(const char *path, const struct sicp_section *port, struct sicp_why *why)
{
	const struct sicp_section *old;
	struct sicp_conf conf;
	struct edit edit = { .text = &conf.text };
	char *data = NULL;
	size_t len = 0;
	int error = sicp_conf_load(&conf, path, why);

	if (error)
		return error;
	old = sicp_conf_port(&conf, port->name);
	edit.line_end = strstr(conf.text.data, "\r\n") ? "\r\n" : "\n";
	edit.out = open_memstream(&data, &len);
	if (edit.out && old)
		update_section(&edit, old, port);
	else if (edit.out)
		add_section(&edit, &conf, port);

	if (!edit.out || (ferror(edit.out) | fclose(edit.out)))
		error = sicp_because(why, -ENOMEM, "%s: out of memory", path);
	else
		error = verify(path, data, len, port, why) ?:
			sicp_file_replace(path, data, len, why);
	free(data);
	sicp_conf_free(&conf);
	return error;
}

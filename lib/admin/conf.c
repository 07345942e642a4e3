// SPDX-License-Identifier: LGPL-2.1-or-later
/* From the lines of sicp.conf to its sections. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "conf.h"

static char *keep(struct sicp_conf *conf, const char *text)
{
	char *copy = strdup(text);

	conf->out_of_memory |= !copy;
	return copy;
}

static void add_fault(struct sicp_conf *conf, struct sicp_section *section,
		      const struct sicp_why *why)
{
	if (section && !section->fault)
		section->fault = keep(conf, why->text);
	if (conf->fault_count < SICP_CONF_FAULTS_MAX)
		conf->faults[conf->fault_count] = keep(conf, why->text);
	conf->fault_count++;
}

void sicp_conf_fault(struct sicp_conf *conf, struct sicp_section *section, unsigned int line,
		     const char *format, ...)
{
	struct sicp_why why;
	va_list args;

	va_start(args, format);
	vsnprintf(why.text, sizeof(why.text), format, args);
	va_end(args);
	sicp_because(&why, 0, "%s:%u: %s", conf->text.name, line, why.text);
	add_fault(conf, section, &why);
}

static void take_heading(struct sicp_conf *conf, struct sicp_section *section)
{
	const char *heading = conf->text.line.section;
	const char *name = strchrnul(heading, ' ');
	size_t len = name - heading;
	struct sicp_why why;

	if (len == strlen("port") && !strncmp(heading, "port", len))
		section->kind = SICP_SECTION_PORT;
	else if (len == strlen("display") && !strncmp(heading, "display", len))
		section->kind = SICP_SECTION_DISPLAY;

	if (!section->kind || !*name)
		sicp_conf_fault(conf, section, section->line,
				"expected [port NAME] or [display NAME], not [%s]", heading);
	else if (sicp_name_parse(name + 1, section->name, &why))
		sicp_conf_fault(conf, section, section->line, "%s", why.text);
}

static void take_setting(struct sicp_conf *conf, struct sicp_section *section)
{
	const struct sicp_line *line = &conf->text.line;
	struct sicp_why why;
	int key;

	if (!section) {
		sicp_conf_fault(conf, NULL, line->number,
				"'%s' stands before any [port NAME] or [display NAME]", line->key);
		return;
	}
	if (section->kind == SICP_SECTION_UNKNOWN) {
		/* It still counts as a port, so that no other becomes the only one. */
		if (!strcmp(line->key, sicp_key_name(SICP_KEY_DEVICE)))
			section->kind = SICP_SECTION_PORT;
		return;
	}

	key = sicp_key_find(section->kind, line->key, &why);
	if (key < 0) {
		sicp_conf_fault(conf, section, line->number, "%s", why.text);
		return;
	}
	if (sicp_section_has(section, key)) {
		sicp_conf_fault(conf, section, line->number, "'%s' is already set in line %u",
				line->key, section->at[key].line);
		return;
	}

	section->given |= BIT(key);
	section->at[key].line = line->number;
	section->at[key].start = line->value_start;
	section->at[key].end = line->value_end;
	if (sicp_key_parse(section, key, line->value, &why))
		sicp_conf_fault(conf, section, line->number, "%s: %s", line->key, why.text);
}

static int read_sections(struct sicp_conf *conf, struct sicp_why *why)
{
	struct sicp_section **tail = &conf->sections, *section = NULL;
	const struct sicp_line *line = &conf->text.line;
	unsigned int count = 0;
	int ret;

	while ((ret = sicp_text_next(&conf->text, why))) {
		if (line->heading) {
			if (++count > SICP_CONF_SECTIONS_MAX)
				return sicp_text_blame(&conf->text, why, "more than %u sections",
						       SICP_CONF_SECTIONS_MAX);
			section = calloc(1, sizeof(*section));
			if (!section) {
				conf->out_of_memory = true;
				break;
			}
			section->line = line->number;
			*tail = section;
			tail = &section->next;
		}

		if (ret < 0)
			add_fault(conf, section, why);
		else if (line->heading)
			take_heading(conf, section);
		else
			take_setting(conf, section);
		if (section)
			section->end = line->end;
	}
	return 0;
}

static int read_conf(struct sicp_conf *conf, struct sicp_why *why)
{
	int error = read_sections(conf, why);

	if (!error)
		sicp_conf_check(conf);
	if (conf->out_of_memory)
		error = sicp_because(why, -ENOMEM, "%s: out of memory", conf->text.name);
	if (error)
		sicp_conf_free(conf);
	return error;
}

int sicp_conf_parse(struct sicp_conf *conf, const char *name, const void *bytes, size_t len,
		    struct sicp_why *why)
{
	memset(conf, 0, sizeof(*conf));
	return sicp_text_decode(&conf->text, name, bytes, len, why) ?: read_conf(conf, why);
}

int sicp_conf_load(struct sicp_conf *conf, const char *path, struct sicp_why *why)
{
	int error;

	memset(conf, 0, sizeof(*conf));
	error = sicp_text_load(&conf->text, path, why);
	if (error == -ENOENT)
		return sicp_conf_parse(conf, path, "", 0, why);
	return error ?: read_conf(conf, why);
}

void sicp_conf_free(struct sicp_conf *conf)
{
	struct sicp_section *section, *next;

	for (section = conf->sections; section; section = next) {
		next = section->next;
		free(section->fault);
		free(section);
	}
	for (size_t i = 0; i < ARRAY_SIZE(conf->faults); i++)
		free(conf->faults[i]);
	sicp_text_free(&conf->text);
	*conf = (struct sicp_conf){ .text.name = conf->text.name };
}

const struct sicp_section *sicp_conf_port(const struct sicp_conf *conf, const char *name)
{
	const struct sicp_section *section;

	sicp_conf_for_each(section, conf)
		if (section->kind == SICP_SECTION_PORT && *name && !strcasecmp(section->name, name))
			return section;
	return NULL;
}

const struct sicp_section *sicp_conf_port_at(const struct sicp_conf *conf, const char *port)
{
	const struct sicp_section *section;

	sicp_conf_for_each(section, conf)
		if (*section->device && sicp_place_same(section->device, port))
			return section;
	return NULL;
}

bool sicp_conf_display_on(const struct sicp_section *display, const char *port)
{
	return display->kind == SICP_SECTION_DISPLAY && !display->fault &&
	       (!*display->port || !strcmp(display->port, port));
}

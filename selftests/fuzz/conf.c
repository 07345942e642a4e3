// SPDX-License-Identifier: GPL-2.0-only
/* sicp.conf: a section is either safe to use, or has a fault with its place. */
#include "admin/conf.h"
#include "fuzz.h"

#define NAME	"fuzz.conf"

static void check_message(const char *text)
{
	CHECK(strstr(text, NAME) && is_harmless(text));
}

static void check_port(const struct sicp_section *port)
{
	CHECK(*port->device);
	CHECK(port->retries <= SICP_RETRIES_MAX && port->gap_ms <= SICP_GAP_MS_MAX);
	CHECK(port->wake_ms <= SICP_WAKE_MS_MAX && port->timeout_ms <= SICP_TIMEOUT_MS_MAX);
	CHECK(!sicp_section_has(port, SICP_KEY_TIMEOUT) || port->timeout_ms >= SICP_TIMEOUT_MS_MIN);
	CHECK(!port->ids[0]);
	CHECK(!port->dialect || sicp_dialect_runs_on(port->dialect, port->framing));
	for (u32 id = 1; port->framing && id < SICP_IDS; id++)
		CHECK(!port->ids[id] || !sicp_framing_id_fault(port->framing, id));
}

static void check_section(const struct sicp_conf *conf, const struct sicp_section *section)
{
	const char *name = section->name;

	CHECK(section->line && section->end <= conf->text.len);
	if (section->fault) {
		CHECK(conf->fault_count);
		check_message(section->fault);
		return;
	}

	/* The name becomes part of a path. */
	CHECK(*name && !name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_-")]);
	for (const struct sicp_section *later = section->next; later; later = later->next)
		CHECK(later->fault || later->kind != section->kind || strcmp(later->name, name));

	/* Saving replaces these stretches. */
	for (int key = 0; key < SICP_KEY_COUNT; key++)
		CHECK(section->at[key].start <= section->at[key].end &&
		      section->at[key].end <= section->end);

	if (section->kind == SICP_SECTION_PORT) {
		check_port(section);
		return;
	}
	CHECK(section->kind == SICP_SECTION_DISPLAY && section->id < SICP_IDS);
	CHECK(section->id ? !!sicp_conf_port(conf, section->port) : *section->serial);
}

/* With a byte-order mark and CRLF, the file means the same. */
static void check_windows(const struct sicp_conf *conf)
{
	const struct sicp_section *a = conf->sections, *b;
	char *text = malloc(2 * conf->text.len + 4), *end = stpcpy(text, "\xef\xbb\xbf");
	struct sicp_conf other;
	struct sicp_why why;

	for (const char *in = conf->text.data; *in; *end++ = *in++)
		if (*in == '\n' && end[-1] != '\r')
			*end++ = '\r';

	CHECK(!sicp_conf_parse(&other, NAME, text, end - text, &why));
	CHECK(other.fault_count == conf->fault_count);
	for (b = other.sections; a && b; a = a->next, b = b->next) {
		CHECK(a->line == b->line && a->given == b->given && !a->fault == !b->fault);
		CHECK(!strcmp(a->name, b->name) && !strcmp(a->device, b->device));
		CHECK(!strcmp(a->serial, b->serial) && !memcmp(a->ids, b->ids, sizeof(a->ids)));
	}
	CHECK(!a && !b);
	sicp_conf_free(&other);
	free(text);
}

void fuzz(struct input *input)
{
	const struct sicp_section *section;
	struct sicp_conf conf;
	struct sicp_why why;

	if (sicp_conf_parse(&conf, NAME, input->bytes, input->len, &why)) {
		check_message(why.text);
		CHECK(!conf.sections);
		return;
	}

	for (size_t i = 0; i < conf.fault_count && i < SICP_CONF_FAULTS_MAX; i++)
		check_message(conf.faults[i]);
	sicp_conf_for_each(section, &conf)
		check_section(&conf, section);
	CHECK(!conf.default_port || conf.default_port->kind == SICP_SECTION_PORT);
	/* One byte-order mark and one end-of-file mark are dropped with each reading. */
	if (strncmp(conf.text.data, "\xef\xbb\xbf", 3) && !strchr(conf.text.data, 0x1a))
		check_windows(&conf);
	sicp_conf_free(&conf);
}

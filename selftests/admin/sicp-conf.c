// SPDX-License-Identifier: GPL-2.0-only
/*
 *	sicp-conf show FILE		its good sections, one a line, and then its faults
 *	sicp-conf save FILE FROM	save the first section of FROM into it
 */
#include <stdio.h>

#include "admin/conf.h"

static void show_dialects(const struct sicp_section *section)
{
	fputs(section->dialect ? section->dialect->name : "", stdout);
	for (unsigned int id = 1; id < SICP_IDS; id++)
		if (section->dialects[id])
			printf("+%u:%s", id, section->dialects[id]->name);
}

static void show_value(const struct sicp_section *s, enum sicp_key key)
{
	const char *const texts[SICP_KEY_COUNT] = {
		[SICP_KEY_DEVICE] = s->device,
		[SICP_KEY_PORT] = s->port,
		[SICP_KEY_SERIAL] = s->serial,
		[SICP_KEY_FRAMING] = s->framing ? s->framing->name : NULL,
	};
	const unsigned int numbers[SICP_KEY_COUNT] = {
		[SICP_KEY_DEFAULT] = s->is_default,
		[SICP_KEY_ID] = s->id,
		[SICP_KEY_BAUD] = s->baud,
		[SICP_KEY_TIMEOUT] = s->timeout_ms,
		[SICP_KEY_RETRIES] = s->retries,
		[SICP_KEY_GAP] = s->gap_ms,
		[SICP_KEY_BACKLIGHT] = s->backlight,
		[SICP_KEY_WAKE_TIME] = s->wake_ms,
	};
	char ids[SICP_IDS_TEXT_SIZE];

	printf(" %s=", sicp_key_name(key));
	if (texts[key])
		fputs(texts[key], stdout);
	else if (key == SICP_KEY_DIALECT)
		show_dialects(s);
	else if (key == SICP_KEY_IDS)
		fputs(sicp_ids_format(s->ids, ids), stdout);
	else if (key == SICP_KEY_MAC)
		for (size_t i = 0; i < SICP_MAC_SIZE; i++)
			printf("%02x", s->mac[i]);
	else if (key == SICP_KEY_WAKE_ADDRESS)
		printf("%s,%s", s->wake_address.host, s->wake_address.service);
	else
		printf("%u", numbers[key]);
}

static int show(const struct sicp_conf *conf)
{
	const struct sicp_section *section;

	sicp_conf_for_each(section, conf) {
		if (section->fault)
			continue;
		printf("%s%s", section->name, section == conf->default_port ? "*" : "");
		for (int key = 0; key < SICP_KEY_COUNT; key++)
			if (sicp_section_has(section, key))
				show_value(section, key);
		putchar('\n');
	}
	for (unsigned int i = 0; i < conf->fault_count && i < SICP_CONF_FAULTS_MAX; i++)
		fprintf(stderr, "%s\n", conf->faults[i]);
	return conf->fault_count != 0;
}

int main(int argc, char **argv)
{
	struct sicp_conf conf;
	struct sicp_why why;
	int ret;

	if (argc < 3)
		return 2;
	ret = sicp_conf_load(&conf, argv[argc - 1], &why);
	if (!ret && !strcmp(argv[1], "save"))
		ret = sicp_conf_save(argv[2], conf.sections, &why);
	else if (!ret)
		ret = show(&conf);
	if (ret < 0)
		fprintf(stderr, "%s\n", why.text);
	sicp_conf_free(&conf);
	/* Not 1, with which a sanitizer ends the program. */
	return ret ? 3 : 0;
}

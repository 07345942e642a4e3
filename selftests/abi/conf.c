// SPDX-License-Identifier: GPL-2.0-only
/* Print what a configuration file means, one fact a line. Fail if it has a fault. */
#include <stdio.h>

#include "admin/conf.h"

static void print_value(const struct sicp_section *section, enum sicp_key key)
{
	char ids[SICP_IDS_TEXT_SIZE];
	unsigned int i;

	switch (key) {
	case SICP_KEY_DEVICE:
		printf(" %s", section->device);
		break;
	case SICP_KEY_DEFAULT:
		printf(" %d", section->is_default);
		break;
	case SICP_KEY_PORT:
		printf(" %s", section->port);
		break;
	case SICP_KEY_ID:
		printf(" %u", section->id);
		break;
	case SICP_KEY_SERIAL:
		printf(" %s", section->serial);
		break;
	case SICP_KEY_FRAMING:
		printf(" %s", section->framing->name);
		break;
	case SICP_KEY_BAUD:
		printf(" %u", section->baud);
		break;
	case SICP_KEY_DIALECT:
		if (section->dialect)
			printf(" %s", section->dialect->name);
		for (i = 0; i < SICP_IDS; i++)
			if (section->dialects[i])
				printf(" %u=%s", i, section->dialects[i]->name);
		break;
	case SICP_KEY_IDS:
		printf(" %s", sicp_ids_format(section->ids, ids));
		break;
	case SICP_KEY_TIMEOUT:
		printf(" %u ms", section->timeout_ms);
		break;
	case SICP_KEY_RETRIES:
		printf(" %u", section->retries);
		break;
	case SICP_KEY_GAP:
		printf(" %u ms", section->gap_ms);
		break;
	case SICP_KEY_BACKLIGHT:
		printf(" %d", section->backlight);
		break;
	case SICP_KEY_MAC:
		for (i = 0; i < SICP_MAC_SIZE; i++)
			printf(" %02x", section->mac[i]);
		break;
	case SICP_KEY_WAKE_TIME:
		printf(" %u ms", section->wake_ms);
		break;
	case SICP_KEY_WAKE_ADDRESS:
		printf(" %s port %s", section->wake_address.host, section->wake_address.service);
		break;
	case SICP_KEY_COUNT:
		break;
	}
}

int main(int argc, char **argv)
{
	const struct sicp_section *section;
	struct sicp_conf conf;
	struct sicp_why why;
	enum sicp_key key;

	if (argc != 2)
		return 2;
	if (sicp_conf_load(&conf, argv[1], &why) || conf.fault_count) {
		fprintf(stderr, "%s\n", conf.fault_count ? conf.faults[0] : why.text);
		return 1;
	}

	sicp_conf_for_each(section, &conf) {
		for (key = 0; key < SICP_KEY_COUNT; key++) {
			if (!sicp_section_has(section, key))
				continue;
			printf("%s %s %s", section->kind == SICP_SECTION_PORT ? "port" : "display",
			       section->name, sicp_key_name(key));
			print_value(section, key);
			putchar('\n');
		}
	}
	if (conf.default_port)
		printf("the default port is %s\n", conf.default_port->name);
	sicp_conf_free(&conf);
	return 0;
}

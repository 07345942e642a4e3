// SPDX-License-Identifier: GPL-2.0-only
/* Prints Documentation/controls.md: an introduction, the glossary, and each dialect's table. */
#include <err.h>

#include "protocol/codec.h"
#include "protocol/value.h"
#include "meaning.h"

static void copy_file(const char *path)
{
	FILE *file = fopen(path, "r");
	int c;

	if (!file)
		err(1, "%s", path);
	while ((c = getc(file)) != EOF)
		putchar(c);
	if (ferror(file) || fclose(file))
		err(1, "%s", path);
}

/* Copy the first of @names to @name and step past it; false at the end. */
static bool take_name(const char **names, char name[SICP_NAME_SIZE])
{
	int used;

	if (sscanf(*names, "%31s%n", name, &used) != 1)
		return false;
	*names += used;
	return true;
}

static bool has_meaning(const char *control)
{
	char name[SICP_NAME_SIZE];

	for (const struct meaning *meaning = meanings; meaning->controls; meaning++)
		for (const char *names = meaning->controls; take_name(&names, name);)
			if (!strcmp(name, control))
				return true;
	return false;
}

static bool is_a_control(const char *name)
{
	for (size_t i = 0; sicp_dialects[i]; i++)
		if (sicp_ctl_find(sicp_dialects[i], name))
			return true;
	return false;
}

static void print_glossary(void)
{
	char name[SICP_NAME_SIZE];

	printf("\n## What the controls mean\n\n| Control | Meaning |\n|---|---|\n");
	for (const struct meaning *meaning = meanings; meaning->controls; meaning++) {
		const char *gap = "| ";

		for (const char *names = meaning->controls; take_name(&names, name); gap = ", ") {
			if (!is_a_control(name))
				errx(1, "meaning.c explains %s, which no dialect has", name);
			printf("%s`%s`", gap, name);
		}
		printf(" | %s |\n", meaning->text);
	}
}

static void print_choices(const char *gap, const struct sicp_named *choice, bool readable)
{
	for (; choice && choice->name; choice++, gap = ", ") {
		printf("%s`%s`", gap, choice->name);
		if (readable && (choice->flags & SICP_CTL_NO_READ))
			printf("†");
	}
}

static void print_number(const struct sicp_ctl *ctl, s32 number)
{
	struct sicp_ioc_value value = { .count = 1, .number = { number } };

	sicp_ctl_format(ctl, &value);
	printf(ctl->flags & SICP_CTL_CONFIRM ? "`%s`" : "%s", value.text);
}

static void print_values(const struct sicp_ctl *ctl)
{
	const char *gap = ", ";

	switch (ctl->type) {
	case SICP_TYPE_NUMBER:
		print_number(ctl, ctl->min);
		printf(" to ");
		print_number(ctl, ctl->max);
		if (sicp_ctl_step(ctl) > 1)
			printf(" in steps of %d", ctl->step);
		break;
	case SICP_TYPE_TEXT:
		printf("text");
		break;
	case SICP_TYPE_SIZE:
		printf("`1x1` to `%dx%d`", ctl->max, ctl->step);
		break;
	case SICP_TYPE_LIMITS:
		printf("`MIN MAX START`, each %d to %d", ctl->min, ctl->max);
		break;
	case SICP_TYPE_SCHEDULE:
		gap = "a [schedule](#schedules), with one of ";
		break;
	case SICP_TYPE_CLOCK:
		printf("`YYYY-MM-DD HH:MM:SS`, years %d to %d", ctl->parts->min, ctl->parts->max);
		break;
	case SICP_TYPE_LIST:
		printf("a list of up to %d", ctl->max);
		gap = " of ";
		break;
	default:
		gap = "";
	}
	print_choices(gap, ctl->choices, sicp_ctl_access(ctl) & SICP_CONTROL_READ);
}

/* A set's data holds the value, so it is left out. */
static void print_command(const struct sicp_template *command, bool with_data)
{
	printf("`");
	if (command->type)
		printf("%02X ", command->type);
	printf("%02X", command->code);
	for (size_t i = 0; with_data && !command->type && i < command->len; i++)
		printf(" %02X", command->data[i]);
	printf("`");
}

static void print_direction(const struct sicp_ctl *ctl, u32 direction)
{
	bool get = direction == SICP_CONTROL_READ;

	printf(" | ");
	if (!(sicp_ctl_access(ctl) & direction))
		return;

	for (size_t part = 0; part < (ctl->parts ? SICP_CLOCK_PARTS : 1); part++) {
		const struct sicp_cmd *cmd = ctl->parts ? ctl->parts[part].cmd : ctl->cmd;

		if (part && cmd->get.code == ctl->parts[part - 1].cmd->get.code)
			continue;
		printf("%s", part ? ", " : "");
		print_command(get ? &cmd->get : &cmd->set, get);
	}
	if (!get && sicp_ctl_reads_first(ctl))
		printf("‡");
}

static bool same_schedule(const struct sicp_ctl *a, const struct sicp_ctl *b)
{
	return a->type == SICP_TYPE_SCHEDULE && b->type == a->type && b->choices == a->choices;
}

static void print_dialect(const struct sicp_dialect *dialect)
{
	printf("\n## %s\n\nFraming `%s`", dialect->name, dialect->framing->name);
	if (dialect->other_framing)
		printf(" or `%s`", dialect->other_framing->name);
	printf(".\n\n| Control | Read | Write | Values |\n|---|---|---|---|\n");

	for (size_t i = 0; i < dialect->count; i++) {
		const struct sicp_ctl *ctl = &dialect->ctls[i];

		if (!has_meaning(ctl->name))
			errx(1, "meaning.c does not explain %s of %s", ctl->name, dialect->name);
		printf("| `%s`", ctl->name);
		print_direction(ctl, SICP_CONTROL_READ);
		print_direction(ctl, SICP_CONTROL_WRITE);
		printf(" | ");
		if (i && same_schedule(ctl - 1, ctl))
			printf("the same");
		else
			print_values(ctl);
		printf(" |\n");
	}

	if (dialect->remote_keys) {
		print_choices("\nKeys that it passes through: ", dialect->remote_keys, false);
		printf(".\n");
	}
}

int main(int argc, char **argv)
{
	if (argc != 2)
		errx(2, "usage: sicp-reference INTRODUCTION");

	copy_file(argv[1]);
	printf("\nDialects:");
	for (size_t i = 0; sicp_dialects[i]; i++)
		printf(" [%s](#%s)%c", sicp_dialects[i]->name, sicp_dialects[i]->name,
		       sicp_dialects[i + 1] ? ',' : '.');
	printf("\n");

	print_glossary();
	for (size_t i = 0; sicp_dialects[i]; i++)
		print_dialect(sicp_dialects[i]);
	if (fflush(stdout) || ferror(stdout))
		err(1, "cannot write");
	return 0;
}

// SPDX-License-Identifier: GPL-2.0-only
/* Text in columns. */
#include <stdlib.h>
#include <sys/param.h>

#include "sicpctl.h"

void table_cell(struct table *table, const char *format, ...)
{
	va_list args;

	table->cells = must(reallocarray(table->cells, table->count + 1, sizeof(char *)));
	va_start(args, format);
	if (vasprintf(&table->cells[table->count++], format, args) < 0)
		must(NULL);
	va_end(args);
}

void table_end_row(struct table *table)
{
	if (!table->columns)
		table->columns = table->count;
}

void table_heading(struct table *table, const char *words)
{
	while (*words) {
		int len = (int)strcspn(words, " ");

		table_cell(table, "%.*s", len, words);
		words += len + !!words[len];
	}
	table_end_row(table);
}

void table_print(struct table *table)
{
	size_t columns = table->columns ?: 1, i;
	size_t *widths = must(calloc(columns, sizeof(*widths)));
	struct phrase line = {};

	for (i = 0; i < table->count; i++)
		widths[i % columns] = MAX(widths[i % columns], strlen(table->cells[i]));

	for (i = 0; i < table->count; i++) {
		size_t len;

		phrase_add(&line, "  ", "%-*s", (int)widths[i % columns], table->cells[i]);
		free(table->cells[i]);
		if ((i + 1) % columns)
			continue;
		for (len = strlen(line.text); len && line.text[len - 1] == ' '; len--)
			;
		say("%.*s", (int)len, line.text);
		line.text[0] = '\0';
	}
	free(widths);
	free(table->cells);
	*table = (struct table){};
}

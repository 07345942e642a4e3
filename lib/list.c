// SPDX-License-Identifier: LGPL-2.1-or-later
/* A list of displays, be it the kernel's or a scan's. */
#include <stdlib.h>

#include "internal.h"

struct sicp_entry *sicp_list_add(struct sicp_list *list, const char *format, ...)
{
	struct sicp_entry *entries, *entry;
	va_list args;
	int len;

	/* Room doubles whenever the count is a power of two. */
	if (!(list->count & (list->count - 1))) {
		entries = reallocarray(list->entries, 2 * list->count ?: 1, sizeof(*entries));
		if (!entries)
			return NULL;
		list->entries = entries;
	}

	entry = memset(&list->entries[list->count], 0, sizeof(*entry));
	va_start(args, format);
	len = vasprintf(&entry->path, format, args);
	va_end(args);
	if (len < 0)
		return NULL;
	list->count++;
	return entry;
}

void sicp_list_free(struct sicp_list *list)
{
	if (!list)
		return;
	for (size_t i = 0; i < list->count; i++) {
		struct sicp_entry *entry = &list->entries[i];

		for (size_t n = 0; n < entry->name_count; n++)
			free(entry->names[n]);
		free(entry->names);
		free(entry->path);
	}
	free(list->entries);
	free(list);
}

size_t sicp_list_get_count(const struct sicp_list *list)
{
	return list->count;
}

static void *past_end(void)
{
	return sicp_null(sicp_fail(-ENOENT, "the list has no more"));
}

const struct sicp_ioc_info *sicp_list_get_info(const struct sicp_list *list, size_t index)
{
	return index < list->count ? &list->entries[index].info : past_end();
}

const char *sicp_list_get_path(const struct sicp_list *list, size_t index)
{
	return index < list->count ? list->entries[index].path : past_end();
}

const char *sicp_list_get_name(const struct sicp_list *list, size_t index, size_t n)
{
	if (index >= list->count || n >= list->entries[index].name_count)
		return past_end();
	return list->entries[index].names[n];
}

const char *sicp_list_get_model(const struct sicp_list *list, size_t index)
{
	return index < list->count ? list->entries[index].model : past_end();
}

const char *sicp_list_get_serial(const struct sicp_list *list, size_t index)
{
	return index < list->count ? list->entries[index].serial : past_end();
}

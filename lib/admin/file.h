/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* Small files, read and written whole. */
#ifndef SICP_ADMIN_FILE_H
#define SICP_ADMIN_FILE_H

#include <stdbool.h>
#include <stddef.h>

#include "why.h"

/* Its first line without the line end, or false and "". */
bool sicp_file_line(const char *path, char *line, size_t size);
/* Make the directory @path, open to all whatever the umask, unless it is there. */
int sicp_dir_make(const char *path, struct sicp_why *why);
/* After a crash it holds the old or the new. Keeps its owner and mode, and a link to it. */
int sicp_file_replace(const char *path, const char *data, size_t len, struct sicp_why *why);

#endif

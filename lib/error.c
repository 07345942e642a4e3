// SPDX-License-Identifier: LGPL-2.1-or-later
/* Failures as the caller sees them: errno and a sentence. */
#include "internal.h"

static __thread struct sicp_why reason;

struct sicp_why *sicp_reason(void)
{
	return &reason;
}

const char *sicp_last_error(void)
{
	return reason.text;
}

const char *sicp_version(void)
{
	return SICP_VERSION;
}

int sicp_no_memory(void)
{
	return sicp_fail(-ENOMEM, "out of memory");
}

int sicp_result(int error)
{
	if (!error)
		return 0;
	errno = -error;
	return -1;
}

void *sicp_null(int error)
{
	errno = -error;
	return NULL;
}

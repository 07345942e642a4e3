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

static const char *meaning(int error)
{
	switch (-error) {
	case EOPNOTSUPP:
		return "the display does not support it";
	case EREMOTEIO:
		return "the display refused";
	case ETIMEDOUT:
		return "the display did not answer";
	case EHOSTDOWN:
		return "the display is known to be silent, or its link is down";
	case EBADMSG:
		return "only damaged or senseless replies came";
	case EBUSY:
		return "too many requests are waiting for the display";
	case ENODEV:
		return "the display or its port is gone";
	case ENOENT:
		return "there is no such control";
	case EBADF:
		return "the display could only be opened for reading";
	default:
		return strerror(-error);
	}
}

int sicp_cannot(int error, const char *verb, const char *object, const char *why)
{
	/* The caller has no descriptor that could be bad. */
	return sicp_result(sicp_fail(error == -EBADF ? -EACCES : error, "cannot %s %.*s: %s", verb,
				     SICP_NAME_SIZE, object, why ?: meaning(error)));
}

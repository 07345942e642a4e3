// SPDX-License-Identifier: GPL-2.0-only
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t len)
{
	fuzz(&(struct input){ bytes, len });
	return 0;
}

/* SPDX-License-Identifier: GPL-2.0-only */
/* What every test program of the module includes, main() among it. */
#ifndef SELFTESTS_MODULE_TEST_H
#define SELFTESTS_MODULE_TEST_H

#include <poll.h>

#include "call.h"
#include "kselftest_harness.h"

/* In seconds, and enough for the debug kernel on a busy machine */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	600

int main(int argc, char **argv)
{
	guest_enter();
	return test_harness_run(argc, argv);
}

/* From the Planar manual, for display 1 */
#define POWER_ON	"A6 01 00 00 00 04 01 18 02 B8"
#define POWER_OFF	"A6 01 00 00 00 04 01 18 01 BB"
#define POWER_GET	"A6 01 00 00 00 03 01 19 BC"
#define POWER_IS_ON	"21 01 00 00 04 01 19 02 3E"
#define POWER_IS_OFF	"21 01 00 00 04 01 19 01 3D"
#define VIDEO_GET	"A6 01 00 00 00 03 01 33 96"
#define VIDEO_IS_55	"21 01 00 00 0A 01 33 37 37 37 37 37 37 03 1B"
#define ACK		"21 01 00 00 04 01 00 00 25"
#define NAK		"21 01 00 00 04 01 00 03 26"
#define NAV		"21 01 00 00 04 01 00 04 21"
/* The same with ID 2, and with ID 0 for all */
#define POWER_ON_2	"A6 02 00 00 00 04 01 18 02 BB"
#define ACK_2		"21 02 00 00 04 01 00 00 26"
#define POWER_ON_ALL	"A6 00 00 00 00 04 01 18 02 B9"

/*
 * The next bytes on the wire are those of a new request to display 1, so nothing
 * was sent before it, and the port still works.
 */
#define EXPECT_WIRE_CLEAN(port)						\
	EXPECT_EQ(0, scripted_write(port, 1, BY_IOCTL, "power", "off", POWER_OFF, ACK))

#endif

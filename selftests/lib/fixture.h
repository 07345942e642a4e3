/* SPDX-License-Identifier: GPL-2.0-only */
/* The fixture of tests that start their own wall. */
#ifndef SELFTESTS_LIB_FIXTURE_H
#define SELFTESTS_LIB_FIXTURE_H

#include "kselftest_harness.h"
#include "wall.h"

#define WALL		(&self->wall)
#define SIM		(&self->wall.sim)
#define DISPLAY(id)	(self->wall.display[id])
#define OPEN(id, dialect) open_at(id, SIM->port, dialect, PATIENT_MS)
#define START(...)	ASSERT_EQ(0, wall_start(WALL, PATIENT_MS, __VA_ARGS__, NULL))

FIXTURE(lib) {
	struct wall wall;
};

FIXTURE_SETUP(lib)
{
}

FIXTURE_TEARDOWN(lib)
{
	EXPECT_EQ(0, wall_stop(WALL));
}

#endif

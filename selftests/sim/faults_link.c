// SPDX-License-Identifier: GPL-2.0-only
/* Ttys and connections that fail. */
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "faults.h"

#define TCP		"--listen tcp://:0"

static void gives_enodev(const char *fault)
{
	begin("", PATIENT);
	SIM_DO("fault 1 %s", fault);
	SET("input", "hdmi2", "ENODEV");
	GET("input", "ENODEV");
}

static void comes_back_as_another_tty(const char *command)
{
	char before[PATH_MAX], after[PATH_MAX];

	begin("", PATIENT);
	SET("input", "hdmi2", "ok");
	REQUIRE(realpath(sim.port, before));
	SIM_DO("%s", command);
	REQUIRE(realpath(sim.port, after) && strcmp(before, after) != 0);
	SET("input", "dp1", "ENODEV");

	sicp_display_close(display);
	display = driver_open(1, subject->framing, subject->dialect, PATIENT);
	GET("input", "hdmi2");
}

static void reconnects(const char *fault)
{
	begin(TCP, PATIENT);
	SIM_DO("fault 1 %s count=1", fault);
	SET(subject->action[0], subject->action[1], "EHOSTDOWN");
	recovers("volume", "30");
	REQUIRE(sim_count(&sim, "sets") == 1);
}

static void delivers_nothing_late(const char *command)
{
	begin(TCP, USUAL);
	SIM_DO("%s", command);
	REQUIRE(is_no_answer(driver_set(display, "input", "hdmi2")));
	SIM_DO("link up");
	recovers("input", "hdmi1");
	REQUIRE(sim_count(&sim, "sets") == 0);
}

/* The connection is sound, and the ID is wrong. */
static void connects_in_vain(const char *command)
{
	begin(TCP, USUAL);
	SIM_DO("%s", command);
	GET("volume", "ETIMEDOUT");
	REQUIRE(is_no_answer(driver_set(display, "input", "hdmi2")));
	REQUIRE_TEXT(driver_get(neighbour, "input"), "hdmi1");
}

static void takes_the_replies(const char *what)
{
	begin(TCP, USUAL);
	REQUIRE(case_connect(sim.port) >= 0);
	SIM_DO("wait connections 2");
	SET("input", "hdmi2", "ETIMEDOUT");
	recovers("input", "hdmi2");
}

static void close_the_port(const char *args, const char *fault)
{
	begin(args, PATIENT);
	SIM_DO("fault 1 %s", fault);
	SET("power", "off", "ok");
	SIM_DO("drain");
	SET("power", "on", "EHOSTDOWN");
	HOLDS("power", "off");
}

static void ends_with_the_power_key(const char *fault)
{
	close_the_port(TCP, fault);
	SIM_DO("press 1 power");
	recovers("power", "on");
}

static void ends_with_wake_on_lan(const char *fault)
{
	static const unsigned char mac[] = { 2, 0, 0, 0, 0, 1 };
	unsigned char packet[17][sizeof(mac)];

	memset(packet[0], 0xFF, sizeof(mac));
	for (size_t i = 1; i < ARRAY_SIZE(packet); i++)
		memcpy(packet[i], mac, sizeof(mac));

	close_the_port(TCP " --wake udp://:0", fault);
	REQUIRE(write(case_connect(sim.wake), packet, sizeof(packet)) == sizeof(packet));
	recovers("power", "on");
}

const struct fault_case link_cases[] = {
	CASE("stale", delivers_nothing_late, ALL),
	CASE("link down", delivers_nothing_late, ALL),
	CASE("another client", takes_the_replies, ALL),
	CASE("hangup", reconnects, ALL),
	CASE("hangup", gives_enodev, ALL),
	CASE("lan-standby", ends_with_the_power_key, ALL),
	CASE("lan-standby 100", ends_with_wake_on_lan, ALL),
	CASE("remove 1", connects_in_vain, ALL),
	CASE("hangup", comes_back_as_another_tty, ALL),
	{}
};

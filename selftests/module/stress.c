// SPDX-License-Identifier: GPL-2.0-only
/*
 * A crowd uses three chains while everything that can go away does. The verdict
 * on races and leaks is the debug kernel's; this test makes sure that they had
 * their chance, and that each call and each recovery ends as it should.
 */
#include "crowd.h"
#include "sim/sim.h"
#include "test.h"

#define IDS	4

struct chain {
	const char *framing;
	const char *dialect;
	bool usb;
	struct sim sim;
	struct port port;
};

static struct chain chains[] = {
	{ "a6", "planar-vm", .usb = true },
	{ "viewsonic", "viewsonic-lfd", .usb = false },
	{ "a6", "agneovo-nsd", .usb = false },
};

#define for_each_chain(c)	for (struct chain *c = chains; c < chains + ARRAY_SIZE(chains); c++)

static struct chain *const usb = &chains[0], *const viewsonic = &chains[1];
static struct crowd *crowd;

static void add_display(struct chain *chain, int id)
{
	must(!port_add(&chain->port, id, chain->dialect, SICP_FEATURE_BACKLIGHT));
}

static void attach(struct chain *chain)
{
	port_open_path(&chain->port, chain->usb ? getenv("SICP_USB") : chain->sim.port);
	port_attach(&chain->port, chain->framing);
	port_set_timeout(&chain->port, 300, 1);
	for (int id = 1; id <= IDS; id++)
		add_display(chain, id);
}

static void replace_display(struct chain *chain)
{
	int id = 1 + random() % IDS;

	must(!port_remove(&chain->port, id));
	add_display(chain, id);
}

static void kill_callers(struct chain *chain)
{
	for (int i = 0; i < 4; i++)
		crowd_replace_one(crowd);
}

static void drop_link(struct chain *chain)
{
	must(!port_set_link(&chain->port, 0) && !port_set_link(&chain->port, 1));
}

static void spoil_replies(struct chain *chain)
{
	must(!sim_do(&chain->sim, "fault all %s count=1", random() % 2 ? "no-reply" : "noise"));
}

static void detach(struct chain *chain)
{
	port_detach(&chain->port);
	port_close(&chain->port);
	attach(chain);
}

static void come_back(struct chain *chain)
{
	struct sicp_ioc_info info;

	must(poll_one(chain->port.tty, POLLIN, PATIENCE_MS) & POLLHUP);
	must(eventually(try_ioctl(chain->port.fd, SICP_IOC_INFO, &info) == -ENODEV));
	port_close(&chain->port);
}

static void hang_up(struct chain *chain)
{
	must(chain->usb ? !ioctl(chain->port.tty, TIOCVHANGUP) : !sim_do(&chain->sim, "hangup"));
	come_back(chain);
	attach(chain);
}

static void unplug(struct chain *chain)
{
	usb_unplug();
	come_back(usb);
	usb_plug();
	attach(usb);
}

/* The crowd goes on, and holds the module for a moment now and then. */
static void reload(struct chain *chain)
{
	for_each_chain(c) {
		port_detach(&c->port);
		port_close(&c->port);
	}
	must(eventually(!module_unload()));
	must(!module_load(""));
	for_each_chain(c)
		attach(c);
}

static void (*const disturbances[])(struct chain *chain) = {
	replace_display, kill_callers, detach, spoil_replies, replace_display, hang_up,
	kill_callers, drop_link, unplug, replace_display, reload,
};

/* Events for the crowd's readers, until it has had a few more answers */
static bool goes_on(long answers)
{
	must(!sim_do(&viewsonic->sim, "press all volume_up"));
	must(!sim_do(&viewsonic->sim, "announce all volume"));
	usleep(50000);
	return crowd_answers(crowd) >= answers;
}

TEST(stress)
{
	/* The two lengths have no common factor, so every pair comes up. */
	int steps = 2 * ARRAY_SIZE(disturbances) * ARRAY_SIZE(chains);

	ASSERT_EQ(0, system("exec modprobe evdev"));
	for_each_chain(c) {
		ASSERT_EQ(0, sim_start(&c->sim, "%s %s --baud 115200 %s:1-%d", c->usb ? "--tty" : "",
				       c->usb ? getenv("SICP_USB_PEER") : "", c->dialect, IDS));
		ASSERT_EQ(0, sim_do(&c->sim, "set all volume 42"));
		attach(c);
	}
	ASSERT_EQ(0, sim_do(&viewsonic->sim, "set all remote_lock passthrough"));

	crowd = crowd_start(12, ARRAY_SIZE(chains), IDS, USES);
	for (int step = 0; step < steps; step++) {
		long answers = crowd_answers(crowd) + 5;

		ASSERT_TRUE(eventually(goes_on(answers)));
		disturbances[step % ARRAY_SIZE(disturbances)](&chains[step % ARRAY_SIZE(chains)]);
	}
	EXPECT_TRUE(eventually(goes_on(0) && crowd_did_all(crowd)));
	crowd_stop(crowd);
	TH_LOG("%ld answers, %ld calls cut off", crowd_answers(crowd), crowd->cut_off);
	EXPECT_EQ(0, crowd->faults);
	EXPECT_LT(0, crowd->cut_off);

	for_each_chain(c) {
		port_set_timeout(&c->port, SICP_TIMEOUT_MS_MAX, 2);
		ASSERT_EQ(0, sim_do(&c->sim, "heal"));
		for (int id = 1; id <= IDS; id++)
			EXPECT_EQ(0, control_write(&c->port, id, BY_FILE, "volume", "7"));
		EXPECT_STREQ("7", sim_ask(&c->sim, "get %d volume", IDS));
		port_close(&c->port);
		EXPECT_EQ(0, sim_stop(&c->sim));
	}
	EXPECT_STREQ("0\n", file_text("/sys/module/sicp/refcnt"));
}

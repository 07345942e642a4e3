// SPDX-License-Identifier: GPL-2.0-only
/* Many callers at once, against simulated displays. */
#include "crowd.h"
#include "sim/sim.h"
#include "test.h"

FIXTURE(load) {
	struct sim sim;
	struct port port;
};

FIXTURE_SETUP(load)
{
	ASSERT_EQ(0, sim_start(&self->sim, "planar-vm:1-2"));
	port_open_path(&self->port, self->sim.port);
}

FIXTURE_TEARDOWN(load)
{
	port_close(&self->port);
	EXPECT_EQ(0, sim_stop(&self->sim));
}

TEST_F(load, attach_and_detach_cycles)
{
	int cycles = scaled(200, 20);
	struct port *port = &self->port;
	struct crowd *crowd;

	ASSERT_EQ(0, sim_do(&self->sim, "set all volume 42"));
	crowd = crowd_start(6, 1, 2, USE_NETLINK);
	for (int cycle = 0; cycle < cycles; cycle++) {
		long before = crowd_answers(crowd);

		port_attach(port, "a6");
		ASSERT_EQ(0, port->number);
		port_set_timeout(port, 500, 2);
		ASSERT_EQ(0, port_add(port, 1, "planar-vm", 0));
		ASSERT_EQ(0, port_add(port, 2, "planar-vm", 0));
		ASSERT_TRUE(eventually(crowd_answers(crowd) > before));
		port_detach(port);
		ASSERT_FALSE(exists(device_file(port, 0, "")));
	}
	crowd_stop(crowd);
	TH_LOG("%ld answers, %ld calls cut off", crowd_answers(crowd), crowd->cut_off);
	EXPECT_EQ(0, crowd->faults);
	EXPECT_LT(0, crowd->cut_off);
	EXPECT_STREQ("0\n", file_text("/sys/module/sicp/refcnt"));
}

#define WRITERS		32
#define ROUNDS		3

/* All in the video packet, like brightness */
static const char *const owned[] = { "saturation", "contrast", "sharpness", "tint", "black_level" };

struct writer {
	pthread_t thread;
	const struct port *port;
	pthread_barrier_t *start;
	size_t index;
	int failures;
};

/*
 * The first few each own a field, and check that it keeps what they wrote. The
 * others all step the brightness, whose final value tells whether a step is lost.
 */
static void *write_rounds(void *data)
{
	struct writer *writer = data;
	enum way way = writer->index % 2 ? BY_IOCTL : BY_FILE;
	const struct port *port = writer->port;
	char text[SICP_TEXT_SIZE];

	pthread_barrier_wait(writer->start);
	for (int round = 1; round <= ROUNDS; round++) {
		const char *field = writer->index < ARRAY_SIZE(owned) ? owned[writer->index] : NULL;
		int value = 10 * writer->index + round;

		if (field)
			writer->failures += control_write(port, 1, way, field, text_of("%d", value)) ||
					    control_read(port, 1, way, field, text) ||
					    atoi(text) != value;
		else
			writer->failures += !!control_write(port, 1, way, "brightness", "up");
	}
	return NULL;
}

TEST_F(load, writers_of_one_packet_lose_no_update)
{
	struct writer writers[WRITERS];
	pthread_barrier_t start;
	size_t i;

	ASSERT_EQ(0, sim_do(&self->sim, "set 1 brightness 0"));
	port_attach(&self->port, "a6");
	ASSERT_EQ(0, port_add(&self->port, 1, "planar-vm", 0));
	ASSERT_EQ(0, pthread_barrier_init(&start, NULL, WRITERS));
	for (i = 0; i < WRITERS; i++) {
		writers[i] = (struct writer){ .port = &self->port, .start = &start, .index = i };
		ASSERT_EQ(0, pthread_create(&writers[i].thread, NULL, write_rounds, &writers[i]));
	}
	for (i = 0; i < WRITERS; i++) {
		ASSERT_EQ(0, pthread_join(writers[i].thread, NULL));
		EXPECT_EQ(0, writers[i].failures);
	}

	EXPECT_STREQ(text_of("%zu", (WRITERS - ARRAY_SIZE(owned)) * ROUNDS),
		     sim_ask(&self->sim, "get 1 brightness"));
	for (i = 0; i < ARRAY_SIZE(owned); i++) {
		EXPECT_STREQ(text_of("%zu", 10 * i + ROUNDS),
			     sim_ask(&self->sim, "get 1 %s", owned[i]));
	}
	EXPECT_EQ(WRITERS * ROUNDS, sim_count(&self->sim, "sets 1"));
}

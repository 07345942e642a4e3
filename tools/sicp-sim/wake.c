// SPDX-License-Identifier: GPL-2.0-only
#include "address.h"
#include "chain.h"
#include "wake.h"

#define MAC_LEN		6
#define MAGIC_LEN	(MAC_LEN + 16 * MAC_LEN)

static struct address address;
static struct watch receiver = { .fd = -1 };
static u64 packets;

/* Six times FF, then the address sixteen times. Padding may follow. */
static bool is_magic(const u8 *packet, size_t len)
{
	const u8 *mac = packet + MAC_LEN;

	return len >= MAGIC_LEN && !memcmp(packet, "\xff\xff\xff\xff\xff\xff", MAC_LEN) &&
	       !memcmp(mac, mac + MAC_LEN, MAGIC_LEN - 2 * MAC_LEN);
}

static void wake(const u8 *mac)
{
	for_each_display(display) {
		const struct fault *standby = &display->faults[FAULT_LAN_STANDBY];

		if (!display_has_mac(display, mac))
			continue;
		packets++;
		if (!display_is_on(display) && !display->wakes_at)
			display->wakes_at = loop_now() + (standby->count ? standby->arg * SICP_MS : 0);
	}
}

static void receive(struct watch *watch)
{
	u8 packet[MAGIC_LEN];
	ssize_t len;

	while ((len = recv(watch->fd, packet, sizeof(packet), 0)) >= 0)
		if (is_magic(packet, len))
			wake(packet + MAC_LEN);
}

const char *wake_open(const char *where)
{
	address_of_datagram(&address, where);
	loop_add(&receiver, address_bind(&address), receive);
	return address.name;
}

void wake_run(void)
{
	for_each_display(display) {
		struct snapshot before;

		if (!display->wakes_at)
			continue;
		if (display->wakes_at > loop_now()) {
			loop_wake_at(display->wakes_at);
			continue;
		}
		before = chain_snapshot(display);
		display->wakes_at = 0;
		display_put(display, "power", "on");
		chain_changed(display, &before, NULL, loop_now());
	}
}

u64 wake_count(void)
{
	return packets;
}

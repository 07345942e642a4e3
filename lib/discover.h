/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * Discovery. search.c tries framings and baud rates, sweep.c finds the IDs that
 * answer in one of them, and probe.c keeps what is sent from being misread by a
 * display of another. Then the engine takes over, and identify.c asks for models.
 */
#ifndef SICP_DISCOVER_H
#define SICP_DISCOVER_H

#include "port.h"

/* probe.c */

/* The last bytes sent, oldest first: at least a packet's worth. Start with zeroes. */
struct sicp_history {
	unsigned int fillers;
	size_t len;
	u8 bytes[2 * SICP_PACKET_MAX];
};

/* @filler is NULL for the power query that was wanted, else the filler's framing. */
struct sicp_probe {
	const struct sicp_framing *filler;
	size_t len;
	u8 bytes[SICP_PACKET_MAX];
};

/*
 * The next packet to send on the way to asking @id for its power state, which is
 * added to @history. False if there is no safe one.
 */
bool sicp_probe_next(struct sicp_history *history, const struct sicp_framing *framing, u8 id,
		     struct sicp_probe *probe);

/* sweep.c */

/**
 * struct sicp_search - discovery on one line
 * @fd: the line
 * @port: its name
 * @options: what is known
 * @config: timeout, retries and gap
 * @framing: the one being tried, and in the end the one that was found
 * @baud: likewise; 0 over TCP
 * @found: the IDs that have answered a query of their own
 * @count: how many
 */
struct sicp_search {
	int fd;
	const char *port;
	const struct sicp_options *options;
	struct sicp_ioc_config config;
	const struct sicp_framing *framing;
	u32 baud;
	bool found[SICP_IDS];
	unsigned int count;

	/* private: */
	char stage[SICP_NAME_SIZE + 32];
	struct sicp_history history;
	struct sicp_scanner scanner;
	u8 marks[SICP_IDS];
	u64 asked_at[SICP_IDS];
	u64 free_at;
	u64 heard_at;
	u64 shadow_until;
};

/* Whether @id is to be looked for in @framing. */
bool sicp_sweep_wants(const struct sicp_options *options, const struct sicp_framing *framing,
		      u32 id);
/* Turn to another framing and baud rate. */
int sicp_sweep_begin(struct sicp_search *search, const struct sicp_framing *framing, u32 baud);
/* Ask once, and briefly, for the lowest ID. */
int sicp_sweep_glance(struct sicp_search *search);
/* Look for every ID. @certain: no other framing or baud rate will be tried. */
int sicp_sweep(struct sicp_search *search, bool certain);

/* search.c */

/* Fills in @search. Finding nothing is no failure. */
int sicp_search(struct sicp_search *search, int fd, const char *port,
		const struct sicp_options *options);
/* -EINVAL, with the reason, if @options rule an ID of theirs out. Needs no line. */
int sicp_search_check(const struct sicp_options *options);

/* identify.c; the caller holds @port's setup lock, or has the port to itself. */

/*
 * Add the display @id to @port, in @dialect or else the one that its model has.
 * @entry, unless NULL, gets its model and serial number.
 */
int sicp_identify(struct sicp_port *port, u32 id, const struct sicp_dialect *dialect,
		  struct sicp_entry *entry);
/* Add every display that @search has found; with entries in @list, unless that is NULL. */
int sicp_identify_all(struct sicp_port *port, const struct sicp_search *search,
		      struct sicp_list *list);
/* Like sicp_identify(), for an ID that nobody has heard from: -ETIMEDOUT. */
int sicp_identify_stranger(struct sicp_port *port, u32 id);

#endif

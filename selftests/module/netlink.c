// SPDX-License-Identifier: GPL-2.0-only
/* The generic netlink family: dumps for everyone, multicast for the privileged. */
#include <sched.h>

#include "genl.h"
#include "test.h"

#define WORDS_SIZE	1024

/* The counters in the order of their types. Returns the size of @nest. */
static int describe_stats(FILE *out, struct nlattr *nest)
{
	struct nlattr *stats[SICP_STAT_MAX + 1];

	must(nla_is_nested(nest) && !nla_parse_nested(stats, SICP_STAT_MAX, nest, NULL));
	for (int type = SICP_STAT_TX_PACKETS; type <= SICP_STAT_MAX; type++) {
		must(stats[type] && nla_len(stats[type]) == sizeof(__u64));
		fprintf(out, " %ju", (uintmax_t)nla_get_u64(stats[type]));
	}
	return nla_len(nest);
}

/* Append a message to the text at @data. Every attribute's size is checked. */
static void describe(int command, struct nlattr **attrs, void *data)
{
	static const struct {
		const char *name;
		int size;	/* 0: a string; -1: any */
	} kinds[GENL_ATTRS] = {
		[SICP_ATTR_PORT] = { "port", 4 }, [SICP_ATTR_ID] = { "id", 4 },
		[SICP_ATTR_TTY] = { "tty", 0 }, [SICP_ATTR_FRAMING] = { "framing", 0 },
		[SICP_ATTR_DIALECT] = { "dialect", 0 }, [SICP_ATTR_STATE] = { "state", 4 },
		[SICP_ATTR_STATS] = { "stats", -1 },
		[SICP_ATTR_TIME_NS] = { "time", 8 }, [SICP_ATTR_EVENT] = { "event", 4 },
		[SICP_ATTR_CONTROL] = { "control", 0 }, [SICP_ATTR_TEXT] = { "text", 0 },
		[SICP_ATTR_NUMBERS] = { "numbers", -1 }, [SICP_ATTR_DIRECTION] = { "way", 4 },
		[SICP_ATTR_BYTES] = { "bytes", -1 },
	};
	FILE *out = fmemopen(data, WORDS_SIZE, "a");

	fprintf(out, "%d:", command);
	for (int type = SICP_ATTR_PORT; type < GENL_ATTRS; type++) {
		struct nlattr *attr = attrs[type];
		int size = kinds[type].size;

		if (!attr)
			continue;
		fprintf(out, " %s", kinds[type].name);
		if (type == SICP_ATTR_STATS)
			size = describe_stats(out, attr);
		else if (!size)
			size = fprintf(out, "=%s", nla_get_string(attr));
		else if (size == 4)
			fprintf(out, "=%u", nla_get_u32(attr));
		else if (type == SICP_ATTR_TIME_NS)
			must(now_ms() - nla_get_u64(attr) / 1000000 < PATIENCE_MS);
		for (int i = 0; size < 0 && i < nla_len(attr); i++)
			fprintf(out, " %02X", ((__u8 *)nla_data(attr))[i]);
		must(size < 0 || size == nla_len(attr));
	}
	fputc('\n', out);
	fclose(out);
}

static const char *dump(struct genl *genl, int command)
{
	char words[WORDS_SIZE] = "";

	must(!genl_request(genl, command, NLM_F_DUMP, describe, words));
	return text_of("%s", words);
}

/* The multicast that is ready, or the name of the errno */
static const char *next_message(struct genl *genl)
{
	char words[WORDS_SIZE] = "";
	int error = genl_receive(genl, describe, words);

	return error ? strerrorname_np(-error) : text_of("%s", words);
}

static void listen_to(struct genl *genl, const char *group)
{
	must(!genl_open(genl) && !genl_join(genl, group));
	must(!nl_socket_set_nonblocking(genl->socket));
}

TEST(anyone_can_dump)
{
	struct port uart, usb;
	struct genl genl;

	ASSERT_EQ(0, genl_open(&genl));
	EXPECT_STREQ("", dump(&genl, SICP_GENL_CMD_GET_PORT));
	EXPECT_STREQ("", dump(&genl, SICP_GENL_CMD_GET_DISPLAY));

	port_start(&usb, USB, "a9", "a9");
	ASSERT_EQ(0, port_set_link(&usb, 0));
	port_start(&uart, UART, "a6", "planar-vm");
	ASSERT_EQ(0, port_add(&uart, 255, "iiyama", 0));
	EXPECT_WIRE_CLEAN(&uart);
	peer_say(&uart, "21 01 00 00 04 01 00 00 24");
	peer_tell(&uart, ACK_2);
	peer_tell(&uart, ACK_2);
	port_set_timeout(&uart, SICP_TIMEOUT_MS_MIN, 4);
	EXPECT_EQ(-ETIMEDOUT, control_write(&uart, 1, BY_FILE, "power", "on"));

	become_nobody();
	ASSERT_EQ(0, genl_open(&genl));
	EXPECT_STREQ(text_of("1: port=0 tty=%s framing=a9 state=2 stats 0 0 0 0 0 0 0 0\n"
			     "1: port=1 tty=%s framing=a6 state=0 stats 6 3 1 5 4 9 0 2\n",
			     basename(getenv("SICP_USB")), basename(getenv("SICP_UART"))),
		     dump(&genl, SICP_GENL_CMD_GET_PORT));
	EXPECT_STREQ("2: port=0 id=1 dialect=a9 state=2\n"
		     "2: port=1 id=1 dialect=planar-vm state=1\n"
		     "2: port=1 id=255 dialect=iiyama state=0\n",
		     dump(&genl, SICP_GENL_CMD_GET_DISPLAY));
}

TEST(other_requests_are_refused)
{
	struct nl_msg *message = nlmsg_alloc();
	struct genl genl;

	ASSERT_EQ(0, genl_open(&genl));
	EXPECT_EQ(-EOPNOTSUPP, genl_request(&genl, SICP_GENL_CMD_GET_PORT, 0, NULL, NULL));
	EXPECT_EQ(-EOPNOTSUPP, genl_request(&genl, SICP_GENL_CMD_EVENT, NLM_F_DUMP, NULL, NULL));
	EXPECT_EQ(-EOPNOTSUPP, genl_request(&genl, 255, NLM_F_DUMP, NULL, NULL));

	/* An attribute that was ignored today could never become a filter. */
	ASSERT_NE(NULL, genlmsg_put(message, NL_AUTO_PORT, NL_AUTO_SEQ, genl.family, 0, NLM_F_DUMP,
				    SICP_GENL_CMD_GET_DISPLAY, SICP_GENL_VERSION));
	ASSERT_EQ(0, nla_put_u32(message, SICP_ATTR_PORT, 0));
	ASSERT_LT(0, nl_send_auto(genl.socket, message));
	EXPECT_EQ(-EINVAL, genl_receive(&genl, NULL, NULL));
}

TEST(events_and_traffic_go_to_their_groups)
{
	struct genl events, traffic;
	struct port port;

	port_start(&port, PTY, "a6", "planar-vm");
	EXPECT_WIRE_CLEAN(&port);
	listen_to(&events, SICP_GENL_MCGRP_EVENTS);
	listen_to(&traffic, SICP_GENL_MCGRP_TRAFFIC);

	EXPECT_EQ(0, scripted_write(&port, 1, BY_FILE, "power", "on", POWER_ON, "FF " ACK));
	ASSERT_EQ(0, port_set_link(&port, 0));

	EXPECT_STREQ("3: port=0 id=1 time event=2 control=power text=on numbers 01 00 00 00\n",
		     next_message(&events));
	EXPECT_STREQ("3: port=0 id=1 time event=4\n", next_message(&events));
	EXPECT_STREQ("EAGAIN", next_message(&events));

	EXPECT_STREQ("4: port=0 time way=0 bytes " POWER_ON "\n", next_message(&traffic));
	EXPECT_STREQ("4: port=0 time way=2 bytes FF\n", next_message(&traffic));
	EXPECT_STREQ("4: port=0 time way=1 bytes " ACK "\n", next_message(&traffic));
	EXPECT_STREQ("EAGAIN", next_message(&traffic));
}

TEST(slow_listener_is_told_and_holds_nobody_up)
{
	struct genl traffic;
	struct port port;

	port_start(&port, PTY, "a6", "planar-vm");
	listen_to(&traffic, SICP_GENL_MCGRP_TRAFFIC);
	ASSERT_EQ(0, nl_socket_set_buffer_size(traffic.socket, 1, 0));
	for (int i = 0; i < 50; i++)
		peer_say(&port, ACK_2);
	EXPECT_WIRE_CLEAN(&port);
	EXPECT_STREQ("ENOBUFS", next_message(&traffic));
}

TEST(unprivileged_user_cannot_listen)
{
	struct genl genl;

	become_nobody();
	ASSERT_EQ(0, genl_open(&genl));
	EXPECT_EQ(-EPERM, genl_join(&genl, SICP_GENL_MCGRP_EVENTS));
	EXPECT_EQ(-EPERM, genl_join(&genl, SICP_GENL_MCGRP_TRAFFIC));

	/* In a network namespace of its own it would be privileged. */
	ASSERT_EQ(0, unshare(CLONE_NEWUSER | CLONE_NEWNET));
	EXPECT_EQ(-ENOENT, genl_open(&genl));
}

// SPDX-License-Identifier: GPL-2.0-only
/* How the userspace driver keeps, replaces and ends a TCP connection. */
#include <linux/filter.h>
#include <netinet/in.h>
#include <poll.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "fixture.h"
#include "line.h"
#include "protocol/portable.h"

TEST_F(lib, a_connection_is_made_anew)
{
	struct sicp_ioc_info info;
	char port[64];

	ASSERT_EQ(0, sim_start(SIM, "--listen tcp://127.0.0.1:0 planar-vm:1,2"));
	snprintf(port, sizeof(port), "tcp://localhost%s", strrchr(SIM->port, ':'));
	DISPLAY(1) = open_at("1", port, "planar-vm", PATIENT_MS);
	DISPLAY(2) = open_at("2", port, NULL, PATIENT_MS);
	ASSERT_TRUE(DISPLAY(1) && DISPLAY(2));
	EXPECT_EQ(1, sim_count(SIM, "connections"));

	/* Closed while idle, and then in the middle of a command */
	ASSERT_EQ(0, sim_do(SIM, "hangup"));
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
	EXPECT_EQ(2, sim_count(SIM, "connections"));
	ASSERT_EQ(0, sim_do(SIM, "fault 2 hangup count=1"));
	EXPECT_ERRNO(EHOSTDOWN, sicp_display_set(DISPLAY(2), "power", "off"));
	EXPECT_STREQ("off", text_of(DISPLAY(2), "power"));

	ASSERT_EQ(0, sim_do(SIM, "link down"));
	EXPECT_ERRNO(EHOSTDOWN, sicp_display_set(DISPLAY(1), "power", "off"));
	ASSERT_EQ(0, sicp_display_get_info(DISPLAY(1), &info));
	EXPECT_TRUE(info.state & SICP_STATE_LINK_DOWN);
	EXPECT_NULL_ERRNO(EHOSTDOWN, OPEN("1", "planar-vm"));
	EXPECT_REASON("refused");
	ASSERT_EQ(0, sim_do(SIM, "link up"));
	EXPECT_STREQ("on", text_of(DISPLAY(1), "power"));
}

TEST_F(lib, a_monitor_gets_its_connection_back)
{
	const struct sicp_event *event;
	struct sicp_monitor *monitor;

	ASSERT_EQ(0, sim_start(SIM, "--listen tcp://127.0.0.1:0 viewsonic-lfd"));
	DISPLAY(1) = OPEN("1", "viewsonic-lfd");
	ASSERT_NE(NULL, DISPLAY(1));
	monitor = sicp_monitor_new(DISPLAY(1), SICP_MONITOR_EVENTS);
	ASSERT_EQ(0, sim_do(SIM, "wait connections 1"));
	ASSERT_EQ(0, sim_do(SIM, "hangup"));
	ASSERT_EQ(0, sim_do(SIM, "wait connections 2"));
	ASSERT_EQ(0, sim_do(SIM, "set 1 volume 42"));
	do
		event = sicp_monitor_read(monitor, PATIENT_MS);
	while (event && !sicp_event_get_value(event));
	ASSERT_NE(NULL, event);
	EXPECT_STREQ("42", sicp_event_get_value(event)->text);
	sicp_monitor_free(monitor);
}

TEST_F(lib, a_stale_connection_is_replaced)
{
	ASSERT_EQ(0, sim_start(SIM, "--listen tcp://127.0.0.1:0 planar-vm"));
	DISPLAY(1) = open_at("1", SIM->port, "planar-vm", HASTY_MS);
	ASSERT_NE(NULL, DISPLAY(1));
	ASSERT_EQ(0, sim_do(SIM, "wait connections 1"));
	ASSERT_EQ(0, sim_do(SIM, "stale"));
	EXPECT_ERRNO(ETIMEDOUT, sicp_display_set(DISPLAY(1), "power", "off"));
	while (strcmp(text_of(DISPLAY(1), "power"), "on") != 0)
		usleep(20000);
	EXPECT_GE(sim_count(SIM, "connections"), 2);
}

/*
 * Opens displays 1 and 2 on a server that answers nothing. Returns its end of the
 * connection, where a filter stands for a network that loses what is sent to 2.
 */
static int start_lossy(struct wall *wall, unsigned int timeout_ms)
{
	struct sock_filter code[] = {
		BPF_STMT(BPF_LD | BPF_B | BPF_ABS, 12),		/* the TCP header's length */
		BPF_STMT(BPF_ALU | BPF_RSH | BPF_K, 2),
		BPF_STMT(BPF_MISC | BPF_TAX, 0),
		BPF_STMT(BPF_LD | BPF_B | BPF_IND, 1),		/* the ID; without one, dropped */
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, 2, 0, 1),
		BPF_STMT(BPF_RET | BPF_K, 0),
		BPF_STMT(BPF_RET | BPF_K, 0xffff),
	};
	struct sock_fprog filter = { .len = ARRAY_SIZE(code), .filter = code };
	struct sockaddr_in address = { AF_INET, 0, { htonl(INADDR_LOOPBACK) }, {} };
	int peer = -1, server = socket(AF_INET, SOCK_STREAM, 0);
	socklen_t len = sizeof(address);
	char port[64];

	if (server < 0 || bind(server, (struct sockaddr *)&address, len) || listen(server, 1) ||
	    getsockname(server, (struct sockaddr *)&address, &len))
		return -1;
	snprintf(port, sizeof(port), "tcp://127.0.0.1:%u", ntohs(address.sin_port));
	wall->display[1] = open_at("1", port, "planar-vm", timeout_ms);
	wall->display[2] = open_at("2", port, "planar-vm", timeout_ms);
	if (wall->display[1] && wall->display[2])
		peer = accept(server, NULL, NULL);
	close(server);
	return setsockopt(peer, SOL_SOCKET, SO_ATTACH_FILTER, &filter, sizeof(filter)) ?: peer;
}

TEST_F(lib, a_failed_command_is_not_delivered_later)
{
	int unused = 0, peer = start_lossy(WALL, HASTY_MS);
	char byte;

	ASSERT_GE(peer, 0);
	EXPECT_ERRNO(ETIMEDOUT, sicp_display_set(DISPLAY(2), "power", "off"));
	ASSERT_EQ(0, setsockopt(peer, SOL_SOCKET, SO_DETACH_FILTER, &unused, sizeof(unused)));
	send(peer, "", 1, MSG_NOSIGNAL);
	EXPECT_LE(recv(peer, &byte, 1, 0), 0);
	close(peer);
}

static void *set_power(void *display)
{
	sicp_display_set(display, "power", "on");
	return NULL;
}

/* That the packet after a timeout is still on its way says nothing about the link. */
TEST_F(lib, a_dead_display_does_not_cut_the_next_request_short)
{
	int peer = start_lossy(WALL, 150);
	pthread_t thread;
	char byte;

	ASSERT_GE(peer, 0);
	ASSERT_EQ(0, pthread_create(&thread, NULL, set_power, DISPLAY(1)));
	ASSERT_EQ(1, recv(peer, &byte, 1, 0));
	EXPECT_ERRNO(ETIMEDOUT, sicp_display_set(DISPLAY(2), "power", "on"));
	pthread_join(thread, NULL);
	close(peer);
}

/* A child that has a copy of every descriptor, and lives until it is killed. */
static pid_t fork_idler(void)
{
	pid_t child = fork();

	while (!child)
		pause();
	return child;
}

TEST_F(lib, a_child_keeps_no_connection_alive)
{
	/* After nothing, and after a command that is still undelivered */
	for (int failed = 0; failed <= 1; failed++) {
		struct pollfd peer = { .fd = start_lossy(WALL, HASTY_MS), .events = POLLIN };
		int unused = 0;
		pid_t child;
		char byte;

		ASSERT_GE(peer.fd, 0);
		child = fork_idler();
		ASSERT_GT(child, 0);
		if (failed)
			EXPECT_ERRNO(ETIMEDOUT, sicp_display_set(DISPLAY(2), "power", "off"));
		setsockopt(peer.fd, SOL_SOCKET, SO_DETACH_FILTER, &unused, sizeof(unused));
		for (int id = 1; id <= 2; id++) {
			sicp_display_close(DISPLAY(id));
			DISPLAY(id) = NULL;
		}
		if (failed)
			send(peer.fd, "", 1, MSG_NOSIGNAL);
		EXPECT_EQ(1, poll(&peer, 1, PATIENT_MS));
		EXPECT_LE(recv(peer.fd, &byte, 1, MSG_DONTWAIT), 0);
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
		close(peer.fd);
	}
}

TEST_F(lib, a_connection_has_keepalive)
{
	socklen_t len = sizeof(int);
	struct sicp_address address;
	struct sicp_why why;
	int fd, on = 0;

	ASSERT_EQ(0, sim_start(SIM, "--listen tcp://127.0.0.1:0 a9"));
	ASSERT_EQ(0, sicp_address_parse(SIM->port, &address, &why));
	fd = sicp_tcp_connect(&address, PATIENT_MS, &why);
	EXPECT_EQ(0, getsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &on, &len));
	EXPECT_EQ(1, on);
	close(fd);
}

TEST_HARNESS_MAIN

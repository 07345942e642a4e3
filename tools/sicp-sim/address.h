/* SPDX-License-Identifier: GPL-2.0-only */
/* Socket addresses: unix:PATH, tcp://HOST:PORT and udp://HOST:PORT. */
#ifndef SIM_ADDRESS_H
#define SIM_ADDRESS_H

#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>

struct address {
	union {
		struct sockaddr any;
		struct sockaddr_un local;
		struct sockaddr_in6 inet;
	};
	socklen_t len;
	int type;
	char name[128];
};

/* Each of these ends the program, with the reason, if it cannot do its job. */
void address_of_path(struct address *address, const char *path);
void address_of_stream(struct address *address, const char *text);
void address_of_datagram(struct address *address, const char *text);

/* Returns a non-blocking socket, and puts the port that it got into @address. */
int address_bind(struct address *address);
void address_listen(const struct address *address, int fd);
int address_connect(const struct address *address);

/* Remove the file of a bound unix socket. */
void address_unlink(const struct address *address);

#endif

// SPDX-License-Identifier: GPL-2.0-only
/* The least that a program can do to ask display 1 for its power state: write, read. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "loop.h"

static void ask(int fd)
{
	static const unsigned char query[] = { 0xA6, 1, 0, 0, 0, 3, 1, 0x19, 0xBC };
	static const unsigned char is_on[] = { 0x21, 1, 0, 0, 4, 1, 0x19, 2, 0x3E };
	unsigned char reply[sizeof(is_on)];
	ssize_t more;

	if (write(fd, query, sizeof(query)) != sizeof(query))
		err(1, "cannot write");
	for (size_t len = 0; len < sizeof(reply); len += more) {
		more = read(fd, reply + len, sizeof(reply) - len);
		if (more <= 0)
			errx(1, "no reply");
	}
	if (memcmp(reply, is_on, sizeof(reply)) != 0)
		errx(1, "a wrong reply");
}

int main(int argc, char **argv)
{
	struct termios settings;
	double start, elapsed;
	int fd, count = 0;

	if (argc != 2 && argc != 3)
		errx(2, "usage: bare-loop TTY [SECONDS]; without SECONDS it asks once");
	fd = open(argv[1], O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (fd < 0 || tcgetattr(fd, &settings))
		err(1, "%s", argv[1]);
	cfmakeraw(&settings);
	settings.c_cflag |= CLOCAL;
	settings.c_cc[VMIN] = 0;
	settings.c_cc[VTIME] = 50;	/* tenths of a second */
	if (cfsetspeed(&settings, B9600) || tcsetattr(fd, TCSAFLUSH, &settings) ||
	    fcntl(fd, F_SETFL, 0))
		err(1, "%s", argv[1]);

	for (int i = 0; i < (argc == 2 ? 1 : WARM_UP); i++)
		ask(fd);
	if (argc == 2)
		return 0;

	start = seconds_now();
	do {
		ask(fd);
		count++;
		elapsed = seconds_now() - start;
	} while (elapsed < strtod(argv[2], NULL));
	printf("%f\n", count / elapsed);
	return 0;
}

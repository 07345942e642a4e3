// SPDX-License-Identifier: LGPL-2.1-or-later
/* A scan: the whole of discovery, on a line that is then given back. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "discover.h"

static int list_found(const struct sicp_search *search, struct sicp_list *list)
{
	struct sicp_port *port = sicp_port_new(search->port);
	int error, fd;

	if (!port)
		return -errno;
	port->borrowed = true;
	fd = fcntl(search->fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	if (fd < 0) {
		error = sicp_fail_errno("cannot scan %s", search->port);
	} else {
		sicp_port_start(port, fd, search->framing, search->baud, search->options);
		error = sicp_identify_all(port, search, list);
	}
	sicp_port_free(port);
	return error;
}

static int scan_fd(int fd, const char *port, const struct sicp_options *options,
		   struct sicp_list **list)
{
	struct sicp_search search;
	int error = sicp_search(&search, fd, port, options);

	if (error)
		return error;
	*list = calloc(1, sizeof(**list));
	if (!*list)
		return sicp_no_memory();
	error = search.count ? list_found(&search, *list) : 0;
	if (error)
		sicp_list_free(*list);
	return error;
}

struct sicp_list *sicp_list_scan_fd(int fd, const char *port, const struct sicp_options *options)
{
	struct sicp_list *list = NULL;
	int error = scan_fd(fd, port, sicp_options_or_none(options), &list);

	return error ? sicp_null(error) : list;
}

static int scan_port(const char *port, const struct sicp_options *options, struct sicp_list **list)
{
	int error, fd = sicp_line_open(port, options->baud ?: sicp_framing_a6.baud);

	if (fd < 0)
		return fd;
	error = scan_fd(fd, port, options, list);
	sicp_line_close(fd);
	return error;
}

struct sicp_list *sicp_list_scan(const char *port, const struct sicp_options *options)
{
	struct sicp_list *list = NULL;
	struct sicp_port *shared;
	int error;

	options = sicp_options_or_none(options);
	error = sicp_search_check(options) ?: sicp_port_get(port, &shared);
	if (error)
		return sicp_null(error);

	/* A second connection would steal replies, and no lock on a tty stands in its way. */
	pthread_mutex_lock(&shared->setup);
	error = shared->started ? sicp_fail(-EBUSY, "%s is in use in this program", port) :
				  scan_port(port, options, &list);
	pthread_mutex_unlock(&shared->setup);
	sicp_port_put(shared);
	return error ? sicp_null(error) : list;
}

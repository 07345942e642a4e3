// SPDX-License-Identifier: GPL-2.0-only
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>

#include "port.h"

#define PACKET_MAX	128

static int open_raw(const char *path)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	struct termios mode;

	must(fd >= 0 && !tcgetattr(fd, &mode));
	cfmakeraw(&mode);
	cfsetspeed(&mode, B115200);
	mode.c_cflag |= CLOCAL;
	must(!tcsetattr(fd, TCSANOW, &mode) && !tcflush(fd, TCIOFLUSH));
	return fd;
}

void port_open_path(struct port *port, const char *path)
{
	*port = (struct port){ .tty = open_raw(path), .peer = -1, .fd = -1 };
}

void port_open(struct port *port, enum cable cable)
{
	int peer;

	if (cable == PTY) {
		peer = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
		must(peer >= 0 && !unlockpt(peer));
		port_open_path(port, ptsname(peer));
	} else {
		peer = open_raw(getenv(cable == UART ? "SICP_UART_PEER" : "SICP_USB_PEER"));
		port_open_path(port, getenv(cable == UART ? "SICP_UART" : "SICP_USB"));
	}
	port->peer = peer;
}

int set_ldisc(int tty, int number)
{
	return try_ioctl(tty, TIOCSETD, &number);
}

void port_attach(struct port *port, const char *framing)
{
	struct sicp_ioc_config config = { .timeout_ms = SICP_TIMEOUT_MS_MAX };
	struct sicp_ioc_info info;

	must(!set_ldisc(port->tty, ldisc_number()));
	must(!ioctl(port->tty, SICP_IOC_INFO, &info));
	port->number = info.port;
	port->fd = device_open(port, 0, O_RDWR);
	strcpy(config.framing, framing);
	must(!ioctl(port->fd, SICP_IOC_SET_CONFIG, &config));
}

void port_detach(struct port *port)
{
	must(!set_ldisc(port->tty, N_TTY));
	close(port->fd);
	port->fd = -1;
}

void port_close(struct port *port)
{
	close(port->fd);
	close(port->tty);
	close(port->peer);
	*port = (struct port){ .tty = -1, .peer = -1, .fd = -1 };
}

void port_start(struct port *port, enum cable cable, const char *framing, const char *dialect)
{
	port_open(port, cable);
	port_attach(port, framing);
	must(!port_add(port, 1, dialect, 0));
}

void port_set_timeout(const struct port *port, __u32 timeout_ms, __u32 retries)
{
	struct sicp_ioc_config config;

	must(!ioctl(port->fd, SICP_IOC_GET_CONFIG, &config));
	config.timeout_ms = timeout_ms;
	config.retries = retries;
	must(!ioctl(port->fd, SICP_IOC_SET_CONFIG, &config));
}

int port_set_link(const struct port *port, __u32 up)
{
	return try_ioctl(port->fd, SICP_IOC_SET_LINK, &up);
}

int port_add(const struct port *port, __u32 id, const char *dialect, __u32 features)
{
	struct sicp_ioc_display display = { .id = id, .features = features };

	strcpy(display.dialect, dialect);
	return try_ioctl(port->fd, SICP_IOC_ADD_DISPLAY, &display);
}

int port_remove(const struct port *port, __u32 id)
{
	struct sicp_ioc_display display = { .id = id };

	return try_ioctl(port->fd, SICP_IOC_REMOVE_DISPLAY, &display);
}

struct sicp_ioc_stats port_stats(const struct port *port)
{
	struct sicp_ioc_stats stats;

	must(!ioctl(port->fd, SICP_IOC_STATS, &stats));
	return stats;
}

static const char *in_directory(const char *directory, const struct port *port, __u32 id,
				const char *slash, const char *name)
{
	if (id)
		return text_of("%s/sicp%u.%u%s%s", directory, port->number, id, slash, name);
	return text_of("%s/sicp%u%s%s", directory, port->number, slash, name);
}

const char *device_node(const struct port *port, __u32 id)
{
	return in_directory("/dev", port, id, "", "");
}

const char *device_file(const struct port *port, __u32 id, const char *name)
{
	return in_directory("/sys/class/sicp", port, id, "/", name);
}

const char *control_file(const struct port *port, __u32 id, const char *control)
{
	return in_directory("/sys/class/sicp", port, id, "/controls/", control);
}

int device_open(const struct port *port, __u32 id, int flags)
{
	int fd = open(device_node(port, id), flags | O_CLOEXEC);

	must(fd >= 0);
	return fd;
}

void one_value(struct sicp_ioc_values *values, const char *control, const char *text)
{
	memset(values, 0, sizeof(*values));
	values->count = 1;
	strcpy(values->value[0].control, control);
	strcpy(values->value[0].text, text ?: "");
}

static int value_ioctl(const struct port *port, __u32 id, bool set,
		       struct sicp_ioc_values *values)
{
	int fd = sys(open(device_node(port, id), (set ? O_WRONLY : O_RDONLY) | O_CLOEXEC));
	int error;

	if (fd < 0)
		return fd;
	error = try_ioctl(fd, set ? SICP_IOC_SET : SICP_IOC_GET, values);
	close(fd);
	must(values->value[0].error == error);
	return error;
}

int control_write(const struct port *port, __u32 id, enum way way, const char *control,
		  const char *text)
{
	struct sicp_ioc_values values;

	if (way == BY_FILE)
		return file_write(control_file(port, id, control), text_of("%s\n", text));
	one_value(&values, control, text);
	return value_ioctl(port, id, true, &values);
}

int control_read(const struct port *port, __u32 id, enum way way, const char *control,
		 char text[SICP_TEXT_SIZE])
{
	struct sicp_ioc_values values;
	int result;

	if (way == BY_IOCTL) {
		one_value(&values, control, NULL);
		result = value_ioctl(port, id, false, &values);
		memcpy(text, values.value[0].text, SICP_TEXT_SIZE);
		return result;
	}

	result = file_read(control_file(port, id, control), text, SICP_TEXT_SIZE);
	if (result < 0)
		return result;
	must(result > 0 && text[result - 1] == '\n');
	text[result - 1] = '\0';
	return 0;
}

static bool is_ascii(const char *packet)
{
	return packet[strlen(packet) - 1] == '\r';
}

static size_t to_bytes(const char *packet, char bytes[PACKET_MAX])
{
	size_t len = 0;
	char *rest;

	if (is_ascii(packet))
		return stpcpy(bytes, packet) - bytes;
	for (; *packet; packet = rest)
		bytes[len++] = strtoul(packet, &rest, 16);
	return len;
}

void peer_say(const struct port *port, const char *packet)
{
	char bytes[PACKET_MAX];
	ssize_t len = to_bytes(packet, bytes);

	must(write(port->peer, bytes, len) == len);
}

void peer_tell(const struct port *port, const char *packet)
{
	__u64 before = port_stats(port).rx_packets;

	peer_say(port, packet);
	must(eventually(port_stats(port).rx_packets > before));
}

const char *peer_hear(const struct port *port, const char *like)
{
	char bytes[PACKET_MAX], hex[3 * PACKET_MAX + 1] = " ";
	size_t i, wanted = to_bytes(like, bytes), len = 0;

	while (len < wanted && poll_one(port->peer, POLLIN, PATIENCE_MS) == POLLIN) {
		ssize_t more = read(port->peer, bytes + len, wanted - len);

		must(more > 0);
		len += more;
	}
	if (is_ascii(like))
		return text_of("%.*s", (int)len, bytes);
	for (i = 0; i < len; i++)
		sprintf(hex + 3 * i, " %02hhX", bytes[i]);
	return text_of("%s", len ? hex + 1 : "");
}

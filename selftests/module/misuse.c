// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every ioctl refuses what is wrong with its argument or its caller, and then
 * has changed nothing. Also built as a 32-bit program.
 */
#include "commands.h"
#include "test.h"

FIXTURE(misuse) {
	struct port port;
	int display;
};

FIXTURE_SETUP(misuse)
{
	port_start(&self->port, PTY, "a6", "planar-vm");
	ASSERT_EQ(0, port_add(&self->port, 2, "planar-vm", 0));
	self->display = device_open(&self->port, 1, O_RDWR);
}

/* Each test ends with the proof that nothing has changed, and nothing was sent. */
FIXTURE_TEARDOWN(misuse)
{
	struct sicp_ioc_config config, unchanged = { "a6", .timeout_ms = SICP_TIMEOUT_MS_MAX };
	struct port *port = &self->port;

	if (port->fd < 0)
		return;
	EXPECT_EQ(0, try_ioctl(port->fd, SICP_IOC_GET_CONFIG, &config));
	EXPECT_EQ(0, memcmp(&unchanged, &config, sizeof(config)));
	EXPECT_TRUE(exists(device_node(port, 2)));
	EXPECT_FALSE(exists(device_node(port, 3)));
	EXPECT_EQ(0, port_stats(port).tx_packets);
	EXPECT_WIRE_CLEAN(port);
}

#define FD_FOR(c)	((c)->admin ? self->port.fd : self->display)

#define EXPECT_RESULT(result, fd, c, arg) do {				\
	int got = try_ioctl(fd, (c)->cmd, arg);				\
									\
	EXPECT_EQ(result, got)						\
		TH_LOG("for %s", (c)->name);				\
} while (0)

TEST_F(misuse, bad_pointers)
{
	size_t page = getpagesize(), room = 2 * page;
	char *map = mmap(NULL, room + page, PROT_READ | PROT_WRITE,
			 MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	ASSERT_NE(MAP_FAILED, map);
	ASSERT_EQ(0, mprotect(map + room, page, PROT_NONE));

	for_each_command(c) {
		char *cut = map + room - c->size + 1;

		EXPECT_RESULT(-EFAULT, FD_FOR(c), c, NULL);
		EXPECT_RESULT(-EFAULT, FD_FOR(c), c, (void *)-page);
		EXPECT_RESULT(-EFAULT, FD_FOR(c), c, map + room);

		/* All but its last byte is there. */
		memcpy(cut, &c->argument, c->size - 1);
		EXPECT_RESULT(-EFAULT, FD_FOR(c), c, cut);

		if (_IOC_DIR(c->cmd) & _IOC_READ) {
			memcpy(map, &c->argument, c->size);
			ASSERT_EQ(0, mprotect(map, room, PROT_READ));
			EXPECT_RESULT(-EFAULT, FD_FOR(c), c, map);
			ASSERT_EQ(0, mprotect(map, room, PROT_READ | PROT_WRITE));
		}
	}
	EXPECT_EQ(-EFAULT, try_ioctl(self->port.tty, SICP_IOC_INFO, NULL));
}

TEST_F(misuse, wrong_size_direction_or_number)
{
	static const unsigned long flips[] = {
		1UL << _IOC_SIZESHIFT, 8UL << _IOC_SIZESHIFT, 1UL << _IOC_DIRSHIFT,
		2UL << _IOC_DIRSHIFT, 0x40, 1UL << _IOC_TYPESHIFT,
	};

	for_each_command(c) {
		union argument arg = c->argument;

		for (size_t i = 0; i < ARRAY_SIZE(flips); i++) {
			EXPECT_EQ(-ENOTTY, try_ioctl(FD_FOR(c), c->cmd ^ flips[i], &arg))
				TH_LOG("for %s ^ %#lx", c->name, flips[i]);
		}
	}
}

TEST_F(misuse, wrong_device)
{
	for_each_command(c) {
		union argument arg = c->argument;

		if (c->admin)
			EXPECT_RESULT(-ENOTTY, self->display, c, &arg);
		if (c->cmd != SICP_IOC_INFO)
			EXPECT_RESULT(-ENOTTY, self->port.tty, c, &arg);
	}
	EXPECT_EQ(-EINVAL, sys(write(self->display, "on", 2)));
	EXPECT_EQ(-ESPIPE, sys(lseek(self->display, 0, SEEK_SET)));
}

#define FIELD(n, member)						\
	{ SICP_IOC_##n, #n " " #member, offsetof(union argument, member),	\
	  sizeof(((union argument *)0)->member) }

struct field {
	unsigned long cmd;
	const char *name;
	size_t offset;
	size_t size;
};

/* With @len bytes from @at on in the field set to @byte */
static int try_spoilt(const struct port *port, int display, const struct field *field,
		      size_t at, size_t len, char byte)
{
	bool on_port = _IOC_NR(field->cmd) >= _IOC_NR(SICP_IOC_SET_CONFIG);
	union argument arg = valid_argument(field->cmd);

	memset((char *)&arg + field->offset + at, byte, len);
	return try_ioctl(on_port ? port->fd : display, field->cmd, &arg);
}

TEST_F(misuse, any_reserved_byte)
{
	static const struct field fields[] = {
		FIELD(CONTROL, control.reserved), FIELD(CHOICE, choice.reserved),
		FIELD(GET, values.reserved), FIELD(GET, values.value[0].reserved),
		FIELD(SET, values.reserved), FIELD(SET, values.value[0].reserved),
		FIELD(RAW, raw.reserved), FIELD(SET_CONFIG, config.reserved),
		FIELD(ADD_DISPLAY, display.reserved), FIELD(REMOVE_DISPLAY, display.reserved),
	};

	for (const struct field *field = fields; field < fields + ARRAY_SIZE(fields); field++) {
		for (size_t at = 0; at < field->size; at++) {
			ASSERT_EQ(-EINVAL, try_spoilt(&self->port, self->display, field, at, 1, 1))
				TH_LOG("for byte %zu of %s", at, field->name);
		}
	}
}

TEST_F(misuse, unterminated_strings)
{
	static const struct field fields[] = {
		FIELD(CHOICE, choice.control), FIELD(GET, values.value[0].control),
		FIELD(SET, values.value[0].control), FIELD(SET_CONFIG, config.framing),
		FIELD(ADD_DISPLAY, display.dialect),
	};
	static const struct field text = FIELD(SET, values.value[0].text);

	for (const struct field *field = fields; field < fields + ARRAY_SIZE(fields); field++) {
		EXPECT_EQ(-EINVAL, try_spoilt(&self->port, self->display, field, 0, field->size, 'a'))
			TH_LOG("for %s", field->name);
	}
	/* Blanks after "on" would do, if they ended. */
	EXPECT_EQ(-EINVAL, try_spoilt(&self->port, self->display, &text, 2, text.size - 2, ' '));
}

/* The valid argument, but for one assignment to it */
#define EXPECT_REFUSED(error, fd, n, change) do {			\
	union argument arg = valid_argument(SICP_IOC_##n);		\
									\
	arg.change;							\
	EXPECT_EQ(-(error), try_ioctl(fd, SICP_IOC_##n, &arg));		\
} while (0)

TEST_F(misuse, unknown_flags)
{
	for (__u32 bit = 1; bit; bit <<= 1) {
		if (bit != SICP_RAW_RETRY)
			EXPECT_REFUSED(EINVAL, self->display, RAW, raw.flags = bit);
		if (bit != SICP_FEATURE_BACKLIGHT)
			EXPECT_REFUSED(EINVAL, self->port.fd, ADD_DISPLAY, display.features = bit);
		EXPECT_REFUSED(EINVAL, self->port.fd, REMOVE_DISPLAY, display.features = bit);
		if (bit != 1)
			EXPECT_REFUSED(EINVAL, self->port.fd, SET_LINK, up = bit);
	}
}

TEST_F(misuse, bad_counts_and_indices)
{
	int fd = self->display;

	EXPECT_REFUSED(ENOENT, fd, CONTROL, control.index = 1000);
	EXPECT_REFUSED(ENOENT, fd, CONTROL, control.index = ~0U);
	EXPECT_REFUSED(ENOENT, self->port.fd, CONTROL, control.index = ~0U);
	EXPECT_REFUSED(ENOENT, fd, CHOICE, choice.index = 2);
	EXPECT_REFUSED(ENOENT, fd, CHOICE, choice.index = ~0U);
	EXPECT_REFUSED(ENOENT, fd, CHOICE, choice.control[0] = 'x');

	EXPECT_REFUSED(EINVAL, fd, GET, values.count = 0);
	EXPECT_REFUSED(EINVAL, fd, GET, values.count = SICP_MAX_VALUES + 1);
	EXPECT_REFUSED(EINVAL, fd, SET, values.count = 0x2000001);
	EXPECT_REFUSED(EINVAL, fd, SET, values.count = ~0U);
	EXPECT_REFUSED(EINVAL, fd, SET, values.value[0].count = 2);
	EXPECT_REFUSED(EINVAL, fd, SET, values.value[0].count = ~0U);
	EXPECT_REFUSED(EINVAL, fd, GET, values.group = 1);
	EXPECT_REFUSED(EINVAL, self->port.fd, SET, values.group = 1);

	EXPECT_REFUSED(EINVAL, fd, RAW, raw.request_len = 0);
	EXPECT_REFUSED(EINVAL, fd, RAW, raw.request_len = SICP_RAW_SIZE + 1);
	EXPECT_REFUSED(EINVAL, fd, RAW, raw.request_len = ~0U);
	EXPECT_REFUSED(EINVAL, self->port.fd, RAW, raw.group = 1);
}

TEST_F(misuse, one_bad_value_stops_all)
{
	struct sicp_ioc_values values = {
		.count = 3,
		.value = {
			{ "power", .text = "on" }, { "volume", .count = 1, .number = { 101 } },
			{ "volum", .text = "1" },
		},
	};

	EXPECT_EQ(-ERANGE, try_ioctl(self->display, SICP_IOC_SET, &values));
	EXPECT_EQ(-ECANCELED, values.value[0].error);
	EXPECT_EQ(-ERANGE, values.value[1].error);
	EXPECT_EQ(-ENOENT, values.value[2].error);
}

TEST_F(misuse, bad_settings_and_displays)
{
	struct sicp_ioc_config other = { "a9", .timeout_ms = 500 };
	int fd = self->port.fd;

	EXPECT_REFUSED(ERANGE, fd, SET_CONFIG, config.timeout_ms = SICP_TIMEOUT_MS_MIN - 1);
	EXPECT_REFUSED(ERANGE, fd, SET_CONFIG, config.timeout_ms = SICP_TIMEOUT_MS_MAX + 1);
	EXPECT_REFUSED(ERANGE, fd, SET_CONFIG, config.retries = SICP_RETRIES_MAX + 1);
	EXPECT_REFUSED(ERANGE, fd, SET_CONFIG, config.gap_ms = SICP_GAP_MS_MAX + 1);
	EXPECT_REFUSED(ERANGE, fd, SET_CONFIG, config.wake_ms = SICP_WAKE_MS_MAX + 1);
	EXPECT_REFUSED(EINVAL, fd, SET_CONFIG, config.framing[0] = 'x');
	EXPECT_EQ(-EBUSY, try_ioctl(fd, SICP_IOC_SET_CONFIG, &other));

	EXPECT_EQ(-EEXIST, port_add(&self->port, 2, "generic", 0));
	EXPECT_EQ(-EINVAL, port_add(&self->port, 0, "generic", 0));
	EXPECT_EQ(-EINVAL, port_add(&self->port, 256 + 3, "generic", 0));
	EXPECT_EQ(-EINVAL, port_add(&self->port, ~0U, "generic", 0));
	EXPECT_EQ(-EINVAL, port_add(&self->port, 3, "planar", 0));
	EXPECT_EQ(-EINVAL, port_add(&self->port, 3, "viewsonic-lfd", 0));
	EXPECT_EQ(-EOPNOTSUPP, port_add(&self->port, 3, "generic", SICP_FEATURE_BACKLIGHT));

	EXPECT_REFUSED(EINVAL, fd, REMOVE_DISPLAY, display.dialect[0] = 'x');
	EXPECT_EQ(-ENOENT, port_remove(&self->port, 0));
	EXPECT_EQ(-ENOENT, port_remove(&self->port, 3));
	EXPECT_EQ(-ENOENT, port_remove(&self->port, 256 + 2));
	EXPECT_EQ(-ENOENT, port_remove(&self->port, ~0U));
}

TEST_F(misuse, descriptor_without_the_mode)
{
	/* O_ACCMODE opens for ioctls alone. */
	static const int modes[][2] = { { O_RDONLY, R_OK }, { O_WRONLY, W_OK }, { O_ACCMODE, 0 } };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(modes); i++) {
		int id = i % 2, fd = device_open(&self->port, id, modes[i / 2][0]);

		for_each_command(c) {
			union argument arg = c->argument;

			if (!c->mode)
				EXPECT_RESULT(0, fd, c, &arg);
			else if (c->mode != modes[i / 2][1] && !(c->admin && id))
				EXPECT_RESULT(-EBADF, fd, c, &arg);
		}
		close(fd);
	}
}

TEST_F(misuse, unprivileged_user)
{
	struct port *port = &self->port;
	char text[SICP_TEXT_SIZE];
	pid_t pid = fork_bound();

	if (pid) {
		int status;

		ASSERT_EQ(pid, waitpid(pid, &status, 0));
		EXPECT_EQ(0, status);
		return;
	}

	/* It has inherited root's descriptor. */
	become_nobody();
	for_each_command(c) {
		union argument arg = c->argument;

		if (c->admin)
			EXPECT_RESULT(-EPERM, port->fd, c, &arg);
	}
	for (enum way way = BY_FILE; way <= BY_IOCTL; way++) {
		EXPECT_EQ(-EACCES, control_read(port, 1, way, "power", text));
		EXPECT_EQ(-EACCES, control_write(port, 1, way, "power", "on"));
		EXPECT_EQ(-EACCES, control_write(port, 0, way, "power", "on"));
	}
	_exit(0);
}

TEST_F(misuse, port_that_is_gone)
{
	int fd = device_open(&self->port, 0, O_RDWR);

	port_detach(&self->port);
	for_each_command(c) {
		union argument arg = c->argument;

		EXPECT_RESULT(-ENODEV, fd, c, &arg);
		if (!c->admin)
			EXPECT_RESULT(-ENODEV, self->display, c, &arg);
	}
}

// SPDX-License-Identifier: GPL-2.0-only
/* The file that "sicpctl apply" reads. What prints in sicpctl is replaced here. */
#include <sys/mman.h>
#include <unistd.h>

#include "../../tools/sicpctl/settings.h"
#include "fuzz.h"

static unsigned int complaints;
static char path[32];

static void complain(const char *format, va_list args)
{
	char text[2048];

	vsnprintf(text, sizeof(text), format, args);
	CHECK(strstr(text, path) && is_harmless(text));
	complaints++;
}

int fail(int error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(format, args);
	va_end(args);
	return error;
}

int usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(format, args);
	va_end(args);
	return EXIT_USAGE;
}

void *must(void *pointer)
{
	CHECK(pointer);
	return pointer;
}

/* The reader uses this only for the number of the format. */
bool parse_range(const char *text, unsigned int *first, unsigned int *last)
{
	char *end;

	*first = strtoul(text, &end, 10);
	*last = *first;
	return !*end;
}

static void check(const struct settings *settings)
{
	CHECK(settings->count && settings->count <= SICP_CTLS_MAX);
	for (size_t i = 0; i < settings->count; i++) {
		const struct setting *setting = &settings->at[i];

		CHECK(*setting->control && setting->line);
		CHECK(!strpbrk(setting->text, "\r\n"));
		CHECK(!i || setting[-1].stage <= setting->stage);
		/* Nothing can be set before the display is on, or after it is off. */
		CHECK(strcmp(setting->control, "power") || !i || i == settings->count - 1);
		for (size_t earlier = 0; earlier < i; earlier++)
			CHECK(strcmp(settings->at[earlier].control, setting->control));
	}
}

void fuzz(struct input *input)
{
	int fd = memfd_create("dump", 0), status;
	struct settings settings;

	CHECK(write(fd, input->bytes, input->len) == (ssize_t)input->len);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	complaints = 0;
	status = settings_read(&settings, path);
	close(fd);

	CHECK(!status == !complaints);
	if (!status)
		check(&settings);
	settings_free(&settings);
}

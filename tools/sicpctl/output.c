// SPDX-License-Identifier: GPL-2.0-only
/* Messages and failures, as text that cannot steer a terminal and as JSON. */
#include <stdlib.h>

#include "sicpctl.h"

static struct json_object *errors;
static json_object *last_error;
static struct phrase last_hints;
static int stdout_error;

static __printf(2, 0) const char *clean(struct sicp_why *line, const char *format, va_list args)
{
	vsnprintf(line->text, sizeof(line->text), format, args);
	sicp_because(line, 0, "%s", line->text);
	return line->text;
}

bool flush_output(void)
{
	if ((fflush(stdout) || ferror(stdout)) && !stdout_error)
		stdout_error = errno ?: EIO;
	return !stdout_error;
}

/* Keeps the two streams in order when they go to one place. */
static void to_stderr(const char *prefix, const char *text)
{
	progress_clear();
	flush_output();
	fprintf(stderr, "%s%s\n", prefix, text);
}

const char *error_code(int error)
{
	/* glibc has two names for this one; the documentation uses this. */
	if (abs(error) == EOPNOTSUPP)
		return "EOPNOTSUPP";
	return strerrorname_np(abs(error)) ?: "EIO";
}

static __printf(4, 0)
void record(const char *display, const char *control, int error, const char *format,
	    va_list args)
{
	struct sicp_why line;

	if (!errors)
		errors = must(json_object_new_array());
	last_error = add_object(errors, NULL);
	last_hints.text[0] = '\0';
	add_text(last_error, "display", display);
	add_text(last_error, "control", control);
	add_text(last_error, "code", error_code(error));
	add_text(last_error, "message", clean(&line, format, args));
	add_text(last_error, "hint", NULL);

	if (control)
		sicp_because(&line, 0, "%s: %s", control, line.text);
	if (display)
		sicp_because(&line, 0, "%s: %s", display, line.text);
	to_stderr("sicpctl: ", line.text);
}

int fail_at(const char *display, const char *control, int error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	record(display, control, error, format, args);
	va_end(args);
	return EXIT_FAILURE;
}

int fail(int error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	record(NULL, NULL, error, format, args);
	va_end(args);
	return EXIT_FAILURE;
}

int usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	record(NULL, NULL, EINVAL, format, args);
	va_end(args);
	return EXIT_USAGE;
}

/* Nine silent displays need the advice once, but each has it in JSON. */
static bool hinted_before(const char *text)
{
	static json_object *seen;

	if (!seen)
		seen = must(json_object_new_object());
	if (json_object_object_get_ex(seen, text, NULL))
		return true;
	add_bool(seen, text, true);
	return false;
}

void hint(const char *format, ...)
{
	struct sicp_why line;
	va_list args;

	va_start(args, format);
	clean(&line, format, args);
	va_end(args);

	phrase_add(&last_hints, " ", "%s", line.text);
	if (last_error)
		add_text(last_error, "hint", last_hints.text);
	if (!hinted_before(line.text))
		to_stderr("  ", line.text);
}

void note(const char *format, ...)
{
	struct sicp_why line;
	va_list args;

	va_start(args, format);
	to_stderr("sicpctl: ", clean(&line, format, args));
	va_end(args);
}

void say(const char *format, ...)
{
	struct sicp_why line;
	va_list args;

	if (given(OPT_JSON))
		return;

	progress_clear();
	va_start(args, format);
	if (puts(clean(&line, format, args)) < 0 && !stdout_error)
		stdout_error = errno;
	va_end(args);
}

int finish_output(int status)
{
	if (errors && !status)
		status = EXIT_FAILURE;

	progress_clear();
	if (given(OPT_JSON)) {
		/* Nothing was done, so no display may seem to be "ok". */
		if (status == EXIT_USAGE)
			document_clear();
		json_object_object_add(document(), "errors",
				       errors ?: must(json_object_new_array()));
		print_json(document());
	}
	if (flush_output())
		return status;

	/* A reader that has had enough, such as head, needs no complaint. */
	if (stdout_error != EPIPE)
		fprintf(stderr, "sicpctl: cannot write the output: %s\n", strerror(stdout_error));
	return status ?: EXIT_FAILURE;
}

void *must(void *pointer)
{
	if (!pointer) {
		fputs("sicpctl: out of memory\n", stderr);
		exit(EXIT_FAILURE);
	}
	return pointer;
}

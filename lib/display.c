// SPDX-License-Identifier: LGPL-2.1-or-later
/* A display's operations, as ioctls of whichever driver it has. */
#include <stdlib.h>

#include "internal.h"

/* A '@' behind a slash is part of a path. */
static bool is_userspace(const char *name)
{
	return name[strcspn(name, "@/")] == '@';
}

static int call(struct sicp_display *display, unsigned long request, void *arg)
{
	return display->port ? sicp_userspace_ioctl(display, request, arg) :
			       sicp_kernel_ioctl(display, request, arg);
}

static const char *meaning(int error)
{
	switch (-error) {
	case EOPNOTSUPP:
		return "the display does not support it";
	case EREMOTEIO:
		return "the display refused";
	case ETIMEDOUT:
		return "the display did not answer";
	case EHOSTDOWN:
		return "the display is known to be silent, or its link is down";
	case EBADMSG:
		return "only damaged or senseless replies came";
	case EBUSY:
		return "too many requests are waiting for the display";
	case ENODEV:
		return "the display or its port is gone";
	case ENOENT:
		return "there is no such control";
	case EBADF:
		return "the display could only be opened for reading";
	default:
		return strerror(-error);
	}
}

static int failed(int error, const char *verb, const char *object, const char *why)
{
	/* The caller has no descriptor that could be bad. */
	return sicp_result(sicp_fail(error == -EBADF ? -EACCES : error, "cannot %s %.*s: %s", verb,
				     SICP_NAME_SIZE, object, why ?: meaning(error)));
}

static int check_group(struct sicp_display *display, const char *name)
{
	struct sicp_ioc_info info;

	if (sicp_display_get_info(display, &info))
		return -errno;
	if (info.id)
		return sicp_fail(-EINVAL, "%s is one display, and a group needs the whole port",
				 name);
	if (!(info.features & SICP_FEATURE_GROUPS))
		return sicp_fail(-EINVAL, "%s: the framing %s has no groups", name, info.framing);
	return 0;
}

struct sicp_display *sicp_display_open(const char *name, const struct sicp_options *options)
{
	struct sicp_display *display = calloc(1, sizeof(*display));
	int error;

	if (!display)
		return sicp_null(sicp_no_memory());
	options = sicp_options_or_none(options);
	display->fd = -1;
	display->group = options->group;

	error = is_userspace(name) ? sicp_userspace_open(display, name, options) :
				     sicp_kernel_open(display, name);
	if (!error && display->group)
		error = check_group(display, name);
	if (!error)
		return display;
	sicp_display_close(display);
	return sicp_null(error);
}

void sicp_display_close(struct sicp_display *display)
{
	int saved = errno;

	if (!display)
		return;
	if (display->port)
		sicp_userspace_close(display);
	else
		sicp_kernel_close(display);
	free(display);
	errno = saved;
}

int sicp_display_get_info(struct sicp_display *display, struct sicp_ioc_info *info)
{
	int error = call(display, SICP_IOC_INFO, info);

	return error ? failed(error, "describe", "the display", NULL) : 0;
}

int sicp_display_get_stats(struct sicp_display *display, struct sicp_ioc_stats *stats)
{
	int error = call(display, SICP_IOC_STATS, stats);

	return error ? failed(error, "get", "the counters", NULL) : 0;
}

int sicp_display_get_control(struct sicp_display *display, unsigned int index,
			     struct sicp_ioc_control *control)
{
	int error;

	*control = (struct sicp_ioc_control){ .index = index };
	error = call(display, SICP_IOC_CONTROL, control);
	return error ? failed(error, "describe", "a control", NULL) : 0;
}

int sicp_display_find_control(struct sicp_display *display, const char *name,
			      struct sicp_ioc_control *control)
{
	for (unsigned int i = 0; !sicp_display_get_control(display, i, control); i++)
		if (!strcmp(control->name, name))
			return 0;
	return failed(-errno, "describe", name, NULL);
}

/* False if @text had to be cut. */
static bool copy(char *array, size_t size, const char *text)
{
	snprintf(array, size, "%s", text);
	return strlen(text) < size;
}

int sicp_display_get_choice(struct sicp_display *display, const char *control,
			    unsigned int index, struct sicp_ioc_choice *choice)
{
	int error = -ENOENT;

	*choice = (struct sicp_ioc_choice){ .index = index };
	if (copy(choice->control, sizeof(choice->control), control))
		error = call(display, SICP_IOC_CHOICE, choice);
	if (!error)
		return 0;
	return failed(error, "describe", control,
		      error == -ENOENT ? "there is no such control or choice" : NULL);
}

int sicp_value_init(struct sicp_ioc_value *value, const char *control, const char *text)
{
	memset(value, 0, sizeof(*value));
	if (copy(value->control, sizeof(value->control), control) &&
	    copy(value->text, sizeof(value->text), text ?: ""))
		return 0;

	/* What was cut must not pass for a value, should the caller go on. */
	memset(value, 0, sizeof(*value));
	if (strlen(control) >= sizeof(value->control))
		return failed(-ENOENT, "use", control, NULL);
	return failed(-EINVAL, "set", control, "the value is too long");
}

static void set_errors(struct sicp_ioc_value *values, size_t count, int error)
{
	for (size_t i = 0; i < count; i++)
		values[i].error = error;
}

/* One ioctl for the values that @picks name. Each gets a result, whatever happens. */
static void transfer(struct sicp_display *display, unsigned long request,
		     struct sicp_ioc_value **picks, size_t count)
{
	struct sicp_ioc_values arg = { .count = count };
	bool blamed = false;
	int error;

	if (request == SICP_IOC_SET)
		arg.group = display->group;
	for (size_t i = 0; i < count; i++) {
		arg.value[i] = *picks[i];
		arg.value[i].error = 0;
	}

	error = call(display, request, &arg);
	for (size_t i = 0; i < count; i++)
		blamed |= arg.value[i].error == error;
	if (!blamed)
		set_errors(arg.value, count, error);
	for (size_t i = 0; i < count; i++)
		*picks[i] = arg.value[i];
}

static int value_failed(const struct sicp_ioc_value *value, bool set)
{
	char why[SICP_TEXT_SIZE + 40];
	const char *what = value->error == -ERANGE ? "out of range" : "not a value of it";

	if (value->error == -EACCES)
		copy(why, sizeof(why), set ? "it is read-only" : "it is write-only");
	else if (!set || (value->error != -EINVAL && value->error != -ERANGE))
		copy(why, sizeof(why), meaning(value->error));
	else if (value->text[0])
		snprintf(why, sizeof(why), "\"%.*s\" is %s", SICP_TEXT_SIZE, value->text, what);
	else
		snprintf(why, sizeof(why), "that is %s", what);
	return failed(value->error, set ? "set" : "get", value->control, why);
}

static int verdict(struct sicp_ioc_value *values, size_t count, bool set)
{
	const struct sicp_ioc_value *first = NULL;
	int result;

	for (size_t i = 0; i < count; i++)
		if (values[i].error && (!first || first->error == -ECANCELED))
			first = &values[i];

	result = first ? value_failed(first, set) : 0;
	for (size_t i = 0; i < count; i++)
		if (values[i].error == -EBADF)
			values[i].error = -EACCES;
	return result;
}

static int transfer_all(struct sicp_display *display, bool set, struct sicp_ioc_value *values,
			size_t count)
{
	struct sicp_ioc_value *picks[SICP_MAX_VALUES];

	if (!count || count > SICP_MAX_VALUES) {
		set_errors(values, count, -EINVAL);
		return sicp_result(sicp_fail(-EINVAL, "one call takes 1 to %d values, not %zu",
					     SICP_MAX_VALUES, count));
	}
	for (size_t i = 0; i < count; i++)
		picks[i] = &values[i];
	transfer(display, set ? SICP_IOC_SET : SICP_IOC_GET, picks, count);
	return verdict(values, count, set);
}

/* Note which query reads each value. False, with their errors set, if any has none. */
static bool find_reports(struct sicp_display *display, struct sicp_ioc_value *values,
			 size_t count, u32 *reports)
{
	struct sicp_ioc_control control = {};
	bool all = true;
	int error;

	set_errors(values, count, -ENOENT);
	for (u32 n = 1; !(error = call(display, SICP_IOC_CONTROL, &control)); n++) {
		for (size_t i = 0; i < count; i++) {
			if (strncmp(values[i].control, control.name, SICP_NAME_SIZE) != 0)
				continue;
			reports[i] = control.report;
			values[i].error = control.flags & SICP_CONTROL_READ ? -ECANCELED : -EACCES;
		}
		control = (struct sicp_ioc_control){ .index = n };
	}

	if (error != -ENOENT)
		set_errors(values, count, error);
	for (size_t i = 0; i < count; i++)
		all &= values[i].error == -ECANCELED;
	return all;
}

/* More than one ioctl holds: a call for each query, so that none is sent twice. */
static void get_by_report(struct sicp_display *display, struct sicp_ioc_value *values,
			  size_t count, const u32 *reports)
{
	struct sicp_ioc_value *picks[SICP_MAX_VALUES];

	for (size_t i = 0; i < count; i++) {
		size_t picked = 0;

		if (values[i].error != -ECANCELED)
			continue;
		for (size_t k = i; k < count && picked < SICP_MAX_VALUES; k++)
			if (reports[k] == reports[i] && values[k].error == -ECANCELED)
				picks[picked++] = &values[k];
		transfer(display, SICP_IOC_GET, picks, picked);
	}
}

int sicp_display_get_values(struct sicp_display *display, struct sicp_ioc_value *values,
			    size_t count)
{
	u32 *reports;

	if (count <= SICP_MAX_VALUES)
		return transfer_all(display, false, values, count);

	reports = calloc(count, sizeof(*reports));
	if (!reports)
		set_errors(values, count, -ENOMEM);
	else if (find_reports(display, values, count, reports))
		get_by_report(display, values, count, reports);
	free(reports);
	return verdict(values, count, false);
}

int sicp_display_set_values(struct sicp_display *display, struct sicp_ioc_value *values,
			    size_t count)
{
	return transfer_all(display, true, values, count);
}

int sicp_display_get(struct sicp_display *display, const char *control, char *text, size_t size)
{
	struct sicp_ioc_value value;

	if (sicp_value_init(&value, control, NULL) || sicp_display_get_values(display, &value, 1))
		return -1;
	if (strlen(value.text) >= size)
		return failed(-EOVERFLOW, "get", control, "its value does not fit the buffer");
	copy(text, size, value.text);
	return 0;
}

int sicp_display_set(struct sicp_display *display, const char *control, const char *text)
{
	struct sicp_ioc_value value;

	return sicp_value_init(&value, control, text) ?:
	       sicp_display_set_values(display, &value, 1);
}

static int init_number(struct sicp_display *display, const char *name,
		       struct sicp_ioc_value *value)
{
	struct sicp_ioc_control control;

	if (sicp_display_find_control(display, name, &control))
		return -1;
	if (control.type != SICP_TYPE_BOOL && control.type != SICP_TYPE_NUMBER &&
	    control.type != SICP_TYPE_CHOICE)
		return failed(-EINVAL, "use", name, "its value is not one number");
	return sicp_value_init(value, name, NULL);
}

int sicp_display_get_number(struct sicp_display *display, const char *control, int32_t *number)
{
	struct sicp_ioc_value value = {};

	if (init_number(display, control, &value) || sicp_display_get_values(display, &value, 1))
		return -1;
	*number = value.number[0];
	return 0;
}

int sicp_display_set_number(struct sicp_display *display, const char *control, int32_t number)
{
	struct sicp_ioc_value value;

	if (init_number(display, control, &value))
		return -1;
	value.count = 1;
	value.number[0] = number;
	return sicp_display_set_values(display, &value, 1);
}

int sicp_display_raw(struct sicp_display *display, struct sicp_ioc_raw *raw)
{
	int error;

	raw->group = raw->group ?: display->group;
	error = call(display, SICP_IOC_RAW, raw);
	if (!error)
		return 0;
	raw->error = error == -EBADF ? -EACCES : error;
	return failed(error, "send", "the command",
		      error == -EINVAL ? "the port's framing cannot carry it" : NULL);
}

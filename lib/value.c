// SPDX-License-Identifier: LGPL-2.1-or-later
/* Getting and setting the values of controls. */
#include <stdlib.h>

#include "internal.h"

int sicp_value_init(struct sicp_ioc_value *value, const char *control, const char *text)
{
	memset(value, 0, sizeof(*value));
	if (sicp_copy(value->control, sizeof(value->control), control) &&
	    sicp_copy(value->text, sizeof(value->text), text ?: ""))
		return 0;

	/* What was cut must not pass for a value, should the caller go on. */
	memset(value, 0, sizeof(*value));
	if (strlen(control) >= sizeof(value->control))
		return sicp_cannot(-ENOENT, "use", control, NULL);
	return sicp_cannot(-EINVAL, "set", control, "the value is too long");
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

	error = sicp_display_ioctl(display, request, &arg);
	for (size_t i = 0; i < count; i++)
		blamed |= arg.value[i].error == error;
	if (!blamed)
		set_errors(arg.value, count, error);
	for (size_t i = 0; i < count; i++)
		*picks[i] = arg.value[i];
}

static int value_failed(const struct sicp_ioc_value *value, bool set)
{
	const char *what = value->error == -ERANGE ? "out of range" : "not a value of it";
	char wrong[SICP_TEXT_SIZE + 40];
	const char *why = NULL;

	if (value->error == -EACCES) {
		why = set ? "it is read-only" : "it is write-only";
	} else if (set && (value->error == -EINVAL || value->error == -ERANGE)) {
		if (value->text[0])
			snprintf(wrong, sizeof(wrong), "\"%.*s\" is %s", SICP_TEXT_SIZE,
				 value->text, what);
		else
			snprintf(wrong, sizeof(wrong), "that is %s", what);
		why = wrong;
	}
	return sicp_cannot(value->error, set ? "set" : "get", value->control, why);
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
	for (u32 n = 1; !(error = sicp_display_ioctl(display, SICP_IOC_CONTROL, &control)); n++) {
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
		return sicp_cannot(-EOVERFLOW, "get", control, "its value does not fit the buffer");
	sicp_copy(text, size, value.text);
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
		return sicp_cannot(-EINVAL, "use", name, "its value is not one number");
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

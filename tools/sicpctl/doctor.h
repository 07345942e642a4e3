/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks of "sicpctl doctor". They change nothing, and open no tty. */
#ifndef SICPCTL_DOCTOR_H
#define SICPCTL_DOCTOR_H

#include "admin/conf.h"
#include "admin/file.h"
#include "admin/names.h"
#include "sicpctl.h"

enum level {
	FINE,
	WARNING,	/* may be meant, or may bite later */
	PROBLEM,
};

/* doctor.c. @check is the finding's name in JSON. All but FINE need a remedy(). */
__printf(3, 4) void finding(enum level level, const char *check, const char *format, ...);
__printf(1, 2) void remedy(const char *format, ...);

/* doctor_system.c */
void check_system(void);

/* doctor_ports.c; @ports ends with NULL. */
void check_ports(char **ports);

#endif

/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef REFERENCE_MEANING_H
#define REFERENCE_MEANING_H

/* One row of the glossary; NULL ends meanings[]. */
struct meaning {
	const char *controls;	/* names, with a space between them */
	const char *text;
};

extern const struct meaning meanings[];

#endif

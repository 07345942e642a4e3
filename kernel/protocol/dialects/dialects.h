/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* One table for each of these; sicp_dialects[] lists them. */
#ifndef SICP_PROTOCOL_DIALECTS_H
#define SICP_PROTOCOL_DIALECTS_H

#include "../dialect.h"

extern const struct sicp_dialect sicp_dialect_a9;
extern const struct sicp_dialect sicp_dialect_agneovo_nsd;
extern const struct sicp_dialect sicp_dialect_agneovo_sx;
extern const struct sicp_dialect sicp_dialect_generic;
extern const struct sicp_dialect sicp_dialect_iiyama;
extern const struct sicp_dialect sicp_dialect_philips;
extern const struct sicp_dialect sicp_dialect_philips_5x5;
extern const struct sicp_dialect sicp_dialect_philips_a6;
extern const struct sicp_dialect sicp_dialect_planar_vm;
extern const struct sicp_dialect sicp_dialect_viewsonic_lfd;

#endif

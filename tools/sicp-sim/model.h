/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a dialect's table does not say about the display that plays it: its name,
 * its initial values, and the bytes of its reports that belong to no control.
 * A dialect that has no model here gets a plain one.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include "protocol/dialect.h"

#define MODEL_TEXT_SIZE	32

/**
 * struct model - the display that plays a dialect
 * @dialect: its name
 * @name: what it calls itself
 * @extra: a control that it has although its dialect does not, or NULL
 * @lacks: the controls that it does not have, with spaces between them
 * @starts: reports before the controls put their fields in, up to a code of 0
 * @tells_limits: a refusal says whether a number was too high or too low
 */
struct model {
	const char *dialect;
	const char *name;
	const struct sicp_ctl *extra;
	const char *lacks;
	const struct sicp_template *starts;
	bool tells_limits;
};

const struct model *model_of(const struct sicp_dialect *dialect);
bool model_lacks(const struct model *model, const char *control);
void model_mac(u8 id, char text[MODEL_TEXT_SIZE]);

/* Fill in a zeroed @value. Returns false for an action, which has none. */
bool model_initial(const struct model *model, u8 id, const struct sicp_ctl *ctl,
		   struct sicp_ioc_value *value);
/* For a @report that has only its code so far. */
void model_start_report(const struct model *model, struct sicp_msg *report);

#endif

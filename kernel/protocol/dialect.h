/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* Dialects: tables that say which controls a display has, and their bytes. */
#ifndef SICP_PROTOCOL_DIALECT_H
#define SICP_PROTOCOL_DIALECT_H

#include "framing.h"

/* The constant part of a message, like struct sicp_msg. Code 0: there is none. */
struct sicp_template {
	u8 type;
	u8 code;
	u8 len;
	u8 data[8];
};

/* A set starts from the report: its data, and so its length. */
#define SICP_CMD_MERGE		BIT(0)
/* A set starts from its template, cut to the length of the report. */
#define SICP_CMD_SIZED		BIT(1)

/* One row of a manual's command summary. Controls that share a packet share it. */
struct sicp_cmd {
	struct sicp_template get;
	struct sicp_template set;
	u8 flags;
};

/* Two writes are not the same as one, so it is never resent after silence. */
#define SICP_CTL_ACTION		BIT(0)
/* Belongs to this one display, and is not copied to others. */
#define SICP_CTL_IDENTITY	BIT(1)
/* Its command's template leaves the other fields alone: it needs no read. */
#define SICP_CTL_ALONE		BIT(2)
/* Its command has a get or a set, but not for this control. */
#define SICP_CTL_NO_READ	BIT(3)
#define SICP_CTL_NO_WRITE	BIT(4)
/* Takes its choices and nothing else: no "0x1f". */
#define SICP_CTL_STRICT		BIT(5)
/* The bytes around its field repeat those of the set's template. */
#define SICP_CTL_TAGGED		BIT(6)
/* For a choice: the display has no such command; read, work it out, write. */
#define SICP_CTL_RELATIVE	BIT(7)
/* A number followed by the word "confirm". It is never broadcast. */
#define SICP_CTL_CONFIRM	BIT(8)

/**
 * struct sicp_named - a choice: one named value of a control
 * @name: canonical spelling; NULL ends a list
 * @number: its typed form
 * @code: what the display calls it
 * @set_code: what a set sends, where the codec says that it differs
 * @flags: SICP_CTL_ACTION, SICP_CTL_NO_READ, SICP_CTL_RELATIVE
 * @cmd: if not NULL, writing this choice sends that command's set as it stands
 */
struct sicp_named {
	const char *name;
	s32 number;
	u16 code;
	u16 set_code;
	u8 flags;
	const struct sicp_cmd *cmd;
};

enum sicp_layout {
	SICP_IN_REPORT,
	SICP_IN_SET,
};

struct sicp_ctl;

/*
 * Where a control's value lies in a message. Both functions work on both
 * layouts, so that a simulator can play the display's part. Call them through
 * sicp_ctl_decode() and sicp_ctl_encode().
 */
struct sicp_codec {
	int (*decode)(const struct sicp_ctl *ctl, enum sicp_layout layout,
		      const struct sicp_msg *msg, struct sicp_ioc_value *value);
	int (*encode)(const struct sicp_ctl *ctl, enum sicp_layout layout,
		      const struct sicp_ioc_value *value, struct sicp_msg *msg);
	u16 max_code;	/* the highest that "0x1f" may name */
};

#define SICP_CLOCK_PARTS	6

/**
 * struct sicp_ctl - a control
 * @name: its file name
 * @cmd: its get and set; NULL if it has @parts
 * @codec: its place in their data
 * @choices: its named values, or NULL
 * @fallback: another form of the same control, tried when this one is refused
 * @parts: of a clock: a control for each of its numbers
 * @min: the lowest number
 * @max: the highest number; of a size, the most columns
 * @bias: code = number / @step + @bias
 * @flags: SICP_CTL_*
 * @step: 0 means 1; of a size, the most rows
 * @type: SICP_TYPE_*
 * @at: offset of its field in the data
 * @width: of a field of ASCII digits
 * @mask: its bits in a one-byte field; 0 means all
 * @decimals: digits after the point
 * @tag: the letter that marks its field in a smart-hub report
 */
struct sicp_ctl {
	const char *name;
	const struct sicp_cmd *cmd;
	const struct sicp_codec *codec;
	const struct sicp_named *choices;
	const struct sicp_ctl *fallback;
	const struct sicp_ctl *parts;
	s32 min;
	s32 max;
	s16 bias;
	u16 flags;
	u8 step;
	u8 type;
	u8 at;
	u8 width;
	u8 mask;
	u8 decimals;
	char tag;
};

#define SICP_CTLS_MAX		128

/**
 * struct sicp_dialect - the commands of one family of displays
 * @name: as users write it
 * @framing: its usual framing
 * @other_framing: one more that it runs on, or NULL
 * @ctls: its controls
 * @count: how many; at most SICP_CTLS_MAX
 * @remote_keys: what it passes through from its remote control, or NULL
 */
struct sicp_dialect {
	const char *name;
	const struct sicp_framing *framing;
	const struct sicp_framing *other_framing;
	const struct sicp_ctl *ctls;
	size_t count;
	const struct sicp_named *remote_keys;
};

/* Every dialect; ends with NULL. */
extern const struct sicp_dialect *const sicp_dialects[];

const struct sicp_dialect *sicp_dialect_find(const char *name);
bool sicp_dialect_runs_on(const struct sicp_dialect *dialect,
			  const struct sicp_framing *framing);
const struct sicp_ctl *sicp_ctl_find(const struct sicp_dialect *dialect,
				     const char *name);

/* SICP_CONTROL_* bits */
u32 sicp_ctl_access(const struct sicp_ctl *ctl);
/* Whether every write of @ctl has to ask the display first. */
bool sicp_ctl_reads_first(const struct sicp_ctl *ctl);
bool sicp_ctl_same_query(const struct sicp_ctl *a, const struct sicp_ctl *b);

const struct sicp_named *sicp_choice_by_number(const struct sicp_named *list,
					       s32 number);
/* Among the choices that a display can report. */
const struct sicp_named *sicp_choice_by_code(const struct sicp_named *list,
					     u32 code);

void sicp_msg_from_template(struct sicp_msg *msg,
			    const struct sicp_template *template);

/*
 * Fill in both forms of @value. -EOPNOTSUPP: @msg is too short to have the
 * field. -EBADMSG: it makes no sense.
 */
int sicp_ctl_decode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		    const struct sicp_msg *msg, struct sicp_ioc_value *value);

/*
 * Put a checked value into @msg and leave its other bytes alone. A report grows
 * to hold the field; for a set that is too short the result is -EOPNOTSUPP.
 */
int sicp_ctl_encode(const struct sicp_ctl *ctl, enum sicp_layout layout,
		    const struct sicp_ioc_value *value, struct sicp_msg *msg);

#endif

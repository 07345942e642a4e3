/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The display's side of each framing, from the manuals. It shares no code and
 * no table with the engine, so that a mistake there is not repeated here.
 */
#ifndef SELFTESTS_ENGINE_SPEECH_H
#define SELFTESTS_ENGINE_SPEECH_H

#include "protocol/portable.h"

enum framing { A6, A9, VIEWSONIC, PHILIPS, NOGROUP, FRAMINGS };

/* What the model's displays have. The three of the picture may share a packet. */
enum control {
	POWER, VOLUME, BRIGHTNESS, SATURATION, CONTRAST,
	MODEL, FIRMWARE,	/* texts whose reports may have one code */
	PRESS,			/* twice is not the same as once */
	STEP,			/* volume=up */
	CONTROLS
};

#define LEVELS		MODEL	/* the controls before it hold a number */
#define LEVEL_MAX	100

/* A framing, the dialect that the model plays on it, and that one's codes. */
struct subject {
	enum framing framing;
	const char *name, *dialect;
	const char *press[2];		/* control and value */
	u8 get[CONTROLS], set[CONTROLS];
	u8 volume_max;
	u8 picture_len;			/* of the shared packet; 0: there is none */
	u8 model_page;			/* the sub-command, where there is one */
};

extern const struct subject subjects[FRAMINGS];

struct packet {
	size_t len;
	u8 bytes[64];
};

/* A packet's content. ID 0 is every display; code 0 is a status that names none. */
struct words {
	u8 id, group, code;
	bool asks;
	bool refuses;		/* an a9 refusal, which names its command */
	size_t len;
	u8 data[64];
};

enum status { DONE, REFUSED, UNKNOWN, DAMAGED };

/* Whether @packet is one intact request, or one well-formed reply. */
bool speech_request(enum framing framing, const struct packet *packet, struct words *words);
bool speech_reply(enum framing framing, const struct packet *packet, struct words *words);

struct packet speech_report(enum framing framing, const struct words *report);
struct packet speech_status(enum framing framing, u8 id, const struct words *request,
			    enum status status);
/* The start of a reply from @id that is long enough to swallow a real one. */
struct packet speech_false_start(enum framing framing, u8 id);

#endif

/* SPDX-License-Identifier: LGPL-2.1-or-later */
/* sicp.conf: its sections, what is wrong with them, and saving a port. */
#ifndef SICP_ADMIN_CONF_H
#define SICP_ADMIN_CONF_H

#include "line.h"
#include "place.h"
#include "protocol/dialect.h"
#include "protocol/engine.h"
#include "text.h"

#define SICP_CONF_SECTIONS_MAX	4096
#define SICP_CONF_FAULTS_MAX	50
#define SICP_MAC_SIZE		6
#define SICP_WAKE_MS_DEFAULT	30000

enum sicp_key {
	SICP_KEY_DEVICE,
	SICP_KEY_DEFAULT,
	SICP_KEY_PORT,
	SICP_KEY_ID,
	SICP_KEY_SERIAL,
	SICP_KEY_FRAMING,
	SICP_KEY_BAUD,
	SICP_KEY_DIALECT,
	SICP_KEY_IDS,
	SICP_KEY_TIMEOUT,
	SICP_KEY_RETRIES,
	SICP_KEY_GAP,
	SICP_KEY_BACKLIGHT,
	SICP_KEY_MAC,
	SICP_KEY_WAKE_TIME,
	SICP_KEY_WAKE_ADDRESS,
	SICP_KEY_COUNT
};

enum sicp_section_kind {
	SICP_SECTION_UNKNOWN,	/* its heading is bad */
	SICP_SECTION_PORT,
	SICP_SECTION_DISPLAY,
};

/**
 * struct sicp_section - a [port] or a [display]; values are zero unless given
 * @next: in the order of the file
 * @kind: what it describes
 * @name: lower case; empty if it is no valid name
 * @line: of the heading
 * @end: offset in the text of the line after its last setting
 * @fault: the first thing that is wrong with it. Then it must not be used.
 * @given: SICP_KEY_* as bits
 * @at: where each key's value is written
 * @device: a path, or tcp://HOST:PORT in the form of sicp_place_canonical()
 * @is_default: the key "default"
 * @port: the name of a display's port; filled in for a display with an @id
 * @id: a display's monitor ID
 * @serial: or its serial number
 * @framing: the key, or else what the dialects imply
 * @baud: bits a second
 * @dialect: of the displays that @dialects does not name
 * @dialects: by ID
 * @ids: those of the key "ids"
 * @timeout_ms: as in struct sicp_ioc_config
 * @retries: likewise
 * @gap_ms: likewise
 * @wake_ms: likewise
 * @backlight: make a backlight device
 * @mac: for wake-on-LAN
 * @wake_address: where that is sent
 */
struct sicp_section {
	struct sicp_section *next;
	enum sicp_section_kind kind;
	char name[SICP_NAME_SIZE];
	unsigned int line;
	size_t end;
	char *fault;
	unsigned int given;
	struct {
		unsigned int line;
		size_t start;
		size_t end;
	} at[SICP_KEY_COUNT];

	char device[SICP_DEVICE_SIZE];
	bool is_default;
	char port[SICP_NAME_SIZE];
	unsigned int id;
	char serial[SICP_TEXT_SIZE];
	const struct sicp_framing *framing;
	unsigned int baud;
	const struct sicp_dialect *dialect;
	const struct sicp_dialect *dialects[SICP_IDS];
	bool ids[SICP_IDS];
	unsigned int timeout_ms;
	unsigned int retries;
	unsigned int gap_ms;
	unsigned int wake_ms;
	bool backlight;
	u8 mac[SICP_MAC_SIZE];
	struct sicp_address wake_address;
};

static inline bool sicp_section_has(const struct sicp_section *section, enum sicp_key key)
{
	return section->given & BIT(key);
}

/**
 * struct sicp_conf - a configuration file
 * @text: its content
 * @sections: bad ones too
 * @port_count: sections that are, or look like, ports; bad ones too
 * @default_port: whose displays are plain IDs, or NULL. It may be bad.
 * @fault_count: how many faults there are; the first are in @faults
 * @faults: each as "FILE:LINE: cause"
 * @out_of_memory: something has been lost
 */
struct sicp_conf {
	struct sicp_text text;
	struct sicp_section *sections;
	unsigned int port_count;
	const struct sicp_section *default_port;
	unsigned int fault_count;
	char *faults[SICP_CONF_FAULTS_MAX];
	bool out_of_memory;
};

/* /etc/sicp/sicp.conf */
extern const char sicp_conf_path[];

#define sicp_conf_for_each(section, conf) \
	for ((section) = (conf)->sections; (section); (section) = (section)->next)

/*
 * conf.c. These fail only if the file as a whole cannot be read, and then leave
 * @conf empty. A file that does not exist is an empty one. @path and @name must
 * last as long as @conf.
 */
int sicp_conf_load(struct sicp_conf *conf, const char *path, struct sicp_why *why);
int sicp_conf_parse(struct sicp_conf *conf, const char *name, const void *bytes, size_t len,
		    struct sicp_why *why);
void sicp_conf_free(struct sicp_conf *conf);
/* The first port of that name, which may be bad; or NULL. */
const struct sicp_section *sicp_conf_port(const struct sicp_conf *conf, const char *name);
/* The first port whose device is the tty or address @port, however that is written. */
const struct sicp_section *sicp_conf_port_at(const struct sicp_conf *conf, const char *port);
/* Whether @display is a good [display] that is, or may turn out to be, on @port. */
bool sicp_conf_display_on(const struct sicp_section *display, const char *port);

/* Record a fault of @section, which may be NULL. */
__printf(4, 5)
void sicp_conf_fault(struct sicp_conf *conf, struct sicp_section *section, unsigned int line,
		     const char *format, ...);

/* conf_value.c; -EINVAL and the bare cause in @why */
const char *sicp_key_name(enum sicp_key key);
int sicp_key_find(enum sicp_section_kind kind, const char *name, struct sicp_why *why);
int sicp_key_parse(struct sicp_section *section, enum sicp_key key, const char *value,
		   struct sicp_why *why);
/* Marks the IDs of a list such as "1-4,7". Returns what follows it, or NULL if it is bad. */
const char *sicp_ids_read(const char *text, bool ids[SICP_IDS]);

/* conf_check.c */
/* Fills in the framing that a port's dialects imply. Else the key at fault, and @why. */
int sicp_port_check(struct sicp_section *port, enum sicp_key *key, struct sicp_why *why);
/* Whether @display can be on a port with @framing. */
int sicp_display_check(const struct sicp_section *display, const struct sicp_framing *framing,
		       struct sicp_why *why);
void sicp_conf_check(struct sicp_conf *conf);

/* conf_save.c */
#define SICP_IDS_TEXT_SIZE	(4 * SICP_IDS)
const char *sicp_ids_format(const bool ids[SICP_IDS], char text[SICP_IDS_TEXT_SIZE]);
/*
 * Write the device, line settings and displays that @port has, into the section
 * of its name or a new one. The rest of the file stays. Callers take turns.
 */
int sicp_conf_save(const char *path, const struct sicp_section *port, struct sicp_why *why);

#endif

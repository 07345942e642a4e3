/* SPDX-License-Identifier: GPL-2.0-only */
/* What every verb uses: its command line, its output and its failures. */
#ifndef SICPCTL_H
#define SICPCTL_H

#include <json.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "admin/why.h"
#include "libsicp.h"
#include "protocol/engine.h"

#define EXIT_USAGE	2

/* Options that mean the same in every verb that takes them */
#define OPT_DIALECT	BIT(0)
#define OPT_FRAMING	BIT(1)
#define OPT_BAUD	BIT(2)
#define OPT_TIMEOUT	BIT(3)
#define OPT_RETRIES	BIT(4)
#define OPT_GAP		BIT(5)
#define OPT_IDS		BIT(6)
#define OPT_THOROUGH	BIT(7)
#define OPT_GROUP	BIT(8)
#define OPT_DRY_RUN	BIT(9)
#define OPT_JSON	BIT(10)
/* Those that say how to talk on a port */
#define OPT_LINE	(OPT_DIALECT | OPT_FRAMING | OPT_BAUD | OPT_TIMEOUT | \
			 OPT_RETRIES | OPT_GAP)

/**
 * struct options - the shared options, checked; zero where not given
 * @given: OPT_* bits
 * @dialect: the canonical name of a dialect
 * @framing: that of a framing, on which @dialect runs
 * @baud: bits a second
 * @timeout_ms: as in struct sicp_ioc_config
 * @retries: likewise
 * @gap_ms: likewise
 * @group: the Philips group to address
 * @ids: @ids[n]: --ids names ID n
 */
struct options {
	unsigned int given;
	const char *dialect;
	const char *framing;
	unsigned int baud;
	unsigned int timeout_ms;
	unsigned int retries;
	unsigned int gap_ms;
	unsigned int group;
	bool ids[SICP_IDS];
};

extern struct options options;

static inline bool given(unsigned int option)
{
	return options.given & option;
}

/**
 * struct verb_option - an option of one verb
 * @name: without dashes; NULL ends a list
 * @arg: what --help calls its argument, or NULL if it has none
 * @help: one short line
 * @value: gets the argument, or "" if it has none; untouched unless given
 */
struct verb_option {
	const char *name;
	const char *arg;
	const char *help;
	const char **value;
};

#define MANY		0x7fffffff

/**
 * struct verb - a subcommand; main.c lists them
 * @name: as typed
 * @args: its arguments, such as "TARGET CONTROL..."; completion goes by these words
 * @summary: one line, lower case
 * @help: lines that say more, each with its line end
 * @examples: command lines, each with its line end
 * @shared: the OPT_* bits that it takes
 * @own: further options, or NULL
 * @min_args: the fewest arguments
 * @max_args: the most, or MANY
 * @run: gets the arguments without verb and options, and a NULL after them.
 *	Returns the exit status, which becomes 1 if anything called fail().
 */
struct verb {
	const char *name;
	const char *args;
	const char *summary;
	const char *help;
	const char *examples;
	unsigned int shared;
	const struct verb_option *own;
	int min_args;
	int max_args;
	int (*run)(int argc, char **argv);
};

extern const struct verb verb_apply, verb_controls, verb_dump, verb_get, verb_list,
	verb_monitor, verb_raw, verb_report, verb_scan, verb_set, verb_status, verb_wall,
	verb_attach, verb_detach, verb_doctor;

/* main.c */
extern const struct verb *const verbs[];
extern const size_t verb_count;
const struct verb *verb_find(const char *name);

/* options.c; what returns int returns 0, or EXIT_USAGE after saying why */
int parse_options(const struct verb *verb, int *argc, char **argv);
int parse_number(const char *what, const char *text, unsigned int min, unsigned int max,
		 unsigned int *number);
/* "4" or "4-7": false if @text is neither. Does not check the numbers. */
bool parse_range(const char *text, unsigned int *first, unsigned int *last);
/* Fills in the @index'th option of @verb, less its @value; false past the last. */
bool verb_option_at(const struct verb *verb, size_t index, struct verb_option *option);

/* The shared options for libsicp, with a progress bar; NULL after a usage_error(). */
struct sicp_options *library_options(void);

/* explain.c */
/* The usual causes, as hints for the last failure. @port is a PORT or a tty's name. */
void hint_silence(const char *port);
/* Likewise if @port could not be opened, with this errno of either sign. */
void hint_port(const char *port, int error);
/* Says how to get further with a display whose model is not known. */
void note_generic(const char *name, const char *model);

/* complete.c */
int complete(int argc, char **argv);

/*
 * output.c, for the main thread only. Messages lose whatever could steer a
 * terminal, and get their line end added.
 */

/* Record a failure: on stderr, and in the "errors" of --json. Returns 1. */
__printf(2, 3) int fail(int error, const char *format, ...);
/* The same for a display and control; either may be NULL. */
__printf(4, 5)
int fail_at(const char *display, const char *control, int error, const char *format, ...);
/* What to try about the last failure. */
__printf(1, 2) void hint(const char *format, ...);
/* Like fail(), but returns EXIT_USAGE. */
__printf(1, 2) int usage_error(const char *format, ...);
/* A remark on stderr that is no failure. */
__printf(1, 2) void note(const char *format, ...);
/* A line on stdout; nothing with --json. */
__printf(1, 2) void say(const char *format, ...);
/* False once stdout has failed. Flush before fork(). */
bool flush_output(void);
/* Prints the document of --json and checks stdout. Returns the exit status. */
int finish_output(int status);
/* The name of an errno of either sign, such as "ETIMEDOUT". */
const char *error_code(int error);

/* Exits if @pointer is NULL, which means that memory has run out. */
void *must(void *pointer);

/*
 * json.c. The document is printed at exit if --json was given, so a verb can
 * fill it in and say() its text without asking which is wanted. With a NULL
 * @key these append to the array @parent.
 */
json_object *document(void);
void document_clear(void);
json_object *add_object(json_object *parent, const char *key);
json_object *add_array(json_object *parent, const char *key);
/* NULL gives null; what is not printable UTF-8 becomes '?'. */
void add_text(json_object *parent, const char *key, const char *text);
void add_number(json_object *parent, const char *key, int64_t number);
void add_bool(json_object *parent, const char *key, bool truth);
/* Prints @object on one line and frees it. */
void print_json(json_object *object);

/* words.c */

/* A growing string; start with zeroes. */
struct phrase {
	char text[900];
};

/* Append, after @gap unless @phrase is empty. */
__printf(3, 4) void phrase_add(struct phrase *phrase, const char *gap, const char *format, ...);
/* "A6 01 00"; returns @phrase's text. */
const char *phrase_hex(struct phrase *phrase, const u8 *bytes, size_t len);

/* A control's name as it is spelt, however it was typed. The caller frees it. */
char *control_name(const char *typed, size_t len);

/* The search for what was meant; start with only @typed set. */
struct guess {
	const char *typed;
	char best[64];	/* empty while nothing is near */
	size_t distance;
};

void guess_offer(struct guess *guess, const char *name);

/* table.c: columns as wide as their content. Start with zeroes. */
struct table {
	char **cells;
	size_t count;
	size_t columns;
};

__printf(2, 3) void table_cell(struct table *table, const char *format, ...);
/* Ends the first row; all others have as many cells. */
void table_end_row(struct table *table);
/* A first row, with a cell for each word. */
void table_heading(struct table *table, const char *words);
/* Says the rows and empties @table. */
void table_print(struct table *table);

/* progress.c: a bar on stderr, if that is a terminal. Clear it before printing. */
void progress_show(const char *label, unsigned int done, unsigned int total);
void progress_clear(void);

#endif

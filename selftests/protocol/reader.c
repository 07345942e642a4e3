// SPDX-License-Identifier: GPL-2.0-only
/* Reads the files in vectors/. */
#include <ctype.h>
#include <stdlib.h>

#include "vector.h"

#define DIRECTORY	"selftests/protocol/vectors/"
#define STATEMENT_MAX	4096

static struct vectors list;
static struct vector next;	/* the place and the address of the coming vector */
static struct packet ack;	/* what "ok" stands for */
static struct turn last_get;	/* and "read" */

static void read_file(const char *name);

static void require(bool holds, const char *complaint, const char *word)
{
	if (holds)
		return;
	printf("# %s: %s: %s\n", next.where, complaint, word ?: "end of line");
	exit(1);
}

/* Cut off the next word; blanks between double quotes belong to it. */
static char *take_word(char **text)
{
	char *word = *text + strspn(*text, " \t\n"), *end;
	bool quoted = false;

	for (end = word; *end && (quoted || !isspace(*end)); end++)
		quoted ^= *end == '"';
	require(!quoted, "unclosed quote", word);
	*text = *end ? end + 1 : end;
	*end = '\0';
	return *word ? word : NULL;
}

static char *need_word(char **text)
{
	char *word = take_word(text);

	require(word, "a word is missing", NULL);
	return word;
}

static char *unquote(char *word)
{
	if (*word != '"')
		return word;
	word[strlen(word) - 1] = '\0';
	return word + 1;
}

static void add_byte(struct packet *packet, u8 byte)
{
	require(packet->len < SICP_PACKET_MAX, "too long", "packet");
	packet->bytes[packet->len++] = byte;
}

/* "text", 0D, 0900, 00*12 or ok */
static void add_bytes(struct packet *packet, char *word)
{
	if (!strcmp(word, "ok")) {
		require(ack.len, "no ack was given", word);
		*packet = ack;
	} else if (*word == '"') {
		for (word = unquote(word); *word; word++)
			add_byte(packet, *word);
	} else {
		for (; isxdigit(word[0]) && isxdigit(word[1]); word += 2)
			add_byte(packet, strtoul((char []){ word[0], word[1], 0 }, NULL, 16));
		require(packet->len && (!*word || *word == '*'), "not a byte", word);
		for (long n = *word ? strtol(word + 1, NULL, 10) : 1; n > 1; n--)
			add_byte(packet, packet->bytes[packet->len - 1]);
	}
}

static void add_item(struct vector *vector, char *word)
{
	struct item *item = &vector->item[vector->items];

	require(vector->items++ < VECTOR_ITEMS, "too many controls", word);
	snprintf(item->control, sizeof(item->control), "%s", strsep(&word, "="));
	snprintf(item->text, sizeof(item->text), "%s", word ? unquote(word) : "");
}

static struct turn *add_turn(struct vector *vector)
{
	require(vector->turns < VECTOR_TURNS, "too many", "packets");
	return &vector->turn[vector->turns++];
}

static int error_named(const char *name)
{
	int error = EHWPOISON;

	while (error && strcmp(name, strerrorname_np(error) ?: ""))
		error--;
	require(error, "no such errno", name);
	return -error;
}

static struct vector *append(const struct vector *vector)
{
	struct vector copy = *vector;

	if (list.count % 512 == 0)
		list.vector = reallocarray(list.vector, list.count + 512, sizeof(copy));
	require(list.vector, "out of memory", "vectors");
	list.vector[list.count] = copy;
	return &list.vector[list.count++];
}

static void read_vector(enum verb verb, char *text)
{
	struct vector *vector = append(&next);
	struct packet *packet = verb == VERB_RAW ? &vector->raw : NULL;
	struct turn *turn = NULL;

	vector->verb = verb;
	vector->literal = true;
	for (char *word; (word = take_word(&text));) {
		if (*word == '!') {
			vector->error = error_named(word + 1);
		} else if (!strcmp(word, "read")) {
			*add_turn(vector) = last_get;
		} else if (*word == '>') {
			turn = add_turn(vector);
			packet = &turn->request;
		} else if (*word == '<') {
			if (!turn || turn->reply.len)
				turn = add_turn(vector);
			turn->refusal = word[1] == '!';
			packet = &turn->reply;
		} else if (packet) {
			add_bytes(packet, word);
		} else {
			add_item(vector, word);
		}
	}
	if (verb == VERB_GET && turn)
		last_get = *turn;
}

/* One vector like the first for @control, with @code at DATA[@at] for @value. */
static bool derive(enum verb verb, const char *control, size_t at, const char *value,
		   const struct packet *code)
{
	const struct vector *base = vector_base(&list, verb, control);
	struct vector *vector;

	if (!base)
		return false;

	vector = append(base);
	vector->literal = false;
	memcpy(vector->where, next.where, sizeof(vector->where));
	vector_set_text(vector, control, value);
	for (size_t i = 0; i < code->len; i++)
		vector_patch(vector, at + i, code->bytes[i]);
	return true;
}

static void derive_for_places(const char *places, bool gets, bool sets, const char *value,
			      const struct packet *code)
{
	for (int used; *places; places += used + (places[used] == ',')) {
		char control[SICP_NAME_SIZE];
		bool found = false;
		size_t at;

		require(sscanf(places, "%31[^@]@%zu%n", control, &at, &used) == 2,
			"not CONTROL@PLACE", places);
		found |= gets && derive(VERB_GET, control, at, value, code);
		found |= sets && derive(VERB_SET, control, at, value, code);
		require(found, "no vector to start from", control);
	}
}

static void read_each(bool gets, bool sets, char *text)
{
	const char *places = need_word(&text), *before = "", *after = "";

	for (char *word; (word = take_word(&text));) {
		char *bytes = strrchr(word, '='), value[SICP_TEXT_SIZE];
		struct packet code = {};

		if (!strcmp(word, "as")) {
			word = unquote(need_word(&text));
			before = strsep(&word, "%");
			require(word, "no % in", before);
			after = word;
			continue;
		}
		require(bytes, "not VALUE=BYTES", word);
		*bytes++ = '\0';
		add_bytes(&code, bytes);
		snprintf(value, sizeof(value), "%s%s%s", before, unquote(word), after);
		derive_for_places(places, gets, sets, value, &code);
	}
}

static void read_statement(char *text)
{
	const char *word = take_word(&text);

	if (!word)
		return;

	for (enum verb verb = 0; verb < VERBS; verb++) {
		if (!strcmp(word, verb_names[verb])) {
			read_vector(verb, text);
			return;
		}
	}

	if (!strcmp(word, "each") || !strcmp(word, "each-get") || !strcmp(word, "each-set")) {
		read_each(!strstr(word, "set"), !strstr(word, "get"), text);
	} else if (!strcmp(word, "ack")) {
		ack.len = 0;
		for (char *byte; (byte = take_word(&text));)
			add_bytes(&ack, byte);
	} else if (!strcmp(word, "id")) {
		word = need_word(&text);
		next.id = strcmp(word, "all") ? strtoul(word, NULL, 10) : 0;
	} else if (!strcmp(word, "group")) {
		next.group = strtoul(need_word(&text), NULL, 10);
	} else if (!strcmp(word, "framing")) {
		next.framing = sicp_framing_find(word = need_word(&text));
		require(next.framing, "no such framing", word);
	} else {
		require(!strcmp(word, "include"), "no such statement", word);
		read_file(need_word(&text));
	}
}

/* A line that starts with a tab continues the statement; # starts a comment line. */
static void read_file(const char *name)
{
	char path[128], line[256], statement[STATEMENT_MAX] = "";
	FILE *file;

	snprintf(path, sizeof(path), DIRECTORY "%s", name);
	file = fopen(path, "r");
	require(file, "cannot open", path);

	for (int number = 1; fgets(line, sizeof(line), file); number++) {
		require(strchr(line, '\n'), "unfinished line", line);
		if (*line != '\t') {
			read_statement(statement);
			*statement = '\0';
			snprintf(next.where, sizeof(next.where), "%.40s:%d", name, number);
		}
		require(strlen(statement) + strlen(line) < STATEMENT_MAX, "too long", line);
		if (*line != '#')
			strcat(statement, line);
	}
	read_statement(statement);
	fclose(file);
}

const struct vectors *vectors_of(const struct sicp_dialect *dialect)
{
	list.dialect = dialect;
	list.count = 0;
	ack.len = 0;
	next = (struct vector){ .dialect = dialect, .framing = dialect->framing, .id = 1 };
	snprintf(next.where, sizeof(next.where), "%s", dialect->name);
	read_file(dialect->name);
	return &list;
}

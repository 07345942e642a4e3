// SPDX-License-Identifier: GPL-2.0-only
/* Building the output of --json. */
#include "sicpctl.h"

static struct json_object *root;

json_object *document(void)
{
	if (!root)
		root = must(json_object_new_object());
	return root;
}

void document_clear(void)
{
	json_object_put(root);
	root = NULL;
}

static json_object *add(json_object *parent, const char *key, json_object *child)
{
	if (key ? json_object_object_add(parent, key, child) :
		  json_object_array_add(parent, child))
		must(NULL);
	return child;
}

json_object *add_object(json_object *parent, const char *key)
{
	return add(parent, key, must(json_object_new_object()));
}

json_object *add_array(json_object *parent, const char *key)
{
	return add(parent, key, must(json_object_new_array()));
}

void add_text(json_object *parent, const char *key, const char *text)
{
	struct sicp_why clean;

	sicp_because(&clean, 0, "%s", text ?: "");
	add(parent, key, text ? must(json_object_new_string(clean.text)) : NULL);
}

void add_number(json_object *parent, const char *key, int64_t number)
{
	add(parent, key, must(json_object_new_int64(number)));
}

void add_bool(json_object *parent, const char *key, bool truth)
{
	add(parent, key, must(json_object_new_boolean(truth)));
}

void print_json(json_object *object)
{
	const int style = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE;

	puts(must((char *)json_object_to_json_string_ext(object, style)));
	flush_output();
	json_object_put(object);
}

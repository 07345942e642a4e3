// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "chain.h"
#include "show.h"
#include "text.h"

#define WIDTH		16	/* inside a frame: four displays fill 80 columns */
#define LINES		5
#define COLUMNS		4
#define PLACES		SICP_IDS

struct wall {
	const struct display *at[PLACES];	/* by rows; NULL for a gap */
	size_t columns;
	size_t places;
};

/* Hang the displays as their tiling says, if they all agree on one wall. */
static bool hang_tiled(struct wall *wall)
{
	const struct slot *size = display_slot(chain.displays, "tiling_size");

	if (!size || size->value.count != 2)
		return false;
	*wall = (struct wall){
		.columns = size->value.number[0],
		.places = (size_t)size->value.number[0] * size->value.number[1],
	};
	for_each_display(display) {
		size_t place = display_number(display, "tiling_position") - 1;

		if (!display_has(display, "tiling", "on") ||
		    !display_has(display, "tiling_size", size->value.text) ||
		    place >= wall->places || place >= PLACES || wall->at[place])
			return false;
		wall->at[place] = display;
	}
	return wall->places <= PLACES;
}

/* In the order of their IDs: four as a square, nine too, else four to a row. */
static void hang_in_order(struct wall *wall)
{
	*wall = (struct wall){ .columns = COLUMNS };
	for_each_display(display)
		if (wall->places < PLACES)
			wall->at[wall->places++] = display;
	if (wall->places == 4)
		wall->columns = 2;
	else if (wall->places == 9)
		wall->columns = 3;
}

static void describe(const struct display *display, int line, char *text, size_t size)
{
	const char *volume = display_text(display, "volume");
	const char *brightness = display_text(display, "brightness");

	*text = '\0';
	if (line == 0)
		snprintf(text, size, "%u %s", display->id, display->dialect->name);
	else if (line == 1 && !display_is_on(display))
		snprintf(text, size, "off");
	else if (!display_is_on(display))
		return;
	else if (line == 1)
		snprintf(text, size, "ON %s", display_text(display, "input"));
	else if (line == 2 && *brightness)
		snprintf(text, size, "brightness %s", brightness);
	else if (line == 3 && *volume)
		snprintf(text, size, "volume %s%s", volume,
			 display_has(display, "mute", "on") ? " muted" : "");
	else if (line == 4 && display_has(display, "tiling", "on"))
		snprintf(text, size, "tile %s of %s", display_text(display, "tiling_position"),
			 display_text(display, "tiling_size"));
}

static void show_rule(FILE *out, size_t count)
{
	while (count--)
		fprintf(out, "+%.*s", WIDTH + 2, "--------------------------------");
	fputs("+\n", out);
}

static void show_row(FILE *out, const struct display *const *row, size_t count)
{
	for (int line = 0; line < LINES; line++) {
		for (size_t i = 0; i < count; i++) {
			char text[SICP_TEXT_SIZE] = "";

			if (row[i])
				describe(row[i], line, text, sizeof(text));
			fprintf(out, "| %-*.*s ", WIDTH, WIDTH, text);
		}
		fputs("|\n", out);
	}
	show_rule(out, count);
}

void show_wall(FILE *out)
{
	struct wall wall;

	if (!chain.displays)
		return;
	if (!hang_tiled(&wall))
		hang_in_order(&wall);
	for (size_t first = 0; first < wall.places; first += wall.columns) {
		size_t left = wall.places - first;
		size_t count = left < wall.columns ? left : wall.columns;

		if (!first)
			show_rule(out, count);
		show_row(out, wall.at + first, count);
	}
}

void show_changes(void)
{
	static char *shown;
	char *picture;
	size_t len;
	FILE *out = open_text(&picture, &len);

	show_wall(out);
	fclose(out);
	if (!shown || strcmp(shown, picture) != 0) {
		fputs(picture, stdout);
		fflush(stdout);
	}
	free(shown);
	shown = picture;
	chain.changed = false;
}

// SPDX-License-Identifier: GPL-2.0-only
/*
 * A LAN port of unknown framing that was out of reach when it was attached. Its
 * displays have stand-ins, through which they can be woken, and its link stays
 * down until a scan has told what they are: nothing is sent on a guess.
 *
 * The members stay as they are, since other threads read them. So do the links,
 * because a display that is added again has the same node.
 */
#include <sys/ioctl.h>
#include <unistd.h>

#include "attach.h"

static const struct sicp_framing *framing;
static const struct sicp_dialect *found[SICP_IDS];

static int set_framing(const struct attachment *a)
{
	struct sicp_ioc_config config;

	if (ioctl(a->control, SICP_IOC_GET_CONFIG, &config))
		return -1;
	memset(config.framing, 0, sizeof(config.framing));
	snprintf(config.framing, sizeof(config.framing), "%s", framing->name);
	return ioctl(a->control, SICP_IOC_SET_CONFIG, &config);
}

static int exchange_displays(const struct attachment *a, struct sicp_why *why)
{
	for_each_member(a, id) {
		struct sicp_ioc_display display = { .id = id };

		if (ioctl(a->control, SICP_IOC_REMOVE_DISPLAY, &display))
			return sicp_because_errno(why, "cannot remove display %u", id);
	}
	if (set_framing(a))
		return sicp_because_errno(why, "cannot set the framing %s", framing->name);

	for_each_member(a, id) {
		const char *fault = sicp_framing_id_fault(framing, id);

		if (fault)
			tell("%u is no ID in the framing %s: %s", id, framing->name, fault);
		else if (make_display(a, id, found[id] ?: stand_in(framing), why))
			tell("%s", why->text);
	}
	sicp_names_sweep(SICP_NO_PORT);
	return sicp_names_publish(&a->holder, 0, sicp_group(), why);
}

static void replace_stand_ins(const struct attachment *a)
{
	struct sicp_why why;
	int lock = sicp_admin_lock(&why);

	if (lock < 0 || exchange_displays(a, &why))
		tell("%s: %s", a->holder.place.name, why.text);
	else
		tell("%s: found the framing %s", a->holder.place.name, framing->name);
	if (lock >= 0)
		close(lock);
}

bool late_scan(const struct attachment *a, struct sicp_why *why)
{
	struct sicp_list *list = sicp_list_scan_fd(a->socket, a->port, a->late);
	const struct sicp_ioc_info *info;

	for (size_t i = 0; list && (info = sicp_list_get_info(list, i)); i++) {
		framing = sicp_framing_find(info->framing);
		found[info->id] = sicp_dialect_find(info->dialect);
	}
	if (!framing)
		sicp_because(why, 0, "%s", list ? "no display answered" : sicp_last_error());
	else if (framing != a->settings.framing)
		replace_stand_ins(a);
	sicp_list_free(list);
	return framing;
}

/* A display serves its callers in order, so a waiting power=on comes before our read. */
static void *replace_in_turn(void *data)
{
	const struct attachment *a = data;
	char node[SICP_NODE_SIZE], power[SICP_TEXT_SIZE];

	for_each_member(a, id) {
		struct sicp_display *display;

		display = sicp_display_open(sicp_node_name(node, a->holder.number, id), NULL);
		if (display)
			sicp_display_get(display, "power", power, sizeof(power));
		sicp_display_close(display);
	}
	replace_stand_ins(a);
	return NULL;
}

void late_finish(struct attachment *a)
{
	sicp_options_free(a->late);
	a->late = NULL;
	if (framing == a->settings.framing)
		start_thread(replace_in_turn, a);
}

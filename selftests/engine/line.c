// SPDX-License-Identifier: GPL-2.0-only
/* The engine's host, the clock, and the wire in both directions. */
#include <stdlib.h>

#include "world.h"

#define PLANS_MAX	2048
#define RING		4096	/* bytes on their way to the engine, or in its scanner */
#define MEANT_MAX	1024
#define DRIBBLE_GAP	(3 * MS)

struct world world;
bool world_tells;

/* Something that will happen. */
struct plan {
	struct plan *next;
	u64 time;
	enum { LEAVE, ARRIVE, ACT, SPEAK } kind;
	struct display *display;
	struct errand errand;		/* for SPEAK, its packet and fate only */
	u32 meant;
};

static struct line {
	struct plan *plans, *spare;
	size_t used;

	struct errand writing;
	size_t written;
	u64 full_until, sending_until, left_at;
	u64 confirmed;			/* the tick of the last write that succeeded */
	struct words asked;		/* the last packet that the engine began */

	size_t queued, delivered, traced;
	u64 receiving_until;
	u32 meanings;
} line;

static struct plan pool[PLANS_MAX];
static struct packet meant[MEANT_MAX];	/* [0] stays empty, for noise */
static struct {
	u64 time;
	u32 meant;
	u8 byte;
	bool flagged;
} ring[RING];

u32 world_random(u32 below)
{
	world.seed = world.seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (world.seed >> 32) * below >> 32;
}

void world_tell(const struct packet *packet, const char *format, ...)
{
	va_list args;

	if (!world_tells)
		return;
	printf("# %10.3f ", (double)world.now / MS);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	for (size_t i = 0; packet && i < packet->len; i++)
		printf(" %02x", packet->bytes[i]);
	putchar('\n');
}

static u64 later(u64 a, u64 b)
{
	return a > b ? a : b;
}

static struct plan *plan(u64 time, int kind)
{
	struct plan **link = &line.plans, *new = line.spare;

	if (new)
		line.spare = new->next;
	else if (line.used < PLANS_MAX)
		new = &pool[line.used++];
	else
		abort();

	while (*link && (*link)->time <= time)
		link = &(*link)->next;
	new->next = *link;
	new->time = time;
	new->kind = kind;
	*link = new;
	return new;
}

static void release(struct plan *old)
{
	old->next = line.spare;
	line.spare = old;
}

void line_defer(u64 time, struct display *display, const struct errand *errand)
{
	struct plan *new = plan(time, ACT);

	new->display = display;
	new->errand = *errand;
}

void line_speak(u64 time, const struct packet *bytes, const struct packet *original,
		const struct fate *fate)
{
	struct plan *new = plan(time, SPEAK);

	new->errand.packet = *bytes;
	new->errand.fate = *fate;
	new->meant = original ? 1 + line.meanings++ % (MEANT_MAX - 1) : 0;
	if (original)
		meant[new->meant] = *original;
}

static void speak(const struct plan *now)
{
	const struct packet *packet = &now->errand.packet;
	const struct fate *fate = &now->errand.fate;
	u64 time = later(world.now, line.receiving_until);

	/* Displays that all talk at once drown each other out. */
	if (world.engine.link_down || time > world.now + 300 * MS ||
	    line.queued - line.traced + packet->len > RING)
		return;

	for (size_t i = 0; i < packet->len; i++) {
		size_t at = line.queued++ % RING;

		time += world.byte_time + (fate->faults & DRIBBLE ? DRIBBLE_GAP : 0);
		ring[at].time = world.latency ? time - time % world.latency + world.latency : time;
		ring[at].meant = now->meant;
		ring[at].byte = packet->bytes[i];
		ring[at].flagged = (fate->faults & FLAGGED) && i == fate->at % packet->len;
	}
	line.receiving_until = time;
}

static void deliver(void)
{
	u8 bytes[64];
	size_t len = 0;

	while (line.delivered < line.queued && len < sizeof(bytes) &&
	       ring[line.delivered % RING].time <= world.now &&
	       !ring[line.delivered % RING].flagged)
		bytes[len++] = ring[line.delivered++ % RING].byte;

	if (len) {
		sicp_engine_receive(&world.engine, bytes, len, world.now);
	} else {
		sicp_engine_line_error(&world.engine, world.now);
		line.traced = ++line.delivered;
	}
}

static bool was_meant(const struct packet *got, size_t at)
{
	const struct packet *original = &meant[ring[at % RING].meant];

	return original->len == got->len && !memcmp(original->bytes, got->bytes, got->len);
}

/* Every byte is traced once and in order, which tells where a packet came from. */
static void on_traffic(struct sicp_engine *engine, u32 direction, const u8 *bytes, size_t len)
{
	struct packet got = { len };
	size_t first = line.traced;

	if (direction == SICP_DIRECTION_TX)
		return;

	line.traced += len;
	if (line.traced > line.delivered || bytes[0] != ring[first % RING].byte)
		violate("the traffic is not what was received");

	memcpy(got.bytes, bytes, len);
	world_tell(&got, direction == SICP_DIRECTION_RX ? "received" : "stray");
	if (direction == SICP_DIRECTION_RX)
		judge_packet(&got, was_meant(&got, first) || was_meant(&got, first + len - 1),
			     &line.asked);
}

static void on_event(struct sicp_engine *engine, struct sicp_node *node,
		     const struct sicp_ioc_event *event)
{
	world.events[event->type]++;
	if (event->value.error)
		violate("an event carries an error");
	if (event->type == SICP_EVENT_WRITTEN)
		line.confirmed = ++world.tick;
}

static void on_discard(struct sicp_engine *engine)
{
	for (struct plan **link = &line.plans; *link;) {
		struct plan *old = *link;

		if (old->kind == LEAVE) {
			*link = old->next;
			release(old);
		} else {
			link = &old->next;
		}
	}
	line.left_at = 0;
	line.written = 0;
}

bool line_holds(u8 id, u64 tick)
{
	struct words words;

	/* A write that succeeded may leave a spare try behind. */
	tick = later(tick, line.confirmed);
	for (const struct plan *next = line.plans; next; next = next->next)
		if (next->kind == LEAVE && next->errand.tick > tick &&
		    speech_request(world.subject->framing, &next->errand.packet, &words) &&
		    words.id == id && !words.asks)
			return true;
	return false;
}

static void begin_errand(const u8 *bytes, size_t len)
{
	struct errand *errand = &line.writing;

	errand->packet.len = len;
	memcpy(errand->packet.bytes, bytes, len);
	if (!speech_request(world.subject->framing, &errand->packet, &line.asked))
		violate("a malformed packet was sent");

	errand->tick = ++world.tick;
	errand->written_at = world.now;
	for (size_t i = 0; i < world.displays; i++) {
		errand->press[i] = world.display[i].press;
		errand->step[i] = world.display[i].step;
	}
	if (world.played < world.scripted)
		errand->fate = world.script[world.played++ % SCRIPT_MAX];
	else
		errand->fate = world.draw ? world.draw(&line.asked) : world.usual;
	world.packets++;
	world_tell(&errand->packet, "sent, with faults %#x and %u ms:", errand->fate.faults,
		   (u32)(errand->fate.delay / MS));
}

static void leave(const struct errand *errand)
{
	u64 start = later(world.now, line.sending_until);

	line.sending_until = start + errand->packet.len * world.byte_time;
	if (errand->fate.faults & ECHO)
		line_speak(start, &errand->packet, &errand->packet, &(struct fate){});
	plan(line.sending_until, ARRIVE)->errand = *errand;
}

static size_t host_write(const u8 *bytes, size_t len)
{
	struct errand *errand = &line.writing;
	const struct fate *fate = &errand->fate;

	if (world.now < line.full_until)
		return 0;
	if (world.engine.link_down)
		violate("a packet was sent while the link was down");

	if (!line.written) {
		begin_errand(bytes, len);
		if (fate->faults & PARTIAL) {
			line.full_until = world.now + fate->delay;
			line.written = 1 + fate->at % (len - 1);
			return line.written;
		}
	} else if (line.written + len != errand->packet.len ||
		   memcmp(bytes, errand->packet.bytes + line.written, len)) {
		violate("half a packet was neither finished nor discarded");
	}

	line.written = 0;
	if (fate->faults & HELD)
		line.left_at = later(line.left_at, world.now + fate->delay);
	if (line.left_at >= world.now)
		plan(line.left_at, LEAVE)->errand = *errand;
	else
		leave(errand);
	return len;
}

void line_run_engine(void)
{
	const u8 *bytes;
	size_t len;

	do {
		len = sicp_engine_run(&world.engine, world.now, &bytes);
		len = len ? host_write(bytes, len) : 0;
		sicp_engine_sent(&world.engine, len, world.now);
	} while (len);
}

static void carry_out(void)
{
	struct plan *now = line.plans;

	line.plans = now->next;
	if (now->kind == LEAVE)
		leave(&now->errand);
	else if (now->kind == ARRIVE)
		display_hear(&now->errand);
	else if (now->kind == ACT)
		display_act(now->display, &now->errand);
	else
		speak(now);
	release(now);
}

bool world_step(u64 limit)
{
	u64 planned = line.plans ? line.plans->time : SICP_NEVER;
	u64 input = line.delivered < line.queued ? ring[line.delivered % RING].time : SICP_NEVER;
	u64 timer = sicp_engine_deadline(&world.engine), next;

	if (timer != SICP_NEVER && world.timer_slack)
		timer += world.timer_slack - timer % world.timer_slack;
	if (line.full_until > world.now && line.full_until < timer)
		timer = line.full_until;

	next = planned < input ? planned : input;
	next = timer < next ? timer : next;
	if (next > limit || *world.violation)
		return false;

	world.now = later(world.now, next);
	if (next == planned) {
		carry_out();
		if (line.full_until != world.now)
			return true;
	} else if (next == input) {
		deliver();
	}
	line_run_engine();
	if (sicp_engine_deadline(&world.engine) <= world.now)
		violate("the engine asks to be run again at once");
	return true;
}

void world_pass(u64 time)
{
	u64 limit = world.now + time;

	while (world_step(limit))
		;
	world.now = limit;
}

void world_settle(void)
{
	u64 limit = world.now + PATIENCE;

	while (world_step(limit))
		;
	if (world.live)
		violate("a request never ended");
	if (sicp_engine_deadline(&world.engine) != SICP_NEVER)
		violate("an idle port has a deadline");
	for (size_t i = 0; i < world.displays; i++)
		world.display[i].deceived = false;
}

void world_set_link(bool up)
{
	world_tell(NULL, "link %s", up ? "up" : "down");
	sicp_engine_set_link(&world.engine, up, world.now);
	line_run_engine();
}

void world_configure(u32 timeout_ms, u32 retries, u32 gap_ms, u32 wake_ms)
{
	struct sicp_ioc_config config = {
		.timeout_ms = timeout_ms, .retries = retries, .gap_ms = gap_ms, .wake_ms = wake_ms,
	};

	strcpy(config.framing, world.subject->name);
	if (sicp_engine_configure(&world.engine, &config))
		abort();
}

void world_start(enum framing framing, size_t displays)
{
	static const struct sicp_engine_ops ops = {
		.done = call_done, .event = on_event, .traffic = on_traffic, .discard = on_discard,
	};

	memset(&world, 0, sizeof(world));
	line = (struct line){};
	world.subject = &subjects[framing];
	world.now = 1000 * MS;
	world.thinking = MS;
	world.displays = displays;

	sicp_engine_init(&world.engine, &ops);
	world_configure(500, 2, 0, 0);
	sicp_engine_set_baud(&world.engine, 0);
	world.byte_time = 10000 * MS / world.engine.baud;

	for (size_t i = 0; i < displays; i++) {
		struct display *display = &world.display[i];

		display->id = i + 1;
		memcpy(display->level, (u8[]){ 1, 30 + i, 50, 51, 52 }, LEVELS);
		if (sicp_engine_add(&world.engine, &display->node, display->id,
				    sicp_dialect_find(world.subject->dialect)))
			abort();
	}
}

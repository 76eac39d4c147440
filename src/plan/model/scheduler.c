#include "plan/model/scheduler.h"

#include <string.h>

#define LANE_BITS 12

struct envelope {
	uint32_t from, to;
	uint16_t kind;
	uint16_t posted; /* the slot that holds the body */
	uint32_t size;
	size_t offset;
};

/* One tick on a wheel that is longer than any delay. */
struct slot {
	struct LIST(struct envelope) due;
	struct LIST(uint64_t) bodies; /* of the messages sent in this tick */
};

struct scheduler {
	struct search *search;
	struct rng rng;
	uint64_t now, in_flight;
	bool halted;
	unsigned slots;
	struct slot *wheel;
	bool *has_mail;
	struct ids woken;
	/* When the last message between two agents is due. Pairs that share a lane wait more. */
	uint64_t lanes[1 << LANE_BITS];
};

struct scheduler *scheduler_new(uint32_t agents, struct search *search)
{
	struct scheduler *scheduler = NEW(struct scheduler, 1);

	scheduler->search = search;
	scheduler->rng = rng_stream(search->tuning.seed, 1);
	scheduler->slots = search->tuning.delay + 1;
	scheduler->wheel = NEW(struct slot, scheduler->slots);
	scheduler->has_mail = NEW(bool, agents);
	for (uint32_t agent = 0; agent < agents; agent++)
		LIST_ADD(scheduler->woken, agent);
	return scheduler;
}

void scheduler_free(struct scheduler *scheduler)
{
	for (unsigned i = 0; i < scheduler->slots; i++) {
		free(scheduler->wheel[i].due.items);
		free(scheduler->wheel[i].bodies.items);
	}
	free(scheduler->wheel);
	free(scheduler->has_mail);
	free(scheduler->woken.items);
	free(scheduler);
}

static unsigned draw_delay(struct scheduler *scheduler, uint32_t from, uint32_t to)
{
	uint32_t hash = (from * 0x85ebca6bU + to) * 0x9e3779b1U;
	uint64_t *lane = &scheduler->lanes[hash >> (32 - LANE_BITS)];
	uint64_t due = scheduler->now + 1 + rng_below(&scheduler->rng, scheduler->slots - 1);

	if (due > *lane)
		*lane = due;
	return *lane - scheduler->now;
}

void scheduler_send_all(struct scheduler *scheduler, uint32_t from, const struct ids *to,
			unsigned kind, const void *body, size_t size)
{
	unsigned posted = scheduler->now % scheduler->slots;
	struct slot *slot = &scheduler->wheel[posted];
	size_t offset = slot->bodies.count, words = size / sizeof(uint64_t) + 1;

	LIST_RESERVE(slot->bodies, words);
	if (size > 0)
		memcpy(slot->bodies.items + offset, body, size);
	slot->bodies.count += words;

	FOR_EACH (agent, *to) {
		unsigned due = (posted + draw_delay(scheduler, from, *agent)) % scheduler->slots;

		LIST_ADD(scheduler->wheel[due].due,
			 (struct envelope){ from, *agent, kind, posted, size, offset });
	}
	scheduler->in_flight += to->count;
	scheduler->search->messages += to->count;
	search_spend(scheduler->search, 4 * to->count);
}

void scheduler_send(struct scheduler *scheduler, uint32_t from, uint32_t to, unsigned kind,
		    const void *body, size_t size)
{
	scheduler_send_all(scheduler, from, &(struct ids){ &to, 1, 1 }, kind, body, size);
}

void scheduler_halt(struct scheduler *scheduler)
{
	scheduler->halted = true;
}

static bool may_go_on(struct scheduler *scheduler)
{
	return !scheduler->halted && search_spend(scheduler->search, 1);
}

static void deliver(struct scheduler *scheduler, const struct protocol *protocol, void *agents)
{
	struct slot *slot = &scheduler->wheel[++scheduler->now % scheduler->slots];

	slot->bodies.count = 0;
	FOR_EACH (envelope, slot->due) {
		const uint64_t *body =
			scheduler->wheel[envelope->posted].bodies.items + envelope->offset;

		if (!may_go_on(scheduler))
			return;
		protocol->receive(agents,
				  &(struct message){ envelope->from, envelope->to, envelope->kind,
						     body, envelope->size });
		if (!scheduler->has_mail[envelope->to])
			LIST_ADD(scheduler->woken, envelope->to);
		scheduler->has_mail[envelope->to] = true;
	}
	scheduler->in_flight -= slot->due.count;
	slot->due.count = 0;
}

bool scheduler_run(struct scheduler *scheduler, const struct protocol *protocol, void *agents)
{
	for (;;) {
		FOR_EACH (agent, scheduler->woken) {
			scheduler->has_mail[*agent] = false;
			if (may_go_on(scheduler))
				protocol->act(agents, *agent);
		}
		scheduler->woken.count = 0;
		if (!may_go_on(scheduler))
			return false;
		if (scheduler->in_flight == 0)
			return true;
		if (!protocol->counts_rounds) {
			if (!search_has_rounds(scheduler->search))
				return false;
			scheduler->search->rounds++;
		}
		deliver(scheduler, protocol, agents);
	}
}

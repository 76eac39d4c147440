/*
 * Carries messages between agents. Time passes in ticks, and each message takes a random number of
 * them, but never overtakes another between the same two agents.
 */
#pragma once

#include "plan/model/memory.h"
#include "plan/model/search.h"

#define DELAY_MAX 1000

struct message {
	uint32_t from, to;
	unsigned kind;
	const void *body; /* good until receive() returns */
	size_t size;
};

/* In each tick all messages that are due are received, then each agent that had one acts. */
struct protocol {
	void (*receive)(void *agents, const struct message *message);
	void (*act)(void *agents, uint32_t agent);
	bool counts_rounds; /* otherwise a tick is a round */
};

struct scheduler;

struct scheduler *scheduler_new(uint32_t agents, struct search *search);
void scheduler_free(struct scheduler *scheduler);

/* Both copy the body. */
void scheduler_send(struct scheduler *scheduler, uint32_t from, uint32_t to, unsigned kind,
		    const void *body, size_t size);
void scheduler_send_all(struct scheduler *scheduler, uint32_t from, const struct ids *to,
			unsigned kind, const void *body, size_t size);

/* For an agent that has the last word. */
void scheduler_halt(struct scheduler *scheduler);

/* Every agent acts once to begin. True if the run ends because no message is left. */
bool scheduler_run(struct scheduler *scheduler, const struct protocol *protocol, void *agents);

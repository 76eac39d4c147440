/*
 * The working of one agent's reasoning: each value that it has removed, and why. It is rubbed out
 * before every use, so the agents can share one and learn nothing from it.
 */
#pragma once

#include "plan/dmac/agent.h"

enum cause {
	BY_ASSUMPTION, /* a predecessor's proposal, or the agent's own decision */
	BY_DOMAIN,
	BY_CONSTRAINT,
	BY_NOGOOD,
};

struct removal {
	uint32_t variable, level;
	struct values values;
	enum cause cause;
	struct use use;  /* BY_CONSTRAINT */
	uint32_t nogood; /* BY_NOGOOD */
};

struct trail {
	const struct csp *csp;
	struct search *search;
	struct dmac_agent *agent;
	struct values all;

	struct values *box;
	struct LIST(struct removal) removals;
	uint32_t level;
	bool failed; /* the last removal emptied a domain */

	/* Signatures of the variables that have changed since these were last looked at. */
	uint64_t news_for_nogoods, news_for_constraints;
	struct values *wanted, *assumed; /* for explanations; empty between them */
};

void trail_start(struct trail *trail, const struct csp *csp, struct search *search);
void trail_free(struct trail *trail);

/* Starts again at level 0, with the agent's own domain. */
void trail_begin(struct trail *trail, struct dmac_agent *agent);
void trail_assume(struct trail *trail, uint32_t level, const struct literal *literal);

/* Arc consistency on the agent's nogoods and constraints. False if it fails, or is cut short. */
bool trail_settle(struct trail *trail);

/*
 * Gives the nogood "these values of this variable, with the assumptions that removed them", from
 * the first so many removals. Returns the highest level among those assumptions.
 */
uint32_t trail_explain(struct trail *trail, size_t removals, const struct literal *removed,
		       struct literals *nogood);

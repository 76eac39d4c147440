/*
 * One agent of dmac. Agents are numbered by priority, and the proposals of agent k make up level
 * k + 1 of the search. Level 0 is what holds under any proposals.
 */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

/* "The variable's value is in the set." */
struct literal {
	uint32_t variable;
	struct values set;
};

struct literals LIST(struct literal);

/* A literal that a predecessor proposes. */
struct aggregate {
	uint32_t level;
	struct literal literal;
};

struct aggregates LIST(struct aggregate);

/* The topic of a "nogood" message. That of a label is its level and variable. */
#define COMPLAINT_TOPIC UINT64_MAX

/* Literals that cannot all hold. It follows from the problem, so it is never wrong, only idle. */
struct nogood {
	struct literals literals;
	uint64_t signature; /* a bit for each variable, modulo 64 */
	bool useful;        /* it pruned something, or failed, when the agent last thought */
	bool announced;     /* what it prunes is no news to others */

	/* A sender's latest on each topic is kept even if idle, as the view may be behind. */
	uint32_t sender; /* NO_ID once superseded */
	uint64_t topic;
};

struct dmac_agent {
	uint32_t level;
	uint32_t variable;
	struct ids constraints; /* those that it enforces */

	struct aggregates view; /* by level */
	struct LIST(struct nogood) nogoods;
	struct literals decisions; /* the stack of its own search */

	struct ids scope;          /* the variables on which it makes proposals */
	struct values *proposed;   /* by place in the scope */
	struct ids *subscribers;   /* likewise: successors that asked to be told */
	struct ids linked;         /* the variables on which it hears proposals, sorted */
	struct literals complaint; /* the last nogood that it sent */
	uint32_t complained_to;
	bool has_announced_domain;
};

/* Each of these copies the literals. */
struct nogood *dmac_remember(struct dmac_agent *agent, const struct literal *literals,
			     size_t count);
struct nogood *dmac_file(struct dmac_agent *agent, const struct literal *literals, size_t count,
			 uint32_t sender, uint64_t topic);

void dmac_see(struct dmac_agent *agent, const struct aggregate *aggregate);

/* Drops idle nogoods. Each of the rest removes a value or has a slot, so space is polynomial. */
void dmac_forget(struct dmac_agent *agent);

void dmac_agent_free(struct dmac_agent *agent);

static inline uint64_t signature_of(uint32_t variable)
{
	return UINT64_C(1) << variable % 64;
}

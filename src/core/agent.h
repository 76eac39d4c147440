/*
 * One radio's decisions. A slot is agent_observe(), agent_decide(), and after a move
 * agent_moved().
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/airtime.h"
#include "core/channel.h"
#include "core/rng.h"

enum policy {
	POLICY_CLASSIC,
};

enum verdict {
	VERDICT_UNKNOWN,
	VERDICT_SATISFIED,
	VERDICT_UNSATISFIED,
};

struct agent_config {
	enum policy policy;
	double a, b;
	double threshold;
	double slot; /* seconds */
};

struct candidate {
	struct channel channel;
};

struct agent {
	struct agent_config config;
	struct rng rng;
	size_t count;
	size_t current;
	double *p;
	struct candidate *candidates;
	struct airtime airtime; /* of the last slot */
	enum verdict verdict;
};

enum cause {
	CAUSE_UNMEASURED,
	CAUSE_SATISFIED,
	CAUSE_DREW_SAME,
	CAUSE_DREW_OTHER,
};

struct decision {
	bool move;
	size_t target; /* the current channel, unless it moves */
	enum cause cause;
};

struct agent_config agent_defaults(enum policy policy);
void agent_init(struct agent *agent, const struct agent_config *config, struct rng rng);
void agent_free(struct agent *agent);

/*
 * Sets the channels to choose among, one of which the radio is on. What was learned about a
 * channel that stays is kept. The only call that allocates; on failure nothing changes.
 */
bool agent_set_domain(struct agent *agent, const struct channel *channels, size_t count,
		      size_t current);

enum verdict agent_judge(const struct agent_config *config, const struct airtime *airtime);
enum verdict agent_observe(struct agent *agent, const struct airtime *airtime);
struct decision agent_decide(struct agent *agent);

/* The radio is now on another channel of the domain, whoever moved it. */
void agent_moved(struct agent *agent, size_t index);

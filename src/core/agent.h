/*
 * One radio's decisions. A slot is agent_observe(), any probes that agent_next_probe() asks for,
 * agent_decide(), and for a move agent_pay() before it and agent_moved() after.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/airtime.h"
#include "core/channel.h"
#include "core/probe.h"
#include "core/rng.h"

/* A whole band, and the channel that the radio was found on. */
#define AGENT_CHANNELS_MAX (BAND_CHANNELS_MAX + 1)

enum policy {
	POLICY_GUIDED,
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
	double slot;   /* seconds */
	double budget; /* switches a day; classic ignores it */
	bool probe;
};

struct candidate {
	struct channel channel;
	double seen;        /* estimated foreign demand, where 1 fills the channel */
	double surcharge;   /* the caller's: added to seen for a move here */
	double measured_at; /* on the agent's clock */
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
	double tokens;     /* a switch takes one */
	double disruption; /* the caller's: multiplies the reluctance to switch, normally 1 */
	double now;        /* seconds, counted in slots */
	unsigned hurt_slots;
	unsigned probes_due;
	size_t last_probed;
};

enum cause {
	CAUSE_UNMEASURED,
	CAUSE_SATISFIED,
	CAUSE_DREW_SAME,
	CAUSE_DREW_OTHER,
	CAUSE_NO_BUDGET,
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

/* Gives each channel to probe in this slot, then false. The caller may skip any of them. */
bool agent_next_probe(struct agent *agent, size_t *index);
void agent_probed(struct agent *agent, size_t index, const struct probe *probe);

/* Spends nothing, so the caller is free not to move. */
struct decision agent_decide(struct agent *agent);

/* Takes tokens for a switch. A negative amount is a refund. */
void agent_pay(struct agent *agent, double tokens);

/* The radio is now on another channel of the domain, whoever moved it. */
void agent_moved(struct agent *agent, size_t index);

/* The most tokens that an agent can save up. */
double agent_capacity(const struct agent_config *config);

/* Seconds since a candidate was last measured, or INFINITY. */
double agent_estimate_age(const struct agent *agent, size_t index);

/* Fills out[agent->count] with each channel's chance at the next draw. */
void agent_chances(const struct agent *agent, double *out);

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

/* Demand is in shares of a channel's air, so 1 fills it. Times are on the agent's count of slots.
 */
struct candidate {
	struct channel channel;
	double seen;      /* estimated foreign demand */
	double surcharge; /* the caller's: what a move here must gain besides */
	double busy;      /* the mean of the last few probes */
	double samples;   /* and how many those are, in effect */
	double aps;       /* heard there */
	double measured_at, counted_at, used_at, asked_at;
};

/* What a radio has learned about its own lot. */
struct experience {
	bool active;      /* it has traffic now */
	double duty;      /* the share of slots in which it has */
	double want;      /* the air that it takes when nothing holds it back */
	double demand;    /* of the others on its channel, as the air that it wins implies */
	double usual;     /* the mean of that, over all the channels that it has been on */
	double leak;      /* the share of the APs on overlapping channels that seem to contend */
	unsigned history; /* slots in duty and usual */
	unsigned sending_slots, calm_slots; /* in a row */
	unsigned hurt_slots;                /* in this spell, on this channel */
	unsigned search_slots;              /* the last of those in which it was free to move */
	double moves;                       /* lately: they fade over about a week of usual slots */
	unsigned hops;                      /* moves since it was last satisfied */
	bool newcomer; /* it has been hurt ever since it came to this channel */
};

/* The probes of the current slot, and what carries over to the next. */
struct search {
	bool looking, answered, count_here;
	unsigned turns, checks; /* still to come */
	bool chose_move;
	bool ignored; /* a move that it chose in this spell was not made, as in a dry run */
	size_t last;
	double next_round;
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
	double tokens; /* a switch takes one */

	double disruption; /* the caller's: multiplies the price of a switch, normally 1 */
	double slots;      /* so far */
	struct experience experience;
	struct search search;
};

enum cause {
	CAUSE_UNMEASURED,
	CAUSE_SATISFIED,
	CAUSE_DREW_SAME,
	CAUSE_DREW_OTHER,
	/* The rest are guided's alone. */
	CAUSE_NO_CHOICE,
	CAUSE_NO_BUDGET,
	CAUSE_IDLE,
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

/*
 * Gives each channel to probe in this slot, then false. The caller may skip any of them. A probe of
 * the current channel serves only to count the APs there.
 */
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

/* Fills out[agent->count] with each channel's chance at a draw made now. */
void agent_chances(const struct agent *agent, double *out);

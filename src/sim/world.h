/* One run in progress, and the policies that can play in it. */
#pragma once

#include "core/agent.h"
#include "site/air.h"
#include "util/progress.h"

#define SLOT_SECONDS 10
#define SLOTS_A_DAY 8640

/* All that a run depends on, but for the policy and the seed. */
struct scenario {
	const struct site *site;
	const struct graph *graph;
	struct channel channels[AGENT_CHANNELS_MAX];
	size_t channel_count;
	uint64_t slots;
	bool bursty;
	bool sync;
	double noise; /* multiplies the air model's */
	double missed_beacons;
	bool probe; /* guided may */
	double budget;
};

/* The fair share of any set of APs and slots is exp(log_share / load). */
struct score {
	double load, log_share;
};

struct player {
	struct rng noise;
	struct rng traffic;
	uint64_t next_burst_edge; /* a slot */
	bool active;
	bool pinned;
	uint8_t current, target; /* among the scenario's channels */
	uint8_t phase;
	uint64_t switches, probes;
	struct score score;
};

/* Where a run stands in a longer job, for the progress bar. */
struct job {
	struct progress *progress;
	unsigned done, total;
};

struct world {
	const struct scenario *scenario;
	const struct strategy *strategy;
	uint64_t seed;
	uint64_t slot;
	size_t count;
	struct air air;
	struct player *players;
	struct agent *agents;  /* for guided and classic */
	const struct job *job; /* may be NULL */
};

/* Each use of chance has a stream of its own, so that every policy meets the same day. */
enum stream {
	STREAM_START,
	STREAM_TRAFFIC,
	STREAM_NOISE,
	STREAM_POLICY,
};

static inline struct rng world_stream(const struct world *world, enum stream stream, size_t ap)
{
	return rng_stream(world->seed, (uint64_t)stream << 32 | ap);
}

struct strategy {
	const char *name;
	const char *summary;
	/* Puts every AP that is not pinned on the air. Fails only for want of memory. */
	bool (*start)(struct world *world);
	/* One AP's turn in a slot: gives the channel that it wants. NULL if APs never move. */
	size_t (*act)(struct world *world, size_t ap);
	/* It plans for each AP's full load, not for the traffic of the moment. */
	bool knows_loads;
};

#define STRATEGY_COUNT 6
extern const struct strategy strategies[STRATEGY_COUNT];

/* NULL if there is none of that name. */
const struct strategy *strategy_find(const char *name);

static inline void world_place(struct world *world, size_t ap, size_t index)
{
	world->players[ap].current = world->players[ap].target = index;
	air_place(&world->air, ap, world->scenario->channels[index]);
}

static inline void world_show_progress(const struct world *world, double fraction)
{
	const struct job *job = world->job;

	if (job)
		progress_update(job->progress, world->strategy->name,
				(job->done + fraction) / job->total);
}

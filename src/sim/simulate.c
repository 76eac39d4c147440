#include "sim/simulate.h"

#include <math.h>

#define BURST_SLOTS (20.0 * 60 / SLOT_SECONDS)
#define LULL_SLOTS (40.0 * 60 / SLOT_SECONDS)
#define LULL_LOAD 0.02
#define PROGRESS_AP_SLOTS 100000

struct scenario scenario_defaults(void)
{
	return (struct scenario){ .slots = SLOTS_A_DAY,
				  .noise = 1,
				  .missed_beacons = AIR_MISSED_BEACONS,
				  .probe = true,
				  .budget = agent_defaults(POLICY_GUIDED).budget };
}

double score_fair_share(struct score score)
{
	return score.load > 0 ? exp(score.log_share / score.load) : 1;
}

double per_day(const struct scenario *scenario, double count)
{
	return count * SLOTS_A_DAY / (double)scenario->slots;
}

static void score_add(struct score *sum, struct score score)
{
	sum->load += score.load;
	sum->log_share += score.log_share;
}

/* Starts a burst or a lull, of geometric length. */
static void set_active(struct world *world, size_t ap, bool active)
{
	const struct scenario *scenario = world->scenario;
	struct player *player = &world->players[ap];
	double load = model_load(scenario->graph->model, &scenario->site->aps[ap]);
	double mean = active ? BURST_SLOTS : LULL_SLOTS;

	player->active = active;
	player->next_burst_edge =
		world->slot + 1 +
		(uint64_t)(log(1 - rng_unit(&player->traffic)) / log(1 - 1 / mean));
	air_set_load(&world->air, ap, active ? load : fmin(load, LULL_LOAD));
}

static void start_traffic(struct world *world)
{
	for (size_t ap = 0; ap < world->count; ap++)
		set_active(world, ap,
			   rng_unit(&world->players[ap].traffic) <
				   BURST_SLOTS / (BURST_SLOTS + LULL_SLOTS));
}

static bool world_start(struct world *world)
{
	const struct scenario *scenario = world->scenario;

	world->players = calloc(world->count, sizeof(*world->players));
	if (!world->players || !air_init(&world->air, scenario->site, scenario->graph))
		return false;
	world->air.noise *= scenario->noise;
	world->air.probe_noise *= scenario->noise;
	world->air.missed_beacons = scenario->missed_beacons;
	for (size_t ap = 0; ap < world->count; ap++)
		world->players[ap] =
			(struct player){ .noise = world_stream(world, STREAM_NOISE, ap),
					 .traffic = world_stream(world, STREAM_TRAFFIC, ap),
					 .pinned = site_is_pinned(&scenario->site->aps[ap]) };
	if (scenario->bursty && !world->strategy->knows_loads)
		start_traffic(world);
	if (!world->strategy->start(world))
		return false;
	if (scenario->bursty && world->strategy->knows_loads)
		start_traffic(world);
	return true;
}

static void world_free(struct world *world)
{
	for (size_t ap = 0; world->agents && ap < world->count; ap++)
		agent_free(&world->agents[ap]);
	free(world->agents);
	free(world->players);
	air_free(&world->air);
}

static void move(struct world *world, size_t ap)
{
	struct player *player = &world->players[ap];

	if (player->target != player->current) {
		player->switches++;
		world_place(world, ap, player->target);
	}
}

static void run_slot(struct world *world)
{
	const struct scenario *scenario = world->scenario;

	for (size_t ap = 0; scenario->bursty && ap < world->count; ap++)
		if (world->players[ap].next_burst_edge == world->slot)
			set_active(world, ap, !world->players[ap].active);
	for (size_t ap = 0; ap < world->count; ap++) {
		struct player *player = &world->players[ap];
		double load = (double)world->air.aps[ap].load / AIR_UNIT;
		double share = air_share(&world->air, ap);

		/* Before it acts: an AP has lived through the slot that it measures. */
		score_add(&player->score,
			  (struct score){ load, share < 1 ? load * log(share) : 0 });
		if (world->strategy->act && !player->pinned)
			player->target = world->strategy->act(world, ap);
		if (!scenario->sync)
			move(world, ap);
	}
	for (size_t ap = 0; scenario->sync && ap < world->count; ap++)
		move(world, ap);
	world->slot++;
}

static void note_settling(const struct world *world, struct outcome *outcome)
{
	if (!outcome->settled && world->air.conflicted == 0) {
		outcome->settled = true;
		outcome->settled_slot = world->slot;
	}
}

/* Brings the outcome up to date, and adds a moment to its timeline. */
static void take_stock(const struct world *world, struct outcome *outcome)
{
	struct score before = outcome->all;
	double switches = 0, probes = 0, unpinned = 0;

	outcome->all = outcome->unpinned = (struct score){ 0 };
	for (size_t ap = 0; ap < world->count; ap++) {
		const struct player *player = &world->players[ap];

		outcome->aps[ap] =
			(struct ap_outcome){ world->air.aps[ap].channel, player->switches,
					     player->probes, player->score };
		score_add(&outcome->all, player->score);
		if (player->pinned)
			continue;
		score_add(&outcome->unpinned, player->score);
		switches += (double)player->switches;
		probes += (double)player->probes;
		unpinned++;
	}
	outcome->switches = switches / fmax(unpinned, 1);
	outcome->probes = probes / fmax(unpinned, 1);

	struct score since = { outcome->all.load - before.load,
			       outcome->all.log_share - before.log_share };

	outcome->timeline[outcome->moments++] =
		(struct moment){ world->slot, score_fair_share(since), outcome->switches };
}

static void run(struct world *world, struct outcome *outcome)
{
	uint64_t slots = world->scenario->slots;
	uint64_t step = (slots + TIMELINE_POINTS - 1) / TIMELINE_POINTS;
	uint64_t progress_step = 1 + PROGRESS_AP_SLOTS / world->count;

	note_settling(world, outcome);
	while (world->slot < slots) {
		run_slot(world);
		note_settling(world, outcome);
		if (world->slot % step == 0 || world->slot == slots)
			take_stock(world, outcome);
		if (world->slot % progress_step == 0)
			world_show_progress(world, (double)world->slot / (double)slots);
	}
}

bool simulate(const struct scenario *scenario, const struct strategy *strategy, uint64_t seed,
	      const struct job *job, struct outcome *outcome)
{
	struct world world = { .scenario = scenario,
			       .strategy = strategy,
			       .seed = seed,
			       .count = scenario->site->count,
			       .job = job };

	*outcome = (struct outcome){ .strategy = strategy,
				     .seed = seed,
				     .aps = calloc(world.count, sizeof(*outcome->aps)) };

	bool good = outcome->aps && world_start(&world);

	if (good)
		run(&world, outcome);
	else
		outcome_free(outcome);
	world_free(&world);
	return good;
}

void outcome_free(struct outcome *outcome)
{
	free(outcome->aps);
	outcome->aps = NULL;
}

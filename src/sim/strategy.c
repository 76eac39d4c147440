/* The daemon's agent as a player, and its rivals. */
#include <math.h>
#include <strings.h>

#include "sim/central.h"
#include "sim/world.h"

#define GREEDY_PERIOD (5 * 60 / SLOT_SECONDS)
#define GREEDY_MARGIN 0.15

static struct probe probe(struct world *world, size_t ap, size_t index)
{
	struct player *player = &world->players[ap];

	player->probes++;
	return air_probe(&world->air, ap, world->scenario->channels[index], &player->noise);
}

static bool start_random(struct world *world)
{
	for (size_t ap = 0; ap < world->count; ap++) {
		struct rng rng = world_stream(world, STREAM_START, ap);

		if (!world->players[ap].pinned)
			world_place(world, ap, rng_below(&rng, world->scenario->channel_count));
		world->players[ap].phase = rng_below(&rng, GREEDY_PERIOD);
	}
	return true;
}

/* Probes every channel, and gives the least busy. Ties fall at random. */
static size_t survey(struct world *world, size_t ap, double *busy)
{
	size_t best = 0, ties = 0;

	for (size_t j = 0; j < world->scenario->channel_count; j++) {
		busy[j] = probe(world, ap, j).busy;
		if (busy[j] > busy[best])
			continue;
		ties = busy[j] < busy[best] ? 1 : ties + 1;
		if (rng_below(&world->players[ap].noise, ties) == 0)
			best = j;
	}
	return best;
}

static bool start_acs(struct world *world)
{
	double busy[AGENT_CHANNELS_MAX];

	for (size_t ap = 0; ap < world->count; ap++)
		if (!world->players[ap].pinned)
			world_place(world, ap, survey(world, ap, busy));
	return true;
}

static size_t act_greedy(struct world *world, size_t ap)
{
	const struct player *player = &world->players[ap];
	double busy[AGENT_CHANNELS_MAX] = { 0 };

	if (world->slot % GREEDY_PERIOD != player->phase)
		return player->current;

	size_t best = survey(world, ap, busy);

	return busy[best] < busy[player->current] - GREEDY_MARGIN ? best : player->current;
}

static bool start_central(struct world *world)
{
	return start_random(world) && central_plan(world);
}

static bool start_agents(struct world *world, enum policy policy)
{
	const struct scenario *scenario = world->scenario;
	struct agent_config config = agent_defaults(policy);

	config.slot = SLOT_SECONDS;
	config.probe = scenario->probe;
	config.budget = scenario->budget;
	world->agents = calloc(world->count, sizeof(*world->agents));
	if (!world->agents || !start_random(world))
		return false;
	for (size_t ap = 0; ap < world->count; ap++) {
		agent_init(&world->agents[ap], &config, world_stream(world, STREAM_POLICY, ap));
		if (!agent_set_domain(&world->agents[ap], scenario->channels,
				      scenario->channel_count, world->players[ap].current))
			return false;
	}
	return true;
}

static bool start_guided(struct world *world)
{
	return start_agents(world, POLICY_GUIDED);
}

static bool start_classic(struct world *world)
{
	return start_agents(world, POLICY_CLASSIC);
}

/* The daemon's slot, call for call. */
static size_t act_agent(struct world *world, size_t ap)
{
	struct agent *agent = &world->agents[ap];
	struct airtime airtime = air_measure(&world->air, ap, &world->players[ap].noise);
	size_t index;

	agent_observe(agent, &airtime);
	while (agent_next_probe(agent, &index)) {
		struct probe found = probe(world, ap, index);

		agent_probed(agent, index, &found);
	}

	struct decision decision = agent_decide(agent);

	if (decision.move) {
		agent_pay(agent, 1);
		agent_moved(agent, decision.target);
	}
	return decision.target;
}

const struct strategy strategies[STRATEGY_COUNT] = {
	{ "random", "picks a channel once, blindly", .start = start_random },
	{ "acs", "picks the least busy channel once, at boot", .start = start_acs },
	{ "greedy", "scans every 5 minutes, and moves to a less busy channel",
	  .start = start_random, .act = act_greedy },
	{ "classic", "cfld with CFL as published", .start = start_classic, .act = act_agent },
	{ "guided", "cfld's default", .start = start_guided, .act = act_agent },
	{ "central", "one fixed plan, from knowledge of the whole site", .start = start_central,
	  .knows_loads = true },
};

const struct strategy *strategy_find(const char *name)
{
	for (size_t i = 0; i < STRATEGY_COUNT; i++)
		if (strcasecmp(name, strategies[i].name) == 0)
			return &strategies[i];
	return NULL;
}

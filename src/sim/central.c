#include "sim/central.h"

#include <math.h>

/* A small site gets more tries for each AP than a large one can afford. */
#define TRIES 500000
#define SWEEPS_MIN 300
#define SWEEPS_MAX 20000
#define HOT 0.3
#define COLD 0.003
/* Sharing a channel that has room costs nothing, so this breaks the tie. */
#define CONTENDER_COST 1e-4

/* What an AP takes off the site's fair share, in logarithms. */
static double loss(const struct air_ap *ap, int64_t demand)
{
	int64_t wanted = ap->load + demand;

	return wanted > AIR_UNIT ? ap->load * log((double)wanted / AIR_UNIT) / AIR_UNIT : 0;
}

/* How a move would change the summed loss. Only the AP and those that hear it are touched. */
static double move_cost(const struct air *air, size_t ap, struct channel channel)
{
	const struct graph *graph = air->graph;
	const struct air_ap *self = &air->aps[ap];
	int64_t demand = 0;
	double cost = 0;

	for (const struct neighbour *n = graph->hears[ap]; n < graph->hears[ap + 1]; n++)
		if (graph_contends(n, channel, air->aps[n->ap].channel))
			demand += air->aps[n->ap].load;
	for (const struct neighbour *n = graph->heard_by[ap]; n < graph->heard_by[ap + 1]; n++) {
		const struct air_ap *other = &air->aps[n->ap];
		int change = graph_contends(n, channel, other->channel) -
			     graph_contends(n, self->channel, other->channel);

		if (change)
			cost += loss(other, other->demand + (int64_t)change * self->load) -
				loss(other, other->demand) + change * CONTENDER_COST;
	}
	return cost + loss(self, demand) - loss(self, self->demand);
}

/* Gives the change in the summed loss. */
static double sweep(struct world *world, double temperature, struct rng *rng)
{
	size_t channels = world->scenario->channel_count;
	double change = 0;

	for (size_t ap = 0; ap < world->count; ap++) {
		if (world->players[ap].pinned)
			continue;

		size_t index =
			(world->players[ap].current + 1 + rng_below(rng, channels - 1)) % channels;
		double cost = move_cost(&world->air, ap, world->scenario->channels[index]);

		if (cost <= 0 || (temperature > 0 && rng_unit(rng) < exp(-cost / temperature))) {
			world_place(world, ap, index);
			change += cost;
		}
	}
	return change;
}

static void remember(const struct world *world, uint8_t *plan)
{
	for (size_t ap = 0; ap < world->count; ap++)
		plan[ap] = world->players[ap].current;
}

bool central_plan(struct world *world)
{
	struct rng rng = world_stream(world, STREAM_POLICY, 0);
	int sweeps = (int)fmin(fmax(TRIES / (double)world->count, SWEEPS_MIN), SWEEPS_MAX);
	uint8_t *best = calloc(world->count, 1);
	double excess = 0; /* of the loss over that of the best plan */

	if (!best)
		return false;
	remember(world, best);
	for (int i = 0; i < sweeps && world->air.conflicted > 0; i++) {
		/* The last twentieth only goes downhill. */
		double done = i / (0.95 * sweeps);

		excess += sweep(world, done < 1 ? HOT * pow(COLD / HOT, done) : 0, &rng);
		if (excess < 0 || world->air.conflicted == 0) {
			remember(world, best);
			excess = 0;
		}
		world_show_progress(world, (double)i / sweeps);
	}
	for (size_t ap = 0; ap < world->count; ap++)
		if (!world->players[ap].pinned)
			world_place(world, ap, best[ap]);
	free(best);
	return true;
}

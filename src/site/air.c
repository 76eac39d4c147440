#include "site/air.h"

#include <math.h>

bool air_init(struct air *air, const struct site *site, const struct graph *graph)
{
	*air = (struct air){ .graph = graph,
			     .aps = calloc(site->count, sizeof(*air->aps)),
			     .noise = 0.02,
			     .probe_noise = 0.08,
			     .missed_beacons = AIR_MISSED_BEACONS };
	if (!air->aps)
		return false;
	for (size_t i = 0; i < site->count; i++) {
		air_set_load(air, i, model_load(graph->model, &site->aps[i]));
		if (site_is_pinned(&site->aps[i]))
			air_place(air, i, site->aps[i].pinned);
	}
	return true;
}

void air_free(struct air *air)
{
	free(air->aps);
	air->aps = NULL;
}

static inline bool contends(const struct neighbour *neighbour, struct channel a, struct channel b)
{
	return a.freq && b.freq && graph_contends(neighbour, a, b);
}

static void add_contenders(struct air *air, struct air_ap *ap, int32_t count, int64_t demand)
{
	air->conflicted -= ap->contenders > 0;
	ap->contenders += count;
	ap->demand += demand;
	air->conflicted += ap->contenders > 0;
}

void air_place(struct air *air, size_t ap, struct channel channel)
{
	const struct graph *graph = air->graph;
	struct air_ap *self = &air->aps[ap];
	const struct channel old = self->channel;
	int32_t load = self->load, contenders = 0;
	int64_t demand = 0;

	/* Which neighbours contend is a toss-up, so these loops multiply rather than branch. */
	for (const struct neighbour *n = graph->heard_by[ap]; n < graph->heard_by[ap + 1]; n++) {
		struct air_ap *other = &air->aps[n->ap];
		int change =
			contends(n, other->channel, channel) - contends(n, other->channel, old);

		add_contenders(air, other, change, (int64_t)change * load);
	}
	for (const struct neighbour *n = graph->hears[ap]; n < graph->hears[ap + 1]; n++) {
		int32_t count = contends(n, channel, air->aps[n->ap].channel);

		contenders += count;
		demand += (int64_t)count * air->aps[n->ap].load;
	}
	self->channel = channel;
	add_contenders(air, self, contenders - self->contenders, demand - self->demand);
}

void air_set_load(struct air *air, size_t ap, double load)
{
	const struct graph *graph = air->graph;
	struct air_ap *self = &air->aps[ap];
	int32_t change = (int32_t)lround(load * AIR_UNIT) - self->load;

	self->load += change;
	for (const struct neighbour *n = graph->heard_by[ap]; n < graph->heard_by[ap + 1]; n++)
		if (contends(n, air->aps[n->ap].channel, self->channel))
			air->aps[n->ap].demand += change;
}

/* Marsaglia's polar method. */
void air_gaussians(struct rng *rng, double out[2])
{
	double square;

	do {
		out[0] = 2 * rng_unit(rng) - 1;
		out[1] = 2 * rng_unit(rng) - 1;
		square = out[0] * out[0] + out[1] * out[1];
	} while (square >= 1 || square == 0);

	double scale = sqrt(-2 * log(square) / square);

	out[0] *= scale;
	out[1] *= scale;
}

static double to_share(double value)
{
	return value < 0 ? 0 : value > 1 ? 1 : value;
}

struct airtime air_measure(const struct air *air, size_t ap, struct rng *rng)
{
	const struct air_ap *self = &air->aps[ap];
	double scale = air_share(air, ap) / AIR_UNIT, error[2];

	air_gaussians(rng, error);

	double own = to_share(self->load * scale + air->noise * error[0]);
	double foreign = to_share((double)self->demand * scale + air->noise * error[1]);

	return (struct airtime){ .busy = to_share(own + foreign), .own = own, .foreign = foreign };
}

struct probe air_probe(const struct air *air, size_t ap, struct channel channel, struct rng *rng)
{
	const struct graph *graph = air->graph;
	struct probe probe = { .load = NAN };
	double demand = 0, error[2];

	for (const struct neighbour *n = graph->hears[ap]; n < graph->hears[ap + 1]; n++) {
		const struct air_ap *other = &air->aps[n->ap];

		if (!contends(n, channel, other->channel))
			continue;
		demand += other->load;
		if (other->channel.freq == channel.freq)
			probe.aps += rng_unit(rng) >= air->missed_beacons;
	}
	air_gaussians(rng, error);
	/* It may overshoot a little, as the counters of a short visit do. */
	probe.busy = fmax(0, to_share(demand / AIR_UNIT) + air->probe_noise * error[0]);
	return probe;
}

#include "plan/breakout/climber.h"

#include <string.h>

void climber_start(struct climber *climber, const struct peer *peer)
{
	*climber = (struct climber){ peer, NEW(uint32_t *, peer->own.constraints.count) };
}

void climber_free(struct climber *climber)
{
	for (size_t i = 0; i < climber->peer->own.constraints.count; i++)
		free(climber->weights[i]);
	free(climber->weights);
}

/* Where the weights start that apply under this view. The agent's own value indexes them. */
static size_t weight_row(const struct csp *own, const struct use *use, const uint8_t *view)
{
	const struct constraint *constraint = csp_used(own, use);

	if (!constraint->relation)
		return 0;
	return view[csp_terms(own, constraint)[!use->position].variable] * own->values;
}

struct prospect climber_judge(const struct climber *climber, const uint8_t *view, struct rng *rng)
{
	const struct csp *own = &climber->peer->own;
	uint32_t self = climber->peer->self, cost[VALUES_MAX], lowest = UINT32_MAX, ties = 0;
	struct prospect prospect = { 0 };

	memset(cost, 0, own->values * sizeof(*cost));
	FOR_EACH_USE (use, own, self) {
		struct values clashes = csp_clashes(own, use, view);
		const uint32_t *weights = climber->weights[use->constraint];

		if (!values_any(clashes))
			continue;
		prospect.conflicts += values_has(&clashes, view[self]);
		FOR_EACH_VALUE (value, &clashes)
			cost[value] +=
				1 + (weights ? weights[weight_row(own, use, view) + value] : 0);
	}

	FOR_EACH_VALUE (value, &own->domains[self]) {
		if (cost[value] < lowest) {
			lowest = cost[value];
			ties = 0;
		}
		if (cost[value] == lowest && rng_below(rng, ++ties) == 0)
			prospect.best = value;
	}
	prospect.gain = cost[view[self]] - lowest;
	return prospect;
}

void climber_break_out(struct climber *climber, const uint8_t *view)
{
	const struct csp *own = &climber->peer->own;

	FOR_EACH_USE (use, own, climber->peer->self) {
		const struct constraint *constraint = csp_used(own, use);
		uint32_t **weights = &climber->weights[use->constraint];

		if (!csp_broken(own, constraint, view))
			continue;
		if (!*weights)
			*weights = NEW(uint32_t,
				       (constraint->relation ? own->values : 1) * own->values);
		(*weights)[weight_row(own, use, view) + view[climber->peer->self]]++;
	}
}

#include "core/guided.h"

#include <math.h>

#include "core/estimate.h"
#include "core/search.h"

/* A switch must gain this, and more if the radio's traffic comes and goes or its bucket is low. */
#define PRICE_LEAST 0.1
#define PRICE_FITFUL 0.15
#define PRICE_EMPTY 0.65

/* A sidestep may lose a little. A radio that has moved often lately gives up on them. */
#define SIDESTEP_LOSS 0.17
#define SIDESTEP_DUTY 0.9
#define SIDESTEP_TOKENS 2
#define SIDESTEP_MOVES 5.5
#define SIDESTEP_WAIT_SLOTS 3

#define NO_RETURN_SLOTS 40

#define IDLE_SLOTS 360
#define IDLE_SECONDS 3600
#define IDLE_JAMMED_SLOTS 6

/* Limits on the chance of leaving in any one slot. */
#define VISITOR_LEAVES 0.8
#define RESIDENT_LEAVES 0.15
#define LEAVING_LEAST 0.05
#define HASTE_SLOTS 24
#define VISIT_SLOTS 4

/* A channel's weight in the draw grows by a factor of e with each this much profit. */
#define TEMPERATURE 0.02
#define EXPONENT_MAX 600

bool guided_is_hurt(const struct agent_config *config, const struct airtime *airtime)
{
	return airtime->foreign > config->threshold && airtime->busy > BUSY_FULL;
}

/*
 * Neighbours' traffic passes, and would leave an idle AP its share if it woke. Whatever fills a
 * channel on which no AP is heard may do neither.
 */
unsigned guided_patience(const struct agent *agent)
{
	bool neighbours = agent->config.probe ? agent->candidates[agent->current].aps >= 0.5
					      : agent->experience.duty > 0;
	double slots = fmin(IDLE_SLOTS, IDLE_SECONDS / agent->config.slot);

	return neighbours ? (unsigned)(slots * fmin(agent->disruption, 1)) : IDLE_JAMMED_SLOTS;
}

enum cause guided_obstacle(const struct agent *agent)
{
	if (agent->count < 2)
		return CAUSE_NO_CHOICE;
	if (agent->tokens < 1 || agent->config.budget <= 0)
		return CAUSE_NO_BUDGET;
	if (!agent->experience.active && agent->experience.hurt_slots < guided_patience(agent))
		return CAUSE_IDLE;
	return CAUSE_DREW_SAME;
}

/*
 * When no channel is better, a radio that is always busy steps onto a neighbour, which may have
 * somewhere to go. That is how CFL gets out of a knot.
 */
static bool may_sidestep(const struct agent *agent, const struct candidate *candidate)
{
	const struct experience *experience = &agent->experience;
	/* A newcomer waits longer, so that the AP that it disturbed goes first. */
	double wait = SIDESTEP_WAIT_SLOTS * (1 + experience->newcomer);

	return experience->search_slots >= wait && experience->moves < SIDESTEP_MOVES &&
	       experience->duty >= SIDESTEP_DUTY && agent->tokens >= SIDESTEP_TOKENS &&
	       candidate->aps >= 0.5 && agent->slots - candidate->used_at >= NO_RETURN_SLOTS;
}

static double usual_price(const struct agent *agent)
{
	double capacity = agent_capacity(&agent->config);
	double emptiness =
		agent->tokens < capacity && capacity > 0 ? 1 - agent->tokens / capacity : 0;

	return PRICE_LEAST + PRICE_FITFUL * (1 - agent->experience.duty) + PRICE_EMPTY * emptiness;
}

struct offer guided_offer(const struct agent *agent, size_t index)
{
	const struct candidate *candidate = &agent->candidates[index];
	double price = usual_price(agent);
	struct offer offer = { .index = index,
			       .here = estimate_outlook(agent, agent->current),
			       .there = estimate_outlook(agent, index),
			       .price = candidate->surcharge };

	if (may_sidestep(agent, candidate))
		offer.price += price * fmax(agent->disruption - 1, 0) - SIDESTEP_LOSS;
	else
		offer.price += price * agent->disruption;
	return offer;
}

struct offer guided_best_offer(const struct agent *agent)
{
	struct offer best = guided_offer(agent, agent->current == 0);

	for (size_t j = best.index + 1; j < agent->count; j++) {
		struct offer offer = j == agent->current ? best : guided_offer(agent, j);

		if (offer_profit(offer) > offer_profit(best))
			best = offer;
	}
	return best;
}

/*
 * Two neighbours that were both sure to leave could meet again on each channel that they tried. And
 * late in a search a bargain is more often a missed beacon, which a few more probes will show.
 */
static double leaving_limit(const struct experience *experience)
{
	double haste = HASTE_SLOTS / (1.0 + experience->search_slots);
	double caution = experience->newcomer ? 1 / (2.0 + experience->hops) : 1;

	return fmax(fmin(haste, caution), LEAVING_LEAST);
}

/* Without probes a radio looks by visiting. The visitor leaves, and the resident sits it out. */
static double blind_leaving_limit(const struct experience *experience)
{
	if (experience->search_slots >= VISIT_SLOTS)
		return RESIDENT_LEAVES;
	return experience->hops > 0 ? VISITOR_LEAVES : 0;
}

void guided_weigh(const struct agent *agent, double *chances)
{
	const struct experience *experience = &agent->experience;
	bool movable =
		agent->verdict == VERDICT_UNSATISFIED && guided_obstacle(agent) == CAUSE_DREW_SAME;
	double staying = chances[agent->current], leaving = 0;

	for (size_t j = 0; j < agent->count; j++) {
		if (movable && j != agent->current && search_vouches_for(agent, j))
			chances[j] *= exp(fmin(offer_profit(guided_offer(agent, j)) / TEMPERATURE,
					       EXPONENT_MAX));
		else
			chances[j] = 0;
		leaving += chances[j];
	}

	/* A radio whose moves are not made meets nobody, and should not seem to waver. */
	double limit = agent->search.ignored ? 1
		       : agent->config.probe ? leaving_limit(experience)
					     : blind_leaving_limit(experience);
	double chance = leaving > 0 ? fmin(leaving / (leaving + staying), limit) : 0;

	for (size_t j = 0; leaving > 0 && j < agent->count; j++)
		chances[j] = chances[j] / leaving * chance;
	chances[agent->current] = 1 - chance;
}

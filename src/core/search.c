#include "core/search.h"

#include <math.h>

#include "core/guided.h"

/* A round probes half of the channels, in turn. */
#define ROUND_MAX 6
/* Then it looks again at the best, if its estimate is older than this slot. */
#define CHECKS_MAX 2

/* A round comes in every slot at first, and ever less often while the search goes on. */
#define EAGER_SLOTS 12
#define GAP_MIN 3
#define GAP_MAX 30

/* An idle radio only counts the APs on its own channel, once it is clearly hurt. */
#define IDLE_COUNT_SLOT 3

static void plan_search(struct agent *agent)
{
	struct search *search = &agent->search;
	unsigned searched = ++agent->experience.search_slots;

	search->count_here = searched == 1;
	if (searched <= EAGER_SLOTS || agent->slots >= search->next_round) {
		search->turns = (unsigned)fmin(ceil((double)agent->count / 2), ROUND_MAX);
		search->next_round = agent->slots + fmin(GAP_MIN + searched / 10.0, GAP_MAX);
	}
	search->looking = search->turns > 0 ||
			  (!search->ignored && offer_profit(guided_best_offer(agent)) > 0);
	search->checks = search->looking ? CHECKS_MAX : 0;
}

void search_plan(struct agent *agent)
{
	struct search *search = &agent->search;
	bool ignored = (search->ignored || search->chose_move) && agent->experience.hurt_slots > 0;

	*search = (struct search){ .ignored = ignored,
				   .last = search->last,
				   .next_round = search->next_round };
	if (agent->verdict != VERDICT_UNSATISFIED || agent->config.policy != POLICY_GUIDED)
		return;

	enum cause obstacle = guided_obstacle(agent);

	if (obstacle == CAUSE_DREW_SAME) {
		plan_search(agent);
	} else {
		agent->experience.search_slots = 0;
		search->count_here =
			obstacle == CAUSE_IDLE && agent->experience.hurt_slots == IDLE_COUNT_SLOT;
	}
}

/* False if that channel has been asked for in this slot already. */
static bool ask(struct agent *agent, size_t wanted, size_t *index)
{
	if (agent->candidates[wanted].asked_at == agent->slots)
		return false;
	agent->candidates[wanted].asked_at = agent->slots;
	*index = wanted;
	return true;
}

bool search_next(struct agent *agent, size_t *index)
{
	struct search *search = &agent->search;

	if (search->count_here && ask(agent, agent->current, index))
		return true;
	while (search->turns > 0) {
		search->turns--;
		search->last = (search->last + 1) % agent->count;
		if (ask(agent, search->last, index))
			return true;
	}
	if (search->checks == 0)
		return false;

	struct offer best = guided_best_offer(agent);

	search->checks--;
	return offer_profit(best) > 0 && ask(agent, best.index, index);
}

bool search_vouches_for(const struct agent *agent, size_t index)
{
	const struct search *search = &agent->search;
	bool refused = search->looking && !search->answered;

	return agent->candidates[index].counted_at == agent->slots || !agent->config.probe ||
	       refused || search->ignored;
}

#include "plan/dmac/think.h"

static bool follow_view(struct trail *trail, const struct dmac_agent *agent)
{
	FOR_EACH (aggregate, agent->view) {
		if (aggregate->level != trail->level && !trail_settle(trail))
			return false;
		trail_assume(trail, aggregate->level, &aggregate->literal);
	}
	return trail_settle(trail);
}

/* Takes the earlier decisions again where they still narrow the box, to change little. */
static bool follow_decisions(struct trail *trail, struct dmac_agent *agent)
{
	size_t kept = 0;
	bool settled = true;

	FOR_EACH (decision, agent->decisions) {
		struct values left = trail->box[decision->variable];

		if (!values_meet(left, decision->set) || values_within(left, decision->set))
			continue;
		trail_assume(trail, agent->level + kept, decision);
		agent->decisions.items[kept++] = *decision;
		settled = trail_settle(trail);
		if (!settled)
			break;
	}
	agent->decisions.count = kept;
	return settled;
}

/* A step towards making a constraint hold, on the agent's own variable if that is still open. */
static struct literal choose(const struct trail *trail, const struct constraint *constraint)
{
	const struct term *chosen = csp_terms(trail->csp, constraint);

	FOR_EACH_TERM (term, trail->csp, constraint)
		if (values_count(trail->box[term->variable]) > 1 &&
		    (term->variable == trail->agent->variable ||
		     values_count(trail->box[chosen->variable]) == 1))
			chosen = term;

	struct values left = trail->box[chosen->variable];

	if (constraint->relation)
		return (struct literal){ chosen->variable, values_only(values_first(left)) };
	return (struct literal){ chosen->variable,
				 values_minus(trail->all, values_only(chosen->value)) };
}

static bool decide_the_rest(struct trail *trail, struct dmac_agent *agent)
{
	FOR_EACH (index, agent->constraints) {
		const struct constraint *constraint = &trail->csp->constraints.items[*index];

		trail->search->checks++;
		while (!csp_entailed(trail->csp, constraint, trail->box)) {
			struct literal decision = choose(trail, constraint);

			trail_assume(trail, agent->level + agent->decisions.count, &decision);
			LIST_ADD(agent->decisions, decision);
			if (!trail_settle(trail))
				return false;
		}
	}
	return true;
}

enum thought dmac_think(struct trail *trail, struct dmac_agent *agent, struct literals *nogood,
			uint32_t *level)
{
	while (search_spend(trail->search, agent->view.count + agent->nogoods.count)) {
		trail_begin(trail, agent);
		if (follow_view(trail, agent) && follow_decisions(trail, agent) &&
		    decide_the_rest(trail, agent))
			return THOUGHT_FOUND;
		if (!trail->failed)
			break;

		size_t removals = trail->removals.count;
		struct literal emptied = { trail->removals.items[removals - 1].variable,
					   trail->all };

		*level = trail_explain(trail, removals, &emptied, nogood);
		dmac_forget(agent);
		if (*level < agent->level)
			return THOUGHT_REFUSED;

		/* Jump back to before the decision at fault. The nogood then rules it out. */
		agent->decisions.count = *level - agent->level;
		dmac_remember(agent, nogood->items, nogood->count);
	}
	return THOUGHT_CUT_SHORT;
}

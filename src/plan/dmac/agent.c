#include "plan/dmac/agent.h"

#include <string.h>

struct nogood *dmac_remember(struct dmac_agent *agent, const struct literal *literals, size_t count)
{
	struct nogood nogood = { .literals = { NEW(struct literal, count), count, count },
				 .sender = NO_ID };

	for (size_t i = 0; i < count; i++) {
		nogood.literals.items[i] = literals[i];
		nogood.signature |= signature_of(literals[i].variable);
	}
	LIST_ADD(agent->nogoods, nogood);
	return &agent->nogoods.items[agent->nogoods.count - 1];
}

struct nogood *dmac_file(struct dmac_agent *agent, const struct literal *literals, size_t count,
			 uint32_t sender, uint64_t topic)
{
	FOR_EACH (old, agent->nogoods)
		if (old->sender == sender && old->topic == topic)
			old->sender = NO_ID;

	struct nogood *nogood = dmac_remember(agent, literals, count);

	nogood->sender = sender;
	nogood->topic = topic;
	return nogood;
}

/* A label that rested on the absence of values that are back is out of date. */
static void release_labels(struct dmac_agent *agent, uint32_t variable, struct values restored)
{
	FOR_EACH (nogood, agent->nogoods) {
		if (nogood->topic == COMPLAINT_TOPIC ||
		    !(nogood->signature & signature_of(variable)))
			continue;
		for (size_t i = 1; i < nogood->literals.count; i++)
			if (nogood->literals.items[i].variable == variable &&
			    !values_within(restored, nogood->literals.items[i].set))
				nogood->sender = NO_ID;
	}
}

void dmac_see(struct dmac_agent *agent, const struct aggregate *aggregate)
{
	struct aggregate *at = LIST_RESERVE(agent->view, 1), *end = at + agent->view.count;

	for (; at < end && at->level <= aggregate->level; at++) {
		if (at->level == aggregate->level &&
		    at->literal.variable == aggregate->literal.variable) {
			release_labels(agent, at->literal.variable,
				       values_minus(aggregate->literal.set, at->literal.set));
			*at = *aggregate;
			return;
		}
	}
	memmove(at + 1, at, (end - at) * sizeof(*at));
	*at = *aggregate;
	agent->view.count++;
}

void dmac_forget(struct dmac_agent *agent)
{
	size_t kept = 0;

	FOR_EACH (nogood, agent->nogoods) {
		if (nogood->useful || nogood->sender != NO_ID)
			agent->nogoods.items[kept++] = *nogood;
		else
			free(nogood->literals.items);
	}
	agent->nogoods.count = kept;
}

void dmac_agent_free(struct dmac_agent *agent)
{
	FOR_EACH (nogood, agent->nogoods)
		free(nogood->literals.items);
	for (size_t i = 0; i < agent->scope.count; i++)
		free(agent->subscribers[i].items);
	free(agent->constraints.items);
	free(agent->view.items);
	free(agent->nogoods.items);
	free(agent->decisions.items);
	free(agent->scope.items);
	free(agent->proposed);
	free(agent->subscribers);
	free(agent->linked.items);
	free(agent->complaint.items);
}

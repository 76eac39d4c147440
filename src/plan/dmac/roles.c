#include "plan/dmac/roles.h"

/* Buckets of variables by their ties to those already placed. Old entries are left to go stale. */
struct ordering {
	struct LIST(struct ids) buckets;
	size_t top;
	uint32_t *ties;
	bool *placed, *reached; /* by variable, and by constraint */
};

static void enter(struct ordering *ordering, uint32_t variable)
{
	size_t ties = ordering->ties[variable];

	while (ordering->buckets.count <= ties)
		LIST_ADD(ordering->buckets, (struct ids){ 0 });
	LIST_ADD(ordering->buckets.items[ties], variable);
	if (ties > ordering->top)
		ordering->top = ties;
}

static uint32_t place_next(struct ordering *ordering, const struct csp *csp)
{
	uint32_t variable;

	do {
		while (ordering->buckets.items[ordering->top].count == 0)
			ordering->top--;

		struct ids *bucket = &ordering->buckets.items[ordering->top];

		variable = bucket->items[--bucket->count];
	} while (ordering->placed[variable]);

	ordering->placed[variable] = true;
	FOR_EACH_USE (use, csp, variable) {
		const struct constraint *constraint = csp_used(csp, use);

		if (ordering->reached[use->constraint])
			continue;
		ordering->reached[use->constraint] = true;
		FOR_EACH_TERM (term, csp, constraint) {
			ordering->ties[term->variable]++;
			if (!ordering->placed[term->variable])
				enter(ordering, term->variable);
		}
	}
	return variable;
}

/* The busiest variable first, then always the one most tied to those before it. */
static void order_agents(const struct csp *csp, struct dmac_agent *agents, uint32_t *agent_of)
{
	struct ordering ordering = { .ties = NEW(uint32_t, csp->variables),
				     .placed = NEW(bool, csp->variables),
				     .reached = NEW(bool, csp->constraints.count) };
	double *idleness = NEW(double, csp->variables);

	for (uint32_t i = 0; i < csp->variables; i++)
		idleness[i] = -(double)csp_degree(csp, i);
	LIST_ADD(ordering.buckets, ids_by_key(idleness, csp->variables));

	for (uint32_t k = 0; k < csp->variables; k++) {
		agents[k] = (struct dmac_agent){ .level = k + 1,
						 .variable = place_next(&ordering, csp),
						 .complained_to = NO_ID };
		agent_of[agents[k].variable] = k;
	}
	FOR_EACH (bucket, ordering.buckets)
		free(bucket->items);
	free(ordering.buckets.items);
	free(ordering.ties);
	free(ordering.placed);
	free(ordering.reached);
	free(idleness);
}

static void share_out_constraints(const struct csp *csp, struct dmac_agent *agents,
				  const uint32_t *agent_of)
{
	FOR_EACH (constraint, csp->constraints) {
		const struct term *terms = csp_terms(csp, constraint);
		uint32_t first = agent_of[terms[0].variable];

		for (uint32_t i = 1; i < constraint->knowers; i++)
			if (agent_of[terms[i].variable] < first)
				first = agent_of[terms[i].variable];
		LIST_ADD(agents[first].constraints, constraint - csp->constraints.items);
		FOR_EACH_TERM (term, csp, constraint)
			LIST_ADD(agents[first].scope, term->variable);
	}
}

struct ids *dmac_assign_roles(const struct csp *csp, struct dmac_agent *agents)
{
	struct ids *proposers = NEW(struct ids, csp->variables);
	uint32_t *agent_of = NEW(uint32_t, csp->variables);

	order_agents(csp, agents, agent_of);
	share_out_constraints(csp, agents, agent_of);
	for (uint32_t k = 0; k < csp->variables; k++) {
		struct dmac_agent *agent = &agents[k];

		LIST_ADD(agent->scope, agent->variable);
		ids_sort(&agent->scope);
		agent->proposed = NEW(struct values, agent->scope.count);
		agent->subscribers = NEW(struct ids, agent->scope.count);
		for (size_t i = 0; i < agent->scope.count; i++) {
			agent->proposed[i] = values_below(csp->values);
			LIST_ADD(agent->linked, agent->scope.items[i]);
			LIST_ADD(proposers[agent->scope.items[i]], k);
		}
	}
	free(agent_of);
	return proposers;
}

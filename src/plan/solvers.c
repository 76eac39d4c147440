#include "plan/solvers.h"

#include <stdio.h>

const struct solver plan_solvers[] = {
	{ "auto", solve_auto }, { "cfl", solve_cfl },           { "filter", solve_filter },
	{ "dba", solve_dba },   { "sohc", solve_sohc },         { "esohc", solve_esohc },
	{ "dmac", solve_dmac }, { "clusters", solve_clusters }, { NULL, NULL },
};

enum outcome solver_run(const struct solver *solver, const struct csp *csp, struct search *search,
			uint8_t *assignment)
{
	/* An empty clause is its own proof, and no agent could know of it. */
	FOR_EACH (constraint, csp->constraints)
		if (constraint->arity == 0)
			return OUTCOME_INFEASIBLE;

	enum outcome outcome = solver->solve(csp, search, assignment);

	if (outcome == OUTCOME_SOLVED && !csp_is_solution(csp, assignment)) {
		fprintf(stderr, "cflplan: bug: %s gave an answer that is wrong\n", solver->name);
		abort();
	}
	return outcome;
}

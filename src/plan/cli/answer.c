#include "plan/cli/answer.h"

#include "plan/auto/explain.h"

/* Shares of the time limit by which each step must end, so that the next has some. */
#define VERDICT_SHARE 0.9
#define CULPRITS_SHARE 0.95

static void take_counts(struct answer *answer, const struct search *search)
{
	answer->rounds = search->rounds;
	answer->messages = search->messages;
	answer->checks = search->checks;
	answer->out_of_time = search->out_of_time;
}

static void offer_best_plan(struct answer *answer, struct search *search)
{
	const struct csp *csp = &answer->instance->csp;

	search->stage = "looking for the fewest conflicts";
	search_allow(search, 1);
	find_fewest_conflicts(csp, search, answer->assignment);
	answer->has_plan = true;
	answer->conflicts = csp_conflicts(csp, answer->assignment);
	if (answer->outcome == OUTCOME_UNKNOWN && csp_is_solution(csp, answer->assignment))
		answer->outcome = OUTCOME_SOLVED;
}

static void solve(struct answer *answer, struct search *search)
{
	const struct plan_request *request = answer->request;
	const struct csp *csp = &answer->instance->csp;
	/* A published solver's "unknown" stands: the best plan would be another's work. */
	bool always_offers = request->solver->solve == solve_auto && !request->verdict_only;
	struct ids suspects = { 0 };

	search->suspects = request->solver->solve == solve_auto ? &suspects : NULL;
	search_allow(search, always_offers ? VERDICT_SHARE : 1);
	answer->outcome = solver_run(request->solver, csp, search, answer->assignment);
	answer->has_plan = answer->outcome == OUTCOME_SOLVED;
	search->suspects = NULL;
	take_counts(answer, search);

	bool explains = answer->outcome == OUTCOME_INFEASIBLE && !request->verdict_only;

	if (explains && answer->instance->kind != INSTANCE_CNF) {
		search->stage = "looking for what is in the way";
		search_allow(search, CULPRITS_SHARE);
		answer->culprits = find_culprits(csp, &suspects, search, &answer->culprits_minimal);
	}
	if (explains || (always_offers && answer->outcome == OUTCOME_UNKNOWN))
		offer_best_plan(answer, search);
	free(suspects.items);
}

static void minimise(struct answer *answer, struct search *search)
{
	const struct instance *instance = answer->instance;
	const struct csp *csp = &instance->csp;
	struct bounds bounds = find_minimum(csp, search, answer->assignment);
	unsigned real = instance->kind == INSTANCE_SITE ? instance->palette.real : csp->values;

	answer->bounds = bounds;
	answer->has_plan = bounds.upper > 0 && bounds.upper <= real;
	if (bounds.lower == bounds.upper)
		answer->outcome = OUTCOME_SOLVED;
	take_counts(answer, search);
	if (bounds.lower <= csp->values)
		return;

	answer->culprits = find_fixed_conflict(csp);
	answer->culprits_minimal = true;
	if (answer->culprits.count > 0)
		answer->outcome = OUTCOME_INFEASIBLE;
}

bool answer_find(struct answer *answer, const struct plan_request *request,
		 const struct instance *instance, struct search *search, struct error *error)
{
	bool is_network = instance->kind == INSTANCE_NETWORK;

	if (is_network && request->solver->solve != solve_auto &&
	    request->solver->solve != solve_cfl)
		return FAIL(error, "only cfl can find a network code");
	*answer = (struct answer){ request, instance, is_network ? "cfl" : request->solver->name,
				   .assignment = NEW(uint8_t, instance_variables(instance)) };
	if (is_network) {
		answer->outcome = coding_solve(&instance->coding, search, answer->assignment);
		answer->has_plan = answer->outcome == OUTCOME_SOLVED;
		take_counts(answer, search);
	} else if (request->verb == VERB_MINIMUM) {
		minimise(answer, search);
	} else {
		solve(answer, search);
	}
	return true;
}

void answer_free(struct answer *answer)
{
	free(answer->assignment);
	free(answer->culprits.items);
}

const char *answer_result(const struct answer *answer)
{
	static const char *const results[] = { "unknown", "solved", "infeasible" };

	return results[answer->outcome];
}

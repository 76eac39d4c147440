/* Communication-Free Learning: all variables act at once, and each learns one bit per round. */
#include "plan/cfl.h"

#include <string.h>

#include "core/cfl.h"
#include "plan/solvers.h"

struct learner {
	double *p;
	uint8_t *values;
	unsigned count, used;
};

static void learner_start(struct learner *learner, const struct values *domain, struct rng *rng)
{
	learner->values = NEW(uint8_t, values_count(*domain));
	FOR_EACH_VALUE (value, domain)
		learner->values[learner->count++] = value;
	learner->p = NEW(double, learner->count);
	cfl_start(learner->p, learner->count);
	learner->used = cfl_draw(learner->p, learner->count, rng);
}

static void learner_update(struct learner *learner, bool unsatisfied, struct search *search)
{
	if (unsatisfied) {
		cfl_unsatisfied(learner->p, learner->count, learner->used, search->tuning.a,
				search->tuning.b);
		learner->used = cfl_draw(learner->p, learner->count, &search->rng);
	} else {
		cfl_satisfied(learner->p, learner->count, learner->used);
	}
	search->work += learner->count;
}

enum outcome learning_run(const struct learning_task *task, struct search *search,
			  uint8_t *assignment)
{
	struct learner *learners = NEW(struct learner, task->variables);
	bool *unsatisfied = NEW(bool, task->variables);
	bool settled = false;

	for (uint32_t i = 0; i < task->variables; i++)
		learner_start(&learners[i], &task->domains[i], &search->rng);

	while (!settled && search_has_rounds(search) && search_spend(search, 1)) {
		for (uint32_t i = 0; i < task->variables; i++)
			assignment[i] = learners[i].values[learners[i].used];
		memset(unsatisfied, false, task->variables);

		uint64_t checks = task->sense(task->problem, assignment, unsatisfied);

		search->rounds++;
		search->checks += checks;
		search->work += checks;
		settled = !memchr(unsatisfied, true, task->variables);
		for (uint32_t i = 0; i < task->variables; i++)
			learner_update(&learners[i], unsatisfied[i], search);
	}

	for (uint32_t i = 0; i < task->variables; i++) {
		free(learners[i].p);
		free(learners[i].values);
	}
	free(learners);
	free(unsatisfied);
	return settled ? OUTCOME_SOLVED : OUTCOME_UNKNOWN;
}

static uint64_t sense_conflicts(const void *problem, const uint8_t *assignment, bool *unsatisfied)
{
	const struct csp *csp = problem;

	FOR_EACH (constraint, csp->constraints)
		if (csp_broken(csp, constraint, assignment))
			for (uint32_t i = 0; i < constraint->knowers; i++)
				unsatisfied[csp_terms(csp, constraint)[i].variable] = true;
	return csp->constraints.count;
}

enum outcome solve_cfl(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	struct learning_task task = { csp->variables, csp->domains, csp, sense_conflicts };

	return learning_run(&task, search, assignment);
}

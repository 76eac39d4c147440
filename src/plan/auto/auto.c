/*
 * The default: filter, set the easy variables aside, and split the rest into connected parts. Then
 * give each part, in turn and with ever more effort, to a clique search, local search and complete
 * search. So a hard part cannot hide one that is plainly infeasible.
 */
#include "plan/auto/clique.h"
#include "plan/auto/complete.h"
#include "plan/auto/local.h"
#include "plan/auto/reduce.h"
#include "plan/solvers.h"

#define FIRST_WORK 20000
#define FIRST_WORK_PER_TERM 20

struct part {
	const struct ids *variables;
	struct csp csp;
	struct ids clique;
	bool no_clique_left, overfull, solved;
	struct local *local;
	struct complete *complete;
};

typedef enum outcome stage_function(struct part *part, struct search *search, uint8_t *assignment);

static enum outcome seek_clique(struct part *part, struct search *search, uint8_t *assignment)
{
	(void)assignment;
	if (part->no_clique_left || !search_spend(search, 0))
		return OUTCOME_UNKNOWN;
	part->overfull = clique_find_overfull(&part->csp, search, &part->clique);
	part->no_clique_left = search_spend(search, 0);
	return part->overfull ? OUTCOME_INFEASIBLE : OUTCOME_UNKNOWN;
}

static enum outcome search_locally(struct part *part, struct search *search, uint8_t *assignment)
{
	if (!part->local)
		part->local = local_new(&part->csp, &search->rng);
	if (!local_break_out(part->local, search))
		return OUTCOME_UNKNOWN;
	ids_scatter(part->variables, local_assignment(part->local), assignment);
	return OUTCOME_SOLVED;
}

static enum outcome search_completely(struct part *part, struct search *search, uint8_t *assignment)
{
	if (!part->complete)
		part->complete = complete_new(&part->csp, &part->clique, search);
	if (!part->complete)
		return OUTCOME_UNKNOWN;

	uint8_t *own = NEW(uint8_t, part->csp.variables);
	enum outcome outcome = complete_solve(part->complete, &(struct terms){ 0 }, search, own);

	if (outcome == OUTCOME_SOLVED)
		ids_scatter(part->variables, own, assignment);
	free(own);
	return outcome;
}

static void name_suspects(const struct part *part, struct ids *suspects)
{
	struct ids blamed = part->overfull ? (struct ids){ 0 } : local_blame(part->local);

	FOR_EACH (place, *(part->overfull ? &part->clique : &blamed))
		LIST_ADD(*suspects, part->variables->items[*place]);
	free(blamed.items);
}

static void part_free(struct part *part)
{
	local_free(part->local);
	complete_free(part->complete);
	free(part->clique.items);
	csp_free(&part->csp);
}

struct portfolio {
	const struct csp *csp;
	const struct values *box;
	struct search *search;
	struct LIST(struct part) parts;
	size_t unsolved;
};

static enum outcome run_stage(struct portfolio *portfolio, stage_function *stage, uint64_t effort,
			      uint8_t *assignment)
{
	struct search *search = portfolio->search;

	FOR_EACH (part, portfolio->parts) {
		if (part->solved || !search_spend(search, 1))
			continue;
		if (!part->csp.domains) {
			csp_extract(&part->csp, portfolio->csp, part->variables, portfolio->box);
			search->work += 5 * part->csp.terms.count;
		}

		uint64_t limit = search_ration(
			search,
			effort * (FIRST_WORK + FIRST_WORK_PER_TERM * part->csp.terms.count));
		enum outcome outcome = stage(part, search, assignment);

		search->work_limit = limit;
		if (outcome == OUTCOME_INFEASIBLE) {
			if (search->suspects)
				name_suspects(part, search->suspects);
			return outcome;
		}
		if (outcome == OUTCOME_SOLVED) {
			part_free(part);
			*part = (struct part){ .solved = true };
			portfolio->unsolved--;
		}
	}
	return portfolio->unsolved ? OUTCOME_UNKNOWN : OUTCOME_SOLVED;
}

static enum outcome solve_parts(struct portfolio *portfolio, uint8_t *assignment)
{
	static stage_function *const stages[] = { seek_clique, search_locally, search_completely };
	enum outcome outcome = portfolio->unsolved ? OUTCOME_UNKNOWN : OUTCOME_SOLVED;

	for (uint64_t turn = 0; outcome == OUTCOME_UNKNOWN && search_spend(portfolio->search, 1);
	     turn++) {
		uint64_t pass = turn / 3;

		outcome = run_stage(portfolio, stages[turn % 3],
				    UINT64_C(1) << (pass < 20 ? pass : 20), assignment);
	}
	return outcome;
}

enum outcome solve_auto(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	struct values *box = csp_copy_domains(csp);
	uint32_t emptied = reduce_narrow(csp, box, search);

	if (emptied != NO_ID && search->suspects)
		LIST_ADD(*search->suspects, emptied);
	if (emptied != NO_ID || !search_spend(search, csp->terms.count)) {
		free(box);
		return emptied != NO_ID ? OUTCOME_INFEASIBLE : OUTCOME_UNKNOWN;
	}

	struct portfolio portfolio = { csp, box, search, .unsolved = 0 };
	struct reduction reduction;

	reduction_start(&reduction, csp, box);
	search->work += 5 * csp->terms.count;
	FOR_EACH (variables, reduction.parts)
		LIST_ADD(portfolio.parts, (struct part){ .variables = variables });
	portfolio.unsolved = portfolio.parts.count;

	enum outcome outcome = solve_parts(&portfolio, assignment);

	if (outcome == OUTCOME_SOLVED)
		reduction_finish(&reduction, csp, box, &search->rng, assignment);
	FOR_EACH (part, portfolio.parts)
		part_free(part);
	free(portfolio.parts.items);
	reduction_free(&reduction);
	free(box);
	return outcome;
}

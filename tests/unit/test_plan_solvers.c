#include "plan/auto/explain.h"
#include "plan/auto/minimum.h"
#include "plan/solvers.h"
#include "unit.h"

#define VARIABLES_MAX 8
#define PROBLEMS 3000

static const struct solver *solver_named(const char *name)
{
	const struct solver *solver = plan_solvers;

	while (strcmp(solver->name, name) != 0)
		solver++;
	return solver;
}

/* Values clash if they are less than the gap apart. A gap of 0 makes a random relation. */
static const struct relation *make_relation(struct csp *csp, int gap, struct rng *rng)
{
	struct relation *relation = csp_new_relation(csp);

	for (int a = 0; a < (int)csp->values; a++)
		for (int b = 0; b < (int)csp->values; b++)
			if (gap ? abs(a - b) < gap : rng_unit(rng) < 0.3)
				relation_forbid(relation, a, b);
	return relation;
}

/* Colourings, separations, random relations, clauses and mixtures, with pins and one-way hearing.
 */
static void make_problem(struct csp *csp, uint64_t seed)
{
	struct rng rng = rng_stream(seed, 7);
	unsigned style = seed % 5;
	double pinned = rng_below(&rng, 2) * 0.3, one_way = rng_below(&rng, 3) * 0.5;
	struct ids pool = { 0 };

	csp_start(csp, 3 + rng_below(&rng, VARIABLES_MAX - 2),
		  style == 3 ? 2 : 1 + rng_below(&rng, 4));
	for (uint32_t i = 0; i < csp->variables; i++) {
		LIST_ADD(pool, i);
		if (rng_unit(&rng) < pinned)
			csp->domains[i] = values_or(values_only(rng_below(&rng, csp->values)),
						    values_only(rng_below(&rng, csp->values)));
	}

	const struct relation *gaps[] = { make_relation(csp, 1, &rng),
					  make_relation(csp, 2, &rng) };

	for (unsigned left = rng_below(&rng, csp->variables * (csp->values + 2)); left > 0;
	     left--) {
		unsigned kind = style == 4 ? rng_below(&rng, 4) : style;
		struct term terms[3];

		ids_shuffle(&pool, &rng);
		for (size_t i = 0; i < ARRAY_SIZE(terms); i++)
			terms[i] = (struct term){ pool.items[i], rng_below(&rng, csp->values) };
		if (kind == 3)
			csp_add_nogood(csp, terms, 3 - rng_below(&rng, 3) * rng_below(&rng, 3) / 2);
		else
			csp_add_pair(csp, terms[0].variable, terms[1].variable,
				     kind == 2 ? make_relation(csp, 0, &rng)
					       : gaps[kind == 1 && rng_unit(&rng) < 0.3],
				     rng_unit(&rng) >= one_way);
	}
	csp_index(csp);
	free(pool.items);
}

/* Brute force: the fewest conflicts among the variables in a mask, with values below a limit. */
struct census {
	const struct csp *csp;
	unsigned mask, limit;
	size_t fewest;
	uint8_t values[VARIABLES_MAX];
};

static bool breaks(const struct census *census, const struct constraint *constraint, uint32_t last)
{
	const struct term *terms = csp_terms(census->csp, constraint);
	unsigned scope = 0, matches = 0;

	for (uint32_t i = 0; i < constraint->arity; i++) {
		scope |= 1U << terms[i].variable;
		matches += census->values[terms[i].variable] == terms[i].value;
	}
	if (scope & ~census->mask || scope >> last != 1)
		return false;
	if (!constraint->relation)
		return matches == constraint->arity;
	return values_has(relation_row(constraint->relation, 1, census->values[terms[1].variable]),
			  census->values[terms[0].variable]);
}

static void enumerate(struct census *census, uint32_t variable, size_t conflicts)
{
	if (variable == census->csp->variables) {
		census->fewest = conflicts;
		return;
	}
	for (unsigned value = 0; value < census->limit; value++) {
		size_t total = conflicts;

		if (!values_has(&census->csp->domains[variable], value))
			continue;
		census->values[variable] = value;
		FOR_EACH_USE(use, census->csp, variable)
		total += breaks(census, csp_used(census->csp, use), variable);
		if (total < census->fewest)
			enumerate(census, variable + 1, total);
	}
}

static bool is_soluble(const struct csp *csp, unsigned mask, unsigned limit)
{
	struct census census = { csp, mask, limit, .fewest = 1 };

	enumerate(&census, 0, 0);
	return census.fewest == 0;
}

struct score {
	unsigned soluble, solved, refuted;
};

/* solver_run() checks each solution, and aborts on a wrong one. */
static struct score run_on_random_problems(const char *name, struct tuning tuning, unsigned count)
{
	struct score score = { 0 };

	for (uint64_t seed = 0; seed < count; seed++) {
		uint8_t assignment[VARIABLES_MAX];
		struct search search;
		struct csp csp;

		make_problem(&csp, seed);
		tuning.seed = seed;
		search_start(&search, &tuning, INFINITY);

		bool soluble = is_soluble(&csp, ~0U, csp.values);
		enum outcome outcome = solver_run(solver_named(name), &csp, &search, assignment);

		if (outcome == (soluble ? OUTCOME_INFEASIBLE : OUTCOME_SOLVED))
			fail_msg("%s is wrong on problem %u", name, (unsigned)seed);
		score.soluble += soluble;
		score.solved += outcome == OUTCOME_SOLVED;
		score.refuted += outcome == OUTCOME_INFEASIBLE;
		csp_free(&csp);
	}
	assert_in_range(score.soluble, count / 3, 2 * count / 3);
	return score;
}

static struct tuning with_rounds(uint64_t rounds)
{
	struct tuning tuning = default_tuning;

	tuning.rounds = rounds;
	return tuning;
}

static void assert_decides(const char *name, struct tuning tuning, unsigned count)
{
	struct score score = run_on_random_problems(name, tuning, count);

	assert_int_equal(score.solved + score.refuted, count);
}

static void assert_solves_most(const char *name, struct tuning tuning, double share)
{
	struct score score = run_on_random_problems(name, tuning, PROBLEMS);

	assert_in_range(score.solved, share * score.soluble, score.soluble);
	assert_int_equal(score.refuted, 0);
}

TEST(auto_always_decides)
{
	assert_decides("auto", default_tuning, 3 * PROBLEMS);
}

TEST(dmac_always_decides_whatever_the_delays)
{
	static const unsigned delays[] = { 1, 2, 7, 100 };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(delays); i++) {
		struct tuning tuning = with_rounds(1000000);

		tuning.delay = delays[i / 2];
		tuning.propagate = i % 2;
		assert_decides("dmac", tuning, PROBLEMS);
	}
}

TEST(local_solvers_solve_most_and_prove_nothing)
{
	assert_solves_most("cfl", with_rounds(300), 0.85);
	assert_solves_most("dba", with_rounds(20), 0.75);
	assert_solves_most("sohc", with_rounds(5), 0.95);
	assert_solves_most("esohc", with_rounds(5), 0.95);
}

TEST(clusters_extend_to_whole_solutions)
{
	struct tuning tuning = with_rounds(2);

	for (tuning.method = 0; tuning.method < CLUSTER_COMPLETE; tuning.method++) {
		tuning.zones = 2 + tuning.method % 3;
		assert_solves_most("clusters", tuning, 0.6);
	}
}

TEST(filter_is_never_wrong)
{
	struct score score = run_on_random_problems("filter", default_tuning, PROBLEMS);

	assert_true(score.solved > 0 && score.refuted > PROBLEMS / 10);
}

TEST(filter_gives_the_four_textbook_outcomes)
{
	static const struct {
		unsigned sizes[3];
		enum outcome outcome;
	} triangles[] = {
		{ { 1, 2, 3 }, OUTCOME_SOLVED },
		{ { 1, 2, 2 }, OUTCOME_INFEASIBLE },
		{ { 2, 2, 2 }, OUTCOME_UNKNOWN },
		{ { 3, 3, 3 }, OUTCOME_UNKNOWN },
	};

	for (unsigned run = 0; run < 100; run++) {
		struct tuning tuning = default_tuning;
		uint8_t assignment[3];
		struct search search;
		struct csp csp;

		csp_start(&csp, 3, 3);
		for (uint32_t i = 0; i < 3; i++) {
			csp.domains[i] = values_below(triangles[run % 4].sizes[i]);
			csp_add_pair(&csp, i, (i + 1) % 3, make_relation(&csp, 1, NULL), true);
		}
		csp_index(&csp);
		tuning.seed = run;
		tuning.delay = 1 + run;
		search_start(&search, &tuning, INFINITY);
		assert_int_equal(solve_filter(&csp, &search, assignment),
				 triangles[run % 4].outcome);
		if (run % 4 == 0)
			assert_memory_equal(assignment, "\0\1\2", 3);
		csp_free(&csp);
	}
}

static void check_culprits(const struct csp *csp, struct search *search)
{
	bool minimal;
	struct ids culprits = find_culprits(csp, &(struct ids){ 0 }, search, &minimal);
	unsigned mask = 0;

	FOR_EACH(variable, culprits)
	mask |= 1U << *variable;
	assert_true(minimal);
	assert_false(is_soluble(csp, mask, csp->values));
	FOR_EACH(variable, culprits)
	assert_true(is_soluble(csp, mask & ~(1U << *variable), csp->values));
	free(culprits.items);
}

TEST(culprits_are_minimal_and_the_best_plan_is_nearly_always_the_best)
{
	unsigned plans = 0, best = 0;

	for (uint64_t seed = 0; seed < PROBLEMS; seed++) {
		uint8_t assignment[VARIABLES_MAX];
		struct search search;
		struct csp csp;

		make_problem(&csp, seed);
		search_start(&search, &default_tuning, INFINITY);
		if (!is_soluble(&csp, ~0U, csp.values)) {
			check_culprits(&csp, &search);
			find_fewest_conflicts(&csp, &search, assignment);
			for (uint32_t i = 0; i < csp.variables; i++)
				assert_true(values_has(&csp.domains[i], assignment[i]));

			size_t conflicts = csp_conflicts(&csp, assignment);
			struct census census = { &csp, ~0U, csp.values, .fewest = conflicts };

			enumerate(&census, 0, 0);
			plans++;
			best += census.fewest == conflicts;
		}
		csp_free(&csp);
	}
	assert_in_range(best, 0.95 * plans, plans);
}

TEST(minimum_agrees_with_brute_force)
{
	for (uint64_t seed = 0; seed < PROBLEMS; seed++) {
		uint8_t assignment[VARIABLES_MAX];
		struct search search;
		struct csp csp;
		unsigned fewest = 1;

		make_problem(&csp, seed);
		search_start(&search, &default_tuning, INFINITY);
		while (fewest <= csp.values && !is_soluble(&csp, ~0U, fewest))
			fewest++;

		struct bounds bounds = find_minimum(&csp, &search, assignment);

		assert_int_equal(bounds.lower, fewest);
		assert_int_equal(bounds.upper, fewest <= csp.values ? fewest : 0);
		if (bounds.upper)
			assert_true(csp_is_solution(&csp, assignment));
		csp_free(&csp);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(auto_always_decides),
		cmocka_unit_test(dmac_always_decides_whatever_the_delays),
		cmocka_unit_test(local_solvers_solve_most_and_prove_nothing),
		cmocka_unit_test(clusters_extend_to_whole_solutions),
		cmocka_unit_test(filter_is_never_wrong),
		cmocka_unit_test(filter_gives_the_four_textbook_outcomes),
		cmocka_unit_test(culprits_are_minimal_and_the_best_plan_is_nearly_always_the_best),
		cmocka_unit_test(minimum_agrees_with_brute_force),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

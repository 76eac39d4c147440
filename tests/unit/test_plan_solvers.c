#include "../plan/random_problems.h"
#include "plan/solvers.h"
#include "unit.h"

static const struct solver *solver_named(const char *name)
{
	const struct solver *solver = plan_solvers;

	while (strcmp(solver->name, name) != 0)
		solver++;
	return solver;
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

TEST(clusters_solve_most_by_every_method)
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

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(auto_always_decides),
		cmocka_unit_test(dmac_always_decides_whatever_the_delays),
		cmocka_unit_test(local_solvers_solve_most_and_prove_nothing),
		cmocka_unit_test(clusters_solve_most_by_every_method),
		cmocka_unit_test(filter_is_never_wrong),
		cmocka_unit_test(filter_gives_the_four_textbook_outcomes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

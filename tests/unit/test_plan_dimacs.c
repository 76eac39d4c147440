#include "plan/input/dimacs.h"
#include "plan/solvers.h"
#include "unit.h"
#include "util/text.h"

static struct instance instance;
static struct error error;

/* The constraints as text: "1-2" for a pair, "1>2" if one-sided, and clauses as in the file. */
static const char *parsed(const char *text)
{
	static char out[200];

	if (!dimacs_parse(&instance, text, "f", 3, &error))
		return error.text;
	*out = '\0';
	FOR_EACH(constraint, instance.csp.constraints)
	{
		const struct term *terms = csp_terms(&instance.csp, constraint);

		if (constraint->relation)
			text_append(out, sizeof(out), "%u%c%u ", terms[0].variable + 1,
				    constraint->knowers == 2 ? '-' : '>', terms[1].variable + 1);
		for (uint32_t i = 0; !constraint->relation && i < constraint->arity; i++)
			text_append(out, sizeof(out), "%s%u ", terms[i].value ? "-" : "",
				    terms[i].variable + 1);
		text_append(out, sizeof(out), "; ");
	}
	text_append(out, sizeof(out), "%s", instance.warning.text);
	instance_free(&instance);
	return out;
}

TEST(formulas_are_read_as_found_in_the_wild)
{
	static const char *const spellings[] = {
		"p cnf 3 2\n1 -2 0\n2 3 0\n",
		"c\nc p cnf 9 9\n\n  p  cnf\t3  2 \nc between\n1 -2 0 c after\n2 3 0\nc end",
		"p cnf 3 2\n1\n-2\nc inside\n0 2\n3 0\n",
		"p cnf 3 2\n 1 -2 0\n2 3 0\n%\n0\n\n",
		"p cnf 3 2\r\n1 -2 0\r\n2 3 0\r\n%\r\n0\r\n",
		"p cnf 3 2\n1 -2 0 2 3",
		"p cnf 3 2\n+1 -2 1 0\n2 3 0\n0\n",
		"p cnf 3 3\n1 -2 0\n1 -1 2 0\n2 3 0\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++)
		assert_string_equal(parsed(spellings[i]), "1 -2 ; 2 3 ; ");
	assert_string_equal(parsed("p cnf 1 2\n0\n1 0\n"), "; 1 ; ");
	assert_string_equal(parsed("p cnf 0 0\n"), "");
}

TEST(graphs_are_read_as_found_in_the_wild)
{
	static const char *const spellings[] = {
		"p edge 3 2\ne 1 2\ne 2 3\n",
		"p col 3 2\nc\ne 2 1\nn 1 40\ne 3 2",
		"p edges 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
		"p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
		"p edge 3 4\ne 1 2\ne 2 3\n",
		"% title\r\nP EDGE 3 2\r\ne\t1\t2 c why\r\ne 2 3\r\n%\r\n0\r\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++)
		assert_string_equal(parsed(spellings[i]), "1-2 ; 2-3 ; ");
	assert_string_equal(parsed("p csp 3 2\nd 1 2\ne 1 2 1\na 3 1  1 2\n"), "1-2 ; 3>1 ; ");
}

TEST(faults_give_the_file_and_line)
{
	static const char *const cases[][2] = {
		{ "", "f:1: there is no \"p cnf\"" },
		{ "c\n1 2 0\n", "f:2: expected a \"p cnf\"" },
		{ "p wcnf 1 1\n", "f:1: expected cnf, edge, csp or code, not \"wcnf\"" },
		{ "p cnf 2\n", "f:1: expected the number of clauses before the end" },
		{ "p cnf -1 0\n", "f:1: the number of variables must be from 0" },
		{ "p cnf 2000000000 1\n", "f:1: the number of variables must be" },
		{ "p edge 5 18446744073709551617\n", "f:1: the number of edges must be" },
		{ "p cnf 2 1\n\n1 -3 0\n", "f:3: a literal must be from -2 to 2, not -3" },
		{ "p cnf 2 1\n1 2x 0\n", "f:2: expected a literal, not \"2x\"" },
		{ "p cnf 2 1\n1 \033[2J 0\n", "not \"\\x1b[2J\"" },
		{ "p cnf 2 3\n1 0\n2 0\n", "f:3: the file ends after 2 of its 3 clauses" },
		{ "p cnf 2 1\n1 0\np cnf 2 1\n", "f:3: expected a literal, not \"p\"" },
		{ "p cnf 2 1\n1 0\n2 0\n", "f: the header says 1 clauses, but there are 2" },
		{ "p edge 2 1\ne 0 1\n", "f:2: a vertex must be from 1 to 2, not 0" },
		{ "p edge 2 1\ne 1\n2\n", "f:2: expected a vertex before the end of the line" },
		{ "p edge 2 1\ne 1 2 7\n", "f:2: expected the end of the line, not \"7\"" },
		{ "p edge 4 3\ne 1 2\n", "f:2: the file ends after 1 of its 3 edges" },
		{ "p edge 2 1\ne 2 2\n", "f:2: vertex 2 is joined to itself" },
		{ "p csp 2 257\n", "f:1: the number of values must be from 1 to 256" },
		{ "p csp 2 2\ne 1 1\n", "f:2: the two variables are the same" },
		{ "p csp 2 2\na 1 2 1\n", "f:2: expected a value before" },
		{ "p code 2 2\nl 1 2\nl 2 1\n", "f:3: the links form a cycle" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(parsed(cases[i][0]), cases[i][1]);
}

/* Under the sanitizers. Whatever is accepted must also be sound enough to solve. */
TEST(damaged_files_are_refused_or_usable)
{
	static const char *const seeds[] = {
		"c x\np cnf 4 3\n1 -2 0\nc zone\n2 3 0 -4\n1 0\n%\n0\n",
		"p edge 4 3\ne 1 2\ne 2 3\nn 1 2\ne 3 4\n",
		"p csp 3 3\nd 1 1 2\ne 1 2\ne 2 3 1\na 3 1 1 2 3 3\n",
		"p code 3 2\nf 1 3\nl 1 2\nl 2 3\n",
	};
	static const char alphabet[] = "01234- \n\nceadlfp%\xc2";
	struct tuning tuning = default_tuning;
	struct rng rng = rng_stream(1, 0);
	unsigned accepted = 0;

	tuning.rounds = 5;
	for (unsigned run = 0; run < 20000; run++) {
		char *text = strdup(seeds[run % ARRAY_SIZE(seeds)]);
		struct search search;

		for (unsigned left = 1 + rng_below(&rng, 3); left > 0 && *text; left--)
			text[rng_below(&rng, strlen(text))] =
				alphabet[rng_below(&rng, sizeof(alphabet))];
		if (dimacs_parse(&instance, text, "f", 2, &error)) {
			uint8_t *assignment = NEW(uint8_t, instance_variables(&instance));

			search_start(&search, &tuning, INFINITY);
			if (instance.kind == INSTANCE_NETWORK)
				coding_solve(&instance.coding, &search, assignment);
			else
				solver_run(&plan_solvers[accepted % 8], &instance.csp, &search,
					   assignment);
			accepted++;
			free(assignment);
			instance_free(&instance);
		} else {
			assert_true(text_starts_with(error.text, "f:"));
		}
		free(text);
	}
	assert_in_range(accepted, 500, 15000);
}

/* Links 3, 4 and 7 must carry both flows, and the others have only one to carry. */
TEST(packets_get_through_the_butterfly_by_one_code_alone)
{
	static const uint8_t right[] = { 1, 2, 3, 3, 2, 1, 3 };
	struct rng rng = rng_stream(1, 0);
	uint8_t code[ARRAY_SIZE(right)];

	assert_true(dimacs_parse(&instance,
				 "p code 6 7\nf 1 5\nf 2 6\n"
				 "l 1 3\nl 2 3\nl 3 4\nl 4 5\nl 2 5\nl 1 6\nl 4 6\n",
				 "f", 1, &error));
	for (unsigned number = 0; number < 1U << 2 * sizeof(code); number++) {
		for (size_t i = 0; i < sizeof(code); i++)
			code[i] = number >> 2 * i & 3;
		assert_int_equal(coding_delivers(&instance.coding, code, &rng),
				 memcmp(code, right, sizeof(code)) == 0);
	}
	instance_free(&instance);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(formulas_are_read_as_found_in_the_wild),
		cmocka_unit_test(graphs_are_read_as_found_in_the_wild),
		cmocka_unit_test(faults_give_the_file_and_line),
		cmocka_unit_test(damaged_files_are_refused_or_usable),
		cmocka_unit_test(packets_get_through_the_butterfly_by_one_code_alone),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Small seeded problems for the unit tests, and brute force to judge them. */
#pragma once

#include "plan/model/csp.h"
#include "util/macros.h"

#define VARIABLES_MAX 8
#define PROBLEMS 3000

/* Values clash if they are less than the gap apart. A gap of 0 makes a random relation. */
static inline const struct relation *make_relation(struct csp *csp, int gap, struct rng *rng)
{
	struct relation *relation = csp_new_relation(csp);

	for (int a = 0; a < (int)csp->values; a++)
		for (int b = 0; b < (int)csp->values; b++)
			if (gap ? abs(a - b) < gap : rng_unit(rng) < 0.3)
				relation_forbid(relation, a, b);
	return relation;
}

/* Colourings, separations, random relations, clauses or all, with pins and one-way hearing. */
static inline void make_problem(struct csp *csp, uint64_t seed)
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

static inline bool breaks(const struct census *census, const struct constraint *constraint,
			  uint32_t last)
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

static inline void enumerate(struct census *census, uint32_t variable, size_t conflicts)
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

static inline bool is_soluble(const struct csp *csp, unsigned mask, unsigned limit)
{
	struct census census = { csp, mask, limit, .fewest = 1 };

	enumerate(&census, 0, 0);
	return census.fewest == 0;
}

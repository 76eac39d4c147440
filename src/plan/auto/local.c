#include "plan/auto/local.h"

#include <math.h>
#include <string.h>

#include "util/macros.h"

#define SIDEWAYS_CHANCE 0.25
#define HOTTEST 0.6
#define COLDEST 0.12

struct tally {
	int32_t weight;
	uint32_t place; /* among the broken, plus one */
	/* Of a single nogood: how many terms do not match, and the XOR of their positions. */
	uint32_t misses, missed;
};

struct local {
	const struct csp *csp;
	uint8_t *assignment;
	int32_t *costs; /* by variable and value: the weight that would be broken there */
	struct tally *tallies;
	struct ids broken;
	uint64_t added_weight;
	double *blame; /* by variable: all the weight ever added to its constraints */
	unsigned calls;
};

static int32_t *costs_of(const struct local *local, uint32_t variable)
{
	return local->costs + (size_t)variable * local->csp->values;
}

static void charge_other(struct local *local, const struct constraint *pair, unsigned position,
			 unsigned value, int32_t weight)
{
	const struct values *row = relation_row(pair->relation, position, value);
	int32_t *costs = costs_of(local, csp_terms(local->csp, pair)[!position].variable);
	unsigned values = local->csp->values;

	for (unsigned w = 0; 64 * w < values; w++) {
		for (uint64_t rest = row->words[w]; rest; rest &= rest - 1) {
			unsigned clashing = 64 * w + __builtin_ctzll(rest);

			if (clashing < values)
				costs[clashing] += weight;
		}
	}
}

static void charge(struct local *local, uint32_t index, int32_t weight)
{
	const struct constraint *constraint = &local->csp->constraints.items[index];
	const struct term *terms = csp_terms(local->csp, constraint);
	const struct tally *tally = &local->tallies[index];

	if (constraint->relation) {
		for (unsigned i = 0; i < 2; i++)
			charge_other(local, constraint, i, local->assignment[terms[i].variable],
				     weight);
	} else if (tally->misses == 1) {
		costs_of(local, terms[tally->missed].variable)[terms[tally->missed].value] +=
			weight;
	} else if (tally->misses == 0) {
		for (uint32_t i = 0; i < constraint->arity; i++)
			costs_of(local, terms[i].variable)[terms[i].value] += weight;
	}
}

static void mark(struct local *local, uint32_t index, bool broken)
{
	struct tally *tally = &local->tallies[index];

	if (broken && !tally->place) {
		LIST_ADD(local->broken, index);
		tally->place = local->broken.count;
	} else if (!broken && tally->place) {
		uint32_t last = local->broken.items[--local->broken.count];

		local->broken.items[tally->place - 1] = last;
		local->tallies[last].place = tally->place;
		tally->place = 0;
	}
}

static void move(struct local *local, uint32_t variable, unsigned to, struct search *search)
{
	const struct csp *csp = local->csp;
	unsigned from = local->assignment[variable];

	local->assignment[variable] = to;
	FOR_EACH_USE (use, csp, variable) {
		const struct constraint *constraint = csp_used(csp, use);
		struct tally *tally = &local->tallies[use->constraint];
		unsigned value = csp_terms(csp, constraint)[use->position].value;

		if (constraint->relation) {
			charge_other(local, constraint, use->position, from, -tally->weight);
			charge_other(local, constraint, use->position, to, tally->weight);
			mark(local, use->constraint,
			     csp_broken(csp, constraint, local->assignment));
		} else if (value == from || value == to) {
			charge(local, use->constraint, -tally->weight);
			tally->misses += value == from ? 1 : -1;
			tally->missed ^= use->position;
			charge(local, use->constraint, tally->weight);
			mark(local, use->constraint, tally->misses == 0);
		}
	}
	search->work += 3 * csp_degree(csp, variable);
	search->checks += csp_degree(csp, variable);
}

/* Counts the variable as assigned in its constraints, and obeys those that it completes. */
static struct values values_left(const struct csp *csp, uint32_t variable, uint32_t *assigned,
				 const uint8_t *assignment)
{
	struct values left = csp->domains[variable];

	FOR_EACH_USE (use, csp, variable)
		if (++assigned[use->constraint] == csp_used(csp, use)->arity)
			left = values_minus(left, csp_clashes(csp, use, assignment));
	return values_any(left) ? left : csp->domains[variable];
}

void local_first_fit(const struct csp *csp, struct rng *rng, uint8_t *assignment)
{
	struct ids order = csp_by_degree(csp);
	uint32_t *assigned = NEW(uint32_t, csp->constraints.count);

	/* Those with no choice go before all others. */
	for (int has_choice = 0; has_choice < 2; has_choice++) {
		FOR_EACH (variable, order) {
			struct values left = csp->domains[*variable];

			if ((values_count(left) > 1) != has_choice)
				continue;
			left = values_left(csp, *variable, assigned, assignment);
			assignment[*variable] = rng ? values_pick(left, rng) : values_first(left);
		}
	}
	free(assigned);
	free(order.items);
}

struct local *local_new(const struct csp *csp, struct rng *rng)
{
	struct local *local = NEW(struct local, 1);

	*local = (struct local){ csp, NEW(uint8_t, csp->variables),
				 must_allocate(csp->variables, csp->values * sizeof(int32_t)),
				 NEW(struct tally, csp->constraints.count),
				 .blame = NEW(double, csp->variables) };
	local_first_fit(csp, rng, local->assignment);
	for (uint32_t c = 0; c < csp->constraints.count; c++) {
		const struct constraint *constraint = &csp->constraints.items[c];
		const struct term *terms = csp_terms(csp, constraint);

		for (uint32_t i = 0; i < constraint->arity; i++) {
			if (local->assignment[terms[i].variable] != terms[i].value) {
				local->tallies[c].misses++;
				local->tallies[c].missed ^= i;
			}
		}
		local->tallies[c].weight = 1;
		charge(local, c, 1);
		mark(local, c, csp_broken(csp, constraint, local->assignment));
	}
	return local;
}

void local_free(struct local *local)
{
	if (!local)
		return;
	free(local->assignment);
	free(local->costs);
	free(local->tallies);
	free(local->blame);
	free(local->broken.items);
	free(local);
}

static void add_weight(struct local *local, uint32_t index, int32_t weight)
{
	local->tallies[index].weight += weight;
	local->added_weight += weight;
	charge(local, index, weight);
}

/* Mends one broken constraint if that pays, and otherwise makes it heavier. */
static void step(struct local *local, struct search *search)
{
	const struct csp *csp = local->csp;
	uint32_t index = local->broken.items[rng_below(&search->rng, local->broken.count)];
	struct term best = { 0 };
	int32_t lowest = INT32_MAX;
	uint32_t ties = 0;

	FOR_EACH_TERM (term, csp, &csp->constraints.items[index]) {
		const int32_t *costs = costs_of(local, term->variable);
		unsigned now = local->assignment[term->variable];

		search->work += csp->values;
		FOR_EACH_VALUE (value, &csp->domains[term->variable]) {
			int32_t change = costs[value] - costs[now];

			if (value == now || change > lowest)
				continue;
			ties = change < lowest ? 1 : ties + 1;
			lowest = change;
			if (ties == 1 || rng_below(&search->rng, ties) == 0)
				best = (struct term){ term->variable, value };
		}
	}
	if (lowest < 0 || (lowest == 0 && rng_unit(&search->rng) < SIDEWAYS_CHANCE)) {
		move(local, best.variable, best.value, search);
		return;
	}
	add_weight(local, index, 1);
	FOR_EACH_TERM (term, csp, &csp->constraints.items[index])
		local->blame[term->variable]++;
}

bool local_break_out(struct local *local, struct search *search)
{
	/* Weights are halved past this much per constraint. Random problems like it low. */
	static const double allowances[] = { 0.05, 0.01, 0.05, 1 };
	size_t count = local->csp->constraints.count;
	uint64_t most = 20 + allowances[local->calls++ % ARRAY_SIZE(allowances)] * count;

	while (local->broken.count > 0 && search_spend(search, 10)) {
		step(local, search);
		if (local->added_weight <= most)
			continue;
		for (uint32_t c = 0; c < count; c++)
			if (local->tallies[c].weight > 1)
				add_weight(local, c, -local->tallies[c].weight / 2);
		search->work += count / 4;
	}
	return local->broken.count == 0;
}

/* Offers each variable one other value, by the Metropolis rule. */
static void sweep(struct local *local, struct search *search, double temperature)
{
	const struct csp *csp = local->csp;
	double chance[8] = { 1, exp(-1 / temperature) };

	for (size_t i = 2; i < ARRAY_SIZE(chance); i++)
		chance[i] = chance[i - 1] * chance[1];
	for (uint32_t i = 0; i < csp->variables && search_spend(search, 4); i++) {
		unsigned now = local->assignment[i];
		unsigned value = (now + 1 + rng_below(&search->rng, csp->values - 1)) % csp->values;
		int32_t change = costs_of(local, i)[value] - costs_of(local, i)[now];

		if (value == now || change >= (int32_t)ARRAY_SIZE(chance) ||
		    !values_has(&csp->domains[i], value))
			continue;
		if (change < 0 || rng_unit(&search->rng) < chance[change] * (change ? 1 : 0.5))
			move(local, i, value, search);
	}
}

void local_anneal(struct local *local, struct search *search, unsigned sweeps)
{
	uint32_t variables = local->csp->variables;
	uint8_t *best = memcpy(NEW(uint8_t, variables), local->assignment, variables);
	size_t fewest = local->broken.count;

	for (unsigned i = 0; i < sweeps && fewest > 0 && search_spend(search, 10); i++) {
		sweep(local, search, HOTTEST + (COLDEST - HOTTEST) * i / sweeps);
		if (local->broken.count < fewest) {
			fewest = local->broken.count;
			memcpy(best, local->assignment, variables);
		}
	}
	for (uint32_t i = 0; i < variables; i++)
		if (local->assignment[i] != best[i])
			move(local, i, best[i], search);
	free(best);
}

const uint8_t *local_assignment(const struct local *local)
{
	return local->assignment;
}

struct ids local_blame(const struct local *local)
{
	return ids_by_key(local->blame, local->csp->variables);
}

/*
 * A relation splits the values into groups, within which any two clash: channels 1 to 11 make three
 * for APs that must not overlap. A clique under that relation, or stricter ones, needs a group for
 * each member. Cliques are found by branch and bound, with greedy colouring as the bound.
 */
#include "plan/auto/clique.h"

#include <string.h>

#define RELATIONS_MAX 8
#define CANDIDATES_MAX 2048
#define WORDS (CANDIDATES_MAX / 64)

struct bits {
	uint64_t words[WORDS];
};

struct groups {
	unsigned count;
	struct values members[VALUES_MAX];
};

struct hunt {
	const struct csp *csp;
	struct search *search;
	const struct relation *counted[RELATIONS_MAX]; /* those that make an edge */
	size_t target;
	struct ids current, best;

	/* The neighbours of the vertex in hand. */
	struct ids candidates;
	uint32_t *place;
	struct LIST(struct bits) adjacent;
	size_t words;
};

static struct values clash_both_ways(const struct relation *relation, unsigned value)
{
	return values_and(*relation_row(relation, 0, value), *relation_row(relation, 1, value));
}

static void group_values(struct groups *groups, const struct relation *relation, struct values left)
{
	for (groups->count = 0; values_any(left); groups->count++) {
		struct values *members = &groups->members[groups->count], open = left;

		*members = NO_VALUES;
		while (values_any(open)) {
			unsigned value = values_first(open);

			values_add(members, value);
			open = values_minus(values_and(open, clash_both_ways(relation, value)),
					    *members);
		}
		left = values_minus(left, *members);
	}
}

static bool separates(const struct relation *relation, const struct groups *groups)
{
	for (unsigned i = 0; i < groups->count; i++)
		FOR_EACH_VALUE (value, &groups->members[i])
			if (!values_within(groups->members[i], clash_both_ways(relation, value)))
				return false;
	return true;
}

static uint32_t neighbour_by(const struct hunt *hunt, const struct use *use)
{
	const struct constraint *constraint = csp_used(hunt->csp, use);

	for (size_t i = 0; i < RELATIONS_MAX && hunt->counted[i]; i++)
		if (hunt->counted[i] == constraint->relation)
			return csp_terms(hunt->csp, constraint)[!use->position].variable;
	return NO_ID;
}

static void flip(struct bits *bits, uint32_t i)
{
	bits->words[i / 64] ^= UINT64_C(1) << i % 64;
}

/* Lists the vertices colour by colour: no clique among the first i is larger than colours[i]. */
static size_t colour(const struct hunt *hunt, struct bits left, uint16_t *order, uint16_t *colours)
{
	size_t count = 0, before = SIZE_MAX;

	for (unsigned shade = 1; count != before; shade++) {
		struct bits open = left;

		before = count;
		for (size_t w = 0; w < hunt->words; w++) {
			while (open.words[w]) {
				uint32_t vertex = 64 * w + __builtin_ctzll(open.words[w]);

				flip(&left, vertex);
				flip(&open, vertex);
				for (size_t i = w; i < hunt->words; i++)
					open.words[i] &= ~hunt->adjacent.items[vertex].words[i];
				order[count] = vertex;
				colours[count++] = shade;
			}
		}
	}
	return count;
}

static void extend(struct hunt *hunt, struct bits open)
{
	uint16_t order[CANDIDATES_MAX], colours[CANDIDATES_MAX];
	size_t count = colour(hunt, open, order, colours);

	if (hunt->current.count > hunt->best.count) {
		hunt->best.count = 0;
		FOR_EACH (vertex, hunt->current)
			LIST_ADD(hunt->best, *vertex);
	}
	hunt->search->work += count * hunt->words;
	while (count-- > 0 && hunt->current.count + colours[count] > hunt->best.count &&
	       hunt->best.count < hunt->target && search_spend(hunt->search, 50)) {
		struct bits next = open;

		for (size_t w = 0; w < hunt->words; w++)
			next.words[w] &= hunt->adjacent.items[order[count]].words[w];
		LIST_ADD(hunt->current, hunt->candidates.items[order[count]]);
		extend(hunt, next);
		hunt->current.count--;
		flip(&open, order[count]);
	}
}

/* Searches the cliques of a vertex and those that have been visited before it. */
static void visit(struct hunt *hunt, uint32_t vertex, const bool *visited)
{
	struct bits all = { { 0 } };

	hunt->candidates.count = hunt->adjacent.count = hunt->current.count = 0;
	FOR_EACH_USE (use, hunt->csp, vertex) {
		uint32_t other = neighbour_by(hunt, use);

		if (other == NO_ID || !visited[other] || hunt->place[other] ||
		    hunt->candidates.count == CANDIDATES_MAX)
			continue;
		flip(&all, hunt->candidates.count);
		LIST_ADD(hunt->candidates, other);
		hunt->place[other] = hunt->candidates.count;
	}
	if (hunt->candidates.count >= hunt->best.count) {
		FOR_EACH (candidate, hunt->candidates) {
			struct bits row = { { 0 } };

			FOR_EACH_USE (use, hunt->csp, *candidate) {
				uint32_t other = neighbour_by(hunt, use);
				uint32_t place = other == NO_ID ? 0 : hunt->place[other];

				if (place-- > 0)
					row.words[place / 64] |= UINT64_C(1) << place % 64;
			}
			LIST_ADD(hunt->adjacent, row);
			hunt->search->work += csp_degree(hunt->csp, *candidate);
		}
		hunt->words = (hunt->candidates.count + 63) / 64;
		LIST_ADD(hunt->current, vertex);
		extend(hunt, all);
	}
	FOR_EACH (candidate, hunt->candidates)
		hunt->place[*candidate] = 0;
}

static void hunt_down(struct hunt *hunt, const struct ids *order)
{
	bool *visited = NEW(bool, order->count);

	hunt->best.count = 0;
	FOR_EACH (vertex, *order) {
		if (hunt->best.count >= hunt->target ||
		    !search_spend(hunt->search, csp_degree(hunt->csp, *vertex)))
			break;
		visit(hunt, *vertex, visited);
		visited[*vertex] = true;
	}
	free(visited);
}

static size_t list_relations(const struct csp *csp, const struct relation **relations)
{
	size_t count = 0;

	FOR_EACH (constraint, csp->constraints) {
		size_t i = 0;

		while (i < count && relations[i] != constraint->relation)
			i++;
		if (constraint->relation && i == count && count < RELATIONS_MAX)
			relations[count++] = constraint->relation;
	}
	return count;
}

bool clique_find_overfull(const struct csp *csp, struct search *search, struct ids *clique)
{
	const struct relation *relations[RELATIONS_MAX];
	size_t count = list_relations(csp, relations);
	struct hunt hunt = { csp, search, .best = *clique, .place = NEW(uint32_t, csp->variables) };
	struct ids order = csp_by_degree(csp);
	struct values offered = NO_VALUES;
	struct groups groups;
	bool found = false;

	for (uint32_t i = 0; i < csp->variables; i++)
		offered = values_or(offered, csp->domains[i]);
	for (size_t i = 0; i < count && !found; i++) {
		size_t counted = 0;

		group_values(&groups, relations[i], offered);
		memset(hunt.counted, 0, sizeof(hunt.counted));
		for (size_t j = 0; j < count; j++)
			if (separates(relations[j], &groups))
				hunt.counted[counted++] = relations[j];
		if (counted == 0)
			continue;
		hunt.target = groups.count + 1;
		hunt_down(&hunt, &order);
		found = hunt.best.count >= hunt.target;
	}
	*clique = hunt.best;
	free(order.items);
	free(hunt.current.items);
	free(hunt.candidates.items);
	free(hunt.adjacent.items);
	free(hunt.place);
	return found;
}

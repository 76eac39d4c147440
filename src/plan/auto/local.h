/* Local search with the whole problem in view. */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

/*
 * Gives each variable, the busiest first, a value that suits those before it, if there is one: a
 * random one, or the lowest if rng is NULL.
 */
void local_first_fit(const struct csp *csp, struct rng *rng, uint8_t *assignment);

struct local;

/* Starts from a greedy assignment. */
struct local *local_new(const struct csp *csp, struct rng *rng);
void local_free(struct local *local);

/* The breakout method. True once nothing is broken. It can be called again to go on. */
bool local_break_out(struct local *local, struct search *search);

/* Simulated annealing, for the fewest conflicts. Not after local_break_out(). */
void local_anneal(struct local *local, struct search *search, unsigned sweeps);

const uint8_t *local_assignment(const struct local *local);

/* All the variables, those whose constraints have been hardest to satisfy first. */
struct ids local_blame(const struct local *local);

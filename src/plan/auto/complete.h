/* Complete search with the whole problem in view, by translation to SAT. */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

struct complete;

/*
 * If the problem is plain colouring, the members of the clique get their colours in advance, which
 * spares the search every permutation of them. Pass NULL to keep all solutions.
 * NULL if the translation would need gigabytes, or time runs out.
 */
struct complete *complete_new(const struct csp *csp, const struct ids *clique,
			      struct search *search);
void complete_free(struct complete *complete);

/* Solves with the terms of assumed taken as given. It can be called again to go on. */
enum outcome complete_solve(struct complete *complete, const struct terms *assumed,
			    struct search *search, uint8_t *assignment);

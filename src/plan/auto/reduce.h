/* The cheap steps that leave only the hard parts of a problem. */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

/*
 * Narrows a box to arc consistency, as the filter solver does but with all constraints in one
 * place. Returns a variable that has no value left, or NO_ID.
 */
uint32_t reduce_narrow(const struct csp *csp, struct values *box, struct search *search);

struct reduction {
	/* Variables that will have a value whatever the later ones and the parts take. */
	struct ids easy;
	/* The connected parts of the rest, each sorted. */
	struct LIST(struct ids) parts;
};

void reduction_start(struct reduction *reduction, const struct csp *csp, const struct values *box);

/* Assigns the easy variables, once the parts are assigned. That adds no conflict. */
void reduction_finish(const struct reduction *reduction, const struct csp *csp,
		      const struct values *box, struct rng *rng, uint8_t *assignment);

void reduction_free(struct reduction *reduction);

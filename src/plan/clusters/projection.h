/* Every combination of border values that extends to a solution of a zone. */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

#define PROJECTION_MAX 4096

struct projection {
	struct ids variables;        /* those of the border that have a choice */
	struct LIST(uint8_t) tuples; /* end to end */
	size_t count;
};

/* Whether the border has at most PROJECTION_MAX combinations. */
bool projection_is_small(const struct csp *zone, const struct ids *border);

/* Adds to *gaps, if given, nogoods that rule out all other combinations. False if cut short. */
bool projection_build(struct projection *projection, const struct csp *zone,
		      const struct ids *border, const uint8_t *model, struct search *search,
		      struct csp *gaps);

/* Narrows the box, dropping the rarest value each time, until it holds nothing but tuples. */
void projection_pure_box(struct projection *projection, struct values *box);

void projection_free(struct projection *projection);

/* Cuts a problem into a chain of zones. */
#pragma once

#include "plan/model/csp.h"

#define ZONES_MAX 64

struct zoning {
	uint32_t count;
	uint32_t *of_constraint;
	uint32_t *first, *last; /* by variable: the zones whose constraints span it */
};

/* Keeps the zones that the input marks. Otherwise makes this many, by position or by the graph. */
void zoning_start(struct zoning *zoning, const struct csp *csp, uint32_t count);
void zoning_free(struct zoning *zoning);

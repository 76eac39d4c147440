/*
 * A cluster is a small problem on a zone's border variables, any solution of which extends to the
 * whole zone. It keeps the zone's numbering, and the domains of other variables mean nothing.
 */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

/* Grows one from a solution, by the search's method. False if cut short. Free it either way. */
bool cluster_build(struct csp *cluster, const struct csp *zone, const struct ids *border,
		   const uint8_t *model, struct search *search);

/* The pigeonhole argument: more variables that must all be kept apart than there is room for. */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

/* True if it finds such a set. Otherwise it gives the largest clique that it met. */
bool clique_find_overfull(const struct csp *csp, struct search *search, struct ids *clique);

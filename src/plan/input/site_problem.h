#pragma once

#include "plan/input/palette.h"
#include "plan/model/csp.h"

/* A constraint for each pair of APs of which one hears the other, known to those that hear. */
bool site_problem_build(struct csp *csp, const struct site *site, enum model model,
			const struct palette *palette, struct error *error);

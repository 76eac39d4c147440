/* The solvers. Each fills in the assignment if it returns OUTCOME_SOLVED. */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

typedef enum outcome solver_function(const struct csp *csp, struct search *search,
				     uint8_t *assignment);

solver_function solve_auto, solve_cfl, solve_filter, solve_dba, solve_sohc, solve_esohc, solve_dmac,
	solve_clusters;

struct solver {
	const char *name;
	solver_function *solve;
};

/* The first is the default, and a NULL name ends them. */
extern const struct solver plan_solvers[];

/* Runs a solver and checks its answer. A wrong one is a bug, and aborts. */
enum outcome solver_run(const struct solver *solver, const struct csp *csp, struct search *search,
			uint8_t *assignment);

/* CFL on any problem that can say which of its variables are unsatisfied. */
#pragma once

#include "plan/model/search.h"
#include "plan/model/values.h"

struct learning_task {
	uint32_t variables;
	const struct values *domains;
	const void *problem;

	/* Sets the flag of each unsatisfied variable. Returns how many checks that took. */
	uint64_t (*sense)(const void *problem, const uint8_t *assignment, bool *unsatisfied);
};

enum outcome learning_run(const struct learning_task *task, struct search *search,
			  uint8_t *assignment);

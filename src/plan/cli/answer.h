/* All that a run found out, for the writers to lay out. */
#pragma once

#include "plan/auto/minimum.h"
#include "plan/cli/request.h"

struct answer {
	const struct plan_request *request;
	const struct instance *instance;
	const char *solver;

	enum outcome outcome;
	bool has_plan; /* a solution, or else the assignment with the fewest conflicts found */
	uint8_t *assignment;
	size_t conflicts;
	struct ids culprits;
	bool culprits_minimal;
	struct bounds bounds;

	/* The solver's own, without what it took to explain. */
	uint64_t rounds, messages, checks;
	bool out_of_time;
};

bool answer_find(struct answer *answer, const struct plan_request *request,
		 const struct instance *instance, struct search *search, struct error *error);
void answer_free(struct answer *answer);

const char *answer_result(const struct answer *answer);

/* The result in a few sentences. */
void answer_write_summary(const struct answer *answer, FILE *out);

void answer_write_table(const struct answer *answer, FILE *out);
void answer_write_csv(const struct answer *answer, FILE *out);
void answer_write_json(const struct answer *answer, FILE *out);

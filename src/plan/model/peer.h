/* All that the agent of one variable knows before any message comes. */
#pragma once

#include "plan/model/csp.h"
#include "plan/model/search.h"

struct peer {
	struct ids neighbours; /* all that share a constraint with it, whoever knows of that */
	struct ids members;    /* the neighbours and itself, sorted */
	uint32_t self;         /* its place among the members */

	/* Its own constraints, on the members. Every domain but its own is full. */
	struct csp own;

	/* From peers_span(). A root is its own parent. */
	uint32_t parent;
	struct ids children;
};

/* One for each variable. NULL if time runs out, or if they would need gigabytes. */
struct peer *peers_new(const struct csp *csp, struct search *search);

/* Joins each connected part by a shallow tree. */
void peers_span(struct peer *peers, uint32_t count);

void peers_free(struct peer *peers, uint32_t count);

/* A small clause-learning SAT solver. Literal 2v says that v is true, and 2v + 1 that it is not. */
#pragma once

#include "plan/model/memory.h"
#include "plan/model/search.h"

struct sat;

struct sat *sat_new(uint32_t variables);
void sat_free(struct sat *sat);

/* Only before the first sat_solve(). No variable may be in a clause twice. */
void sat_add_clause(struct sat *sat, const uint32_t *literals, size_t count);

/* Solves with these literals assumed. What it learns is kept for the next call. */
enum outcome sat_solve(struct sat *sat, const struct ids *assumptions, struct search *search);

/* In the solution just found. */
bool sat_holds(const struct sat *sat, uint32_t literal);

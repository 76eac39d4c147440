/* The usual design: two watched literals, first-UIP learning, saved phases and Luby restarts. */
#include "plan/auto/sat.h"

#include <string.h>

#include "plan/auto/activity.h"

#define RESTART_CONFLICTS 100
#define FIRST_PURGE 2000
#define PURGE_GROWTH 300
/* A learnt clause's glue is the number of decision levels in it. The lower, the more use it is. */
#define GLUE_KEPT 2
#define GLUE_MAX 63

#define VARIABLE(literal) ((literal) >> 1)
#define NOT(literal) ((literal) ^ 1)

/* Clauses lie end to end in an arena of words, and are known by their offset. */
struct clause {
	uint32_t size, glue;
	uint32_t literals[]; /* the first two are watched, and the first is the one implied */
};

#define HEADER_WORDS 2

struct watch {
	uint32_t clause;
	uint32_t blocker; /* another of its literals: if that holds, there is no need to look */
};

struct watches LIST(struct watch);

struct variable {
	uint32_t level, reason;
	bool seen, last_true;
};

struct sat {
	uint32_t count;
	struct variable *variables;
	int8_t *truth;           /* by literal: 1, -1, or 0 while open */
	struct watches *watches; /* by literal */
	struct activity activity;
	struct ids arena, trail, level_starts, learnt, marked;
	size_t propagated, first_learnt;
	uint64_t conflicts, restarts, purges, next_purge;
	bool refuted;
};

struct sat *sat_new(uint32_t variables)
{
	struct sat *sat = NEW(struct sat, 1);

	*sat = (struct sat){ .count = variables,
			     .variables = NEW(struct variable, variables),
			     .truth = NEW(int8_t, 2 * variables),
			     .watches = NEW(struct watches, 2 * variables),
			     .trail = { NEW(uint32_t, variables), 0, variables },
			     .next_purge = FIRST_PURGE };
	activity_start(&sat->activity, variables);
	return sat;
}

void sat_free(struct sat *sat)
{
	for (uint32_t i = 0; i < 2 * sat->count; i++)
		free(sat->watches[i].items);
	activity_free(&sat->activity);
	free(sat->variables);
	free(sat->truth);
	free(sat->watches);
	free(sat->arena.items);
	free(sat->trail.items);
	free(sat->level_starts.items);
	free(sat->learnt.items);
	free(sat->marked.items);
	free(sat);
}

static struct clause *clause_at(const struct sat *sat, uint32_t offset)
{
	return (struct clause *)(sat->arena.items + offset);
}

static void assign(struct sat *sat, uint32_t literal, uint32_t reason)
{
	sat->truth[literal] = 1;
	sat->truth[NOT(literal)] = -1;
	sat->variables[VARIABLE(literal)] =
		(struct variable){ sat->level_starts.count, reason, .last_true = literal % 2 == 0 };
	sat->trail.items[sat->trail.count++] = literal;
}

static uint32_t attach(struct sat *sat, const uint32_t *literals, size_t count, uint32_t glue)
{
	uint32_t offset = sat->arena.count;
	struct clause *clause =
		(struct clause *)(LIST_RESERVE(sat->arena, HEADER_WORDS + count) + offset);

	memmove(clause->literals, literals, count * sizeof(*literals));
	clause->size = count;
	clause->glue = glue;
	sat->arena.count += HEADER_WORDS + count;
	for (unsigned i = 0; i < 2; i++)
		LIST_ADD(sat->watches[clause->literals[i]],
			 (struct watch){ offset, clause->literals[!i] });
	return offset;
}

void sat_add_clause(struct sat *sat, const uint32_t *literals, size_t count)
{
	if (count > 1)
		attach(sat, literals, count, 0);
	else if (count == 0 || sat->truth[literals[0]] < 0)
		sat->refuted = true;
	else if (sat->truth[literals[0]] == 0)
		assign(sat, literals[0], NO_ID);
	sat->first_learnt = sat->arena.count;
}

/* Finds the clause a literal to watch in place of the false one, if it needs and has one. */
static bool move_watch(struct sat *sat, struct watch *watch, uint32_t false_literal)
{
	struct clause *clause = clause_at(sat, watch->clause);
	uint32_t *literals = clause->literals;

	watch->blocker = literals[0] = literals[0] ^ literals[1] ^ false_literal;
	literals[1] = false_literal;
	for (uint32_t i = 2; i < clause->size && sat->truth[watch->blocker] <= 0; i++) {
		if (sat->truth[literals[i]] >= 0) {
			literals[1] = literals[i];
			literals[i] = false_literal;
			LIST_ADD(sat->watches[literals[1]], *watch);
			return true;
		}
	}
	return false;
}

/* Returns a clause that has become false, or NO_ID. */
static uint32_t propagate(struct sat *sat, struct search *search)
{
	uint32_t conflict = NO_ID;

	while (conflict == NO_ID && sat->propagated < sat->trail.count) {
		uint32_t literal = NOT(sat->trail.items[sat->propagated++]);
		struct watch *watches = sat->watches[literal].items;
		size_t count = sat->watches[literal].count, kept = 0;

		for (size_t i = 0; i < count; i++) {
			struct watch watch = watches[i];

			if (conflict == NO_ID && sat->truth[watch.blocker] <= 0) {
				if (move_watch(sat, &watch, literal))
					continue;
				if (sat->truth[watch.blocker] < 0)
					conflict = watch.clause;
				else if (sat->truth[watch.blocker] == 0)
					assign(sat, watch.blocker, watch.clause);
			}
			watches[kept++] = watch;
		}
		sat->watches[literal].count = kept;
		search->work += 8 + 2 * count;
		search->checks += count;
	}
	return conflict;
}

static void undo_to(struct sat *sat, size_t level)
{
	if (level >= sat->level_starts.count)
		return;
	while (sat->trail.count > sat->level_starts.items[level]) {
		uint32_t literal = sat->trail.items[--sat->trail.count];

		sat->truth[literal] = sat->truth[NOT(literal)] = 0;
		activity_insert(&sat->activity, VARIABLE(literal));
	}
	sat->propagated = sat->trail.count;
	sat->level_starts.count = level;
}

static struct variable *variable_of(const struct sat *sat, uint32_t literal)
{
	return &sat->variables[VARIABLE(literal)];
}

static void mark_seen(struct sat *sat, uint32_t literal)
{
	variable_of(sat, literal)->seen = true;
	LIST_ADD(sat->marked, literal);
}

/* Resolves back from the conflict until one literal of this level is left, and puts it first. */
static void resolve(struct sat *sat, uint32_t conflict)
{
	size_t pending = 0, next = sat->trail.count;

	sat->learnt.count = 0;
	LIST_ADD(sat->learnt, 0);
	do {
		const struct clause *clause = clause_at(sat, conflict);

		for (uint32_t i = 0; i < clause->size; i++) {
			const struct variable *variable = variable_of(sat, clause->literals[i]);

			if (variable->seen || variable->level == 0)
				continue;
			mark_seen(sat, clause->literals[i]);
			activity_bump(&sat->activity, VARIABLE(clause->literals[i]));
			if (variable->level == sat->level_starts.count)
				pending++;
			else
				LIST_ADD(sat->learnt, clause->literals[i]);
		}
		while (!variable_of(sat, sat->trail.items[--next])->seen)
			continue;
		conflict = variable_of(sat, sat->trail.items[next])->reason;
	} while (--pending > 0);
	sat->learnt.items[0] = NOT(sat->trail.items[next]);
}

static bool follows_from_rest(struct sat *sat, uint32_t literal, unsigned depth)
{
	if (variable_of(sat, literal)->reason == NO_ID || depth == 0)
		return false;

	const struct clause *reason = clause_at(sat, variable_of(sat, literal)->reason);

	for (uint32_t i = 1; i < reason->size; i++) {
		const struct variable *variable = variable_of(sat, reason->literals[i]);

		if (variable->seen || variable->level == 0)
			continue;
		if (!follows_from_rest(sat, reason->literals[i], depth - 1))
			return false;
		mark_seen(sat, reason->literals[i]);
	}
	return true;
}

static void learn(struct sat *sat, uint32_t conflict)
{
	uint32_t level = 0, size = 1;
	uint64_t levels = 0;

	resolve(sat, conflict);

	uint32_t *literals = sat->learnt.items;

	for (size_t i = 1; i < sat->learnt.count; i++) {
		uint32_t literal = literals[i], own_level = variable_of(sat, literal)->level;

		if (follows_from_rest(sat, literal, 16))
			continue;
		levels |= UINT64_C(1) << own_level % GLUE_MAX;
		/* The second watch must be the last to have become false. */
		literals[size++] = own_level > level ? literals[1] : literal;
		if (own_level > level) {
			literals[1] = literal;
			level = own_level;
		}
	}
	while (sat->marked.count > 0)
		variable_of(sat, sat->marked.items[--sat->marked.count])->seen = false;

	undo_to(sat, level);
	assign(sat, literals[0],
	       size > 1 ? attach(sat, literals, size, __builtin_popcountll(levels)) : NO_ID);
	activity_decay(&sat->activity);
	sat->conflicts++;
}

/* Forgets the worse half of the learnt clauses, the older first. Only at level 0. */
static void purge(struct sat *sat)
{
	size_t with_glue[GLUE_MAX + 1] = { 0 }, end = sat->arena.count, excess = 0;
	uint32_t cut = GLUE_MAX;

	for (size_t at = sat->first_learnt; at < end;
	     at += HEADER_WORDS + clause_at(sat, at)->size) {
		with_glue[clause_at(sat, at)->glue]++;
		excess++;
	}
	for (excess /= 2; cut > GLUE_KEPT + 1 && with_glue[cut] < excess; cut--)
		excess -= with_glue[cut];

	for (uint32_t i = 0; i < 2 * sat->count; i++) {
		size_t kept = 0;

		FOR_EACH (watch, sat->watches[i])
			if (watch->clause < sat->first_learnt)
				sat->watches[i].items[kept++] = *watch;
		sat->watches[i].count = kept;
	}
	sat->arena.count = sat->first_learnt;
	for (size_t at = sat->first_learnt; at < end;) {
		const struct clause *clause = clause_at(sat, at);

		at += HEADER_WORDS + clause->size;
		if (clause->glue == cut && excess > 0)
			excess--;
		else if (clause->glue <= cut)
			attach(sat, clause->literals, clause->size, clause->glue);
	}
	sat->next_purge = sat->conflicts + FIRST_PURGE + PURGE_GROWTH * ++sat->purges;
}

/* 1, 1, 2, 1, 1, 2, 4, 1 and so on, for an index from 1. */
static uint64_t luby(uint64_t index)
{
	uint64_t half = UINT64_C(1) << (63 - __builtin_clzll(index));

	return index == 2 * half - 1 ? half : luby(index - half + 1);
}

static uint32_t choose(struct sat *sat)
{
	uint32_t variable;

	while ((variable = activity_pop(&sat->activity)) != NO_ID)
		if (sat->truth[2 * variable] == 0)
			return 2 * variable + !sat->variables[variable].last_true;
	return NO_ID;
}

static enum outcome run_until_restart(struct sat *sat, const struct ids *assumptions,
				      struct search *search)
{
	uint64_t restart = sat->conflicts + RESTART_CONFLICTS * luby(sat->restarts + 1);

	while (!sat->refuted && search_spend(search, 10)) {
		uint32_t conflict = propagate(sat, search);
		size_t level = sat->level_starts.count;

		if (conflict != NO_ID && level == 0) {
			sat->refuted = true;
		} else if (conflict != NO_ID) {
			learn(sat, conflict);
			search->work += 20 * sat->learnt.count;
		} else if (sat->conflicts >= restart) {
			sat->restarts++;
			break;
		} else {
			uint32_t literal = level < assumptions->count ? assumptions->items[level]
								      : choose(sat);

			if (literal == NO_ID)
				return OUTCOME_SOLVED;
			if (sat->truth[literal] < 0)
				return OUTCOME_INFEASIBLE;
			LIST_ADD(sat->level_starts, sat->trail.count);
			if (sat->truth[literal] == 0)
				assign(sat, literal, NO_ID);
		}
	}
	return sat->refuted ? OUTCOME_INFEASIBLE : OUTCOME_UNKNOWN;
}

enum outcome sat_solve(struct sat *sat, const struct ids *assumptions, struct search *search)
{
	enum outcome outcome;

	do {
		undo_to(sat, 0);
		if (sat->conflicts >= sat->next_purge)
			purge(sat);
		outcome = run_until_restart(sat, assumptions, search);
	} while (outcome == OUTCOME_UNKNOWN && search_spend(search, 1));
	return outcome;
}

bool sat_holds(const struct sat *sat, uint32_t literal)
{
	return sat->truth[literal] > 0;
}

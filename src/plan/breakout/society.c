/*
 * dba, sohc and esohc, from Dozier, "Solving Distributed Asymmetric Constraint Satisfaction
 * Problems Using an Evolutionary Society of Hill-Climbers". They are one protocol, with one
 * candidate solution or 32. In a cycle the agents exchange values, then bids; the highest bidder
 * moves, and if nobody can gain, the broken nogoods get heavier.
 *
 * The paper has every agent talk to every other. Here each bids against its neighbours only, and
 * the conflicts are summed along a spanning tree. That is the same search where all are
 * neighbours, and lets distant parts of a large site move in the same cycle.
 */
#include <string.h>

#include "plan/breakout/climber.h"
#include "plan/model/scheduler.h"
#include "plan/solvers.h"

#define SOCIETY_SIZE 32
#define MUTATION_RATE 0.12

/* A neighbour can be one cycle ahead, so values are told apart by the parity of their cycle. */
enum kind {
	EVEN_VALUES,
	ODD_VALUES,
	BIDS,
	SUBTOTALS,
	TOTALS,
};

/* A bid holds the gain, then a number that breaks ties. */
#define BID_GAIN(bid) ((bid) >> 32)

struct variant {
	unsigned size;
	bool fixed_ties, evolves;
};

struct candidate {
	struct prospect prospect;
	uint64_t bid, rival_bid;
};

struct member {
	struct climber climber;
	struct rng rng;

	uint64_t cycle;
	uint8_t *views[2]; /* by parity, then candidate, then member */
	struct candidate *candidates;
	uint32_t *conflicts; /* by candidate: in its subtree, and later in the whole tree */
	uint32_t heard[TOTALS + 1];
	enum {
		STARTING,
		AWAITING_VALUES,
		AWAITING_SUBTOTALS,
		AWAITING_TOTALS,
		FINISHED,
	} phase;
};

struct society {
	struct variant variant;
	struct peer *peers;
	struct member *members;
	struct scheduler *scheduler;
	struct search *search;
	uint8_t *assignment;
	uint32_t solved;
};

static uint8_t *view_of(const struct member *member, unsigned parity, unsigned candidate)
{
	return member->views[parity] + candidate * member->climber.peer->members.count;
}

static uint8_t own_value(const struct member *member, unsigned candidate)
{
	return view_of(member, member->cycle % 2, candidate)[member->climber.peer->self];
}

static void receive(void *agents, const struct message *message)
{
	struct society *society = agents;
	struct member *member = &society->members[message->to];
	unsigned size = society->variant.size;

	member->heard[message->kind]++;
	if (message->kind == BIDS) {
		const uint64_t *bids = message->body;

		for (unsigned c = 0; c < size; c++)
			if (bids[c] > member->candidates[c].rival_bid)
				member->candidates[c].rival_bid = bids[c];
	} else if (message->kind == SUBTOTALS) {
		for (unsigned c = 0; c < size; c++)
			member->conflicts[c] += ((const uint32_t *)message->body)[c];
	} else if (message->kind == TOTALS) {
		memcpy(member->conflicts, message->body, message->size);
		scheduler_send_all(society->scheduler, message->to,
				   &society->peers[message->to].children, TOTALS, message->body,
				   message->size);
	} else {
		uint32_t place = ids_find(&member->climber.peer->members, message->from);

		for (unsigned c = 0; c < size; c++)
			view_of(member, message->kind, c)[place] =
				((const uint8_t *)message->body)[c];
	}
}

static void begin_cycle(struct society *society, uint32_t agent, const uint8_t *values)
{
	struct member *member = &society->members[agent];
	const struct peer *peer = member->climber.peer;
	unsigned parity = ++member->cycle % 2;

	for (unsigned c = 0; c < society->variant.size; c++) {
		view_of(member, parity, c)[peer->self] = values[c];
		member->candidates[c] = (struct candidate){ 0 };
		member->conflicts[c] = 0;
	}
	member->heard[BIDS] = member->heard[SUBTOTALS] = member->heard[TOTALS] = 0;
	member->phase = AWAITING_VALUES;
	if (member->cycle > society->search->rounds)
		society->search->rounds = member->cycle;
	scheduler_send_all(society->scheduler, agent, &peer->neighbours, parity, values,
			   society->variant.size);
}

static void bid(struct society *society, uint32_t agent)
{
	struct member *member = &society->members[agent];
	const struct peer *peer = member->climber.peer;
	unsigned size = society->variant.size;
	uint64_t bids[SOCIETY_SIZE];

	for (unsigned c = 0; c < size; c++) {
		struct prospect prospect = climber_judge(
			&member->climber, view_of(member, member->cycle % 2, c), &member->rng);
		uint32_t tie = society->variant.fixed_ties ? ~agent : rng_next(&member->rng);

		member->candidates[c].bid = bids[c] = (uint64_t)prospect.gain << 32 | tie;
		member->candidates[c].prospect = prospect;
		member->conflicts[c] += prospect.conflicts;
	}
	society->search->checks += size * peer->own.constraints.count;
	society->search->work += size * (peer->own.terms.count + peer->own.values);
	scheduler_send_all(society->scheduler, agent, &peer->neighbours, BIDS, bids,
			   size * sizeof(*bids));
	member->heard[member->cycle % 2] = 0;
	member->phase = AWAITING_SUBTOTALS;
}

static void pass_on_conflicts(struct society *society, uint32_t agent)
{
	struct member *member = &society->members[agent];
	size_t size = society->variant.size * sizeof(*member->conflicts);

	if (society->peers[agent].parent == agent) {
		scheduler_send_all(society->scheduler, agent, &society->peers[agent].children,
				   TOTALS, member->conflicts, size);
		member->heard[TOTALS] = 1;
	} else {
		scheduler_send(society->scheduler, agent, society->peers[agent].parent, SUBTOTALS,
			       member->conflicts, size);
	}
	member->phase = AWAITING_TOTALS;
}

/* An agent with no conflict stays. One that wins the bidding moves, even for no gain. */
static uint8_t climb(struct member *member, unsigned c)
{
	const struct candidate *candidate = &member->candidates[c];

	if (candidate->prospect.conflicts == 0)
		return own_value(member, c);
	if (BID_GAIN(candidate->bid) == 0 && BID_GAIN(candidate->rival_bid) == 0)
		climber_break_out(&member->climber, view_of(member, member->cycle % 2, c));
	return candidate->bid >= candidate->rival_bid ? candidate->prospect.best
						      : own_value(member, c);
}

static uint8_t random_value(struct member *member)
{
	const struct peer *peer = member->climber.peer;

	return values_pick(peer->own.domains[peer->self], &member->rng);
}

static void end_cycle(struct society *society, uint32_t agent)
{
	struct member *member = &society->members[agent];
	unsigned size = society->variant.size, fittest = 0;
	uint8_t values[SOCIETY_SIZE];
	uint64_t total = 0;

	for (unsigned c = 0; c < size; c++) {
		total += member->conflicts[c];
		if (member->conflicts[c] < member->conflicts[fittest])
			fittest = c;
	}

	if (member->conflicts[fittest] == 0 || member->cycle >= society->search->tuning.rounds) {
		society->assignment[agent] = own_value(member, fittest);
		society->solved += member->conflicts[fittest] == 0;
		member->phase = FINISHED;
		return;
	}
	for (unsigned c = 0; c < size; c++) {
		values[c] = climb(member, c);
		if (society->variant.evolves && (uint64_t)member->conflicts[c] * size > total)
			values[c] = rng_unit(&member->rng) < MUTATION_RATE
					    ? random_value(member)
					    : own_value(member, fittest);
	}
	begin_cycle(society, agent, values);
}

static bool advance(struct society *society, uint32_t agent)
{
	struct member *member = &society->members[agent];
	size_t neighbours = member->climber.peer->neighbours.count;
	uint8_t values[SOCIETY_SIZE];

	if (member->phase == STARTING) {
		for (unsigned c = 0; c < society->variant.size; c++)
			values[c] = random_value(member);
		begin_cycle(society, agent, values);
	} else if (member->phase == AWAITING_VALUES &&
		   member->heard[member->cycle % 2] == neighbours) {
		bid(society, agent);
	} else if (member->phase == AWAITING_SUBTOTALS &&
		   member->heard[SUBTOTALS] == society->peers[agent].children.count) {
		pass_on_conflicts(society, agent);
	} else if (member->phase == AWAITING_TOTALS && member->heard[TOTALS] &&
		   member->heard[BIDS] == neighbours) {
		end_cycle(society, agent);
	} else {
		return false;
	}
	return true;
}

static void act(void *agents, uint32_t agent)
{
	struct society *society = agents;

	while (advance(society, agent) && search_spend(society->search, 1))
		continue;
}

static void member_start(struct member *member, const struct peer *peer, unsigned size,
			 struct rng rng)
{
	*member = (struct member){ .rng = rng,
				   .views = { NEW(uint8_t, size * peer->members.count),
					      NEW(uint8_t, size * peer->members.count) },
				   .candidates = NEW(struct candidate, size),
				   .conflicts = NEW(uint32_t, size) };
	climber_start(&member->climber, peer);
}

static void member_free(struct member *member)
{
	climber_free(&member->climber);
	free(member->views[0]);
	free(member->views[1]);
	free(member->candidates);
	free(member->conflicts);
}

static enum outcome run(struct variant variant, const struct csp *csp, struct search *search,
			uint8_t *assignment)
{
	static const struct protocol protocol = { receive, act, .counts_rounds = true };
	struct society society = { variant, peers_new(csp, search), .search = search,
				   .assignment = assignment };
	uint64_t seed = rng_next(&search->rng);

	if (!society.peers)
		return OUTCOME_UNKNOWN;
	society.members = NEW(struct member, csp->variables);
	society.scheduler = scheduler_new(csp->variables, search);
	for (uint32_t i = 0; i < csp->variables; i++)
		member_start(&society.members[i], &society.peers[i], variant.size,
			     rng_stream(seed, i));
	peers_span(society.peers, csp->variables);

	scheduler_run(society.scheduler, &protocol, &society);

	for (uint32_t i = 0; i < csp->variables; i++)
		member_free(&society.members[i]);
	free(society.members);
	scheduler_free(society.scheduler);
	peers_free(society.peers, csp->variables);
	return society.solved == csp->variables ? OUTCOME_SOLVED : OUTCOME_UNKNOWN;
}

enum outcome solve_dba(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	return run((struct variant){ .size = 1, .fixed_ties = true }, csp, search, assignment);
}

enum outcome solve_sohc(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	return run((struct variant){ .size = SOCIETY_SIZE }, csp, search, assignment);
}

enum outcome solve_esohc(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	return run((struct variant){ .size = SOCIETY_SIZE, .evolves = true }, csp, search,
		   assignment);
}

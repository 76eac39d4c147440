/*
 * Arc consistency by messages, as in Shoham and Leyton-Brown, "Multiagent Systems", section 1.2.
 * Each agent drops the values that a neighbour's domain cannot support, and sends on what is left.
 */
#include "plan/model/peer.h"
#include "plan/model/scheduler.h"
#include "plan/solvers.h"

struct filter {
	struct peer *peers; /* their domains are the latest that they have heard */
	bool *announced;
	struct scheduler *scheduler;
	struct search *search;
	bool emptied;
};

static void receive(void *agents, const struct message *message)
{
	struct peer *peer = &((struct filter *)agents)->peers[message->to];

	peer->own.domains[ids_find(&peer->members, message->from)] =
		*(const struct values *)message->body;
}

static void act(void *agents, uint32_t agent)
{
	struct filter *filter = agents;
	struct peer *peer = &filter->peers[agent];
	struct values *domain = &peer->own.domains[peer->self];
	struct values lost = NO_VALUES;

	FOR_EACH_USE (use, &peer->own, peer->self)
		lost = values_or(lost, csp_unsupported(&peer->own, use, peer->own.domains));
	filter->search->checks += peer->own.constraints.count;
	filter->search->work += peer->own.terms.count;

	*domain = values_minus(*domain, lost);
	if (!values_any(*domain)) {
		filter->emptied = true;
		scheduler_halt(filter->scheduler);
	} else if (values_any(lost) || !filter->announced[agent]) {
		filter->announced[agent] = true;
		scheduler_send_all(filter->scheduler, agent, &peer->neighbours, 0, domain,
				   sizeof(*domain));
	}
}

enum outcome solve_filter(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	static const struct protocol protocol = { .receive = receive, .act = act };
	struct filter filter = { .peers = peers_new(csp, search), .search = search };

	if (!filter.peers)
		return OUTCOME_UNKNOWN;
	filter.announced = NEW(bool, csp->variables);
	filter.scheduler = scheduler_new(csp->variables, search);

	bool solved = scheduler_run(filter.scheduler, &protocol, &filter);

	for (uint32_t i = 0; solved && i < csp->variables; i++) {
		struct values domain = filter.peers[i].own.domains[filter.peers[i].self];

		solved = values_count(domain) == 1;
		assignment[i] = values_first(domain);
	}
	scheduler_free(filter.scheduler);
	free(filter.announced);
	peers_free(filter.peers, csp->variables);
	if (filter.emptied)
		return OUTCOME_INFEASIBLE;
	return solved ? OUTCOME_SOLVED : OUTCOME_UNKNOWN;
}

#include "plan/model/peer.h"

/* Each member of a long clause has a copy of it. */
#define COPIED_TERMS_MAX 3e7

static void introduce(struct peer *peer, const struct csp *csp, uint32_t variable)
{
	LIST_ADD(peer->members, variable);
	FOR_EACH_USE (use, csp, variable)
		FOR_EACH_TERM (term, csp, csp_used(csp, use))
			LIST_ADD(peer->members, term->variable);
	ids_sort(&peer->members);
	FOR_EACH (member, peer->members)
		if (*member != variable)
			LIST_ADD(peer->neighbours, *member);
	peer->self = ids_find(&peer->members, variable);

	csp_start(&peer->own, peer->members.count, csp->values);
	peer->own.domains[peer->self] = csp->domains[variable];
	FOR_EACH_USE (use, csp, variable)
		if (use->position < csp_used(csp, use)->knowers)
			csp_copy_constraint(&peer->own, csp, csp_used(csp, use), &peer->members);
	csp_index(&peer->own);
}

struct peer *peers_new(const struct csp *csp, struct search *search)
{
	double copied = 0;

	FOR_EACH (constraint, csp->constraints)
		copied += (double)constraint->arity * constraint->arity;
	if (copied > COPIED_TERMS_MAX)
		return NULL;

	struct peer *peers = NEW(struct peer, csp->variables);

	for (uint32_t i = 0; i < csp->variables; i++) {
		introduce(&peers[i], csp, i);
		if (!search_spend(search, 50 * peers[i].members.count)) {
			peers_free(peers, i + 1);
			return NULL;
		}
	}
	return peers;
}

void peers_span(struct peer *peers, uint32_t count)
{
	struct ids queue = { 0 };
	bool *reached = NEW(bool, count);

	for (uint32_t next = 0, root = 0; next < count; next++) {
		for (; next == queue.count; root++) {
			if (!reached[root])
				peers[root].parent = root;
			ids_add_once(&queue, reached, root);
		}

		uint32_t agent = queue.items[next];

		FOR_EACH (neighbour, peers[agent].neighbours) {
			if (reached[*neighbour])
				continue;
			peers[*neighbour].parent = agent;
			LIST_ADD(peers[agent].children, *neighbour);
			ids_add_once(&queue, reached, *neighbour);
		}
	}
	free(queue.items);
	free(reached);
}

void peers_free(struct peer *peers, uint32_t count)
{
	for (uint32_t i = 0; i < count; i++) {
		free(peers[i].neighbours.items);
		free(peers[i].members.items);
		free(peers[i].children.items);
		csp_free(&peers[i].own);
	}
	free(peers);
}

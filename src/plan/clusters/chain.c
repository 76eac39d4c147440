/*
 * Parkes, "Exploiting Solution Clusters for Coarse-Grained Distributed Search". Each zone solves
 * its own constraints within the cluster that it is sent, and sends on a cluster for its border.
 * The last zone picks one solution, and values travel back. That is one probe, and one round. If
 * a zone finds nothing, the first is asked to start another.
 */
#include "plan/clusters/cluster.h"
#include "plan/clusters/zones.h"
#include "plan/model/scheduler.h"
#include "plan/solvers.h"

enum kind {
	RETRY,
	CLUSTER, /* points at the sender's, which stays as it is until the next probe */
	VALUES,  /* terms */
};

struct zone {
	struct ids constraints;
	struct ids variables;
	struct ids inlet, border; /* those that it shares with earlier zones, and with later ones */
	struct csp theory;        /* its constraints and the cluster that it was sent */
	struct csp cluster;
	bool started;
};

struct chain {
	const struct csp *csp;
	struct search *search;
	struct scheduler *scheduler;
	struct zone *zones;
	uint32_t count;
	uint8_t *assignment;
	bool solved;
};

static void build_theory(struct zone *zone, const struct csp *csp, const struct csp *received)
{
	csp_free(&zone->theory);
	csp_start(&zone->theory, csp->variables, csp->values);
	FOR_EACH (variable, zone->variables)
		zone->theory.domains[*variable] = csp->domains[*variable];
	FOR_EACH (index, zone->constraints)
		csp_copy_constraint(&zone->theory, csp, &csp->constraints.items[*index], NULL);
	if (received) {
		FOR_EACH (variable, zone->inlet)
			zone->theory.domains[*variable] = received->domains[*variable];
		FOR_EACH (constraint, received->constraints)
			csp_copy_constraint(&zone->theory, received, constraint, NULL);
	}
	csp_index(&zone->theory);
}

static void settle(struct chain *chain, uint32_t z, const uint8_t *model)
{
	struct terms values = { 0 };

	FOR_EACH (variable, chain->zones[z].variables)
		chain->assignment[*variable] = model[*variable];
	FOR_EACH (variable, chain->zones[z].inlet)
		LIST_ADD(values, (struct term){ *variable, model[*variable] });
	if (z > 0)
		scheduler_send(chain->scheduler, z, z - 1, VALUES, values.items,
			       values.count * sizeof(*values.items));
	chain->solved = z == 0;
	free(values.items);
}

static void solve_zone(struct chain *chain, uint32_t z, bool onwards)
{
	struct zone *zone = &chain->zones[z];
	const struct csp *cluster = &zone->cluster;
	uint8_t *model = NEW(uint8_t, chain->csp->variables);

	if (solve_auto(&zone->theory, chain->search, model) != OUTCOME_SOLVED) {
		if (z > 0)
			scheduler_send(chain->scheduler, z, 0, RETRY, NULL, 0);
	} else if (onwards && z + 1 < chain->count) {
		csp_free(&zone->cluster);
		if (cluster_build(&zone->cluster, &zone->theory, &zone->border, model,
				  chain->search))
			scheduler_send(chain->scheduler, z, z + 1, CLUSTER, &cluster,
				       sizeof(const struct csp *));
	} else {
		settle(chain, z, model);
	}
	chain->search->work += 50 * (zone->theory.variables + zone->theory.terms.count);
	free(model);
}

static void probe(struct chain *chain)
{
	if (!search_has_rounds(chain->search))
		return;
	chain->search->rounds++;
	build_theory(&chain->zones[0], chain->csp, NULL);
	solve_zone(chain, 0, true);
}

static void receive(void *agents, const struct message *message)
{
	struct chain *chain = agents;
	struct zone *zone = &chain->zones[message->to];
	const struct term *terms = message->body;

	if (message->kind == RETRY) {
		probe(chain);
	} else if (message->kind == CLUSTER) {
		build_theory(zone, chain->csp, *(const struct csp *const *)message->body);
		solve_zone(chain, message->to, true);
	} else {
		for (size_t i = 0; i < message->size / sizeof(*terms); i++)
			zone->theory.domains[terms[i].variable] = values_only(terms[i].value);
		solve_zone(chain, message->to, false);
	}
}

static void act(void *agents, uint32_t z)
{
	struct chain *chain = agents;

	if (z == 0 && !chain->zones[0].started)
		probe(chain);
	chain->zones[z].started = true;
}

static void share_out(struct chain *chain)
{
	const struct csp *csp = chain->csp;
	struct zoning zoning;

	zoning_start(&zoning, csp, chain->search->tuning.zones);
	chain->count = zoning.count;
	chain->zones = NEW(struct zone, zoning.count);
	for (uint32_t c = 0; c < csp->constraints.count; c++)
		LIST_ADD(chain->zones[zoning.of_constraint[c]].constraints, c);
	for (uint32_t i = 0; i < csp->variables; i++) {
		for (uint32_t z = zoning.first[i]; z <= zoning.last[i]; z++) {
			LIST_ADD(chain->zones[z].variables, i);
			if (z > zoning.first[i])
				LIST_ADD(chain->zones[z].inlet, i);
			if (z < zoning.last[i])
				LIST_ADD(chain->zones[z].border, i);
		}
	}
	zoning_free(&zoning);
}

enum outcome solve_clusters(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	static const struct protocol protocol = { receive, act, .counts_rounds = true };

	if (search->tuning.method == CLUSTER_COMPLETE)
		return solve_auto(csp, search, assignment);

	struct chain chain = { csp, search, .assignment = assignment };

	share_out(&chain);
	chain.scheduler = scheduler_new(chain.count, search);
	scheduler_run(chain.scheduler, &protocol, &chain);
	scheduler_free(chain.scheduler);
	for (struct zone *zone = chain.zones; zone < chain.zones + chain.count; zone++) {
		free(zone->constraints.items);
		free(zone->variables.items);
		free(zone->inlet.items);
		free(zone->border.items);
		csp_free(&zone->theory);
		csp_free(&zone->cluster);
	}
	free(chain.zones);
	return chain.solved ? OUTCOME_SOLVED : OUTCOME_UNKNOWN;
}

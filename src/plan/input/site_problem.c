#include "plan/input/site_problem.h"

#define SEPARATION_MAX 3

static const struct relation *relation_for(struct csp *csp, const struct palette *palette,
					   const struct neighbour *neighbour)
{
	struct relation *relation = csp_new_relation(csp);

	for (unsigned a = 0; a < palette->count; a++)
		for (unsigned b = 0; b < palette->count; b++)
			if (graph_contends(neighbour, palette->channels[a], palette->channels[b]))
				relation_forbid(relation, a, b);
	return relation;
}

static void add_pairs(struct csp *csp, const struct graph *graph, const struct palette *palette)
{
	const struct relation *relations[SEPARATION_MAX + 1] = { 0 };

	for (uint32_t ap = 0; ap < graph->count; ap++) {
		const struct neighbour *back = graph->heard_by[ap], *end = graph->heard_by[ap + 1];

		for (const struct neighbour *heard = graph->hears[ap]; heard < graph->hears[ap + 1];
		     heard++) {
			while (back < end && back->ap < heard->ap)
				back++;

			bool mutual = back < end && back->ap == heard->ap;

			if (mutual && heard->ap < ap)
				continue;
			if (!relations[heard->separation])
				relations[heard->separation] = relation_for(csp, palette, heard);
			csp_add_pair(csp, ap, heard->ap, relations[heard->separation], mutual);
		}
	}
}

bool site_problem_build(struct csp *csp, const struct site *site, enum model model,
			const struct palette *palette, struct error *error)
{
	struct graph graph;

	if (!graph_build(&graph, site, model, error))
		return false;
	csp_start(csp, site->count, palette->count);
	csp->points = NEW(struct point, site->count);
	for (size_t i = 0; i < site->count; i++) {
		const struct site_ap *ap = &site->aps[i];

		csp->points[i] = (struct point){ ap->x, ap->y };
		csp->domains[i] = site_is_pinned(ap)
					  ? values_only(palette_find(palette, ap->pinned))
					  : palette->offered;
	}
	add_pairs(csp, &graph, palette);
	csp_index(csp);
	graph_free(&graph);
	return true;
}

#include "plan/auto/reduce.h"

struct worklist {
	struct ids constraints;
	bool *listed;
};

static void list_uses(struct worklist *list, const struct csp *csp, uint32_t variable)
{
	FOR_EACH_USE (use, csp, variable)
		ids_add_once(&list->constraints, list->listed, use->constraint);
}

static uint32_t revise(struct worklist *list, const struct csp *csp, uint32_t index,
		       struct values *box)
{
	const struct constraint *constraint = &csp->constraints.items[index];
	struct use uses[2];
	unsigned count = csp_exposed(csp, index, box, uses);

	list->listed[index] = false;
	for (const struct use *use = uses; use < uses + count; use++) {
		uint32_t variable = csp_terms(csp, constraint)[use->position].variable;
		struct values lost = csp_unsupported(csp, use, box);

		if (!values_any(lost))
			continue;
		box[variable] = values_minus(box[variable], lost);
		if (!values_any(box[variable]))
			return variable;
		list_uses(list, csp, variable);
	}
	return NO_ID;
}

uint32_t reduce_narrow(const struct csp *csp, struct values *box, struct search *search)
{
	struct worklist list = { .listed = NEW(bool, csp->constraints.count) };
	uint32_t emptied = NO_ID;

	for (uint32_t i = 0; i < csp->variables; i++)
		list_uses(&list, csp, i);
	while (emptied == NO_ID && list.constraints.count > 0 && search_spend(search, 4)) {
		uint32_t index = list.constraints.items[--list.constraints.count];

		emptied = revise(&list, csp, index, box);
		search->work += 2 * csp->constraints.items[index].arity;
	}
	free(list.constraints.items);
	free(list.listed);
	return emptied;
}

struct peeling {
	const struct csp *csp;
	bool *live;      /* by constraint: it can still be broken, and has no easy variable */
	int64_t *excess; /* by variable: what its live constraints can take, less what it has */
	bool *placed;    /* by variable */
};

static unsigned most_taken(const struct constraint *constraint, uint32_t position)
{
	return constraint->relation ? constraint->relation->widest[!position] : 1;
}

static void weigh(struct peeling *peeling, const struct values *box)
{
	const struct csp *csp = peeling->csp;

	for (size_t c = 0; c < csp->constraints.count; c++)
		peeling->live[c] = !csp_entailed(csp, &csp->constraints.items[c], box);
	for (uint32_t i = 0; i < csp->variables; i++) {
		peeling->excess[i] = -(int64_t)values_count(box[i]);
		FOR_EACH_USE (use, csp, i)
			if (peeling->live[use->constraint])
				peeling->excess[i] += most_taken(csp_used(csp, use), use->position);
	}
}

static void peel(struct peeling *peeling, uint32_t variable, struct ids *easy)
{
	FOR_EACH_USE (use, peeling->csp, variable) {
		const struct constraint *constraint = csp_used(peeling->csp, use);

		for (uint32_t i = 0; peeling->live[use->constraint] && i < constraint->arity; i++) {
			uint32_t other = csp_terms(peeling->csp, constraint)[i].variable;

			peeling->excess[other] -= most_taken(constraint, i);
			if (peeling->excess[other] < 0)
				ids_add_once(easy, peeling->placed, other);
		}
		peeling->live[use->constraint] = false;
	}
}

static struct ids connected_part(struct peeling *peeling, uint32_t start)
{
	struct ids part = { 0 };

	ids_add_once(&part, peeling->placed, start);
	for (size_t next = 0; next < part.count; next++) {
		uint32_t variable = part.items[next];

		FOR_EACH_USE (use, peeling->csp, variable) {
			if (peeling->live[use->constraint])
				FOR_EACH_TERM (term, peeling->csp, csp_used(peeling->csp, use))
					ids_add_once(&part, peeling->placed, term->variable);
			peeling->live[use->constraint] = false;
		}
	}
	ids_sort(&part);
	return part;
}

void reduction_start(struct reduction *reduction, const struct csp *csp, const struct values *box)
{
	struct peeling peeling = { csp, NEW(bool, csp->constraints.count),
				   NEW(int64_t, csp->variables), NEW(bool, csp->variables) };

	*reduction = (struct reduction){ 0 };
	weigh(&peeling, box);
	for (uint32_t i = 0; i < csp->variables; i++)
		if (peeling.excess[i] < 0)
			ids_add_once(&reduction->easy, peeling.placed, i);
	for (size_t next = 0; next < reduction->easy.count; next++)
		peel(&peeling, reduction->easy.items[next], &reduction->easy);
	for (uint32_t i = 0; i < csp->variables; i++)
		if (!peeling.placed[i])
			LIST_ADD(reduction->parts, connected_part(&peeling, i));
	free(peeling.live);
	free(peeling.excess);
	free(peeling.placed);
}

void reduction_finish(const struct reduction *reduction, const struct csp *csp,
		      const struct values *box, struct rng *rng, uint8_t *assignment)
{
	uint32_t *unassigned = NEW(uint32_t, csp->constraints.count);

	FOR_EACH (variable, reduction->easy)
		FOR_EACH_USE (use, csp, *variable)
			unassigned[use->constraint]++;
	for (size_t i = reduction->easy.count; i-- > 0;) {
		uint32_t variable = reduction->easy.items[i];
		struct values left = box[variable];

		FOR_EACH_USE (use, csp, variable)
			if (--unassigned[use->constraint] == 0)
				left = values_minus(left, csp_clashes(csp, use, assignment));
		assignment[variable] = values_pick(left, rng);
	}
	free(unassigned);
}

void reduction_free(struct reduction *reduction)
{
	FOR_EACH (part, reduction->parts)
		free(part->items);
	free(reduction->parts.items);
	free(reduction->easy.items);
}

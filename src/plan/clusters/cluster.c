#include "plan/clusters/cluster.h"

#include "plan/auto/reduce.h"
#include "plan/clusters/projection.h"

/* The paper's bound on a cluster's residual constraints per unset variable. */
#define RESIDUAL_RATIO 2

/* A solution from which variables are unset, one by one. */
struct loosening {
	const struct csp *zone;
	struct search *search;
	struct values *box;
	struct ids set; /* those that might yet be unset */
	size_t unset, residual;
	bool bounded;
};

static size_t count_residual(const struct loosening *loosening, uint32_t variable)
{
	size_t count = 0;

	FOR_EACH_USE (use, loosening->zone, variable) {
		const struct constraint *constraint = csp_used(loosening->zone, use);

		count += !csp_entailed(loosening->zone, constraint, loosening->box);
		loosening->search->work += constraint->arity;
	}
	loosening->search->checks += csp_degree(loosening->zone, variable);
	return count;
}

/* Unless that would add more residual constraints than most, or than the bound allows. */
static bool try_to_unset(struct loosening *loosening, uint32_t variable, size_t most)
{
	struct values was = loosening->box[variable];
	size_t before = count_residual(loosening, variable);

	loosening->box[variable] = loosening->zone->domains[variable];

	size_t added = count_residual(loosening, variable) - before;

	if (added > most ||
	    (loosening->bounded &&
	     loosening->residual + added >= RESIDUAL_RATIO * (loosening->unset + 1))) {
		loosening->box[variable] = was;
		return false;
	}
	loosening->residual += added;
	loosening->unset++;
	return true;
}

/* Whether it has another value that no constraint rules out. In SAT: no clause rests on it. */
static bool is_inexact(const struct loosening *loosening, uint32_t variable)
{
	struct values was = loosening->box[variable];
	struct values *others = &loosening->box[variable];

	*others = values_minus(loosening->zone->domains[variable], was);
	FOR_EACH_USE (use, loosening->zone, variable)
		*others = values_minus(*others,
				       csp_unsupported(loosening->zone, use, loosening->box));

	bool inexact = values_any(*others);

	loosening->box[variable] = was;
	return inexact;
}

/* One pass over the variables that are still set, or those flagged. False if it unsets none. */
static bool unset_some(struct loosening *loosening, const bool *flagged, size_t most)
{
	size_t kept = 0, count = loosening->set.count;

	FOR_EACH (variable, loosening->set)
		if ((flagged && !flagged[*variable]) || !search_spend(loosening->search, 1) ||
		    !try_to_unset(loosening, *variable, most))
			loosening->set.items[kept++] = *variable;
	loosening->set.count = kept;
	return kept < count;
}

/* Procedure 3.5. An unset variable counts as able to satisfy a clause, so each pass frees more. */
static void unset_inexact(struct loosening *loosening)
{
	bool *inexact = NEW(bool, loosening->zone->variables);

	do {
		FOR_EACH (variable, loosening->set)
			inexact[*variable] =
				search_spend(loosening->search, loosening->zone->values) &&
				is_inexact(loosening, *variable);
	} while (unset_some(loosening, inexact, SIZE_MAX));
	free(inexact);
}

/* The second phase of procedure 3.6: any variable, those that add least to the residual first. */
static void unset_cheapest(struct loosening *loosening)
{
	for (size_t most = 0; most < 8; most++)
		while (unset_some(loosening, NULL, most))
			continue;
	unset_some(loosening, NULL, SIZE_MAX);
}

static void loosen(struct values *box, const struct csp *zone, const struct ids *border, bool small,
		   struct search *search)
{
	struct loosening loosening = { zone, search, box, .bounded = small };

	for (uint32_t i = 0; i < zone->variables; i++)
		if ((small && csp_degree(zone, i) > 0) || ids_find(border, i) != NO_ID)
			LIST_ADD(loosening.set, i);
	ids_shuffle(&loosening.set, &search->rng);
	unset_inexact(&loosening);
	if (search->tuning.method != CLUSTER_INEXACT)
		unset_cheapest(&loosening);
	free(loosening.set.items);
}

/* With the private variables set and propagated, what is left to say is about the border alone. */
static void copy_residual(struct csp *cluster, const struct csp *zone, const struct ids *border)
{
	struct terms terms = { 0 };

	FOR_EACH (constraint, zone->constraints) {
		if (csp_entailed(zone, constraint, cluster->domains))
			continue;
		if (constraint->relation) {
			csp_copy_constraint(cluster, zone, constraint, NULL);
			continue;
		}
		terms.count = 0;
		FOR_EACH_TERM (term, zone, constraint)
			if (ids_find(border, term->variable) != NO_ID)
				LIST_ADD(terms, *term);
		csp_add_nogood(cluster, terms.items, terms.count);
	}
	free(terms.items);
}

static bool project_then_cluster(struct csp *cluster, const struct csp *zone,
				 const struct ids *border, const uint8_t *model,
				 struct search *search)
{
	struct projection projection;
	bool finished = projection_build(&projection, zone, border, model, search, NULL);

	if (finished)
		projection_pure_box(&projection, cluster->domains);
	projection_free(&projection);
	return finished;
}

static bool project(struct csp *cluster, const struct csp *zone, const struct ids *border,
		    const uint8_t *model, struct search *search)
{
	struct csp residual = *zone;
	struct projection projection;

	residual.domains = cluster->domains;

	bool finished = projection_build(&projection, &residual, border, model, search, cluster);

	projection_free(&projection);
	return finished;
}

/*
 * Projecting is exponential in the width of the border. Where that is too wide, the private
 * variables keep their values and only the border is unset, which needs no projection.
 */
bool cluster_build(struct csp *cluster, const struct csp *zone, const struct ids *border,
		   const uint8_t *model, struct search *search)
{
	bool small = projection_is_small(zone, border);

	csp_start(cluster, zone->variables, zone->values);
	for (uint32_t i = 0; i < zone->variables; i++)
		cluster->domains[i] = values_only(model[i]);
	if (search->tuning.method == CLUSTER_MODEL)
		return true;
	if (search->tuning.method == PROJECT_THEN_CLUSTER && small)
		return project_then_cluster(cluster, zone, border, model, search);

	loosen(cluster->domains, zone, border, small, search);
	reduce_narrow(zone, cluster->domains, search);
	if (!search_spend(search, zone->terms.count))
		return false;
	if (small)
		return project(cluster, zone, border, model, search);
	copy_residual(cluster, zone, border);
	return true;
}

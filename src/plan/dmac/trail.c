#include "plan/dmac/trail.h"

void trail_start(struct trail *trail, const struct csp *csp, struct search *search)
{
	*trail = (struct trail){ .csp = csp,
				 .search = search,
				 .all = values_below(csp->values),
				 .box = NEW(struct values, csp->variables),
				 .wanted = NEW(struct values, csp->variables),
				 .assumed = NEW(struct values, csp->variables) };
	for (uint32_t i = 0; i < csp->variables; i++)
		trail->box[i] = trail->all;
}

void trail_free(struct trail *trail)
{
	free(trail->box);
	free(trail->removals.items);
	free(trail->wanted);
	free(trail->assumed);
}

static void remove_values(struct trail *trail, struct removal removal)
{
	struct values *left = &trail->box[removal.variable];

	removal.values = values_and(removal.values, *left);
	if (trail->failed || !values_any(removal.values))
		return;
	removal.level = trail->level;
	LIST_ADD(trail->removals, removal);
	*left = values_minus(*left, removal.values);
	trail->failed = !values_any(*left);
	trail->news_for_nogoods |= signature_of(removal.variable);
	trail->news_for_constraints |= signature_of(removal.variable);
}

void trail_begin(struct trail *trail, struct dmac_agent *agent)
{
	FOR_EACH (removal, trail->removals)
		trail->box[removal->variable] = trail->all;
	FOR_EACH (nogood, agent->nogoods)
		nogood->useful = false;
	trail->removals.count = 0;
	trail->agent = agent;
	trail->level = 0;
	trail->failed = false;
	trail->news_for_nogoods = trail->news_for_constraints = UINT64_MAX;
	remove_values(trail,
		      (struct removal){ .variable = agent->variable,
					.values = values_minus(
						trail->all, trail->csp->domains[agent->variable]),
					.cause = BY_DOMAIN });
}

void trail_assume(struct trail *trail, uint32_t level, const struct literal *literal)
{
	trail->level = level;
	remove_values(trail, (struct removal){ .variable = literal->variable,
					       .values = values_minus(trail->all, literal->set),
					       .cause = BY_ASSUMPTION });
}

/* If all its literals but one hold, that one must not. */
static void apply_nogood(struct trail *trail, struct nogood *nogood)
{
	const struct literal *open = NULL;

	trail->search->checks++;
	FOR_EACH (literal, nogood->literals) {
		struct values left = trail->box[literal->variable];

		if (values_within(left, literal->set))
			continue;
		if (open || !values_meet(left, literal->set))
			return;
		open = literal;
	}
	if (!open)
		open = &nogood->literals.items[0];
	nogood->useful = true;
	remove_values(trail, (struct removal){ .variable = open->variable,
					       .values = open->set,
					       .cause = BY_NOGOOD,
					       .nogood = nogood - trail->agent->nogoods.items });
}

static void apply_constraint(struct trail *trail, uint32_t index, uint64_t news)
{
	const struct constraint *constraint = &trail->csp->constraints.items[index];
	const struct term *terms = csp_terms(trail->csp, constraint);
	uint64_t signature = 0;

	for (uint32_t i = 0; i < constraint->arity; i++)
		signature |= signature_of(terms[i].variable);
	if (!(signature & news))
		return;
	trail->search->checks++;
	trail->search->work += 4 * constraint->arity;

	struct use uses[2];
	unsigned count = csp_exposed(trail->csp, index, trail->box, uses);

	for (const struct use *use = uses; use < uses + count; use++)
		remove_values(trail, (struct removal){
					     .variable = terms[use->position].variable,
					     .values = csp_unsupported(trail->csp, use, trail->box),
					     .cause = BY_CONSTRAINT,
					     .use = *use });
}

/* Nogoods go first, so a constraint is credited only with what has not been announced yet. */
bool trail_settle(struct trail *trail)
{
	struct dmac_agent *agent = trail->agent;

	while (!trail->failed && (trail->news_for_nogoods | trail->news_for_constraints)) {
		if (!search_spend(trail->search, 1))
			return false;

		uint64_t news = trail->news_for_nogoods;

		if (news) {
			trail->news_for_nogoods = 0;
			trail->search->work += agent->nogoods.count;
			FOR_EACH (nogood, agent->nogoods)
				if (nogood->signature & news && !trail->failed)
					apply_nogood(trail, nogood);
		} else {
			news = trail->news_for_constraints;
			trail->news_for_constraints = 0;
			trail->search->work += agent->constraints.count;
			FOR_EACH (index, agent->constraints)
				apply_constraint(trail, *index, news);
		}
	}
	return !trail->failed;
}

static void want(struct trail *trail, uint32_t variable, struct values values)
{
	trail->wanted[variable] = values_or(trail->wanted[variable], values);
}

/* Asks in turn why the values are gone that would have spared these. */
static void want_reasons(struct trail *trail, const struct removal *removal, struct values values)
{
	if (removal->cause == BY_NOGOOD) {
		FOR_EACH (literal, trail->agent->nogoods.items[removal->nogood].literals)
			if (literal->variable != removal->variable)
				want(trail, literal->variable,
				     values_minus(trail->all, literal->set));
		return;
	}

	const struct constraint *constraint = csp_used(trail->csp, &removal->use);

	FOR_EACH_TERM (term, trail->csp, constraint) {
		if (term->variable == removal->variable)
			continue;
		FOR_EACH_VALUE (value, &values) {
			struct values clashing =
				constraint->relation ? *relation_row(constraint->relation,
								     removal->use.position, value)
						     : values_only(term->value);

			want(trail, term->variable, values_minus(trail->all, clashing));
		}
	}
}

uint32_t trail_explain(struct trail *trail, size_t removals, const struct literal *removed,
		       struct literals *nogood)
{
	uint32_t level = 0;

	nogood->count = 0;
	if (!values_equal(removed->set, trail->all))
		LIST_ADD(*nogood, *removed);

	bool has_own_literal = nogood->count > 0;

	want(trail, removed->variable, removed->set);
	trail->search->work += 2 * removals;
	while (removals-- > 0) {
		const struct removal *removal = &trail->removals.items[removals];
		uint32_t variable = removal->variable;
		struct values values = values_and(removal->values, trail->wanted[variable]);

		if (!values_any(values))
			continue;
		trail->wanted[variable] = values_minus(trail->wanted[variable], values);
		if (removal->cause == BY_ASSUMPTION) {
			level = level ? level : removal->level;
			if (has_own_literal && variable == removed->variable)
				continue;
			if (!values_any(trail->assumed[variable]))
				LIST_ADD(*nogood, (struct literal){ .variable = variable });
			trail->assumed[variable] = values_or(trail->assumed[variable], values);
		} else if (removal->cause != BY_DOMAIN) {
			want_reasons(trail, removal, values);
		}
	}

	for (size_t i = has_own_literal; i < nogood->count; i++) {
		struct literal *literal = &nogood->items[i];

		literal->set = values_minus(trail->all, trail->assumed[literal->variable]);
		trail->assumed[literal->variable] = NO_VALUES;
	}
	return level;
}

/*
 * Asynchronous search with aggregations that maintains arc consistency, from Silaghi, Sam-Haroud
 * and Faltings, "Asynchronous Consistency Maintenance".
 *
 * Each agent narrows the sets of values that its predecessors propose until its own constraints
 * hold on every combination that is left. If it cannot, it sends a nogood to the last predecessor
 * at fault. When no message is left, whatever lies within all proposals is a solution.
 *
 * The paper's histories put proposals in order. Here messages between two agents keep their order,
 * and a nogood applies whenever the view implies its literals, so none are needed.
 */
#include "plan/dmac/roles.h"
#include "plan/dmac/think.h"
#include "plan/model/scheduler.h"
#include "plan/solvers.h"

enum kind {
	OK,        /* aggregates: the part of the sender's proposal that has changed */
	NOGOOD,    /* literals that cannot all hold */
	ADDLINK,   /* a variable on which the sender wants to hear proposals */
	PROPAGATE, /* aggregates: values lost at some level, each followed by its conditions */
};

/* The level of an aggregate that is a condition. */
#define CONDITION NO_ID

struct dmac {
	struct dmac_agent *agents;
	struct ids *proposers;
	struct scheduler *scheduler;
	struct search *search;
	bool refuted;

	/* Scratch. */
	struct trail trail;
	struct literals literals;
	struct aggregates *outboxes;
	struct ids recipients;
};

static void link_to(struct dmac *dmac, uint32_t k, const struct literal *literals, size_t count)
{
	struct ids *linked = &dmac->agents[k].linked;
	size_t known = linked->count;

	for (size_t i = 0; i < count; i++) {
		uint32_t variable = literals[i].variable;

		if (ids_find(&(struct ids){ linked->items, known, known }, variable) != NO_ID)
			continue;
		LIST_ADD(*linked, variable);
		FOR_EACH (proposer, dmac->proposers[variable])
			if (*proposer < k)
				scheduler_send(dmac->scheduler, k, *proposer, ADDLINK, &variable,
					       sizeof(variable));
	}
	if (linked->count > known) {
		ids_sort(linked);
		dmac->search->work += 10 * linked->count;
	}
}

static void add_link(struct dmac *dmac, uint32_t k, uint32_t successor, uint32_t variable)
{
	struct dmac_agent *agent = &dmac->agents[k];
	uint32_t place = ids_find(&agent->scope, variable);
	struct aggregate offer = { agent->level, { variable, agent->proposed[place] } };

	LIST_ADD(agent->subscribers[place], successor);
	if (!values_equal(offer.literal.set, dmac->trail.all))
		scheduler_send(dmac->scheduler, k, successor, OK, &offer, sizeof(offer));
}

static void take_labels(struct dmac *dmac, const struct message *message)
{
	const struct aggregate *at = message->body, *end = at + message->size / sizeof(*at);
	struct literals *nogood = &dmac->literals;

	while (at < end) {
		uint64_t topic = (uint64_t)at->level << 32 | at->literal.variable;

		nogood->count = 0;
		do
			LIST_ADD(*nogood, at->literal);
		while (++at < end && at->level == CONDITION);
		dmac_file(&dmac->agents[message->to], nogood->items, nogood->count, message->from,
			  topic)
			->announced = true;
		link_to(dmac, message->to, nogood->items, nogood->count);
		dmac->search->work += dmac->agents[message->to].nogoods.count;
	}
}

static void receive(void *agents, const struct message *message)
{
	struct dmac *dmac = agents;
	struct dmac_agent *agent = &dmac->agents[message->to];
	const struct aggregate *aggregates = message->body;
	size_t literals = message->size / sizeof(struct literal);

	dmac->search->work += literals * (1 + agent->view.count + agent->nogoods.count);
	switch (message->kind) {
	case OK:
		for (size_t i = 0; i < message->size / sizeof(*aggregates); i++)
			dmac_see(agent, &aggregates[i]);
		break;
	case NOGOOD:
		dmac_file(agent, message->body, literals, message->from, COMPLAINT_TOPIC);
		link_to(dmac, message->to, message->body, literals);
		break;
	case ADDLINK:
		add_link(dmac, message->to, message->from, *(const uint32_t *)message->body);
		break;
	default:
		take_labels(dmac, message);
	}
}

/* Queues it for those in the audience, but the sender, that have this level or a later one. */
static void queue(struct dmac *dmac, uint32_t k, const struct ids *audience, uint32_t level,
		  struct aggregate aggregate)
{
	FOR_EACH (other, *audience) {
		if (*other == k || *other + 1 < level)
			continue;
		if (dmac->outboxes[*other].count == 0)
			LIST_ADD(dmac->recipients, *other);
		LIST_ADD(dmac->outboxes[*other], aggregate);
	}
	dmac->search->work += audience->count;
}

static void send_queued(struct dmac *dmac, uint32_t k, enum kind kind)
{
	FOR_EACH (other, dmac->recipients) {
		struct aggregates *outbox = &dmac->outboxes[*other];

		scheduler_send(dmac->scheduler, k, *other, kind, outbox->items,
			       outbox->count * sizeof(*outbox->items));
		outbox->count = 0;
	}
	dmac->recipients.count = 0;
}

/* A proposal leaves out only what this agent removed, so that others' changes do not echo. */
static void propose(struct dmac *dmac, uint32_t k)
{
	struct dmac_agent *agent = &dmac->agents[k];
	struct trail *trail = &dmac->trail;
	struct values *offered = NEW(struct values, agent->scope.count);

	for (size_t i = 0; i < agent->scope.count; i++)
		offered[i] = trail->box[agent->scope.items[i]];
	FOR_EACH (aggregate, agent->view) {
		uint32_t i = ids_find(&agent->scope, aggregate->literal.variable);

		if (i != NO_ID)
			offered[i] = values_or(offered[i],
					       values_minus(trail->all, aggregate->literal.set));
	}

	for (size_t i = 0; i < agent->scope.count; i++) {
		struct aggregate offer = { agent->level, { agent->scope.items[i], offered[i] } };

		if (values_equal(offered[i], agent->proposed[i]))
			continue;
		queue(dmac, k, &dmac->proposers[offer.literal.variable], agent->level, offer);
		queue(dmac, k, &agent->subscribers[i], agent->level, offer);
	}
	send_queued(dmac, k, OK);
	free(agent->proposed);
	agent->proposed = offered;
}

static void queue_label(struct dmac *dmac, uint32_t k, uint32_t level,
			const struct literals *nogood)
{
	for (size_t i = 0; i < nogood->count; i++)
		queue(dmac, k, &dmac->proposers[nogood->items[0].variable], level,
		      (struct aggregate){ i == 0 ? level : CONDITION, nogood->items[i] });
}

/* Tells all who can use it what this agent has newly pruned at its predecessors' levels. */
static void propagate(struct dmac *dmac, uint32_t k)
{
	struct dmac_agent *agent = &dmac->agents[k];
	struct trail *trail = &dmac->trail;

	for (size_t i = 0; i < trail->removals.count; i++) {
		const struct removal *removal = &trail->removals.items[i];
		struct literal lost = { removal->variable, removal->values };
		struct nogood *nogood;

		if (removal->level >= agent->level || !search_spend(dmac->search, 1))
			break;
		if (removal->cause == BY_ASSUMPTION ||
		    (removal->cause == BY_DOMAIN && agent->has_announced_domain) ||
		    (removal->cause == BY_NOGOOD &&
		     agent->nogoods.items[removal->nogood].announced))
			continue;
		queue_label(dmac, k, trail_explain(trail, i + 1, &lost, &dmac->literals),
			    &dmac->literals);
		if (removal->cause == BY_NOGOOD)
			nogood = &agent->nogoods.items[removal->nogood];
		else
			nogood = dmac_remember(agent, dmac->literals.items, dmac->literals.count);
		nogood->announced = nogood->useful = true;
	}
	send_queued(dmac, k, PROPAGATE);
	agent->has_announced_domain = true;
}

static bool is_repeat(const struct dmac_agent *agent, uint32_t culprit,
		      const struct literals *nogood)
{
	if (agent->complained_to != culprit || agent->complaint.count != nogood->count)
		return false;
	for (size_t i = 0; i < nogood->count; i++)
		if (agent->complaint.items[i].variable != nogood->items[i].variable ||
		    !values_equal(agent->complaint.items[i].set, nogood->items[i].set))
			return false;
	return true;
}

static void complain(struct dmac *dmac, uint32_t k, uint32_t culprit)
{
	struct dmac_agent *agent = &dmac->agents[k];
	struct literals nogood = dmac->literals;

	/* Proposals that contradict each other are about to change anyway. */
	FOR_EACH (literal, nogood)
		if (!values_any(literal->set))
			return;
	if (is_repeat(agent, culprit, &nogood))
		return;
	scheduler_send(dmac->scheduler, k, culprit, NOGOOD, nogood.items,
		       nogood.count * sizeof(*nogood.items));
	dmac->literals = agent->complaint;
	agent->complaint = nogood;
	agent->complained_to = culprit;
}

static void act(void *agents, uint32_t k)
{
	struct dmac *dmac = agents;
	uint32_t level = 0;
	enum thought thought = dmac_think(&dmac->trail, &dmac->agents[k], &dmac->literals, &level);

	if (thought == THOUGHT_FOUND) {
		propose(dmac, k);
		if (dmac->search->tuning.propagate)
			propagate(dmac, k);
		dmac_forget(&dmac->agents[k]);
	} else if (thought == THOUGHT_REFUSED && level > 0) {
		complain(dmac, k, level - 1);
	} else if (thought == THOUGHT_REFUSED) {
		dmac->refuted = true;
		scheduler_halt(dmac->scheduler);
	}
}

static uint8_t agreed_value(const struct dmac *dmac, uint32_t variable)
{
	struct values left = dmac->trail.all;

	FOR_EACH (k, dmac->proposers[variable]) {
		const struct dmac_agent *agent = &dmac->agents[*k];

		left = values_and(left, agent->proposed[ids_find(&agent->scope, variable)]);
	}
	return values_first(left);
}

enum outcome solve_dmac(const struct csp *csp, struct search *search, uint8_t *assignment)
{
	static const struct protocol protocol = { .receive = receive, .act = act };
	struct dmac dmac = { .agents = NEW(struct dmac_agent, csp->variables),
			     .scheduler = scheduler_new(csp->variables, search),
			     .search = search,
			     .outboxes = NEW(struct aggregates, csp->variables) };

	dmac.proposers = dmac_assign_roles(csp, dmac.agents);
	trail_start(&dmac.trail, csp, search);

	bool quiet = scheduler_run(dmac.scheduler, &protocol, &dmac);

	for (uint32_t i = 0; quiet && i < csp->variables; i++)
		assignment[i] = agreed_value(&dmac, i);
	for (uint32_t i = 0; i < csp->variables; i++) {
		dmac_agent_free(&dmac.agents[i]);
		free(dmac.proposers[i].items);
		free(dmac.outboxes[i].items);
	}
	free(dmac.agents);
	free(dmac.proposers);
	free(dmac.outboxes);
	free(dmac.literals.items);
	free(dmac.recipients.items);
	trail_free(&dmac.trail);
	scheduler_free(dmac.scheduler);
	if (dmac.refuted)
		return OUTCOME_INFEASIBLE;
	return quiet ? OUTCOME_SOLVED : OUTCOME_UNKNOWN;
}

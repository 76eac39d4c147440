#include "core/agent.h"

#include <math.h>
#include <stdlib.h>

#include "core/cfl.h"
#include "core/estimate.h"
#include "core/guided.h"
#include "core/search.h"

#define BUCKET 8
#define DAY 86400

struct agent_config agent_defaults(enum policy policy)
{
	double rate = policy == POLICY_GUIDED ? 0.3 : 0.1;

	return (struct agent_config){ .policy = policy,
				      .a = rate,
				      .b = rate,
				      .threshold = 0.2,
				      .slot = 10,
				      .budget = 12,
				      .probe = true };
}

double agent_capacity(const struct agent_config *config)
{
	if (config->budget <= 0)
		return 0;
	return config->budget < 1 ? 1 : config->budget < BUCKET ? config->budget : BUCKET;
}

void agent_pay(struct agent *agent, double tokens)
{
	double capacity = agent_capacity(&agent->config), left = agent->tokens - tokens;

	agent->tokens = left < capacity ? left : capacity;
}

void agent_init(struct agent *agent, const struct agent_config *config, struct rng rng)
{
	*agent = (struct agent){ .config = *config,
				 .rng = rng,
				 .airtime.fault = AIRTIME_FIRST_READING,
				 .tokens = agent_capacity(config),
				 .disruption = 1,
				 .experience = { .want = 1, .newcomer = true } };
}

void agent_free(struct agent *agent)
{
	free(agent->p);
	free(agent->candidates);
}

bool agent_set_domain(struct agent *agent, const struct channel *channels, size_t count,
		      size_t current)
{
	double *p = calloc(count, sizeof(*p));
	struct candidate *candidates = calloc(count, sizeof(*candidates));
	double total = 0;

	if (count > AGENT_CHANNELS_MAX || !p || !candidates) {
		free(p);
		free(candidates);
		return false;
	}
	cfl_start(p, count);
	for (size_t j = 0; j < count; j++) {
		candidates[j] = estimate_unmeasured();
		for (size_t old = 0; old < agent->count; old++) {
			if (channel_same_block(agent->candidates[old].channel, channels[j])) {
				candidates[j] = agent->candidates[old];
				p[j] = agent->p[old];
			}
		}
		candidates[j].channel = channels[j];
		total += p[j];
	}
	for (size_t j = 0; j < count; j++)
		p[j] = total > 0 ? p[j] / total : 1.0 / (double)count;

	agent_free(agent);
	agent->p = p;
	agent->candidates = candidates;
	agent->count = count;
	agent->current = current;
	/* Neighbours that start together should not search in the same order. */
	agent->search = (struct search){ .last = agent->rng.state % count };
	return true;
}

enum verdict agent_judge(const struct agent_config *config, const struct airtime *airtime)
{
	if (airtime->fault != AIRTIME_OK)
		return VERDICT_UNKNOWN;
	if (config->policy == POLICY_GUIDED)
		return guided_is_hurt(config, airtime) ? VERDICT_UNSATISFIED : VERDICT_SATISFIED;
	return airtime->foreign >= config->threshold ? VERDICT_UNSATISFIED : VERDICT_SATISFIED;
}

enum verdict agent_observe(struct agent *agent, const struct airtime *airtime)
{
	const struct agent_config *config = &agent->config;

	agent->airtime = *airtime;
	agent->verdict = agent_judge(config, airtime);
	if (agent->verdict == VERDICT_SATISFIED)
		cfl_satisfied(agent->p, agent->count, agent->current);
	else if (agent->verdict == VERDICT_UNSATISFIED)
		cfl_unsatisfied(agent->p, agent->count, agent->current, config->a, config->b);
	agent->slots++;
	agent_pay(agent, -config->budget * config->slot / DAY);
	if (agent->verdict != VERDICT_UNKNOWN)
		estimate_from_slot(agent);
	search_plan(agent);
	return agent->verdict;
}

bool agent_next_probe(struct agent *agent, size_t *index)
{
	return agent->config.probe && search_next(agent, index);
}

void agent_probed(struct agent *agent, size_t index, const struct probe *probe)
{
	agent->search.answered = true;
	estimate_from_probe(agent, index, probe);
}

double agent_estimate_age(const struct agent *agent, size_t index)
{
	return (agent->slots - agent->candidates[index].measured_at) * agent->config.slot;
}

void agent_chances(const struct agent *agent, double *out)
{
	for (size_t j = 0; j < agent->count; j++)
		out[j] = agent->p[j];
	if (agent->config.policy == POLICY_GUIDED)
		guided_weigh(agent, out);
}

struct decision agent_decide(struct agent *agent)
{
	struct decision decision = { .target = agent->current, .cause = CAUSE_DREW_SAME };
	double chances[AGENT_CHANNELS_MAX];

	if (agent->verdict != VERDICT_UNSATISFIED)
		decision.cause =
			agent->verdict == VERDICT_SATISFIED ? CAUSE_SATISFIED : CAUSE_UNMEASURED;
	else if (agent->config.policy == POLICY_GUIDED)
		decision.cause = guided_obstacle(agent);
	if (decision.cause != CAUSE_DREW_SAME)
		return decision;

	agent_chances(agent, chances);
	decision.target = cfl_draw(chances, agent->count, &agent->rng);
	decision.move = decision.target != agent->current;
	if (decision.move)
		decision.cause = CAUSE_DREW_OTHER;
	agent->search.chose_move = decision.move;
	return decision;
}

void agent_moved(struct agent *agent, size_t index)
{
	struct experience *experience = &agent->experience;

	if (index == agent->current)
		return;
	agent->current = index;
	agent->search = (struct search){ .last = agent->search.last };
	experience->hurt_slots = experience->search_slots = experience->calm_slots = 0;
	experience->moves++;
	experience->hops++;
	experience->newcomer = true;
}

#include "core/agent.h"

#include <math.h>
#include <stdlib.h>

#include "core/cfl.h"
#include "core/guided.h"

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
				 .disruption = 1 };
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
		candidates[j] = guided_unmeasured();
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
	agent->probes_due = 0;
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
	agent->now += config->slot;
	agent_pay(agent, -config->budget * config->slot / DAY);
	guided_observe(agent);
	return agent->verdict;
}

double agent_estimate_age(const struct agent *agent, size_t index)
{
	return agent->now - agent->candidates[index].measured_at;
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
	struct decision decision = { .target = agent->current, .cause = CAUSE_UNMEASURED };

	if (agent->verdict == VERDICT_SATISFIED) {
		decision.cause = CAUSE_SATISFIED;
	} else if (agent->verdict == VERDICT_UNSATISFIED && agent->config.policy == POLICY_GUIDED &&
		   agent->tokens < 1) {
		decision.cause = CAUSE_NO_BUDGET;
	} else if (agent->verdict == VERDICT_UNSATISFIED) {
		double chances[AGENT_CHANNELS_MAX];

		agent_chances(agent, chances);
		decision.target = cfl_draw(chances, agent->count, &agent->rng);
		decision.move = decision.target != agent->current;
		decision.cause = decision.move ? CAUSE_DREW_OTHER : CAUSE_DREW_SAME;
	}
	return decision;
}

void agent_moved(struct agent *agent, size_t index)
{
	agent->current = index;
}

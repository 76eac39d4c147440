#include "core/agent.h"

#include <stdlib.h>

#include "core/cfl.h"

struct agent_config agent_defaults(enum policy policy)
{
	return (struct agent_config){
		.policy = policy, .a = 0.1, .b = 0.1, .threshold = 0.2, .slot = 10
	};
}

void agent_init(struct agent *agent, const struct agent_config *config, struct rng rng)
{
	*agent = (struct agent){ .config = *config,
				 .rng = rng,
				 .airtime.fault = AIRTIME_FIRST_READING };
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

	if (!p || !candidates) {
		free(p);
		free(candidates);
		return false;
	}
	cfl_start(p, count);
	for (size_t j = 0; j < count; j++) {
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
	return true;
}

enum verdict agent_judge(const struct agent_config *config, const struct airtime *airtime)
{
	if (airtime->fault != AIRTIME_OK)
		return VERDICT_UNKNOWN;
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
	return agent->verdict;
}

struct decision agent_decide(struct agent *agent)
{
	struct decision decision = { .target = agent->current, .cause = CAUSE_UNMEASURED };

	if (agent->verdict == VERDICT_SATISFIED) {
		decision.cause = CAUSE_SATISFIED;
	} else if (agent->verdict == VERDICT_UNSATISFIED) {
		decision.target = cfl_draw(agent->p, agent->count, &agent->rng);
		decision.move = decision.target != agent->current;
		decision.cause = decision.move ? CAUSE_DREW_OTHER : CAUSE_DREW_SAME;
	}
	return decision;
}

void agent_moved(struct agent *agent, size_t index)
{
	agent->current = index;
}

#include "core/guided.h"

#include <math.h>

#define TEMPERATURE 0.04
#define APS_MAX 8

struct candidate guided_unmeasured(void)
{
	return (struct candidate){ .seen = 0.2, .measured_at = -INFINITY };
}

bool guided_is_hurt(const struct agent_config *config, const struct airtime *airtime)
{
	/* An AP that sends next to nothing is idle, unless there is no air left to send in. */
	return airtime->foreign > config->threshold && airtime->busy > 0.9 &&
	       (airtime->own > 0.04 || airtime->foreign > 0.95);
}

static void learn(struct agent *agent, size_t index, double demand, double weight)
{
	struct candidate *candidate = &agent->candidates[index];

	candidate->seen += weight * (demand - candidate->seen);
	candidate->measured_at = agent->now;
}

void guided_observe(struct agent *agent)
{
	const struct airtime *airtime = &agent->airtime;

	agent->probes_due = 0;
	if (agent->verdict == VERDICT_UNKNOWN)
		return;
	learn(agent, agent->current,
	      airtime->busy > 0.9 ? airtime->foreign / fmax(airtime->own + 0.5, 0.5) * 1.25
				  : airtime->foreign,
	      0.3);
	agent->hurt_slots = agent->verdict == VERDICT_UNSATISFIED ? agent->hurt_slots + 1 : 0;
	if (!agent->hurt_slots || agent->config.policy != POLICY_GUIDED || agent->count < 2)
		return;
	agent->probes_due =
		agent->hurt_slots <= 12 ? (agent->count + 2) / 4 : agent->hurt_slots % 6 == 0;
}

bool agent_next_probe(struct agent *agent, size_t *index)
{
	if (!agent->probes_due || !agent->config.probe)
		return false;
	agent->probes_due--;
	do
		agent->last_probed = (agent->last_probed + 1) % agent->count;
	while (agent->last_probed == agent->current);
	*index = agent->last_probed;
	return true;
}

void agent_probed(struct agent *agent, size_t index, const struct probe *probe)
{
	double busy = fmax(probe->busy, probe->load), crowd = 0.5 * fmin(probe->aps, APS_MAX);

	learn(agent, index, busy <= 0.85 ? busy : fmax(busy, crowd), 0.6);
}

void guided_weigh(const struct agent *agent, double *chances)
{
	double total = 0;

	for (size_t j = 0; j < agent->count; j++) {
		const struct candidate *candidate = &agent->candidates[j];
		double cost = candidate->seen;

		if (j != agent->current && agent->tokens < 1)
			chances[j] = 0;
		else if (j != agent->current)
			cost += candidate->surcharge +
				agent->disruption * 0.5 *
					(1 - agent->tokens / agent_capacity(&agent->config));
		chances[j] *= exp(-cost / TEMPERATURE);
		total += chances[j];
	}
	for (size_t j = 0; j < agent->count; j++)
		chances[j] = total > 0 ? chances[j] / total : j == agent->current;
}

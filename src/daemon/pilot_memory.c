/* Moves what a pilot has learned to and from its record in the store. */
#include "daemon/pilot_parts.h"

void pilot_recall(struct pilot *pilot)
{
	if (!store_get(pilot->host.store, pilot->name, &pilot->record))
		pilot->record.tokens = NAN;

	/* Nothing is granted for the time between: a router's calendar cannot be trusted. */
	pilot->agent.tokens = fmin(pilot->record.tokens, agent_capacity(&pilot->agent.config));
}

void pilot_recall_lessons(struct pilot *pilot)
{
	struct agent *agent = &pilot->agent;
	double total = 0;

	for (size_t i = 0; i < pilot->record.count; i++) {
		const struct lesson *lesson = &pilot->record.lessons[i];
		size_t j = domain_find(&pilot->view.domain, lesson->channel);

		if (j < agent->count) {
			agent->p[j] = lesson->probability;
			agent->candidates[j].seen = lesson->estimate;
		}
	}
	for (size_t j = 0; j < agent->count; j++)
		total += agent->p[j];
	for (size_t j = 0; j < agent->count; j++)
		agent->p[j] = total > 0 ? agent->p[j] / total : j == agent->current;
}

void pilot_remember(struct pilot *pilot)
{
	const struct agent *agent = &pilot->agent;
	struct record *record = &pilot->record;

	if (!record->channel.freq)
		return;
	record->tokens = agent->tokens;
	if (agent->count > 0)
		record->count = agent->count;
	for (size_t j = 0; j < agent->count; j++)
		record->lessons[j] =
			(struct lesson){ agent->candidates[j].channel, (float)agent->p[j],
					 (float)agent->candidates[j].seen };
	store_put(pilot->host.store, pilot->name, record);
}

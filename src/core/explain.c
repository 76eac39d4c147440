#include "core/explain.h"

#include <math.h>

#include "core/guided.h"
#include "util/text.h"

#define DAY 86400
/* A gain in demand that is too small to be the reason for a sidestep. */
#define SLIGHT 0.1

const char *verdict_name(enum verdict verdict)
{
	static const char *const names[] = {
		[VERDICT_UNKNOWN] = "unknown",
		[VERDICT_SATISFIED] = "satisfied",
		[VERDICT_UNSATISFIED] = "unsatisfied",
	};

	return names[verdict];
}

void explain_verdict(const struct agent_config *config, const struct airtime *airtime,
		     char reason[REASON_SIZE])
{
	enum verdict verdict = agent_judge(config, airtime);

	if (verdict == VERDICT_UNKNOWN) {
		text_format(reason, REASON_SIZE, "no measurement, because %s",
			    airtime_fault_text(airtime->fault));
		return;
	}
	text_format(reason, REASON_SIZE, "others use %.0f%% of the air", 100 * airtime->foreign);
	if (config->policy == POLICY_CLASSIC || airtime->foreign <= config->threshold)
		text_append(reason, REASON_SIZE, ", %s the limit of %.0f%%",
			    verdict == VERDICT_SATISFIED ? "within" : "over",
			    100 * config->threshold);
	else if (verdict == VERDICT_SATISFIED)
		text_append(reason, REASON_SIZE, ", but %.0f%% is still free",
			    100 * (1 - airtime->busy));
	else
		text_append(reason, REASON_SIZE, " and the channel is %.0f%% busy",
			    100 * airtime->busy);
}

static unsigned number_of(const struct agent *agent, size_t index)
{
	return freq_number(agent->candidates[index].channel.freq);
}

static void explain_classic_draw(const struct agent *agent, const struct decision *decision,
				 char *reason)
{
	text_append(reason, REASON_SIZE, ", %s the draw fell on channel %u (a %.0f%% chance)",
		    decision->move ? "and" : "but", number_of(agent, decision->target),
		    100 * agent->p[decision->target]);
}

static void explain_guided_draw(const struct agent *agent, const struct decision *decision,
				char *reason)
{
	struct offer offer =
		decision->move ? guided_offer(agent, decision->target) : guided_best_offer(agent);
	unsigned number = number_of(agent, offer.index);
	bool better =
		offer.here - offer.there > fmax(offer.price, 0) + (offer.price < 0 ? SLIGHT : 0);

	if (decision->move && better)
		text_append(reason, REASON_SIZE, "; channel %u looks better", number);
	else if (decision->move)
		text_append(reason, REASON_SIZE, "; channel %u looks much the same, but %s", number,
			    offer.price < 0 ? "a step there may lead a neighbour to make room"
					    : "the draw fell on it");
	else if (offer_profit(offer) > 0)
		text_append(reason, REASON_SIZE,
			    "; channel %u is worth a try, but the draw held back, as a neighbour "
			    "may move first",
			    number);
	else if (offer.here > offer.there)
		text_append(reason, REASON_SIZE,
			    "; a switch must gain %.0f points of demand, and channel %u, the best, "
			    "does not",
			    100 * offer.price, number);
	else
		text_append(reason, REASON_SIZE,
			    "; channel %u, the best of the others, looks no better", number);
	text_append(reason, REASON_SIZE, " (%s demand %.0f%%, against %.0f%% here)",
		    isinf(agent_estimate_age(agent, offer.index)) ? "assumed" : "expected",
		    100 * offer.there, 100 * offer.here);
}

static void explain_budget(const struct agent *agent, char *reason)
{
	char wait[DURATION_TEXT_SIZE];
	double budget = agent->config.budget;

	if (budget > 0)
		text_append(reason, REASON_SIZE,
			    ", but the budget of %g switches a day is spent for another %s", budget,
			    text_duration(wait, (1 - agent->tokens) * DAY / budget));
	else
		text_append(reason, REASON_SIZE, ", but the budget is 0 switches a day");
}

static void explain_idleness(const struct agent *agent, char *reason)
{
	char wait[DURATION_TEXT_SIZE];
	unsigned slots = guided_patience(agent) - agent->experience.hurt_slots;

	text_append(reason, REASON_SIZE,
		    ", but this AP is idle, and waits up to %s for that to pass",
		    text_duration(wait, slots * agent->config.slot));
}

void explain_decision(const struct agent *agent, const struct decision *decision,
		      char reason[REASON_SIZE])
{
	explain_verdict(&agent->config, &agent->airtime, reason);
	switch (decision->cause) {
	case CAUSE_UNMEASURED:
	case CAUSE_SATISFIED:
		break;
	case CAUSE_DREW_SAME:
	case CAUSE_DREW_OTHER:
		if (agent->config.policy == POLICY_GUIDED)
			explain_guided_draw(agent, decision, reason);
		else
			explain_classic_draw(agent, decision, reason);
		break;
	case CAUSE_NO_CHOICE:
		text_append(reason, REASON_SIZE, ", but there is no other channel to use");
		break;
	case CAUSE_NO_BUDGET:
		explain_budget(agent, reason);
		break;
	case CAUSE_IDLE:
		explain_idleness(agent, reason);
		break;
	}
}

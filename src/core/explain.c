#include "core/explain.h"

#include "util/text.h"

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

	if (verdict == VERDICT_UNKNOWN)
		text_format(reason, REASON_SIZE, "no measurement, because %s",
			    airtime_fault_text(airtime->fault));
	else if (verdict == VERDICT_SATISFIED && airtime->foreign >= config->threshold)
		text_format(
			reason, REASON_SIZE,
			"others use %.0f%% of the air, but this AP gets the %.0f%% that it needs",
			100 * airtime->foreign, 100 * airtime->own);
	else
		text_format(reason, REASON_SIZE,
			    "others use %.0f%% of the air, %s the limit of %.0f%%",
			    100 * airtime->foreign, verdict == VERDICT_SATISFIED ? "under" : "over",
			    100 * config->threshold);
}

void explain_decision(const struct agent *agent, const struct decision *decision,
		      char reason[REASON_SIZE])
{
	double chances[AGENT_CHANNELS_MAX];

	agent_chances(agent, chances);
	explain_verdict(&agent->config, &agent->airtime, reason);
	if (decision->cause == CAUSE_NO_BUDGET)
		text_append(reason, REASON_SIZE, ", but the budget of %g switches a day is spent",
			    agent->config.budget);
	if (decision->cause == CAUSE_DREW_SAME || decision->cause == CAUSE_DREW_OTHER)
		text_append(reason, REASON_SIZE,
			    ", %s the draw fell on channel %u (a %.0f%% chance)",
			    decision->move ? "and" : "but",
			    freq_number(agent->candidates[decision->target].channel.freq),
			    100 * chances[decision->target]);
}

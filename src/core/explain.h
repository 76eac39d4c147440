/* The agent's reasons, as plain sentences without a capital or a full stop. */
#pragma once

#include "core/agent.h"

#define REASON_SIZE 256

const char *verdict_name(enum verdict verdict);

/* Why agent_judge() gives the verdict that it does. */
void explain_verdict(const struct agent_config *config, const struct airtime *airtime,
		     char reason[REASON_SIZE]);

/* Why the radio stays or moves. Call it before agent_moved(). */
void explain_decision(const struct agent *agent, const struct decision *decision,
		      char reason[REASON_SIZE]);

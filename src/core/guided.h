/* What the guided policy adds to CFL. For agent.c alone. */
#pragma once

#include "core/agent.h"

struct candidate guided_unmeasured(void);
bool guided_is_hurt(const struct agent_config *config, const struct airtime *airtime);
void guided_observe(struct agent *agent);

/* Turns CFL's probabilities into the chances of the draw. */
void guided_weigh(const struct agent *agent, double *chances);

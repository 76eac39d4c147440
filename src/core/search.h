/* When a guided radio probes, and which channels. */
#pragma once

#include "core/agent.h"

/* Plans this slot's probes. */
void search_plan(struct agent *agent);
bool search_next(struct agent *agent, size_t *index);

/* Whether the estimate of a channel is fresh enough to move on, or the best that can be had. */
bool search_vouches_for(const struct agent *agent, size_t index);

/* What dmac's agents settle in public before they start: their order, and their interests. */
#pragma once

#include "plan/dmac/agent.h"

/*
 * Sets up one agent for each variable. A constraint is enforced by the first agent that knows it.
 * Returns, for each variable, the agents that make proposals on it, in order.
 */
struct ids *dmac_assign_roles(const struct csp *csp, struct dmac_agent *agents);

/* What a radio learns about its own traffic and about each channel, from slots and from probes. */
#pragma once

#include "core/agent.h"

/* A channel that is busier than this has no air to spare. */
#define BUSY_FULL 0.9

struct candidate estimate_unmeasured(void);

/* Learns from the slot that the agent has just judged, unless its verdict is unknown. */
void estimate_from_slot(struct agent *agent);
void estimate_from_probe(struct agent *agent, size_t index, const struct probe *probe);

/* The foreign demand to expect on a channel from now on. */
double estimate_outlook(const struct agent *agent, size_t index);

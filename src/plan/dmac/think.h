/* An agent's own search, for a box within its view on which all of its constraints hold. */
#pragma once

#include "plan/dmac/trail.h"

enum thought {
	THOUGHT_FOUND,   /* the trail holds the box */
	THOUGHT_REFUSED, /* there is none: the nogood says why, and blames this level */
	THOUGHT_CUT_SHORT,
};

enum thought dmac_think(struct trail *trail, struct dmac_agent *agent, struct literals *nogood,
			uint32_t *level);

/* One agent's judgement of its values, with the breakout weights of its own nogoods. */
#pragma once

#include "plan/model/peer.h"

struct climber {
	const struct peer *peer;
	uint32_t **weights; /* by constraint, then by nogood; NULL until one is raised */
};

struct prospect {
	uint32_t conflicts; /* now */
	uint32_t gain;      /* in conflicts plus weights, from moving to the best value */
	uint8_t best;
};

void climber_start(struct climber *climber, const struct peer *peer);
void climber_free(struct climber *climber);

/* A view assigns the peer's members. */
struct prospect climber_judge(const struct climber *climber, const uint8_t *view, struct rng *rng);

/* Adds one to the weight of each nogood that the view breaks. */
void climber_break_out(struct climber *climber, const uint8_t *view);

/* How the guided policy weighs CFL's draw: what each channel would cost, and what a switch must
 * gain. */
#pragma once

#include "core/agent.h"

/* A move, as the policy sees it. All three figures are in units of demand. */
struct offer {
	size_t index;
	double here, there;
	double price; /* below zero for a sidestep */
};

bool guided_is_hurt(const struct agent_config *config, const struct airtime *airtime);

/* The slots for which an idle radio puts up with a full channel. */
unsigned guided_patience(const struct agent *agent);

/* Why a hurt radio may not move whatever it finds, or CAUSE_DREW_SAME if it may. */
enum cause guided_obstacle(const struct agent *agent);

struct offer guided_offer(const struct agent *agent, size_t index);

/* Needs two channels or more. */
struct offer guided_best_offer(const struct agent *agent);

static inline double offer_profit(struct offer offer)
{
	return offer.here - offer.there - offer.price;
}

/* Turns CFL's probabilities into the chances of the draw. */
void guided_weigh(const struct agent *agent, double *chances);

/* The rival that knows everything: simulated annealing of one plan for the whole site. */
#pragma once

#include "sim/world.h"

/* Improves on the channels that the APs are on. Fails only for want of memory. */
bool central_plan(struct world *world);

/*
 * Communication-Free Learning, as in Duffy, Bordenave and Leith, "Decentralized Constraint
 * Satisfaction". p is a probability distribution over count values, and used is the value in use.
 */
#pragma once

#include <stddef.h>

#include "core/rng.h"

void cfl_start(double *p, size_t count);
void cfl_satisfied(double *p, size_t count, size_t used);

/* Needs 0 < a <= 1 and 0 < b <= 1. */
void cfl_unsatisfied(double *p, size_t count, size_t used, double a, double b);

/* Draws in proportion to the weights, which need not sum to one. A zero is never drawn. */
size_t cfl_draw(const double *weights, size_t count, struct rng *rng);

#include "core/cfl.h"

void cfl_start(double *p, size_t count)
{
	for (size_t j = 0; j < count; j++)
		p[j] = 1.0 / (double)count;
}

void cfl_satisfied(double *p, size_t count, size_t used)
{
	for (size_t j = 0; j < count; j++)
		p[j] = j == used;
}

void cfl_unsatisfied(double *p, size_t count, size_t used, double a, double b)
{
	double z = (double)count - 1 + a / b;

	for (size_t j = 0; j < count; j++)
		p[j] = (1 - b) * p[j] + (j == used ? a : b) / z;
}

size_t cfl_draw(const double *weights, size_t count, struct rng *rng)
{
	double total = 0;
	size_t drawn = 0;

	for (size_t j = 0; j < count; j++)
		total += weights[j];

	double left = rng_unit(rng) * total;

	/* Should rounding leave a little over, the last value with any weight takes it. */
	for (size_t j = 0; j < count && left >= 0; j++) {
		if (weights[j] > 0)
			drawn = j;
		left -= weights[j];
	}
	return drawn;
}

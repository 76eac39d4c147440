#include "plan/clusters/zones.h"

#include <math.h>

/* Along the site's longer side, which makes the borders short. */
static struct ids order_by_position(const struct csp *csp)
{
	struct point low = { INFINITY, INFINITY }, high = { -INFINITY, -INFINITY };
	double *keys = NEW(double, csp->variables);

	for (uint32_t i = 0; i < csp->variables; i++) {
		low = (struct point){ fmin(low.x, csp->points[i].x),
				      fmin(low.y, csp->points[i].y) };
		high = (struct point){ fmax(high.x, csp->points[i].x),
				       fmax(high.y, csp->points[i].y) };
	}
	for (uint32_t i = 0; i < csp->variables; i++)
		keys[i] = high.x - low.x >= high.y - low.y ? -csp->points[i].x : -csp->points[i].y;

	struct ids order = ids_by_key(keys, csp->variables);

	free(keys);
	return order;
}

/* Outwards from a variable on the rim, which is where a first search ends. */
static struct ids order_by_graph(const struct csp *csp)
{
	struct ids first = csp_outwards(csp, &(struct ids){ 0 }), rim = { 0 };

	if (first.count > 0)
		rim = (struct ids){ &first.items[first.count - 1], 1, 1 };

	struct ids order = csp_outwards(csp, &rim);

	free(first.items);
	return order;
}

/* Zones get equal numbers of variables. A constraint goes to the last zone that knows of it. */
static void divide(struct zoning *zoning, const struct csp *csp)
{
	struct ids order = csp->points ? order_by_position(csp) : order_by_graph(csp);

	for (size_t i = 0; i < order.count; i++)
		FOR_EACH_USE (use, csp, order.items[i])
			if (use->position < csp_used(csp, use)->knowers)
				zoning->of_constraint[use->constraint] =
					i * zoning->count / order.count;
	free(order.items);
}

void zoning_start(struct zoning *zoning, const struct csp *csp, uint32_t count)
{
	*zoning = (struct zoning){ csp->zones ? csp->zones : count,
				   NEW(uint32_t, csp->constraints.count),
				   NEW(uint32_t, csp->variables), NEW(uint32_t, csp->variables) };
	if (csp->zones)
		for (size_t c = 0; c < csp->constraints.count; c++)
			zoning->of_constraint[c] = csp->constraints.items[c].zone;
	else
		divide(zoning, csp);

	for (uint32_t i = 0; i < csp->variables; i++) {
		zoning->first[i] = csp_degree(csp, i) ? NO_ID : 0;
		FOR_EACH_USE (use, csp, i) {
			uint32_t zone = zoning->of_constraint[use->constraint];

			zoning->first[i] = zone < zoning->first[i] ? zone : zoning->first[i];
			zoning->last[i] = zone > zoning->last[i] ? zone : zoning->last[i];
		}
	}
}

void zoning_free(struct zoning *zoning)
{
	free(zoning->of_constraint);
	free(zoning->first);
	free(zoning->last);
}

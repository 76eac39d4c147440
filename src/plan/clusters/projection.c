#include "plan/clusters/projection.h"

#include <string.h>

#include "plan/auto/complete.h"

struct walk {
	struct projection *projection;
	const struct csp *zone;
	struct complete *complete;
	struct search *search;
	struct terms prefix;
	struct csp *gaps;
};

bool projection_is_small(const struct csp *zone, const struct ids *border)
{
	double combinations = 1;

	FOR_EACH (variable, *border)
		combinations *= values_count(zone->domains[*variable]);
	return combinations <= PROJECTION_MAX;
}

/* The model extends the prefix, which saves one search at each step. */
static bool walk_on(struct walk *walk, const uint8_t *model)
{
	struct projection *projection = walk->projection;

	if (walk->prefix.count == projection->variables.count) {
		FOR_EACH (term, walk->prefix)
			LIST_ADD(projection->tuples, term->value);
		projection->count++;
		return true;
	}

	uint32_t variable = projection->variables.items[walk->prefix.count];
	uint8_t *other = NEW(uint8_t, walk->zone->variables);
	bool finished = true;

	FOR_EACH_VALUE (value, &walk->zone->domains[variable]) {
		enum outcome outcome = OUTCOME_SOLVED;

		LIST_ADD(walk->prefix, (struct term){ variable, value });
		if (value != model[variable])
			outcome =
				complete_solve(walk->complete, &walk->prefix, walk->search, other);
		if (outcome == OUTCOME_SOLVED)
			finished = walk_on(walk, value == model[variable] ? model : other);
		else if (outcome == OUTCOME_UNKNOWN)
			finished = false;
		else if (walk->gaps)
			csp_add_nogood(walk->gaps, walk->prefix.items, walk->prefix.count);
		walk->prefix.count--;
		if (!finished)
			break;
	}
	free(other);
	return finished;
}

bool projection_build(struct projection *projection, const struct csp *zone,
		      const struct ids *border, const uint8_t *model, struct search *search,
		      struct csp *gaps)
{
	struct walk walk = { projection, zone, complete_new(zone, NULL, search), search,
			     .gaps = gaps };

	*projection = (struct projection){ 0 };
	FOR_EACH (variable, *border)
		if (values_count(zone->domains[*variable]) > 1)
			LIST_ADD(projection->variables, *variable);

	bool finished = walk.complete && walk_on(&walk, model);

	complete_free(walk.complete);
	free(walk.prefix.items);
	return finished;
}

/* Shrinks the box around the tuples. Returns its volume, and the place and value to drop next. */
static size_t wrap(const struct projection *projection, struct values *box, struct term *rarest)
{
	size_t width = projection->variables.count, volume = 1, fewest = SIZE_MAX;

	for (size_t i = 0; i < width; i++) {
		size_t counts[VALUES_MAX] = { 0 };
		struct values present = NO_VALUES;

		for (size_t t = 0; t < projection->count; t++) {
			counts[projection->tuples.items[t * width + i]]++;
			values_add(&present, projection->tuples.items[t * width + i]);
		}
		FOR_EACH_VALUE (value, &present) {
			if (counts[value] < fewest) {
				fewest = counts[value];
				*rarest = (struct term){ i, value };
			}
		}
		box[projection->variables.items[i]] = present;
		volume *= values_count(present);
	}
	return volume;
}

void projection_pure_box(struct projection *projection, struct values *box)
{
	size_t width = projection->variables.count;
	struct term rarest = { 0 };

	while (wrap(projection, box, &rarest) > projection->count && width > 0) {
		uint8_t *tuples = projection->tuples.items;
		size_t kept = 0;

		for (size_t t = 0; t < projection->count; t++)
			if (tuples[t * width + rarest.variable] != rarest.value)
				memmove(tuples + kept++ * width, tuples + t * width, width);
		projection->count = kept;
	}
}

void projection_free(struct projection *projection)
{
	free(projection->variables.items);
	free(projection->tuples.items);
}

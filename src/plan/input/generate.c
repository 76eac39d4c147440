#include "plan/input/generate.h"

#include <math.h>
#include <string.h>

#include "plan/clusters/zones.h"
#include "plan/input/dimacs.h"
#include "util/parse.h"
#include "util/text.h"

#define PARAMETERS_MAX 4
#define VERTICES_MAX 2000
#define CLAUSE_LENGTH_MAX 10
#define ZONE_VARIABLES 100
#define ZONE_BORDER 10

struct parameter {
	const char *name;
	double low, high; /* a whole number, unless high is 1 */
};

struct generator {
	const char *name, *summary;
	void (*write)(FILE *out, const double *values, struct rng *rng);
	struct parameter parameters[PARAMETERS_MAX];
};

static uint32_t *new_pool(uint32_t size)
{
	uint32_t *pool = NEW(uint32_t, size);

	for (uint32_t i = 0; i < size; i++)
		pool[i] = i;
	return pool;
}

/* Draws without replacement, by moving each pick to the front of the pool. */
static uint32_t draw(uint32_t *pool, uint32_t size, uint32_t drawn, struct rng *rng)
{
	uint32_t *pick = &pool[drawn + rng_below(rng, size - drawn)], id = *pick;

	*pick = pool[drawn];
	return pool[drawn] = id;
}

static void write_clauses(FILE *out, unsigned first, unsigned variables, unsigned clauses,
			  unsigned length, struct rng *rng)
{
	uint32_t *pool = new_pool(variables);

	for (unsigned c = 0; c < clauses; c++) {
		for (unsigned i = 0; i < length; i++) {
			unsigned variable = first + draw(pool, variables, i, rng);

			fprintf(out, "%s%u ", rng_below(rng, 2) ? "-" : "", variable);
		}
		fputs("0\n", out);
	}
	free(pool);
}

static void write_sat(FILE *out, const double *values, struct rng *rng)
{
	fprintf(out, "p cnf %.0f %.0f\n", values[1], values[2]);
	write_clauses(out, 1, values[1], values[2], values[0], rng);
}

static void write_chain(FILE *out, const double *values, struct rng *rng)
{
	unsigned zones = values[0], clauses = values[1], stride = ZONE_VARIABLES - ZONE_BORDER;

	fprintf(out, "p cnf %u %u\n", zones * stride + ZONE_BORDER, zones * clauses);
	for (unsigned zone = 0; zone < zones; zone++) {
		fputs("c zone\n", out);
		write_clauses(out, 1 + zone * stride, ZONE_VARIABLES, clauses, 3, rng);
	}
}

/* With no file, only counts them. */
static unsigned write_edges(FILE *out, unsigned vertices, double density, const char *suffix,
			    struct rng *rng)
{
	unsigned count = 0;

	for (unsigned a = 1; a <= vertices; a++) {
		for (unsigned b = a + 1; b <= vertices; b++) {
			if (rng_unit(rng) >= density)
				continue;
			count++;
			if (out)
				fprintf(out, "e %u %u%s\n", a, b, suffix);
		}
	}
	return count;
}

static void write_graph(FILE *out, const double *values, struct rng *rng)
{
	struct rng rehearsal = *rng;

	fprintf(out, "p edge %.0f %u\n", values[0],
		write_edges(NULL, values[0], values[1], "", &rehearsal));
	write_edges(out, values[0], values[1], "", rng);
}

static void write_channels(FILE *out, const double *values, struct rng *rng)
{
	char suffix[12];

	fprintf(out, "p csp %.0f %.0f\n", values[0], values[1]);
	for (unsigned channel = 1; channel <= values[1]; channel++) {
		text_format(suffix, sizeof(suffix), " %u", channel);
		write_edges(out, values[0], values[2], suffix, rng);
	}
}

static void write_slots(FILE *out, const double *values, struct rng *rng)
{
	fprintf(out, "p csp %.0f %.0f\n", values[0], values[1]);
	write_edges(out, values[0], 1, "", rng);
}

/* Dozier's model: an arc that is to have 1.08 nogoods gets one, and another with chance 0.08. */
static void write_private(FILE *out, const double *values, struct rng *rng)
{
	unsigned variables = values[0], size = values[1];
	uint32_t *pool = new_pool(size * size);

	fprintf(out, "p csp %u %u\n", variables, size);
	for (unsigned arc = 0; arc < variables * variables; arc++) {
		if (arc / variables == arc % variables || rng_unit(rng) >= values[2])
			continue;

		unsigned nogoods = fmin(values[3] * size * size + rng_unit(rng), size * size);

		fprintf(out, "a %u %u", arc / variables + 1, arc % variables + 1);
		for (unsigned i = 0; i < nogoods; i++) {
			unsigned pair = draw(pool, size * size, i, rng);

			fprintf(out, "  %u %u", pair / size + 1, pair % size + 1);
		}
		fputc('\n', out);
	}
	free(pool);
}

/* All flows share one middle link, and each destination hears every source but its own. */
static void write_butterfly(FILE *out, const double *values, struct rng *rng)
{
	unsigned flows = values[0], mixer = flows + 1, splitter = flows + 2;

	(void)rng;
	fprintf(out, "p code %u %u\n", 2 * flows + 2, flows * (flows + 1) + 1);
	for (unsigned i = 1; i <= flows; i++)
		fprintf(out, "f %u %u\n", i, splitter + i);
	for (unsigned i = 1; i <= flows; i++)
		fprintf(out, "l %u %u\n", i, mixer);
	fprintf(out, "l %u %u\n", mixer, splitter);
	for (unsigned i = 1; i <= flows; i++)
		for (unsigned source = 1; source <= flows; source++)
			fprintf(out, "l %u %u\n", source == i ? splitter : source, splitter + i);
}

static const struct generator generators[] = {
	{ "sat",
	  "random K-SAT",
	  write_sat,
	  { { "K", 1, CLAUSE_LENGTH_MAX },
	    { "VARIABLES", CLAUSE_LENGTH_MAX, DIMACS_VARIABLES_MAX },
	    { "CLAUSES", 0, DIMACS_CONSTRAINTS_MAX } } },
	{ "graph",
	  "a random graph",
	  write_graph,
	  { { "VERTICES", 1, VERTICES_MAX }, { "DENSITY", 0, 1 } } },
	{ "channels",
	  "a conflict graph for each channel",
	  write_channels,
	  { { "APS", 1, VERTICES_MAX }, { "CHANNELS", 1, VALUES_MAX }, { "DENSITY", 0, 1 } } },
	{ "slots",
	  "a collision-free schedule",
	  write_slots,
	  { { "STATIONS", 1, VERTICES_MAX }, { "SLOTS", 1, VALUES_MAX } } },
	{ "butterfly",
	  "a network that needs coding",
	  write_butterfly,
	  { { "FLOWS", 1, FLOWS_MAX } } },
	{ "private",
	  "one-sided constraints",
	  write_private,
	  { { "VARIABLES", 1, VERTICES_MAX },
	    { "VALUES", 1, VALUES_MAX },
	    { "DENSITY", 0, 1 },
	    { "TIGHTNESS", 0, 1 } } },
	{ "chain",
	  "zones of random 3-SAT",
	  write_chain,
	  { { "ZONES", 1, ZONES_MAX }, { "CLAUSES", 0, 10000 } } },
};

static size_t write_usage(const struct generator *generator, char *usage, size_t size)
{
	size_t count = 0;

	text_copy(usage, size, generator->name);
	while (count < PARAMETERS_MAX && generator->parameters[count].name)
		text_append(usage, size, " %s", generator->parameters[count++].name);
	return count;
}

void problem_list_generators(FILE *out)
{
	char usage[80];

	for (size_t i = 0; i < ARRAY_SIZE(generators); i++) {
		write_usage(&generators[i], usage, sizeof(usage));
		fprintf(out, "  %-44s %s\n", usage, generators[i].summary);
	}
}

static bool read_parameter(const struct parameter *parameter, const char *word, double *value,
			   struct error *error)
{
	bool whole = parameter->high > 1;

	if (parse_number(word, value) && *value >= parameter->low && *value <= parameter->high &&
	    (!whole || *value == floor(*value)))
		return true;
	return FAIL(error, "%s must be a %snumber from %.0f to %.0f, not \"%s\"", parameter->name,
		    whole ? "whole " : "", parameter->low, parameter->high, word);
}

bool problem_generate(FILE *out, char *const *words, size_t count, struct rng *rng,
		      struct error *error)
{
	const struct generator *generator = generators;
	double values[PARAMETERS_MAX];
	char usage[80];

	while (strcmp(generator->name, words[0]) != 0)
		if (++generator == generators + ARRAY_SIZE(generators))
			return FAIL(error, "there is no generator \"%s\"", words[0]);
	if (write_usage(generator, usage, sizeof(usage)) != count - 1)
		return FAIL(error, "usage: cflplan generate %s", usage);
	for (size_t i = 1; i < count; i++)
		if (!read_parameter(&generator->parameters[i - 1], words[i], &values[i - 1], error))
			return false;
	generator->write(out, values, rng);
	return true;
}

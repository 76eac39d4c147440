#include <inttypes.h>

#include "plan/cli/answer.h"
#include "util/text.h"

#define CULPRITS_SHOWN 60

struct nouns {
	const char *variable, *variables, *value;
};

static struct nouns nouns_for(const struct instance *instance)
{
	if (instance->kind == INSTANCE_SITE)
		return (struct nouns){ "AP", "APs",
				       instance->palette.colours ? "colour" : "channel" };
	if (instance->kind == INSTANCE_GRAPH)
		return (struct nouns){ "vertex", "vertices", "colour" };
	return (struct nouns){ "variable", "variables", "value" };
}

static const char *plural(size_t count)
{
	return count == 1 ? "" : "s";
}

/* "60 APs on channels 1, 6, 11" */
static void write_task(const struct instance *instance, FILE *out)
{
	const struct csp *csp = &instance->csp;
	struct nouns nouns = nouns_for(instance);
	const char *separator = " ";

	fprintf(out, "%u %s", csp->variables,
		csp->variables == 1 ? nouns.variable : nouns.variables);
	if (instance->kind == INSTANCE_SITE && !instance->palette.colours) {
		fprintf(out, " on channel%s", plural(values_count(instance->palette.offered)));
		FOR_EACH_VALUE (value, &instance->palette.offered) {
			fprintf(out, "%s%u", separator, instance_label(instance, value));
			separator = ", ";
		}
	} else if (instance->kind != INSTANCE_CNF) {
		fprintf(out, " with %u %s%s", csp->values, nouns.value, plural(csp->values));
	}
}

static void write_why_unknown(const struct answer *answer, FILE *out)
{
	if (answer->out_of_time)
		fprintf(out, "Time ran out after %g s; --time-limit allows more.\n",
			answer->request->time_limit);
	else if (answer->rounds >= answer->request->tuning.rounds)
		fprintf(out, "%s stopped at the limit of %" PRIu64 " round%s.\n", answer->solver,
			answer->rounds, plural(answer->rounds));
	else if (answer->request->solver->solve != solve_auto)
		fprintf(out, "%s cannot settle this one; try without --solver.\n", answer->solver);
}

static void write_culprits(const struct answer *answer, FILE *out)
{
	const struct instance *instance = answer->instance;
	const struct ids *culprits = &answer->culprits;
	char number[12], name[4 * SITE_NAME_MAX + 1];

	if (culprits->count == 1)
		fprintf(out, "This %s can have no %s:", nouns_for(instance).variable,
			nouns_for(instance).value);
	else
		fprintf(out, "These %zu %s cannot all be kept apart:", culprits->count,
			nouns_for(instance).variables);
	for (size_t i = 0; i < culprits->count && i < CULPRITS_SHOWN; i++) {
		uint32_t variable = culprits->items[i];

		fprintf(out, "%s %s", i ? "," : "",
			text_escape(name, sizeof(name), instance_name(instance, variable, number)));
		if (instance->kind == INSTANCE_SITE &&
		    site_is_pinned(&instance->site.aps[variable]))
			fprintf(out, " (pinned to %u)",
				freq_number(instance->site.aps[variable].pinned.freq));
	}
	fputs(culprits->count > CULPRITS_SHOWN ? ", and more that --json lists\n" : "\n", out);
}

static void write_verdict(const struct answer *answer, FILE *out)
{
	static const char *const verdicts[] = {
		[OUTCOME_UNKNOWN] =
			"found neither a conflict-free plan nor a proof against one, for ",
		[OUTCOME_SOLVED] = "a conflict-free plan for ",
		[OUTCOME_INFEASIBLE] = "there is no conflict-free plan for ",
	};

	if (answer->instance->kind == INSTANCE_NETWORK) {
		fputs(answer->has_plan ? "every destination decoded a test packet of its flow\n"
				       : "found no code that delivers every flow\n",
		      out);
		return;
	}
	fputs(verdicts[answer->outcome], out);
	write_task(answer->instance, out);
	fputc('\n', out);
}

static void write_bounds(const struct answer *answer, FILE *out)
{
	const struct instance *instance = answer->instance;
	const char *value = nouns_for(instance).value;
	struct bounds bounds = answer->bounds;

	if (answer->outcome == OUTCOME_INFEASIBLE)
		fprintf(out, "no number of %ss is enough\n", value);
	else if (answer->outcome == OUTCOME_SOLVED)
		fprintf(out, "the minimum is %u %s%s\n", bounds.upper, value, plural(bounds.upper));
	else if (bounds.upper)
		fprintf(out, "the minimum is between %u and %u %ss\n", bounds.lower, bounds.upper,
			value);
	else
		fprintf(out, "the minimum is at least %u %s%s\n", bounds.lower, value,
			plural(bounds.lower));
	if (bounds.upper && !answer->has_plan)
		fprintf(out, "Only %u can be had from the list of channels, so no plan is given.\n",
			instance->palette.real);
}

void answer_write_summary(const struct answer *answer, FILE *out)
{
	fprintf(out, "%s: ", answer_result(answer));
	if (answer->request->verb == VERB_MINIMUM)
		write_bounds(answer, out);
	else
		write_verdict(answer, out);
	if (answer->outcome == OUTCOME_UNKNOWN)
		write_why_unknown(answer, out);
	if (answer->culprits.count > 0)
		write_culprits(answer, out);
	if (answer->conflicts > 0)
		fprintf(out, "The best plan found has %zu conflict%s.\n", answer->conflicts,
			plural(answer->conflicts));
	if (answer->rounds > 0)
		fprintf(out,
			"%s took %" PRIu64 " round%s, %" PRIu64 " messages and %" PRIu64
			" checks.\n",
			answer->solver, answer->rounds, plural(answer->rounds), answer->messages,
			answer->checks);
}

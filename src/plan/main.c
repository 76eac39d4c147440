/* cflplan: finds a conflict-free channel plan, or proves that there is none. */
#include <errno.h>
#include <string.h>

#include "plan/cli/answer.h"
#include "plan/input/generate.h"
#include "util/version.h"

#define EXIT_USAGE 2

static void write_answer(const struct answer *answer)
{
	switch (answer->request->layout) {
	case LAYOUT_TABLE:
		answer_write_table(answer, stdout);
		break;
	case LAYOUT_CSV:
		answer_write_summary(answer, stderr);
		answer_write_csv(answer, stdout);
		break;
	case LAYOUT_JSON:
		answer_write_json(answer, stdout);
		break;
	}
}

static bool solve_file(const struct plan_request *request, struct error *error)
{
	struct instance instance;
	struct search search;
	struct answer answer;

	if (!instance_load(&instance, &request->source, error))
		return false;
	if (*instance.warning.text)
		fprintf(stderr, "cflplan: warning: %s\n", instance.warning.text);

	search_start(&search, &request->tuning, request->time_limit);
	progress_start(&search.progress);

	bool good = answer_find(&answer, request, &instance, &search, error);

	progress_finish(&search.progress);
	if (good) {
		write_answer(&answer);
		answer_free(&answer);
	}
	instance_free(&instance);
	return good;
}

static int refuse(const struct error *error)
{
	fprintf(stderr, "cflplan: %s\nTry \"cflplan --help\".\n", error->text);
	return EXIT_USAGE;
}

int main(int argc, char **argv)
{
	struct plan_request request;
	struct error error;

	if (!plan_request_parse(&request, argc, argv, &error))
		return refuse(&error);

	if (request.verb == VERB_HELP) {
		plan_request_help(stdout);
	} else if (request.verb == VERB_VERSION) {
		puts("cflplan " CFLD_VERSION);
	} else if (request.verb == VERB_GENERATE) {
		/* A stream of its own, so that a solver with the same seed draws other numbers. */
		struct rng rng = rng_stream(request.tuning.seed, 2);

		if (!problem_generate(stdout, request.words, request.word_count, &rng, &error))
			return refuse(&error);
	} else if (!solve_file(&request, &error)) {
		fprintf(stderr, "cflplan: %s\n", error.text);
		return EXIT_FAILURE;
	}

	if (fflush(stdout) != 0 || ferror(stdout)) {
		fprintf(stderr, "cflplan: cannot write the output: %s\n", strerror(errno));
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}

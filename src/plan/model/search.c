#include "plan/model/search.h"

#include "util/clock.h"

#define WORK_BETWEEN_LOOKS 20000

const struct tuning default_tuning = {
	.seed = 1,
	.rounds = UINT64_MAX,
	.delay = 3,
	.a = 0.1,
	.b = 0.1,
	.propagate = true,
	.method = CLUSTER_THEN_PROJECT,
	.zones = 3,
};

void search_start(struct search *search, const struct tuning *tuning, double time_limit)
{
	*search = (struct search){ .tuning = *tuning,
				   .rng = rng_stream(tuning->seed, 0),
				   .work_limit = UINT64_MAX,
				   .started = clock_now(),
				   .time_limit = time_limit,
				   .stage = "searching" };
	search_allow(search, 1);
}

void search_allow(struct search *search, double share)
{
	search->deadline = search->started + share * search->time_limit;
	search_look_at_clock(search);
}

uint64_t search_ration(struct search *search, uint64_t work)
{
	uint64_t before = search->work_limit;

	if (search->work < before && work < before - search->work)
		search->work_limit = search->work + work;
	return before;
}

void search_look_at_clock(struct search *search)
{
	double now = clock_now();

	search->out_of_time = now >= search->deadline;
	search->next_look = search->work + WORK_BETWEEN_LOOKS;
	progress_update(&search->progress, search->stage,
			(now - search->started) / search->time_limit);
}

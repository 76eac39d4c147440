#include "plan/model/scheduler.h"
#include "unit.h"

#define AGENTS 3
#define LETTERS 200

/* Agents 0 and 1 each send numbered letters to agent 2, one for each note to themselves. */
struct office {
	struct scheduler *scheduler;
	struct search search;
	uint32_t sent[AGENTS], received[AGENTS];
	uint32_t widest_lead;
};

static void receive(void *agents, const struct message *message)
{
	struct office *office = agents;

	if (message->to != 2)
		return;
	assert_int_equal(*(const uint32_t *)message->body, office->received[message->from]++);

	uint32_t lead = abs((int)office->received[0] - (int)office->received[1]);

	if (lead > office->widest_lead)
		office->widest_lead = lead;
}

static void act(void *agents, uint32_t agent)
{
	struct office *office = agents;

	if (agent == 2 || office->sent[agent] == LETTERS)
		return;
	scheduler_send(office->scheduler, agent, 2, 0, &office->sent[agent], sizeof(uint32_t));
	office->sent[agent]++;
	scheduler_send(office->scheduler, agent, agent, 0, NULL, 0);
}

static bool run(struct office *office, unsigned delay, uint64_t rounds)
{
	static const struct protocol protocol = { .receive = receive, .act = act };
	struct tuning tuning = { .seed = 1, .rounds = rounds, .delay = delay };

	*office = (struct office){ 0 };
	search_start(&office->search, &tuning, INFINITY);
	office->scheduler = scheduler_new(AGENTS, &office->search);

	bool quiet = scheduler_run(office->scheduler, &protocol, office);

	scheduler_free(office->scheduler);
	return quiet;
}

TEST(with_no_delay_a_round_is_one_hop)
{
	struct office office;

	assert_true(run(&office, 1, UINT64_MAX));
	assert_int_equal(office.search.rounds, LETTERS);
	assert_int_equal(office.search.messages, 4 * LETTERS);
	assert_int_equal(office.widest_lead, 1);
}

TEST(delays_mix_senders_up_but_keep_each_in_order)
{
	struct office office;

	assert_true(run(&office, 50, UINT64_MAX));
	assert_int_equal(office.received[0], LETTERS);
	assert_int_equal(office.received[1], LETTERS);
	assert_true(office.widest_lead > 2);
	assert_in_range(office.search.rounds, 20 * LETTERS, 30 * LETTERS);
}

TEST(a_run_that_is_cut_short_is_not_called_quiet)
{
	struct office office;

	assert_false(run(&office, 1, 10));
	assert_int_equal(office.search.rounds, 10);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(with_no_delay_a_round_is_one_hop),
		cmocka_unit_test(delays_mix_senders_up_but_keep_each_in_order),
		cmocka_unit_test(a_run_that_is_cut_short_is_not_called_quiet),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

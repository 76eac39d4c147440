#include "core/explain.h"
#include "unit.h"

#define SLOTS_A_DAY 8640
#define SEEDS 200

/* One radio, and the air around it as the test sets it. */
struct rig {
	struct agent agent;
	double load;
	double demand[AGENT_CHANNELS_MAX];
	unsigned aps[AGENT_CHANNELS_MAX];
	double announced; /* BSS Load */
	bool dry_run, scans_refused, scans_lack_busy;
	unsigned probes, moves;
	char reason[REASON_SIZE];
};

static void start(struct rig *rig, size_t count, double load, uint64_t seed)
{
	struct agent_config config = agent_defaults(POLICY_GUIDED);
	struct channel channels[AGENT_CHANNELS_MAX];

	*rig = (struct rig){ .load = load, .announced = NAN };
	for (size_t j = 0; j < count; j++)
		channels[j] = channel_narrow(5955 + 20 * j);
	agent_init(&rig->agent, &config, rng_stream(seed, 0));
	assert_true(agent_set_domain(&rig->agent, channels, count, 0));
}

static void check_chances(const struct agent *agent)
{
	double chances[AGENT_CHANNELS_MAX], total = 0;

	agent_chances(agent, chances);
	for (size_t j = 0; j < agent->count; j++) {
		assert_true(chances[j] >= 0);
		total += chances[j];
	}
	assert_near(total, 1, 1e-9);
}

static struct decision slot(struct rig *rig)
{
	struct agent *agent = &rig->agent;
	double share = 1 / fmax(1, rig->load + rig->demand[agent->current]);
	double own = rig->load * share, foreign = rig->demand[agent->current] * share;
	size_t j;

	agent_observe(agent,
		      &(struct airtime){ .busy = own + foreign, .own = own, .foreign = foreign });
	while (!rig->scans_refused && agent_next_probe(agent, &j)) {
		struct probe probe = { rig->scans_lack_busy ? NAN : fmin(rig->demand[j], 1),
				       rig->aps[j], rig->announced };

		agent_probed(agent, j, &probe);
		rig->probes++;
	}
	check_chances(agent);

	struct decision decision = agent_decide(agent);

	explain_decision(agent, &decision, rig->reason);
	rig->moves += decision.move;
	if (decision.move && !rig->dry_run) {
		assert_true(agent->tokens >= 1);
		agent_pay(agent, 1);
		agent_moved(agent, decision.target);
	}
	return decision;
}

static void run(struct rig *rig, unsigned slots)
{
	while (slots--)
		slot(rig);
}

static void fill(struct rig *rig, double demand, unsigned aps)
{
	for (size_t j = 0; j < rig->agent.count; j++) {
		rig->demand[j] = demand;
		rig->aps[j] = aps;
	}
}

TEST(a_radio_with_air_to_spare_neither_probes_nor_moves)
{
	static const double cases[][2] = { { 0.3, 0.55 }, { 0.01, 0.85 }, { 1, 0.15 }, { 1, 0 } };
	struct rig rig;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(&rig, 3, cases[i][0], i);
		rig.demand[0] = cases[i][1];
		run(&rig, 1000);
		assert_int_equal(rig.probes + rig.moves, 0);
		assert_contains(rig.reason, i < 2 ? "is still free" : "within the limit of 20%");
		agent_free(&rig.agent);
	}
}

TEST(a_jammed_radio_leaves_in_one_switch_however_light_its_load)
{
	static const double loads[] = { 0, 0.01, 0.05, 0.1, 0.5, 1 };
	struct rig rig;

	for (uint64_t seed = 0; seed < SEEDS; seed++) {
		size_t count = 2 + seed % 11, free = 1 + seed / 11 % (count - 1);

		start(&rig, count, loads[seed % ARRAY_SIZE(loads)], seed);
		run(&rig, seed % 5 * 30);
		fill(&rig, 1, 1);
		rig.aps[0] = rig.aps[free] = 0;
		rig.demand[free] = 0;
		run(&rig, 25);
		assert_int_equal(rig.agent.current, free);
		assert_int_equal(rig.moves, 1);
		agent_free(&rig.agent);
	}
}

TEST(a_jammed_radio_leaves_with_poor_probes_or_none)
{
	struct rig rig;

	for (uint64_t seed = 0; seed < SEEDS; seed++) {
		start(&rig, 3, seed % 2 ? 0.5 : 0.01, seed);
		rig.agent.config.probe = seed % 3 != 0;
		rig.scans_refused = seed % 3 == 1;
		rig.scans_lack_busy = seed % 3 == 2;
		rig.demand[0] = 1;
		run(&rig, 80);
		assert_int_equal(rig.moves, 1);
		assert_int_equal(rig.probes > 0, rig.scans_lack_busy);
		agent_free(&rig.agent);
	}
}

TEST(forged_beacons_cannot_keep_a_radio_beside_a_jammer)
{
	struct rig rig;

	start(&rig, 3, 0.01, 1);
	fill(&rig, 0, 100000);
	rig.demand[0] = 1;
	rig.aps[0] = 0;
	run(&rig, 30);
	assert_int_equal(rig.moves, 1);
	agent_free(&rig.agent);

	start(&rig, 3, 0.5, 1);
	fill(&rig, 0, 100000);
	rig.demand[0] = 1;
	rig.announced = 1;
	run(&rig, 30);
	assert_int_equal(rig.moves, 1);
	agent_free(&rig.agent);
}

TEST(an_idle_radio_waits_out_its_neighbours_but_not_for_ever)
{
	struct rig rig;

	start(&rig, 3, 0.01, 1);
	rig.demand[0] = 1.2;
	rig.aps[0] = 2;
	run(&rig, 300);
	assert_int_equal(rig.moves, 0);
	assert_int_equal(rig.probes, 1);
	assert_contains(rig.reason, "idle, and waits up to 10 min");
	run(&rig, 70);
	assert_int_equal(rig.moves, 1);
	agent_free(&rig.agent);

	start(&rig, 3, 0.01, 1);
	rig.agent.config.slot = 300;
	rig.demand[0] = 1.2;
	rig.aps[0] = 2;
	run(&rig, 6);
	assert_contains(rig.reason, "idle, and waits up to 30 min");
	agent_free(&rig.agent);
}

TEST(among_full_channels_it_takes_the_one_with_fewest_aps)
{
	struct rig rig;

	for (uint64_t seed = 0; seed < SEEDS; seed++) {
		start(&rig, 3, 0.6, seed);
		fill(&rig, 2.4, 4);
		rig.demand[2] = 1.2;
		rig.aps[2] = 2;
		run(&rig, 200);
		assert_int_equal(rig.agent.current, 2);
		agent_free(&rig.agent);
	}
}

TEST(with_no_better_channel_it_steps_sideways_a_few_times_and_gives_up)
{
	struct rig rig;

	start(&rig, 6, 1, 1);
	fill(&rig, 1, 1);
	while (!slot(&rig).move)
		assert_true(rig.agent.slots < 50);
	assert_contains(rig.reason, "may lead a neighbour to make room");
	run(&rig, 500);
	assert_int_equal(rig.moves, 6);
	assert_contains(rig.reason, "looks no better (expected demand 100%, against 100% here)");
	rig.probes = 0;
	run(&rig, 3000);
	assert_int_equal(rig.moves, 6);
	assert_in_range(rig.probes, 1, 3 * 3000 / 30);
	agent_free(&rig.agent);
}

TEST(it_does_not_hop_between_jammers)
{
	struct rig rig;

	start(&rig, 3, 0.5, 1);
	fill(&rig, 1, 0);
	run(&rig, SLOTS_A_DAY);
	assert_in_range(rig.moves, 0, 2);
	agent_free(&rig.agent);
}

TEST(a_jammer_that_follows_cannot_exceed_the_budget)
{
	static const double budgets[] = { 0, 0.5, 1, 3, 12, 100 };
	struct rig rig;

	for (size_t i = 0; i < ARRAY_SIZE(budgets); i++) {
		start(&rig, 4, 0.5, i);
		rig.agent.config.budget = budgets[i];
		rig.agent.tokens = agent_capacity(&rig.agent.config);
		for (int n = 0; n < SLOTS_A_DAY; n++) {
			fill(&rig, 0, 0);
			rig.demand[rig.agent.current] = 1;
			slot(&rig);
		}
		assert_in_range(rig.moves, ceil(budgets[i]),
				budgets[i] + agent_capacity(&rig.agent.config));
		assert_contains(rig.reason,
				budgets[i] > 0 ? "is spent for another" : "budget is 0");
		agent_free(&rig.agent);
	}
}

TEST(the_bucket_refills_in_unmeasured_slots_and_never_overflows)
{
	const struct airtime unmeasured = { .fault = AIRTIME_FROZEN };
	struct rig rig;
	size_t index;

	start(&rig, 3, 0.5, 1);
	agent_pay(&rig.agent, 9);
	for (int n = 0; n < SLOTS_A_DAY / 4; n++)
		agent_observe(&rig.agent, &unmeasured);
	assert_near(rig.agent.tokens, 2, 1e-9);
	assert_false(agent_next_probe(&rig.agent, &index));
	assert_true(isinf(agent_estimate_age(&rig.agent, 0)));
	agent_pay(&rig.agent, -100);
	assert_near(rig.agent.tokens, 8, 0);
	agent_free(&rig.agent);
}

TEST(a_surcharge_or_lost_stations_outweigh_a_small_gain)
{
	struct rig rig;

	for (int i = 0; i < 3; i++) {
		start(&rig, 2, 0.5, i);
		rig.demand[0] = 1;
		rig.demand[1] = 0.6;
		rig.agent.candidates[1].surcharge = i == 1 ? 0.8 : 0;
		rig.agent.disruption = i == 2 ? 9 : 1;
		run(&rig, 100);
		assert_int_equal(rig.moves, i == 0);
		if (i > 0)
			assert_contains(rig.reason, "a switch must gain 90 points");
		agent_free(&rig.agent);
	}
}

TEST(a_dry_run_keeps_its_choice_and_its_tokens_and_probes_little)
{
	struct rig rig;

	start(&rig, 3, 0.5, 1);
	rig.dry_run = true;
	rig.demand[0] = rig.demand[1] = 1;
	for (int n = 0; n < SLOTS_A_DAY; n++) {
		struct decision decision = slot(&rig);

		assert_int_equal(decision.target, decision.move ? 2 : 0);
	}
	assert_true(rig.moves > SLOTS_A_DAY * 0.9);
	assert_in_range(rig.probes, 1, SLOTS_A_DAY / 8);
	assert_near(rig.agent.tokens, 8, 0);
	agent_free(&rig.agent);
}

TEST(any_size_of_domain_works)
{
	struct rig rig;

	start(&rig, 1, 0.5, 1);
	rig.demand[0] = 1;
	run(&rig, 10);
	assert_int_equal(rig.probes + rig.moves, 0);
	assert_contains(rig.reason, "no other channel");
	agent_free(&rig.agent);

	start(&rig, AGENT_CHANNELS_MAX, 0.5, 1);
	fill(&rig, 1, 0);
	rig.demand[40] = 0;
	run(&rig, 25);
	assert_int_equal(rig.agent.current, 40);
	assert_in_range(rig.probes, 1, 25 * 9);
	agent_free(&rig.agent);
}

/* Every radio acts on the air as it was before any of them moved, which is the worst case. */
static unsigned untangle_three(uint64_t seed)
{
	struct rig rigs[3];
	unsigned moves = 0, used = 0;

	for (int i = 0; i < 3; i++)
		start(&rigs[i], 3, 0.6, 3 * seed + i);
	for (int n = 0; n < 40; n++) {
		for (int i = 0; i < 3; i++) {
			fill(&rigs[i], 0, 0);
			for (int other = 0; other < 3; other++) {
				rigs[i].demand[rigs[other].agent.current] += other == i ? 0 : 0.6;
				rigs[i].aps[rigs[other].agent.current] += other != i;
			}
		}
		for (int i = 0; i < 3; i++)
			slot(&rigs[i]);
	}
	for (int i = 0; i < 3; i++) {
		moves += rigs[i].moves;
		used |= 1U << rigs[i].agent.current;
		agent_free(&rigs[i].agent);
	}
	assert_int_equal(used, 7);
	return moves;
}

TEST(four_groups_of_three_on_one_channel_part_in_24_switches)
{
	for (uint64_t seed = 0; seed < SEEDS; seed++) {
		unsigned moves = 0;

		for (int group = 0; group < 4; group++)
			moves += untangle_three(4 * seed + group);
		assert_in_range(moves, 8, 24);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_radio_with_air_to_spare_neither_probes_nor_moves),
		cmocka_unit_test(a_jammed_radio_leaves_in_one_switch_however_light_its_load),
		cmocka_unit_test(a_jammed_radio_leaves_with_poor_probes_or_none),
		cmocka_unit_test(forged_beacons_cannot_keep_a_radio_beside_a_jammer),
		cmocka_unit_test(an_idle_radio_waits_out_its_neighbours_but_not_for_ever),
		cmocka_unit_test(among_full_channels_it_takes_the_one_with_fewest_aps),
		cmocka_unit_test(with_no_better_channel_it_steps_sideways_a_few_times_and_gives_up),
		cmocka_unit_test(it_does_not_hop_between_jammers),
		cmocka_unit_test(a_jammer_that_follows_cannot_exceed_the_budget),
		cmocka_unit_test(the_bucket_refills_in_unmeasured_slots_and_never_overflows),
		cmocka_unit_test(a_surcharge_or_lost_stations_outweigh_a_small_gain),
		cmocka_unit_test(a_dry_run_keeps_its_choice_and_its_tokens_and_probes_little),
		cmocka_unit_test(any_size_of_domain_works),
		cmocka_unit_test(four_groups_of_three_on_one_channel_part_in_24_switches),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

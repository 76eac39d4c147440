#include <stdatomic.h>

#include "unit.h"
#include "util/clock.h"
#include "util/pacer.h"

static struct pacer pacer;
static atomic_bool finished;

TEST(a_wake_ends_one_idle_and_a_stop_ends_every_wait)
{
	pacer_init(&pacer);
	pacer_wake(&pacer);
	assert_true(pacer_sleep(&pacer, 0.001));
	assert_true(pacer_idle(&pacer, clock_now() + 1e6));

	double until = clock_now() + 0.01;

	assert_true(pacer_idle(&pacer, until));
	assert_true(clock_now() > until - 1e-6);
	pacer_stop(&pacer);
	assert_false(pacer_idle(&pacer, clock_now() + 1e6) || pacer_sleep(&pacer, 1e6));
	pacer_free(&pacer);
}

static void *idle_until_long_ago(void *unused UNUSED)
{
	for (int i = 0; i < 20000; i++)
		pacer_idle(&pacer, 0);
	finished = true;
	return NULL;
}

/* A worker's first wait is like this, and the watchdog may look in on it. */
TEST(a_deadline_in_the_past_does_not_make_a_thread_overdue)
{
	double started = clock_now(), worst = 0;
	pthread_t thread;

	pacer_init(&pacer);
	assert_int_equal(thread_start(&thread, idle_until_long_ago, NULL), 0);
	while (!finished)
		worst = fmax(worst, pacer_overdue(&pacer));
	pthread_join(thread, NULL);
	pacer_free(&pacer);
	assert_true(worst <= clock_now() - started);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_wake_ends_one_idle_and_a_stop_ends_every_wait),
		cmocka_unit_test(a_deadline_in_the_past_does_not_make_a_thread_overdue),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

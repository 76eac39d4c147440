#include "util/pacer.h"

#include <math.h>

#include "util/clock.h"

#define STACK_BYTES (256 << 10)

void pacer_init(struct pacer *pacer)
{
	pthread_condattr_t attributes;

	*pacer = (struct pacer){ .due = clock_now() };
	pthread_mutex_init(&pacer->lock, NULL);
	pthread_condattr_init(&attributes);
	pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
	pthread_cond_init(&pacer->changed, &attributes);
	pthread_condattr_destroy(&attributes);
}

void pacer_free(struct pacer *pacer)
{
	pthread_cond_destroy(&pacer->changed);
	pthread_mutex_destroy(&pacer->lock);
}

static bool wait_until(struct pacer *pacer, double until, bool wakeable)
{
	struct timespec deadline = clock_timespec(until);

	pthread_mutex_lock(&pacer->lock);
	pacer->due = fmax(until, clock_now());
	while (!pacer->stopped && !(wakeable && pacer->woken))
		if (pthread_cond_timedwait(&pacer->changed, &pacer->lock, &deadline) != 0)
			break;
	if (wakeable)
		pacer->woken = false;
	pacer->due = clock_now();

	bool running = !pacer->stopped;

	pthread_mutex_unlock(&pacer->lock);
	return running;
}

bool pacer_idle(struct pacer *pacer, double until)
{
	return wait_until(pacer, until, true);
}

bool pacer_sleep(struct pacer *pacer, double seconds)
{
	return wait_until(pacer, clock_now() + seconds, false);
}

static void raise_flag(struct pacer *pacer, bool *flag)
{
	pthread_mutex_lock(&pacer->lock);
	*flag = true;
	pthread_cond_signal(&pacer->changed);
	pthread_mutex_unlock(&pacer->lock);
}

void pacer_wake(struct pacer *pacer)
{
	raise_flag(pacer, &pacer->woken);
}

void pacer_stop(struct pacer *pacer)
{
	raise_flag(pacer, &pacer->stopped);
}

bool pacer_is_stopped(struct pacer *pacer)
{
	pthread_mutex_lock(&pacer->lock);

	bool stopped = pacer->stopped;

	pthread_mutex_unlock(&pacer->lock);
	return stopped;
}

double pacer_overdue(struct pacer *pacer)
{
	pthread_mutex_lock(&pacer->lock);

	double overdue = clock_now() - pacer->due;

	pthread_mutex_unlock(&pacer->lock);
	return overdue;
}

int thread_start(pthread_t *thread, void *(*run)(void *), void *argument)
{
	pthread_attr_t attributes;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_BYTES);

	int result = pthread_create(thread, &attributes, run, argument);

	pthread_attr_destroy(&attributes);
	return result;
}

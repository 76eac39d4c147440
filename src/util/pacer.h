/* How a thread sleeps, so that another can wake it, stop it, or notice that it is stuck. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

struct pacer {
	pthread_mutex_t lock;
	pthread_cond_t changed;
	bool woken;
	bool stopped;
	double due; /* when the thread was last expected to start on something */
};

void pacer_init(struct pacer *pacer);
void pacer_free(struct pacer *pacer);

/* For the thread itself. Both return false once it is to stop; a wake ends only pacer_idle(). */
bool pacer_idle(struct pacer *pacer, double until);
bool pacer_sleep(struct pacer *pacer, double seconds);

/* For other threads. */
void pacer_wake(struct pacer *pacer);
void pacer_stop(struct pacer *pacer);
bool pacer_is_stopped(struct pacer *pacer);

/* Seconds for which the thread has been at work without sleeping. */
double pacer_overdue(struct pacer *pacer);

/* Starts a thread with a stack that suits a small router. Returns 0 or an errno. */
int thread_start(pthread_t *thread, void *(*run)(void *), void *argument);

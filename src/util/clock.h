#pragma once

#include <time.h>

/* Seconds on the monotonic clock. Everything is timed on this; the calendar is for display. */
double clock_now(void);

struct timespec clock_timespec(double seconds);

/* Milliseconds from now to the deadline, rounded up, for poll(). INFINITY gives -1. */
int clock_timeout(double deadline);

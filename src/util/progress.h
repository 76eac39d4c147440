/* A progress bar on stderr, shown only on a terminal and only once a job has proved slow. */
#pragma once

#include <stdbool.h>

struct progress {
	bool enabled;
	bool visible;
	double next_draw;
};

void progress_start(struct progress *progress);
void progress_update(struct progress *progress, const char *label, double fraction);
void progress_finish(struct progress *progress);

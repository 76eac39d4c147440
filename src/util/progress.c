#include "util/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "util/clock.h"

#define QUIET_SECONDS 0.5
#define REDRAW_SECONDS 0.1
#define ERASE_REST "\033[K"

void progress_start(struct progress *progress)
{
	*progress = (struct progress){ .enabled = isatty(STDERR_FILENO),
				       .next_draw = clock_now() + QUIET_SECONDS };
}

void progress_update(struct progress *progress, const char *label, double fraction)
{
	static const char bar[] = "##############################";
	const int width = sizeof(bar) - 1;

	if (!progress->enabled || clock_now() < progress->next_draw)
		return;
	fraction = fmin(fmax(fraction, 0), 1);
	fprintf(stderr, "\r[%-*.*s] %3.0f%% %.40s" ERASE_REST, width, (int)(fraction * width), bar,
		100 * fraction, label);
	progress->visible = true;
	progress->next_draw = clock_now() + REDRAW_SECONDS;
}

void progress_finish(struct progress *progress)
{
	if (progress->visible)
		fputs("\r" ERASE_REST, stderr);
	progress->visible = false;
}

#include "plan/auto/activity.h"

#define DECAY 0.95
#define SCORE_MAX 1e100

void activity_start(struct activity *activity, uint32_t variables)
{
	*activity = (struct activity){ variables,
				       variables,
				       NEW(uint32_t, variables),
				       NEW(uint32_t, variables),
				       NEW(double, variables),
				       1 };
	for (uint32_t i = 0; i < variables; i++)
		activity->heap[i] = activity->places[i] = i;
}

void activity_free(struct activity *activity)
{
	free(activity->heap);
	free(activity->places);
	free(activity->scores);
}

static void put(struct activity *activity, uint32_t place, uint32_t variable)
{
	activity->heap[place] = variable;
	activity->places[variable] = place;
}

static void sift_up(struct activity *activity, uint32_t place, uint32_t variable)
{
	for (; place > 0; place = (place - 1) / 2) {
		uint32_t parent = activity->heap[(place - 1) / 2];

		if (activity->scores[parent] >= activity->scores[variable])
			break;
		put(activity, place, parent);
	}
	put(activity, place, variable);
}

void activity_bump(struct activity *activity, uint32_t variable)
{
	activity->scores[variable] += activity->increment;
	if (activity->places[variable] != NO_ID)
		sift_up(activity, activity->places[variable], variable);
}

void activity_decay(struct activity *activity)
{
	activity->increment /= DECAY;
	if (activity->increment < SCORE_MAX)
		return;
	for (uint32_t i = 0; i < activity->variables; i++)
		activity->scores[i] /= SCORE_MAX;
	activity->increment /= SCORE_MAX;
}

void activity_insert(struct activity *activity, uint32_t variable)
{
	if (activity->places[variable] == NO_ID)
		sift_up(activity, activity->count++, variable);
}

uint32_t activity_pop(struct activity *activity)
{
	if (activity->count == 0)
		return NO_ID;

	const uint32_t *heap = activity->heap;
	uint32_t top = heap[0], last = heap[--activity->count], place = 0;

	for (uint32_t child = 1; child < activity->count; place = child, child = 2 * child + 1) {
		if (child + 1 < activity->count &&
		    activity->scores[heap[child + 1]] > activity->scores[heap[child]])
			child++;
		if (activity->scores[heap[child]] <= activity->scores[last])
			break;
		put(activity, place, heap[child]);
	}
	put(activity, place, last);
	activity->places[top] = NO_ID;
	return top;
}

/* A heap of variables, with the one on top that has been in the most recent conflicts. */
#pragma once

#include "plan/model/memory.h"

struct activity {
	uint32_t variables, count;
	uint32_t *heap;
	uint32_t *places; /* NO_ID if not in the heap */
	double *scores;
	double increment;
};

/* Starts with every variable in the heap. */
void activity_start(struct activity *activity, uint32_t variables);
void activity_free(struct activity *activity);
void activity_bump(struct activity *activity, uint32_t variable);
void activity_decay(struct activity *activity);
void activity_insert(struct activity *activity, uint32_t variable);

/* NO_ID if the heap is empty. */
uint32_t activity_pop(struct activity *activity);

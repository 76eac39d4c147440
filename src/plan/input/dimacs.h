/* DIMACS graphs and formulas, and two more formats in their style. cflplan(1) describes them. */
#pragma once

#include "plan/input/instance.h"

#define DIMACS_VARIABLES_MAX 1000000
#define DIMACS_CONSTRAINTS_MAX 20000000

/* Whether the first line that is not a comment looks like one of these formats. */
bool dimacs_recognise(const char *text);

/*
 * Takes decoded text. The file's name is for messages, and a graph gets this many colours, from 1
 * to VALUES_MAX. Success needs instance_free(); failure leaves nothing to free.
 */
bool dimacs_parse(struct instance *instance, const char *text, const char *file, unsigned colours,
		  struct error *error);

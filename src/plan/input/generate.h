/* Random problems from the papers, as text that dimacs_parse() reads. */
#pragma once

#include <stdio.h>

#include "core/rng.h"
#include "util/error.h"

/* The words are a generator's name and its parameters. Writes nothing if they are wrong. */
bool problem_generate(FILE *out, char *const *words, size_t count, struct rng *rng,
		      struct error *error);

/* A line for each generator. */
void problem_list_generators(FILE *out);

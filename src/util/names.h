/* An ordered set of strings. All zeros is the empty set. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct names {
	size_t count;
	char **items;
};

/* Copies the name in, unless it is there already. False only for want of memory. */
bool names_add(struct names *names, const char *name);
bool names_has(const struct names *names, const char *name);
void names_sort(struct names *names);
void names_free(struct names *names);

#include "util/names.h"

#include <stdlib.h>
#include <string.h>

bool names_add(struct names *names, const char *name)
{
	if (names_has(names, name))
		return true;

	char **items = realloc(names->items, (names->count + 1) * sizeof(*items));

	if (!items)
		return false;
	names->items = items;
	items[names->count] = strdup(name);
	if (!items[names->count])
		return false;
	names->count++;
	return true;
}

bool names_has(const struct names *names, const char *name)
{
	for (size_t i = 0; i < names->count; i++)
		if (strcmp(names->items[i], name) == 0)
			return true;
	return false;
}

static int by_name(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

void names_sort(struct names *names)
{
	if (names->count > 0)
		qsort(names->items, names->count, sizeof(*names->items), by_name);
}

void names_free(struct names *names)
{
	for (size_t i = 0; i < names->count; i++)
		free(names->items[i]);
	free(names->items);
	*names = (struct names){ 0 };
}

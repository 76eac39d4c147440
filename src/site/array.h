#pragma once

#include <stdlib.h>

/* Makes room for one more item, doubling at each power of two. NULL if there is no memory. */
static inline void *array_grow(void *items, size_t count, size_t size)
{
	return count & (count - 1) ? items : realloc(items, (count ? 2 * count : 1) * size);
}

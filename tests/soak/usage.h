/* What the process holds, to be compared at like moments of a long run. */
#pragma once

#include <stdlib.h>

#include "../unit/scratch.h"
#include "../unit/unit.h"

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl*): gcc ships no header for it */
size_t __sanitizer_get_current_allocated_bytes(void);

struct usage {
	size_t bytes;
	unsigned descriptors;
};

static inline struct usage usage_now(void)
{
	forget_log();
	return (struct usage){ __sanitizer_get_current_allocated_bytes(), count_descriptors() };
}

static inline void assert_no_growth(struct usage before, size_t spare_bytes)
{
	struct usage now = usage_now();

	assert_int_equal(now.descriptors, before.descriptors);
	assert_in_range(now.bytes, 0, before.bytes + spare_bytes);
}

static inline uint64_t soak_seed(void)
{
	const char *seed = getenv("SOAK_SEED");

	return seed ? strtoull(seed, NULL, 10) : 1;
}

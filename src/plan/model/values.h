/* Sets of a variable's values. A single value fits a uint8_t. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "core/rng.h"

#define VALUES_MAX 256
#define VALUE_WORDS (VALUES_MAX / 64)

struct values {
	uint64_t words[VALUE_WORDS];
};

#define NO_VALUES ((struct values){ { 0 } })

static inline bool values_has(const struct values *set, unsigned value)
{
	return set->words[value / 64] >> value % 64 & 1;
}

static inline void values_add(struct values *set, unsigned value)
{
	set->words[value / 64] |= UINT64_C(1) << value % 64;
}

static inline struct values values_only(unsigned value)
{
	struct values set = NO_VALUES;

	values_add(&set, value);
	return set;
}

static inline struct values values_below(unsigned count)
{
	struct values set = NO_VALUES;

	for (unsigned i = 0; i < VALUE_WORDS && count > 64 * i; i++)
		set.words[i] = count - 64 * i < 64 ? (UINT64_C(1) << count % 64) - 1 : UINT64_MAX;
	return set;
}

static inline struct values values_and(struct values a, struct values b)
{
	for (unsigned i = 0; i < VALUE_WORDS; i++)
		a.words[i] &= b.words[i];
	return a;
}

static inline struct values values_or(struct values a, struct values b)
{
	for (unsigned i = 0; i < VALUE_WORDS; i++)
		a.words[i] |= b.words[i];
	return a;
}

static inline struct values values_minus(struct values a, struct values b)
{
	for (unsigned i = 0; i < VALUE_WORDS; i++)
		a.words[i] &= ~b.words[i];
	return a;
}

static inline bool values_any(struct values set)
{
	uint64_t any = 0;

	for (unsigned i = 0; i < VALUE_WORDS; i++)
		any |= set.words[i];
	return any != 0;
}

static inline bool values_meet(struct values a, struct values b)
{
	return values_any(values_and(a, b));
}

static inline bool values_within(struct values part, struct values whole)
{
	return !values_any(values_minus(part, whole));
}

static inline bool values_equal(struct values a, struct values b)
{
	return values_within(a, b) && values_within(b, a);
}

static inline unsigned values_count(struct values set)
{
	unsigned count = 0;

	for (unsigned i = 0; i < VALUE_WORDS; i++)
		if (set.words[i])
			count += __builtin_popcountll(set.words[i]);
	return count;
}

/* The lowest member that is not below from, or VALUES_MAX. */
static inline unsigned values_next(const struct values *set, unsigned from)
{
	for (; from < VALUES_MAX; from = (from | 63) + 1) {
		uint64_t rest = set->words[from / 64] >> from % 64;

		if (rest)
			return from + __builtin_ctzll(rest);
	}
	return VALUES_MAX;
}

#define FOR_EACH_VALUE(value, set)                                                                 \
	for (unsigned(value) = values_next(set, 0); (value) < VALUES_MAX;                          \
	     (value) = values_next(set, (value) + 1))

static inline unsigned values_first(struct values set)
{
	return values_next(&set, 0);
}

static inline unsigned values_pick(struct values set, struct rng *rng)
{
	unsigned value = values_first(set);

	for (unsigned skip = rng_below(rng, values_count(set)); skip > 0; skip--)
		value = values_next(&set, value + 1);
	return value;
}

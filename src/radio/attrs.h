/* Netlink attributes, read with every length checked. */
#pragma once

#include <netlink/attr.h>
#include <stdbool.h>
#include <stdint.h>

/* A run of attributes. A missing nest is an empty run. */
struct attrs {
	struct nlattr *head;
	int length;
};

/* Steps through a run, which it uses up. */
struct nlattr *attrs_next(struct attrs *attrs);

struct attrs attrs_within(const struct nlattr *nest);
struct attrs attrs_nested(struct attrs attrs, int type);
bool attrs_has(struct attrs attrs, int type);

/* NULL unless the attribute is there with exactly this size. */
const void *attrs_sized(struct attrs attrs, int type, size_t size);

uint32_t attrs_u32(struct attrs attrs, int type, uint32_t fallback);
bool attrs_u64(struct attrs attrs, int type, uint64_t *value);

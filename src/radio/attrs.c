#include "radio/attrs.h"

#include <string.h>

struct nlattr *attrs_next(struct attrs *attrs)
{
	struct nlattr *attribute = attrs->head;

	if (!attribute || !nla_ok(attribute, attrs->length))
		return NULL;
	attrs->head = nla_next(attribute, &attrs->length);
	return attribute;
}

static struct nlattr *find(struct attrs attrs, int type)
{
	struct nlattr *attribute;

	while ((attribute = attrs_next(&attrs)) && nla_type(attribute) != type)
		;
	return attribute;
}

struct attrs attrs_within(const struct nlattr *nest)
{
	return nest ? (struct attrs){ nla_data(nest), nla_len(nest) } : (struct attrs){ 0 };
}

struct attrs attrs_nested(struct attrs attrs, int type)
{
	return attrs_within(find(attrs, type));
}

bool attrs_has(struct attrs attrs, int type)
{
	return find(attrs, type) != NULL;
}

const void *attrs_sized(struct attrs attrs, int type, size_t size)
{
	struct nlattr *attribute = find(attrs, type);

	return attribute && (size_t)nla_len(attribute) == size ? nla_data(attribute) : NULL;
}

uint32_t attrs_u32(struct attrs attrs, int type, uint32_t fallback)
{
	const uint32_t *value = attrs_sized(attrs, type, sizeof(*value));

	return value ? *value : fallback;
}

bool attrs_u64(struct attrs attrs, int type, uint64_t *value)
{
	const void *bytes = attrs_sized(attrs, type, sizeof(*value));

	if (bytes) /* which may be aligned to only four */
		memcpy(value, bytes, sizeof(*value));
	return bytes != NULL;
}

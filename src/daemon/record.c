#include "daemon/record.h"

#include <inttypes.h>
#include <math.h>

#include "util/parse.h"
#include "util/text.h"

static void put_channel(struct json_object *object, struct channel channel)
{
	json_put_int(object, "frequency", channel.freq);
	json_put_int(object, "center", channel.center);
	json_put_int(object, "width", channel.width);
}

void record_to_json(const struct record *record, struct json_object *object)
{
	char instance[24];

	/* As text, since not every reader of JSON keeps 64 bits. */
	text_format(instance, sizeof(instance), "%" PRIu64, record->instance);
	json_put_text(object, "instance", instance);
	json_put_int(object, "origin", record->origin);
	put_channel(object, record->channel);
	json_put_number(object, "tokens", record->tokens);
	if (record->rollback.channel.freq) {
		struct json_object *rollback = json_put_object(object, "rollback");

		put_channel(rollback, record->rollback.channel);
		json_put_int(rollback, "modes", record->rollback.modes);
	}

	struct json_object *lessons = json_put_array(object, "channels");

	for (size_t j = 0; j < record->count; j++) {
		struct json_object *lesson = json_append(lessons, json_object_new_object());

		put_channel(lesson, record->lessons[j].channel);
		json_put_number(lesson, "probability", record->lessons[j].probability);
		json_put_number(lesson, "estimate", record->lessons[j].estimate);
	}
}

static bool within(double value, double low, double high)
{
	return value >= low && value <= high;
}

static uint16_t get_small(struct json_object *object, const char *key)
{
	double value = json_number(object, key);

	return within(value, 0, UINT16_MAX) ? (uint16_t)value : 0;
}

static bool get_channel(struct json_object *object, struct channel *channel)
{
	*channel = (struct channel){ get_small(object, "frequency"), get_small(object, "center"),
				     get_small(object, "width") };
	return channel_is_valid(*channel);
}

static bool get_lesson(struct json_object *object, struct lesson *lesson)
{
	double probability = json_number(object, "probability");
	double estimate = json_number(object, "estimate");

	if (!within(probability, 0, 1) || !within(estimate, -1, 1e6))
		return false;
	lesson->probability = (float)probability;
	lesson->estimate = (float)estimate;
	return get_channel(object, &lesson->channel);
}

bool record_from_json(struct record *record, struct json_object *object)
{
	struct json_object *rollback = json_get(object, "rollback");
	struct json_object *lessons = json_get(object, "channels");
	const char *instance = json_text(object, "instance");

	*record = (struct record){ .origin = get_small(object, "origin"),
				   .tokens = json_number(object, "tokens"),
				   .rollback.modes = get_small(rollback, "modes"),
				   .count = json_count(lessons) };
	if (!instance || !parse_unsigned(instance, &record->instance) ||
	    !get_channel(object, &record->channel) || record->count > DOMAIN_MAX)
		return false;
	if (json_get(object, "tokens") && !within(record->tokens, -1e6, 1e6))
		return false;
	if (rollback && !get_channel(rollback, &record->rollback.channel))
		return false;
	for (size_t j = 0; j < record->count; j++)
		if (!get_lesson(json_object_array_get_idx(lessons, j), &record->lessons[j]))
			return false;
	return true;
}

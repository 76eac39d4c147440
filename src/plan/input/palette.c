#include "plan/input/palette.h"

#define ABOVE_ALL_BANDS 8000

static const char *const default_channels[2][2] = {
	[MODEL_AIRTIME] = { "1,6,11", "1,6,11,36-64,100-144,149-165" },
	[MODEL_SEPARATION] = { "1-11", "1-13" },
};

unsigned palette_find(const struct palette *palette, struct channel channel)
{
	unsigned value = 0;

	while (value < palette->count && !channel_equal(palette->channels[value], channel))
		value++;
	return value;
}

/* All the bands together have fewer channels than a palette holds. */
static unsigned add(struct palette *palette, struct channel channel)
{
	unsigned value = palette_find(palette, channel);

	if (value == palette->count) {
		palette->channels[value] = channel;
		palette->numbers[palette->count++] = freq_number(channel.freq);
	}
	return value;
}

/* Channels that no radio has, each a step above the last. */
static void imagine(struct palette *palette, unsigned count, unsigned freq, unsigned step)
{
	for (; palette->count < count; freq += step) {
		values_add(&palette->offered, palette->count);
		palette->channels[palette->count] = (struct channel){ freq, freq, 20 };
		palette->numbers[palette->count] = palette->count + 1;
		palette->count++;
	}
}

static bool overlaps_another(const struct palette *palette, struct channel channel)
{
	if (palette_find(palette, channel) < palette->count)
		return false;
	for (unsigned value = 0; value < palette->count; value++)
		if (channel_overlaps(palette->channels[value], channel))
			return true;
	return false;
}

static void add_pins(struct palette *palette, const struct site *site,
		     const struct channel_list *except)
{
	for (size_t i = 0; i < site->count; i++)
		if (site_is_pinned(&site->aps[i]) &&
		    !(except && channel_list_has(except, site->aps[i].pinned.freq)))
			add(palette, site->aps[i].pinned);
}

bool palette_build(struct palette *palette, const struct site *site,
		   const struct palette_request *request, struct error *error)
{
	bool airtime = request->model == MODEL_AIRTIME, apart = airtime && request->open_ended;
	struct channel_list list = request->channels;
	struct channel listed[CHANNEL_LIST_MAX];

	*palette = (struct palette){ .colours = request->colours > 0 };
	if (palette->colours) {
		add_pins(palette, site, NULL);
		if (palette->count > 0)
			return FAIL(error, "a site with pinned APs needs --channels, not --colors");
		imagine(palette, request->colours, ABOVE_ALL_BANDS, airtime ? 20 : 5);
		palette->real = palette->count;
		return true;
	}
	if (!request->has_channels &&
	    !channel_list_parse(default_channels[request->model][request->open_ended], &list,
				error))
		return false;

	size_t count = channel_list_expand(&list, listed);

	/* Pinned channels are in use anyway, and a channel that overlaps none is as good as any. */
	add_pins(palette, site, apart ? NULL : &list);
	if (apart && !request->has_channels)
		palette->offered = values_below(palette->count);
	for (size_t i = 0; i < count; i++)
		if (!apart || !overlaps_another(palette, listed[i]))
			values_add(&palette->offered, add(palette, listed[i]));
	if (!apart)
		add_pins(palette, site, NULL);
	palette->real = palette->count;

	if (apart)
		imagine(palette, VALUES_MAX, ABOVE_ALL_BANDS, 20);
	else if (request->open_ended)
		imagine(palette, VALUES_MAX, listed[count - 1].freq + 5, 5);
	return true;
}

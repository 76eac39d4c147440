#include "core/channel_list.h"
#include "unit.h"
#include "util/text.h"

TEST(every_frequency_maps_to_its_number_and_back)
{
	unsigned counts[BAND_NONE + 1] = { 0 };

	for (unsigned freq = 0; freq < 8000; freq++) {
		enum band band = freq_band(freq);

		counts[band]++;
		assert_int_equal(number_freq(band, freq_number(freq)),
				 band == BAND_NONE ? 0 : freq);
	}
	assert_int_equal(counts[BAND_2GHZ], 14);
	assert_int_equal(counts[BAND_5GHZ], 28);
	assert_int_equal(counts[BAND_6GHZ], 60);
	assert_int_equal(number_freq(BAND_2GHZ, 13), 2472);
	assert_int_equal(number_freq(BAND_2GHZ, 14), 2484);
	assert_int_equal(number_freq(BAND_5GHZ, 177), 5885);
	assert_int_equal(number_freq(BAND_6GHZ, 1), 5955);
	assert_int_equal(number_freq(BAND_6GHZ, 2), 5935);
	assert_int_equal(number_freq(BAND_6GHZ, 233), 7115);
}

/* The centres that 802.11 lists, as runs of first, last and step. */
static const struct {
	enum band band;
	unsigned width, first, last, step;
} centres[] = {
	{ BAND_2GHZ, 40, 3, 11, 1 },     { BAND_5GHZ, 40, 38, 62, 8 },
	{ BAND_5GHZ, 40, 102, 142, 8 },  { BAND_5GHZ, 40, 151, 175, 8 },
	{ BAND_5GHZ, 80, 42, 58, 16 },   { BAND_5GHZ, 80, 106, 138, 16 },
	{ BAND_5GHZ, 80, 155, 171, 16 }, { BAND_5GHZ, 160, 50, 114, 64 },
	{ BAND_5GHZ, 160, 163, 163, 1 }, { BAND_6GHZ, 40, 3, 227, 8 },
	{ BAND_6GHZ, 80, 7, 215, 16 },   { BAND_6GHZ, 160, 15, 207, 32 },
	{ BAND_6GHZ, 320, 31, 191, 32 },
};

TEST(the_blocks_are_exactly_those_of_the_standard)
{
	static const unsigned base[] = { 2407, 5000, 5950 };
	size_t expected = 0, found = 0;
	struct channel blocks[2];

	for (size_t i = 0; i < ARRAY_SIZE(centres); i++) {
		unsigned width = centres[i].width;

		for (unsigned c = centres[i].first; c <= centres[i].last; c += centres[i].step) {
			for (unsigned k = 0; k < width / 20; k++, expected++) {
				unsigned primary = c - (width / 10 - 2) + 4 * k;
				struct channel channel = { number_freq(centres[i].band, primary),
							   base[centres[i].band] + 5 * c, width };

				assert_true(channel_is_valid(channel));
				assert_int_equal(channel_center_number(channel), c);
				assert_int_equal(channel_member(channel, k), channel.freq);
				assert_int_equal(channel_secondary_offset(channel), k % 2 ? -1 : 1);
			}
		}
	}
	for (unsigned freq = 2400; freq < 7200; freq++)
		for (unsigned width = 0; width <= 640; width += 5)
			found += width == 20 ? 0 : channel_blocks(freq, width, blocks);
	assert_int_equal(found, expected);
}

TEST(blocks_overlap_when_they_share_spectrum)
{
	struct channel wide = { 5180, 5210, 80 };

	assert_true(channel_overlaps(channel_narrow(2412), channel_narrow(2427)));
	assert_false(channel_overlaps(channel_narrow(2412), channel_narrow(2432)));
	assert_true(channel_overlaps(wide, channel_narrow(5240)));
	assert_false(channel_overlaps(wide, channel_narrow(5260)));
}

static const char *expand(const char *text)
{
	static char out[512];
	struct channel channels[CHANNEL_LIST_MAX];
	struct channel_list list;
	struct error error;

	out[0] = '\0';
	if (!channel_list_parse(text, &list, &error))
		text_copy(out, sizeof(out), error.text);
	else
		for (size_t i = 0, count = channel_list_expand(&list, channels); i < count; i++)
			text_append(out, sizeof(out), i ? " %u" : "%u", channels[i].freq);
	return out;
}

TEST(lists_read_as_people_write_them)
{
	assert_string_equal(expand("11,6 1,"), "2412 2437 2462");
	assert_string_equal(expand("36 - 48"), "5180 5200 5220 5240");
	assert_string_equal(expand("1\xe2\x80\x93"
				   "3"),
			    "2412 2417 2422");
	assert_string_equal(expand("1, 149"), "5955 6695");
	assert_string_equal(expand("1, 6, 149"), "2412 2437 5745");
	assert_string_equal(expand("5, 37"), "5975 6135");
	assert_string_equal(expand("15"), "there is no channel 15");
	assert_string_equal(expand("99999999999999999999"),
			    "there is no channel 99999999999999999999");
	assert_string_equal(expand("11-1"), "11-1 is not a range of channels in one band");
	assert_string_equal(expand("6-36"), "6-36 is not a range of channels in one band");
	assert_string_equal(expand("1, 6x"), "\"6x\" is not a channel number or a range");
	assert_string_equal(expand(" , "), "the list of channels is empty");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_frequency_maps_to_its_number_and_back),
		cmocka_unit_test(the_blocks_are_exactly_those_of_the_standard),
		cmocka_unit_test(blocks_overlap_when_they_share_spectrum),
		cmocka_unit_test(lists_read_as_people_write_them),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "core/domain.h"
#include "unit.h"
#include "util/text.h"

/* A radio that may use all of its band, with radar checks on 52 to 144. */
struct scene {
	struct spectrum spectrum;
	struct channel_list listed;
	struct domain_request request;
	struct domain domain;
};

static void set_scene(struct scene *scene, enum band band, unsigned number, unsigned width)
{
	struct channel blocks[2];

	*scene = (struct scene){ .spectrum.detects_radar = true };
	for (unsigned n = 1; n <= CHANNEL_NUMBER_MAX; n++)
		if (number_freq(band, n))
			scene->spectrum.channels[scene->spectrum.count++] = (struct allowance){
				.freq = number_freq(band, n),
				.limits = band == BAND_5GHZ && n >= 52 && n <= 144 ? LIMIT_RADAR : 0
			};
	assert_true(channel_blocks(number_freq(band, number), width, blocks) > 0);
	scene->request = (struct domain_request){ .spectrum = &scene->spectrum,
						  .current = { blocks[0], MODE_HT | MODE_HE },
						  .listed = &scene->listed };
}

static void limit(struct scene *scene, unsigned number, unsigned limits)
{
	for (size_t i = 0; i < scene->spectrum.count; i++)
		if (freq_number(scene->spectrum.channels[i].freq) == number)
			scene->spectrum.channels[i].limits |= limits;
}

static void list(struct scene *scene, const char *text)
{
	struct error error;

	assert_true(channel_list_parse(text, &scene->listed, &error));
}

static const char *members(struct scene *scene)
{
	static char out[512];
	const struct domain *domain = &scene->domain;

	domain_build(&scene->domain, &scene->request);
	assert_true(
		channel_equal(domain->channels[domain->current], scene->request.current.channel));
	assert_int_equal(domain->count + domain->excluded_count, scene->spectrum.count);
	out[0] = '\0';
	for (size_t j = 0; j < domain->count; j++) {
		assert_true(channel_is_valid(domain->channels[j]));
		assert_int_equal(domain->channels[j].width, scene->request.current.channel.width);
		text_append(out, sizeof(out), j ? " %u" : "%u",
			    freq_number(domain->channels[j].freq));
	}
	return out;
}

TEST(auto_gives_the_legal_blocks_at_the_width)
{
	static const struct {
		enum band band;
		unsigned number, width;
		const char *members;
	} cases[] = {
		{ BAND_2GHZ, 1, 20, "1 6 11" },
		{ BAND_2GHZ, 3, 20, "1 3 6 11" },
		{ BAND_2GHZ, 1, 40, "1 6 11" },
		{ BAND_5GHZ, 36, 20, "36 40 44 48 149 153 157 161 165" },
		{ BAND_5GHZ, 40, 40, "40 44 149 157" },
		{ BAND_5GHZ, 48, 80, "48 149" },
		{ BAND_5GHZ, 36, 160, "36" },
		{ BAND_6GHZ, 5, 20, "5 21 37 53 69 85 101 117 133 149 165 181 197 213 229" },
		{ BAND_6GHZ, 1, 160, "1 37 69 101 133 165 197" },
		{ BAND_6GHZ, 5, 320, "5 69 133 197" },
	};
	struct scene scene;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set_scene(&scene, cases[i].band, cases[i].number, cases[i].width);
		assert_string_equal(members(&scene), cases[i].members);
	}
}

TEST(obscure_channels_are_used_only_when_listed)
{
	struct scene scene;

	set_scene(&scene, BAND_2GHZ, 1, 20);
	list(&scene, "1, 13, 14");
	assert_string_equal(members(&scene), "1 13");
	set_scene(&scene, BAND_5GHZ, 36, 40);
	list(&scene, "36, 165");
	assert_string_equal(members(&scene), "36");
	list(&scene, "36, 165, 169");
	assert_string_equal(members(&scene), "36 165");
}

TEST(a_limit_on_any_member_bars_the_block)
{
	const unsigned limits[] = { LIMIT_DISABLED,   LIMIT_LISTEN_ONLY, LIMIT_RADAR,
				    LIMIT_NO_80,      LIMIT_NO_HE,       LIMIT_OTHER_RADIO,
				    LIMIT_NO_40_BELOW };
	struct scene scene;

	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		set_scene(&scene, BAND_5GHZ, 36, 80);
		limit(&scene, 161, limits[i]);
		assert_string_equal(members(&scene), "36");
	}
}

TEST(radar_channels_need_leave_and_carry_their_check)
{
	struct scene scene;

	set_scene(&scene, BAND_5GHZ, 36, 80);
	list(&scene, "36-165");
	assert_string_equal(members(&scene), "36 149");
	scene.request.dfs = true;
	scene.listed = (struct channel_list){ 0 };
	limit(&scene, 108, LIMIT_RADAR_SEEN);
	for (unsigned n = 52; n <= 64; n += 4)
		limit(&scene, n, LIMIT_RADAR_CHECKED);
	assert_string_equal(members(&scene), "36 52 116 149");
	assert_int_equal(scene.domain.check_seconds[1], 0);
	assert_int_equal(scene.domain.check_seconds[2], 60);
	scene.spectrum.detects_radar = false;
	assert_string_equal(members(&scene), "36 149");
}

TEST(a_sibling_keeps_its_channel_to_itself)
{
	const struct channel siblings[] = { channel_narrow(2442), channel_narrow(5180) };
	struct scene scene;

	set_scene(&scene, BAND_2GHZ, 1, 20);
	scene.request.siblings = siblings;
	scene.request.sibling_count = ARRAY_SIZE(siblings);
	assert_string_equal(members(&scene), "1 11");
}

TEST(a_list_for_another_band_leaves_no_choice)
{
	struct scene scene;

	set_scene(&scene, BAND_6GHZ, 37, 20);
	list(&scene, "1, 6, 11");
	assert_string_equal(members(&scene), "37");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(auto_gives_the_legal_blocks_at_the_width),
		cmocka_unit_test(obscure_channels_are_used_only_when_listed),
		cmocka_unit_test(a_limit_on_any_member_bars_the_block),
		cmocka_unit_test(radar_channels_need_leave_and_carry_their_check),
		cmocka_unit_test(a_sibling_keeps_its_channel_to_itself),
		cmocka_unit_test(a_list_for_another_band_leaves_no_choice),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

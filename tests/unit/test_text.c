/* Text from files, from people and from the air. */
#include <stdlib.h>

#include "config/config.h"
#include "scratch.h"
#include "unit.h"
#include "util/json.h"
#include "util/log.h"
#include "util/parse.h"
#include "util/text.h"
#include "util/textfile.h"

TEST(what_does_not_fit_is_cut)
{
	char out[6], padded[] = "\xc2\xa0 \ta b\xc2\xa0\r\n", blank[] = " \xc2\xa0";

	text_copy(out, sizeof(out), "channel");
	assert_string_equal(out, "chann");
	text_format(out, sizeof(out), "%d", 24);
	text_append(out, sizeof(out), "%s", "12 MHz");
	text_append(out, sizeof(out), "%s", "more");
	assert_string_equal(out, "2412 ");
	assert_string_equal(text_trim(padded), "a b");
	assert_string_equal(text_trim(blank), "");
}

TEST(escaping_leaves_only_what_a_terminal_would_print)
{
	static const char *const cases[][2] = {
		{ "caf\xc3\xa9 \xf0\x9f\x93\xb6", "caf\xc3\xa9 \xf0\x9f\x93\xb6" },
		{ "\033[2J\n\x7f", "\\x1b[2J\\x0a\\x7f" },
		{ "\xc2\x9b", "\\xc2\\x9b" },                   /* a C1 control */
		{ "\xe2\x80\xac", "\\xe2\\x80\\xac" },          /* a change of direction */
		{ "\xc0\xaf", "\\xc0\\xaf" },                   /* too long a form */
		{ "\xed\xa0\x80", "\\xed\\xa0\\x80" },          /* a surrogate */
		{ "\xf4\x90\x80\x80", "\\xf4\\x90\\x80\\x80" }, /* beyond Unicode */
		{ "\xe2\x82", "\\xe2\\x82" },
	};
	char once[32], twice[32];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_string_equal(text_escape(once, sizeof(once), cases[i][0]), cases[i][1]);
		assert_string_equal(text_escape(twice, sizeof(twice), once), once);
	}
	assert_string_equal(text_escape(once, 3, "a\xc3\xa9"), "a");
	assert_string_equal(text_escape(once, 5, "a\n"), "a");
}

TEST(a_log_line_is_one_line_however_long_or_odd)
{
	char flood[2000] = "";

	memset(flood, '\n', sizeof(flood) - 1);
	log_warning("%s", flood);
	assert_int_equal(logged("\n"), 1);
	assert_int_equal(logged("warning: \\x0a"), 1);
}

TEST(distances_and_durations)
{
	char out[DURATION_TEXT_SIZE];

	assert_int_equal(text_distance("Chanels", "channels"), 1);
	assert_int_equal(text_distance("", "slot"), 4);
	assert_string_equal(text_duration(out, 59.9), "59 s");
	assert_string_equal(text_duration(out, 3599), "59 min");
	assert_string_equal(text_duration(out, 11520), "3 h 12 min");
	assert_string_equal(text_duration(out, 187200), "2 d 4 h");
	assert_string_equal(text_duration(out, -1), "0 s");
	assert_string_equal(text_duration(out, NAN), "0 s");
	assert_string_equal(text_duration(out, INFINITY), "49710 d 6 h");
}

static void check_decoding(const char *bytes, size_t size, const char *expected)
{
	struct error error;
	char *text = textfile_load(scratch_write("file", bytes, size), 1024, &error);

	if (expected)
		assert_string_equal(text ? text : error.text, expected);
	else
		assert_contains(text ? text : error.text, "/file: not a text file");
	free(text);
}

#define assert_decodes(bytes, expected) check_decoding(bytes, sizeof(bytes) - 1, expected)

TEST(every_encoding_and_line_end_reads_the_same)
{
	assert_decodes("", "");
	assert_decodes("\xef\xbb\xbfx\r\ny\rz\r\r\n\x1a", "x\ny\nz\n");
	assert_decodes("x\xe9\x80", "x\xc3\xa9\xe2\x82\xac");
	assert_decodes("\xff\xfex\0\x3d\xd8\xf6\xdc", "x\xf0\x9f\x93\xb6");
	assert_decodes("\xfe\xff\0x\0\r\0\n", "x\n");
	assert_decodes("x\0\xe9\0", "x\xc3\xa9");
	assert_decodes("\0x\xd8\x3d", "x\xef\xbf\xbd");
	assert_decodes("xy\0z", NULL);
	assert_decodes("\xff\xfe\0\0x\0\0\0", NULL);
}

TEST(a_file_may_be_as_long_as_its_limit)
{
	char bytes[4097];
	struct error error;

	memset(bytes, 'x', sizeof(bytes));

	char *text = textfile_load(scratch_write("file", bytes, 4096), 4096, &error);

	assert_int_equal(strlen(text), 4096);
	free(text);
	assert_null(textfile_load(scratch_write("file", bytes, 4097), 4096, &error));
	assert_contains(error.text, "the limit is 4 KiB");
	assert_null(textfile_load(scratch_path(""), 4096, &error));
	assert_contains(error.text, "directory");
}

TEST(a_value_is_taken_whole_or_not_at_all)
{
	static const char *const junk[] = { "",    " 1",  "1x",    "0x10", "nan",
					    "inf", "1,5", "1e999", "-",    "1e" };
	double number;
	uint64_t whole;
	bool yes;

	for (size_t i = 0; i < ARRAY_SIZE(junk); i++)
		assert_false(parse_number(junk[i], &number) || parse_unsigned(junk[i], &whole) ||
			     parse_duration(junk[i], &number) || parse_boolean(junk[i], &yes));
	assert_true(parse_number("-.5e1", &number) && number == -5);
	assert_true(parse_unsigned("18446744073709551615", &whole) && whole == UINT64_MAX);
	assert_false(parse_unsigned("18446744073709551616", &whole) ||
		     parse_unsigned("-1", &whole));
	assert_true(parse_boolean("oN", &yes) && yes && parse_boolean("False", &yes) && !yes);
	assert_true(parse_duration("1.5 MIN", &number) && number == 90);
	assert_true(parse_duration("500ms", &number));
	assert_near(number, 0.5, 1e-12);
	assert_false(parse_duration("-1s", &number) || parse_duration("1e308d", &number));
}

static struct json_object *json(const char *text)
{
	return json_parse_object(text, strlen(text));
}

TEST(json_is_one_object_and_nothing_more)
{
	static const char *const junk[] = {
		"",
		"[]",
		"null",
		"{",
		"{}{}",
		"{} x",
		"{\"a\":1,}",
		"{\"a\":\"\xff\"}",
		"{\"a\":[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]}",
	};

	for (size_t i = 0; i < ARRAY_SIZE(junk); i++)
		assert_null(json(junk[i]));
	assert_null(json_parse_object("{}\0x", 4));

	struct json_object *object = json(" {\"n\": 2, \"s\": \"2\", \"b\": 1}\r\n");

	assert_near(json_number(object, "n"), 2, 0);
	assert_true(isnan(json_number(object, "s")) && isnan(json_number(NULL, "n")));
	assert_null(json_text(object, "n"));
	assert_false(json_is_true(object, "b"));
	assert_int_equal(json_count(object), 0);
	json_object_put(object);
}

TEST(json_is_written_on_one_line_with_null_for_the_unknown)
{
	struct json_object *object = json_object_new_object();

	json_put_number(object, "a", 0.1 + 0.2);
	json_put_number(object, "b", INFINITY);
	json_put_text(object, "c", "/\n");
	json_put_text(object, "d", NULL);
	json_put_text(json_put_object(NULL, "lost"), "and", "not leaked");
	assert_string_equal(json_line(object), "{\"a\":0.3,\"b\":null,\"c\":\"/\\n\",\"d\":null}");
	json_object_put(object);
}

TEST(a_window_of_hours_has_its_start_but_not_its_end)
{
	for (unsigned minute = 0; minute < 24 * 60; minute++) {
		bool small_hours = minute / 60 >= 2 && minute / 60 <= 4;

		assert_int_equal(hours_include((struct hours){ 120, 300 }, minute), small_hours);
		assert_int_equal(hours_include((struct hours){ 300, 120 }, minute), !small_hours);
		assert_int_equal(hours_include((struct hours){ 1380, 0 }, minute), minute >= 1380);
		assert_true(hours_include((struct hours){ 0, 0 }, minute));
	}
}

static struct channel_list read_and_print(char *text, size_t size)
{
	struct config config;
	struct error error;

	if (!config_parse(&config, text, "file", &error))
		fail_msg("%s", error.text);

	struct channel_list list = config_for_radio(&config, NULL).channels;
	FILE *out = fmemopen(text, size, "w");

	config_print(&config, out);
	fclose(out);
	config_free(&config);
	return list;
}

TEST(a_long_list_of_channels_is_printed_so_that_it_reads_back)
{
	static const char *const lists[] = { "1-233", "1-93, 101, 109-229", "1-14 36-177 181-233" };
	char text[1024];

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		text_format(text, sizeof(text), "[radio]\nchannels = %s\n", lists[i]);

		struct channel_list written = read_and_print(text, sizeof(text));
		struct channel_list printed = read_and_print(text, sizeof(text));

		assert_memory_equal(written.numbers, printed.numbers, sizeof(written.numbers));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		scratch_test(what_does_not_fit_is_cut),
		scratch_test(escaping_leaves_only_what_a_terminal_would_print),
		scratch_test(a_log_line_is_one_line_however_long_or_odd),
		scratch_test(distances_and_durations),
		scratch_test(every_encoding_and_line_end_reads_the_same),
		scratch_test(a_file_may_be_as_long_as_its_limit),
		scratch_test(a_value_is_taken_whole_or_not_at_all),
		scratch_test(json_is_one_object_and_nothing_more),
		scratch_test(json_is_written_on_one_line_with_null_for_the_unknown),
		scratch_test(a_window_of_hours_has_its_start_but_not_its_end),
		scratch_test(a_long_list_of_channels_is_printed_so_that_it_reads_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

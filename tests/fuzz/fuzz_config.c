/* cfld.conf, in any encoding. */
#include "config/config.h"
#include "fuzz.h"

static void check_radio(const struct config *config, const char *name)
{
	struct radio_config radio = config_for_radio(config, name);

	CHECK(radio.agent.a > 0 && radio.agent.a <= 1 && radio.agent.b > 0 && radio.agent.b <= 1);
	CHECK(radio.agent.slot > 0 && radio.agent.budget >= 0 && radio.agent.threshold > 0);
	CHECK(radio.switch_hours.start < 24 * 60 && radio.switch_hours.end < 24 * 60);
}

static void check_printing(const struct config *config)
{
	char *text, *rest;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	config_print(config, out);
	fclose(out);
	rest = text;
	for (const char *line; (line = textfile_next_line(&rest));)
		CHECK(is_printable(line));
	free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = decode(data, size);
	struct config config;
	struct error error;

	if (!text)
		return 0;
	if (config_parse(&config, text, "/etc/cfld.conf", &error)) {
		check_radio(&config, NULL);
		for (size_t i = 0; i < config.override_count; i++)
			check_radio(&config, config.overrides[i].name);
		for (size_t i = 0; i < config.warnings.count; i++)
			CHECK(is_printable(config.warnings.items[i]));
		check_printing(&config);
		config_free(&config);
	} else {
		check_error(&error, "/etc/cfld.conf:");
	}
	free(text);
	return 0;
}

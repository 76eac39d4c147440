/* Pasted output of "iw survey dump", and the meter on whatever counters it holds. */
#include "fuzz.h"
#include "sim/survey_text.h"

static void check_airtime(struct airtime airtime)
{
	CHECK(airtime_fault_text(airtime.fault));
	CHECK(airtime.own >= 0 && airtime.foreign >= 0 && airtime.busy <= 1);
}

static void measure(const struct survey_text *survey, const char *driver, bool timed)
{
	struct meter meter;

	meter_init(&meter, driver_find(driver));
	for (size_t i = 0; i < survey->count; i++) {
		const struct survey_entry *entry = &survey->entries[i];
		struct reading reading = { .counters = entry->counters,
					   .timed = timed,
					   .asked = 10.0 * (double)i,
					   .answered = 10.0 * (double)i,
					   .has_traffic = timed };

		CHECK(entry->interface < survey->interface_count);
		check_airtime(meter_read(&meter, &reading));
		check_airtime(meter_totals(meter.driver, &entry->counters));
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = decode(data, size);
	struct survey_text survey = { 0 };
	struct error error;

	if (!text)
		return 0;
	if (survey_text_parse(&survey, text, "survey", &error)) {
		CHECK(survey.count > 0 && survey.entries[0].starts_reading);
		measure(&survey, "ath10k_pci", true);
		measure(&survey, NULL, false);
	} else {
		check_error(&error, "survey:");
	}
	survey_text_free(&survey);
	free(text);
	return 0;
}

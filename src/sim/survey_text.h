/* The output of "iw dev X survey dump", as people paste it. */
#pragma once

#include <stddef.h>

#include "core/meter.h"
#include "util/error.h"

#define SURVEY_BYTES_MAX (64 << 20)
#define SURVEY_ENTRIES_MAX 1000000
#define SURVEY_INTERFACES_MAX 64

struct survey_entry {
	struct counters counters; /* its freq is 0 if the text gave none */
	bool in_use;
	bool starts_reading;
	uint8_t interface;
	unsigned bad_line; /* one that held an unreadable figure, or 0 */
};

/* Starts as zeros. */
struct survey_text {
	struct survey_entry *entries;
	size_t count;
	char interfaces[SURVEY_INTERFACES_MAX][32]; /* unescaped; "" if the text names none */
	size_t interface_count;
};

/* Adds the readings in a decoded text. Fails if it has none, with an error that names the file. */
bool survey_text_parse(struct survey_text *survey, const char *text, const char *file,
		       struct error *error);
void survey_text_free(struct survey_text *survey);

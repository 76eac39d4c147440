#include "sim/survey_text.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "core/channel.h"
#include "site/array.h"
#include "util/text.h"

/*
 * Mail, chat and web pages add prefixes to lines, change their spacing and join them. So this looks
 * for iw's labels anywhere, and passes over everything else.
 */

#define NO_BREAK_SPACE "\xc2\xa0"
#define READING_ENTRIES_MAX 256

static const struct {
	const char *label;
	enum counter counter;
} counter_labels[] = {
	{ "channel active time:", COUNTER_ACTIVE },
	{ "channel busy time:", COUNTER_BUSY },
	{ "extension channel busy time:", COUNTER_EXT_BUSY },
	{ "channel transmit time:", COUNTER_TX },
	{ "channel receive time:", COUNTER_RX },
	{ "channel bss receive time:", COUNTER_BSS_RX },
};

struct parser {
	struct survey_text *survey;
	const char *at;
	unsigned line;
	struct survey_entry entry; /* being read */
	bool filled;               /* it holds something */
	bool separated;            /* the text marks the start of a reading before it */
	size_t reading;            /* the first entry of the current one */
	char interface[32];
	struct error *error;
};

static const char *skip_blanks(const char *text)
{
	for (;;) {
		if (*text == ' ' || *text == '\t')
			text++;
		else if (text[0] == NO_BREAK_SPACE[0] && text[1] == NO_BREAK_SPACE[1])
			text += 2;
		else
			return text;
	}
}

/* Steps over the words, in any case and with any spacing, if they come next. */
static bool accept(struct parser *parser, const char *words)
{
	const char *at = parser->at;

	for (; *words; words++) {
		if (*words == ' ')
			at = skip_blanks(at);
		else if (tolower((unsigned char)*at++) != *words)
			return false;
	}
	parser->at = skip_blanks(at);
	return true;
}

/* Without its unit, a figure may have been cut short. */
static bool accept_figure(struct parser *parser, const char *unit, uint64_t *value)
{
	char *end;

	errno = 0;
	if (isdigit((unsigned char)*parser->at)) {
		*value = strtoull(parser->at, &end, 10);
		/* Newer versions of iw print 2412.0 MHz. */
		if (end[0] == '.' && isdigit((unsigned char)end[1]) && strcmp(unit, "mhz") == 0)
			end += 1 + strspn(end + 1, "0123456789");
		parser->at = skip_blanks(end);
		if (errno == 0 && accept(parser, unit))
			return true;
	}
	parser->entry.bad_line = parser->line;
	return false;
}

/* A reading has each frequency once, and at most one in use in each band. */
static bool fits_reading(const struct parser *parser, const struct survey_entry *entry)
{
	const struct survey_text *survey = parser->survey;

	if (parser->separated || survey->count - parser->reading == READING_ENTRIES_MAX)
		return false;
	for (const struct survey_entry *old = survey->entries + parser->reading;
	     old < survey->entries + survey->count; old++)
		if (old->interface != entry->interface ||
		    old->counters.freq == entry->counters.freq ||
		    (old->in_use && entry->in_use &&
		     freq_band(old->counters.freq) == freq_band(entry->counters.freq)))
			return false;
	return true;
}

static bool find_interface(struct parser *parser, uint8_t *index)
{
	struct survey_text *survey = parser->survey;

	for (*index = 0; *index < survey->interface_count; ++*index) {
		char *name = survey->interfaces[*index];

		/* An entry that lost its heading belongs with those around it. */
		if (!*name)
			text_copy(name, sizeof(survey->interfaces[0]), parser->interface);
		if (strcmp(name, parser->interface) == 0)
			return true;
	}
	if (*index == SURVEY_INTERFACES_MAX)
		return FAIL(parser->error, "too many interfaces: the limit is %d",
			    SURVEY_INTERFACES_MAX);
	text_copy(survey->interfaces[survey->interface_count++], sizeof(survey->interfaces[0]),
		  parser->interface);
	return true;
}

static bool end_entry(struct parser *parser)
{
	struct survey_text *survey = parser->survey;
	struct survey_entry entry = parser->entry;
	bool filled = parser->filled;

	parser->entry = (struct survey_entry){ 0 };
	parser->filled = false;
	if (!filled)
		return true;
	if (survey->count == SURVEY_ENTRIES_MAX)
		return FAIL(parser->error, "too many entries: the limit is %d", SURVEY_ENTRIES_MAX);
	if (!find_interface(parser, &entry.interface))
		return false;
	entry.starts_reading = !fits_reading(parser, &entry);
	if (entry.starts_reading)
		parser->reading = survey->count;
	parser->separated = false;

	struct survey_entry *entries = array_grow(survey->entries, survey->count, sizeof(entry));

	if (!entries)
		return FAIL(parser->error, "out of memory");
	survey->entries = entries;
	survey->entries[survey->count++] = entry;
	return true;
}

static bool read_heading(struct parser *parser)
{
	size_t length = 0;
	bool good = end_entry(parser);

	while (isgraph((unsigned char)parser->at[length]) && length < sizeof(parser->interface) - 1)
		length++;
	memcpy(parser->interface, parser->at, length);
	parser->interface[length] = '\0';
	parser->at += length;
	return good;
}

static bool read_frequency(struct parser *parser)
{
	uint64_t freq;

	/* Other programs print "frequency:" too, but not like this. */
	unsigned bad_line = parser->entry.bad_line;
	bool ours = accept_figure(parser, "mhz", &freq) && freq > 0 && freq < 100000;

	parser->entry.bad_line = bad_line;
	if (!end_entry(parser))
		return false;
	parser->filled = ours;
	parser->entry.counters.freq = ours ? freq : 0;
	parser->entry.in_use = ours && accept(parser, "[in use]");
	return true;
}

static bool read_counter(struct parser *parser, enum counter counter)
{
	struct counters *counters = &parser->entry.counters;
	uint64_t ms;

	if (counters->has[counter] && !end_entry(parser))
		return false;
	parser->filled = true;
	counters->has[counter] = accept_figure(parser, "ms", &ms);
	counters->ms[counter] = counters->has[counter] ? ms : 0;
	return true;
}

static bool step(struct parser *parser)
{
	if (accept(parser, "survey data from"))
		return read_heading(parser);
	if (accept(parser, "frequency:"))
		return read_frequency(parser);
	if (accept(parser, "survey dump") || accept(parser, "\n---")) {
		bool good = end_entry(parser);

		parser->separated = true;
		return good;
	}
	for (size_t i = 0; i < ARRAY_SIZE(counter_labels); i++)
		if (accept(parser, counter_labels[i].label))
			return read_counter(parser, counter_labels[i].counter);
	parser->at++;
	return true;
}

static const char *what_it_is(const char *text)
{
	if (strstr(text, "state=") || strstr(text, "secondary_channel=") ||
	    strstr(text, "bssid[0]="))
		return "this is the output of \"hostapd_cli status\", which has no airtime "
		       "counters";
	if (strstr(text, "survey dump") || strstr(text, "Survey data") ||
	    !text[strspn(text, " \t\n")])
		return "the survey is empty; if iw printed nothing, the driver gives no counters";
	return "there is no survey here";
}

bool survey_text_parse(struct survey_text *survey, const char *text, const char *file,
		       struct error *error)
{
	struct parser parser = {
		.survey = survey, .at = text, .line = 1, .separated = true, .error = error
	};
	size_t before = survey->count;
	bool good = true;

	if (before > 0)
		text_copy(parser.interface, sizeof(parser.interface),
			  survey->interfaces[survey->entries[before - 1].interface]);
	while (good && *parser.at) {
		parser.line += *parser.at == '\n';
		good = step(&parser);
	}
	if (!good || !end_entry(&parser)) {
		error_locate(error, file, parser.line);
		return false;
	}
	return survey->count > before ||
	       FAIL(error, "%s: %s; replay reads the output of \"iw dev X survey dump\"", file,
		    what_it_is(text));
}

void survey_text_free(struct survey_text *survey)
{
	free(survey->entries);
	*survey = (struct survey_text){ 0 };
}

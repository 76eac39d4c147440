#include "plan/input/scanner.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "util/text.h"

#define NO_BREAK_SPACE "\xc2\xa0"
#define ZONE_MARK "c zone\n"
#define QUOTED_MAX 40

struct scanner scanner_start(const char *text, struct error *error)
{
	return (struct scanner){ .at = text, .line = 1, .error = error };
}

static size_t blank_length(const char *at)
{
	if (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\f' || *at == '\v')
		return 1;
	return at[0] == NO_BREAK_SPACE[0] && at[1] == NO_BREAK_SPACE[1] ? 2 : 0;
}

static const char *past_blanks(const char *at)
{
	while (blank_length(at))
		at += blank_length(at);
	return at;
}

static bool ends_word(const char *at)
{
	return !*at || *at == '\n' || blank_length(at);
}

static int quoted_length(const char *word)
{
	int length = 0;

	while (length < QUOTED_MAX && !ends_word(word + length))
		length++;
	return length;
}

bool scan_has_more(struct scanner *scanner)
{
	scanner->at = past_blanks(scanner->at);
	return !strchr("\ncC#%", *scanner->at);
}

bool scan_onwards(struct scanner *scanner)
{
	while (!scan_has_more(scanner)) {
		const char *end = scanner->at + strcspn(scanner->at, "\n");

		if (!*end || !end[1] ||
		    (scanner->in_body && *scanner->at == '%' &&
		     past_blanks(scanner->at + 1) == end))
			return false;
		scanner->zone_marks += text_starts_with(scanner->at, ZONE_MARK);
		scanner->at = end + 1;
		scanner->line++;
	}
	return true;
}

bool scan_word(struct scanner *scanner, const char *word)
{
	size_t length = strlen(word);

	scanner->at = past_blanks(scanner->at);
	if (strncasecmp(scanner->at, word, length) != 0 || !ends_word(scanner->at + length))
		return false;
	scanner->at += length;
	return true;
}

bool scan_reject(struct scanner *scanner, const char *what)
{
	const char *word = past_blanks(scanner->at);

	if (ends_word(word))
		return FAIL(scanner->error, "expected %s before the end of the line", what);
	return FAIL(scanner->error, "expected %s, not \"%.*s\"", what, quoted_length(word), word);
}

bool scan_number(struct scanner *scanner, const char *what, int64_t low, int64_t high,
		 int64_t *number)
{
	const char *word = past_blanks(scanner->at), *at = word + (*word == '-' || *word == '+');
	int64_t size = 0;

	if (!isdigit((unsigned char)*at))
		return scan_reject(scanner, what);
	for (; isdigit((unsigned char)*at); at++)
		if (size <= UINT32_MAX)
			size = 10 * size + (*at - '0');
	if (!ends_word(at))
		return scan_reject(scanner, what);
	*number = *word == '-' ? -size : size;
	if (*number < low || *number > high)
		return FAIL(scanner->error, "%s must be from %" PRId64 " to %" PRId64 ", not %.*s",
			    what, low, high, quoted_length(word), word);
	scanner->at = at;
	return true;
}

bool scan_line_end(struct scanner *scanner)
{
	return !scan_has_more(scanner) || scan_reject(scanner, "the end of the line");
}

bool scan_index(struct scanner *scanner, const char *what, uint32_t count, uint32_t *index)
{
	int64_t number = 1;
	bool good = scan_number(scanner, what, 1, count, &number);

	*index = number - 1;
	return good;
}

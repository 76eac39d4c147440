/* Lines of words and whole numbers, with comments as DIMACS files have them. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

struct scanner {
	const char *at;
	unsigned line;
	bool in_body;        /* from here on, a line of just "%" ends the text */
	unsigned zone_marks; /* how many "c zone" lines it has passed */
	struct error *error;
};

struct scanner scanner_start(const char *text, struct error *error);

/* Moves to the next word, on whatever line. At the end it is false, and line is the last. */
bool scan_onwards(struct scanner *scanner);

/* Whether this line has another word before its end, or its comment. */
bool scan_has_more(struct scanner *scanner);

/* Takes the next word of this line if it is this one, in any case. */
bool scan_word(struct scanner *scanner, const char *word);

/* These set the error. "what" names the expected thing, as in "a vertex". */
bool scan_number(struct scanner *scanner, const char *what, int64_t low, int64_t high,
		 int64_t *number);
bool scan_line_end(struct scanner *scanner);
bool scan_reject(struct scanner *scanner, const char *what);

/* A number from 1 to count, as an index from 0. */
bool scan_index(struct scanner *scanner, const char *what, uint32_t count, uint32_t *index);

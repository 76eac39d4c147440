/* Why something failed, as a sentence for the user. */
#pragma once

#include <stdbool.h>

#include "util/macros.h"

struct error {
	char text[400];
};

/* The text is escaped, so it may quote input freely. */
void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts "file:line: " before the text, or "file: " when line is 0. */
void error_locate(struct error *error, const char *file, unsigned line);

/* For "return FAIL(error, ...)". A macro, so that static analysis sees the false. */
#define FAIL(error, ...) (error_set(error, __VA_ARGS__), false)

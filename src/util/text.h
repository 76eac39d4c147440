/* Small string helpers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "util/macros.h"

/* These three cut what does not fit, and always terminate. */
void text_copy(char *out, size_t size, const char *text);
void text_format(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);
void text_append(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* Removes white space, including no-break spaces, from both ends in place. */
char *text_trim(char *text);

bool text_starts_with(const char *text, const char *prefix);

/* The length of the UTF-8 character that starts text, or 0 if that is not one. */
size_t text_utf8_next(const char *text, uint32_t *code_point);

/*
 * Makes text safe for a terminal or a log: controls, direction overrides and invalid UTF-8 become
 * \xNN. Escaping twice changes nothing more. Returns out.
 */
const char *text_escape(char *out, size_t size, const char *text);

/* Edit distance, ignoring case, for "did you mean". SIZE_MAX if b is over 63 bytes. */
size_t text_distance(const char *a, const char *b);

/* "45 s", "12 min", "3 h 12 min" or "2 d 4 h". Returns out. */
#define DURATION_TEXT_SIZE 32
const char *text_duration(char out[DURATION_TEXT_SIZE], double seconds);

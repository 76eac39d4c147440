/* Text for people. All of it is escaped, and colour is used only where it is wanted. */
#pragma once

#include <stdbool.h>

#include "util/json.h"
#include "util/macros.h"

enum style {
	STYLE_PLAIN,
	STYLE_BOLD,
	STYLE_DIM,
	STYLE_GOOD,
	STYLE_NOTABLE,
	STYLE_BAD,
};

bool screen_is_terminal(void);
unsigned screen_columns(void);
unsigned screen_rows(void);

/* The format's own last newline is kept. Any other is escaped. */
void show(enum style style, const char *format, ...) PRINTF_LIKE(2, 3);

/* A value after a label that ends in line with the others. On a terminal it is wrapped. */
void show_field(const char *label, const char *format, ...) PRINTF_LIKE(2, 3);

/* A string from a reply, or "?". */
const char *text_of(struct json_object *object, const char *key);

/* "37%", or "-" for null. Returns out. */
#define PERCENT_SIZE 12
const char *percent_of(char out[PERCENT_SIZE], struct json_object *object, const char *key);

/* Text files as editors and spreadsheets save them. */
#pragma once

#include <stddef.h>

#include "util/error.h"

/*
 * Turns UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark and with any line ends,
 * into UTF-8 with "\n". The caller frees the result. NULL if the bytes are not text.
 */
char *textfile_decode(const void *bytes, size_t size, struct error *error);

/* Reads and decodes a file of at most limit bytes. "-" is standard input. Errors name the file. */
char *textfile_load(const char *path, size_t limit, struct error *error);

/* The same, and says whether the encoding was unmarked and not UTF-8, and so had to be guessed. */
char *textfile_load_guessing(const char *path, size_t limit, bool *guessed, struct error *error);

/* Cuts the next line off *rest. NULL at the end. */
char *textfile_next_line(char **rest);

/* What the targets share. Each checks what its parser promises, besides not crashing. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/text.h"
#include "util/textfile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define CHECK(condition) ((condition) ? (void)0 : broken(#condition, __FILE__, __LINE__))

static inline _Noreturn void broken(const char *condition, const char *file, int line)
{
	fprintf(stderr, "%s:%d: %s is false\n", file, line, condition);
	abort();
}

/* UTF-8 with nothing in it that a terminal would act on. */
static inline bool is_printable(const char *text)
{
	uint32_t c;

	for (size_t length; *text; text += length) {
		length = text_utf8_next(text, &c);
		if (length == 0 || c < 0x20 || (c >= 0x7f && c < 0xa0))
			return false;
	}
	return true;
}

static inline void check_error(const struct error *error, const char *file)
{
	CHECK(text_starts_with(error->text, file) && is_printable(error->text));
}

/* As a file would be decoded, but with no room after the end to hide a stray read. May be NULL. */
static inline char *decode(const uint8_t *data, size_t size)
{
	struct error error;
	char *roomy = textfile_decode(data, size, &error);
	char *text = roomy ? strdup(roomy) : NULL;

	free(roomy);
	return text;
}

#include "util/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "util/text.h"

void error_set(struct error *error, const char *format, ...)
{
	char raw[sizeof(error->text)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(raw, sizeof(raw), format, arguments);
	va_end(arguments);
	text_escape(error->text, sizeof(error->text), raw);
}

void error_locate(struct error *error, const char *file, unsigned line)
{
	if (line)
		error_set(error, "%s:%u: %s", file, line, error->text);
	else
		error_set(error, "%s: %s", file, error->text);
}

#include "ctl/screen.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "util/text.h"

#define LINE_SIZE 1024
#define LABEL_WIDTH 11
#define NARROWEST 40

bool screen_is_terminal(void)
{
	const char *term = getenv("TERM");

	return isatty(STDOUT_FILENO) && !(term && strcmp(term, "dumb") == 0);
}

static struct winsize window(void)
{
	struct winsize size = { 0 };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	return size;
}

unsigned screen_columns(void)
{
	return window().ws_col >= NARROWEST ? window().ws_col : UINT_MAX;
}

unsigned screen_rows(void)
{
	return window().ws_row ? window().ws_row : UINT_MAX;
}

void show(enum style style, const char *format, ...)
{
	static const char *const codes[] = { [STYLE_BOLD] = "1",
					     [STYLE_DIM] = "2",
					     [STYLE_GOOD] = "32",
					     [STYLE_NOTABLE] = "33",
					     [STYLE_BAD] = "1;31" };
	const char *no_color = getenv("NO_COLOR");
	bool ends_line = format[strlen(format) - 1] == '\n';
	char raw[LINE_SIZE], safe[4 * LINE_SIZE];
	va_list arguments;

	va_start(arguments, format);

	int length = vsnprintf(raw, sizeof(raw), format, arguments);

	va_end(arguments);
	if (ends_line && length > 0 && length < LINE_SIZE)
		raw[length - 1] = '\0';
	text_escape(safe, sizeof(safe), raw);
	if (style != STYLE_PLAIN && !(no_color && *no_color) && screen_is_terminal())
		printf("\033[%sm%s\033[0m", codes[style], safe);
	else
		fputs(safe, stdout);
	if (ends_line)
		putchar('\n');
}

void show_field(const char *label, const char *format, ...)
{
	size_t room = screen_columns() - LABEL_WIDTH - 3;
	char text[LINE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	show(STYLE_DIM, "%*s: ", LABEL_WIDTH, label);

	const char *rest = text;

	for (const char *space; strlen(rest) > room && (space = memrchr(rest, ' ', room));
	     rest = space + 1) {
		show(STYLE_PLAIN, "%.*s\n", (int)(space - rest), rest);
		printf("%*s", LABEL_WIDTH + 2, "");
	}
	show(STYLE_PLAIN, "%s\n", rest);
}

const char *text_of(struct json_object *object, const char *key)
{
	return json_text(object, key) ? json_text(object, key) : "?";
}

const char *percent_of(char out[PERCENT_SIZE], struct json_object *object, const char *key)
{
	double share = json_number(object, key);

	if (isnan(share))
		text_copy(out, PERCENT_SIZE, "-");
	else
		text_format(out, PERCENT_SIZE, "%.0f%%", 100 * fmax(share, 0));
	return out;
}

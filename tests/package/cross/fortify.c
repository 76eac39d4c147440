/* Debian's libraries call these, which musl lacks. With them, cfld can run on musl here. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>

#pragma GCC diagnostic ignored "-Wformat-nonliteral"

/* Parameters that only glibc's checks would read. */
#define FLAG int flag __attribute__((unused))
#define ROOM size_t room __attribute__((unused))

/* Defines glibc's __NAME_chk. */
#define CHECKED(type, name, ...)                                                                   \
	type checked_##name(__VA_ARGS__) __asm__("__" #name "_chk");                               \
	type checked_##name(__VA_ARGS__)

#define FORWARD(call)                                                                              \
	va_list list;                                                                              \
	va_start(list, format);                                                                    \
	int result = call;                                                                         \
	va_end(list);                                                                              \
	return result

/* clang-format off */
CHECKED(int, printf, FLAG, const char *format, ...)
	{ FORWARD(vprintf(format, list)); }
CHECKED(int, fprintf, FILE *file, FLAG, const char *format, ...)
	{ FORWARD(vfprintf(file, format, list)); }
CHECKED(int, snprintf, char *text, size_t size, FLAG, ROOM, const char *format, ...)
	{ FORWARD(vsnprintf(text, size, format, list)); }
CHECKED(int, vfprintf, FILE *file, FLAG, const char *format, va_list list)
	{ return vfprintf(file, format, list); }
CHECKED(int, vsnprintf, char *text, size_t size, FLAG, ROOM, const char *format, va_list list)
	{ return vsnprintf(text, size, format, list); }
CHECKED(int, vasprintf, char **text, FLAG, const char *format, va_list list)
	{ return vasprintf(text, format, list); }
CHECKED(void, vsyslog, int level, FLAG, const char *format, va_list list)
	{ vsyslog(level, format, list); }
CHECKED(char *, strcat, char *text, const char *more, size_t room)
	{ return strncat(text, more, room - strlen(text) - 1); }
CHECKED(void, longjmp, jmp_buf place, int value)
	{ longjmp(place, value); }
/* clang-format on */

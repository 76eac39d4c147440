#include <string.h>
#include <unistd.h>

#include "plan/cli/answer.h"
#include "util/text.h"

/* A space keeps a spreadsheet from running a name as a formula, and the site reader drops it. */
static void write_name(const char *name, FILE *out)
{
	bool formula = strchr("=+-@", *name);
	char escaped[4 * SITE_NAME_MAX + 1];

	if (isatty(fileno(out)))
		name = text_escape(escaped, sizeof(escaped), name);
	if (!formula && *name != '#' && !strpbrk(name, "\",;|\t\n\r")) {
		fputs(name, out);
		return;
	}
	fputs(formula ? "\" " : "\"", out);
	for (; *name; name++) {
		if (*name == '"')
			fputc('"', out);
		fputc(*name, out);
	}
	fputc('"', out);
}

/* With the fewest digits that read back as the same number. */
static void write_number(double number, FILE *out)
{
	char text[32];

	for (int digits = 15; digits <= 17; digits++) {
		snprintf(text, sizeof(text), "%.*g", digits, number);
		if (strtod(text, NULL) == number)
			break;
	}
	fprintf(out, ",%s", text);
}

void answer_write_csv(const struct answer *answer, FILE *out)
{
	const struct instance *instance = answer->instance;
	bool is_site = instance->kind == INSTANCE_SITE;
	char number[12];

	if (is_site)
		fprintf(out, "name,x,y,load,power,%s\n",
			instance->palette.colours ? "colour" : "channel");
	else
		fputs("variable,value\n", out);
	for (uint32_t i = 0; answer->has_plan && i < instance_variables(instance); i++) {
		write_name(instance_name(instance, i, number), out);
		if (is_site) {
			write_number(instance->site.aps[i].x, out);
			write_number(instance->site.aps[i].y, out);
			write_number(instance->site.aps[i].load, out);
			write_number(instance->site.aps[i].power, out);
		}
		fprintf(out, ",%u\n", instance_label(instance, answer->assignment[i]));
	}
}

#include "sim/report/html.h"

#include <math.h>
#include <string.h>

#include "site/site.h"
#include "util/text.h"

void html_text(FILE *out, const char *text)
{
	char escaped[4 * SITE_NAME_MAX + 1];

	for (const char *c = text_escape(escaped, sizeof(escaped), text); *c; c++) {
		if (strchr("<>&\"'", *c))
			fprintf(out, "&#%d;", *c);
		else
			fputc(*c, out);
	}
}

double round_step(double value)
{
	double power = pow(10, floor(log10(value)));

	return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

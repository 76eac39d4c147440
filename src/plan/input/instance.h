/* A problem as it was read, with the names that its answer is given in. */
#pragma once

#include "plan/coding.h"
#include "plan/input/palette.h"
#include "plan/model/csp.h"
#include "site/site.h"

enum instance_kind {
	INSTANCE_SITE,
	INSTANCE_GRAPH,
	INSTANCE_CNF,
	INSTANCE_CSP,
	INSTANCE_NETWORK,
};

struct instance {
	enum instance_kind kind;
	struct csp csp;       /* all but a network */
	struct coding coding; /* a network */
	struct site site;
	struct palette palette; /* a site's values */
	struct error warning;   /* empty unless something was odd */
};

struct instance_source {
	const char *path, *links; /* links may be NULL */
	struct palette_request palette;
};

/* Errors give the file and line, and leave nothing to free. */
bool instance_load(struct instance *instance, const struct instance_source *source,
		   struct error *error);
void instance_free(struct instance *instance);

uint32_t instance_variables(const struct instance *instance);

/* An AP's name, which is not escaped, or a number from 1. */
const char *instance_name(const struct instance *instance, uint32_t variable, char number[12]);

/* A channel's number, a colour from 1, or the value itself. */
unsigned instance_label(const struct instance *instance, unsigned value);

/* The readers behind dimacs_parse(). Each starts just after the format's name on the "p" line. */
#pragma once

#include "plan/input/dimacs.h"
#include "plan/input/scanner.h"

struct reading {
	struct scanner scanner;
	struct instance *instance;
	const char *file;
	unsigned colours;
};

typedef bool format_function(struct reading *reading);

format_function format_cnf, format_graph, format_csp, format_network;

/* The two numbers that end the "p" line. */
bool format_header(struct reading *reading, const char *first, uint32_t *variables,
		   const char *second, uint32_t low, uint32_t high, uint32_t *count);

/* Too few of the things that the header promised is an error, and too many earn a warning. */
bool format_check_count(struct reading *reading, const char *things, size_t promised, size_t found);

/* "The two are not both this value", or with VALUES_MAX, not both any one value. */
const struct relation *format_differ(struct csp *csp, unsigned value);

#include "plan/input/formats.h"

static const struct {
	const char *name;
	enum instance_kind kind;
	format_function *read;
} formats[] = {
	{ "cnf", INSTANCE_CNF, format_cnf },       { "edge", INSTANCE_GRAPH, format_graph },
	{ "edges", INSTANCE_GRAPH, format_graph }, { "col", INSTANCE_GRAPH, format_graph },
	{ "csp", INSTANCE_CSP, format_csp },       { "code", INSTANCE_NETWORK, format_network },
};

bool dimacs_recognise(const char *text)
{
	struct scanner scanner = scanner_start(text, NULL);

	if (!scan_onwards(&scanner) || !scan_word(&scanner, "p"))
		return false;
	/* A site's header can pass for a comment, and its first AP could be called "p". */
	while (*scanner.at == ' ' || *scanner.at == '\t')
		scanner.at++;
	return *scanner.at >= 'A';
}

bool format_header(struct reading *reading, const char *first, uint32_t *variables,
		   const char *second, uint32_t low, uint32_t high, uint32_t *count)
{
	struct scanner *scanner = &reading->scanner;
	int64_t numbers[2] = { 0 };
	bool good = scan_number(scanner, first, 0, DIMACS_VARIABLES_MAX, &numbers[0]) &&
		    scan_number(scanner, second, low, high, &numbers[1]) && scan_line_end(scanner);

	*variables = numbers[0];
	*count = numbers[1];
	scanner->in_body = true;
	return good;
}

bool format_check_count(struct reading *reading, const char *things, size_t promised, size_t found)
{
	if (found < promised)
		return FAIL(reading->scanner.error, "the file ends after %zu of its %zu %s", found,
			    promised, things);
	if (found > promised)
		error_set(&reading->instance->warning,
			  "%s: the header says %zu %s, but there are %zu", reading->file, promised,
			  things, found);
	return true;
}

const struct relation *format_differ(struct csp *csp, unsigned value)
{
	struct relation *relation = csp_new_relation(csp);

	for (unsigned i = 0; i < csp->values; i++)
		if (value == i || value == VALUES_MAX)
			relation_forbid(relation, i, i);
	return relation;
}

static bool read_any(struct reading *reading)
{
	struct scanner *scanner = &reading->scanner;

	if (!scan_onwards(scanner))
		return FAIL(scanner->error, "there is no \"p cnf\" or \"p edge\" line");
	if (!scan_word(scanner, "p"))
		return scan_reject(scanner, "a \"p cnf\" or \"p edge\" line first");
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (scan_word(scanner, formats[i].name)) {
			reading->instance->kind = formats[i].kind;
			return formats[i].read(reading);
		}
	}
	return scan_reject(scanner, "cnf, edge, csp or code");
}

bool dimacs_parse(struct instance *instance, const char *text, const char *file, unsigned colours,
		  struct error *error)
{
	struct reading reading = { scanner_start(text, error), instance, file, colours };

	*instance = (struct instance){ 0 };
	if (!read_any(&reading)) {
		error_locate(error, file, reading.scanner.line);
		instance_free(instance);
		return false;
	}
	csp_index(&instance->csp);
	return true;
}

/* cflplan's DIMACS graphs and formulas, and its two formats in their style. */
#include "fuzz.h"
#include "plan/input/dimacs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = decode(data, size);
	struct instance instance;
	struct error error;

	if (!text)
		return 0;
	dimacs_recognise(text);
	if (dimacs_parse(&instance, text, "problem", 3, &error)) {
		CHECK(is_printable(instance.warning.text));
		CHECK(instance_variables(&instance) <= DIMACS_VARIABLES_MAX);
		instance_free(&instance);
	} else {
		check_error(&error, "problem:");
	}
	free(text);
	return 0;
}

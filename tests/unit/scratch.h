/* A folder for a test's files, and a record of what is logged meanwhile. */
#pragma once

#include <stddef.h>

/* A cmocka set-up and tear-down. The state is not used. */
int scratch_open(void **state);
int scratch_close(void **state);

#define scratch_test(name) cmocka_unit_test_setup_teardown(name, scratch_open, scratch_close)

/* A path in the folder, good for the next few calls. */
const char *scratch_path(const char *name);
const char *scratch_write(const char *name, const void *bytes, size_t size);

/* How many times the text has been logged. */
unsigned logged(const char *text);
void forget_log(void);

unsigned count_descriptors(void);

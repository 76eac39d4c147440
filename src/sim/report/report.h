/* A study as one page of HTML, with no script and nothing to fetch. */
#pragma once

#include <stdio.h>

#include "sim/study.h"

/* Fails only for want of memory. */
bool report_write(const struct study *study, FILE *out);

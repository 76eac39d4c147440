/* A figure of each policy over time, as SVG. */
#pragma once

#include <stdio.h>

#include "sim/study.h"

enum measure {
	MEASURE_FAIR_SHARE,
	MEASURE_SWITCHES,
};

void chart_write(const struct study *study, enum measure measure, FILE *out);

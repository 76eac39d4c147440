/* cflsim replay: saved surveys through the daemon's meter and the default policy's verdict. */
#pragma once

#include "sim/options.h"

bool replay(const struct options *options, struct error *error);

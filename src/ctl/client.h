#pragma once

#include "util/error.h"
#include "util/json.h"

/*
 * Asks the daemon. The interface may be NULL and the seconds NAN. Returns the reply, which the
 * caller puts, or NULL if there was none or it was an error.
 */
struct json_object *client_ask(const char *path, const char *command, const char *interface,
			       double seconds, struct error *error);

/* What is kept of a radio across restarts, and its form in the state file. */
#pragma once

#include "core/domain.h"
#include "util/json.h"

struct record {
	uint64_t instance;      /* of hostapd, when last seen */
	uint16_t origin;        /* the frequency on which that instance was found */
	struct channel channel; /* where the radio is, or is going */
	double tokens;          /* NAN if it has never had a budget */

	/* Set while a switch may have taken the AP down: where to bring it back. */
	struct tuning rollback;

	size_t count;
	struct lesson {
		struct channel channel;
		float probability, estimate;
	} lessons[DOMAIN_MAX];
};

void record_to_json(const struct record *record, struct json_object *object);
bool record_from_json(struct record *record, struct json_object *object);

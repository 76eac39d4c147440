/* Where each radio of this AP is, so that they keep off one another's channels. */
#pragma once

#include <pthread.h>

#include "core/domain.h"

struct siblings {
	pthread_mutex_t lock;
	const void *owners[SIBLINGS_MAX];
	struct channel channels[SIBLINGS_MAX];
};

/* Each of these takes NULL for radios that have no siblings. A zero channel is off the air. */
void siblings_place(struct siblings *siblings, const void *owner, struct channel channel);
size_t siblings_others(struct siblings *siblings, const void *owner,
		       struct channel out[SIBLINGS_MAX]);

/* Places the owner on a target, unless a sibling got there first. */
bool siblings_claim(struct siblings *siblings, const void *owner, struct channel from,
		    struct channel to);

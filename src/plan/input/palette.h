/* The channels that a site's values stand for. */
#pragma once

#include "core/channel_list.h"
#include "plan/model/values.h"
#include "site/graph.h"

struct palette_request {
	enum model model;
	struct channel_list channels;
	bool has_model, has_channels;
	unsigned colours; /* in place of channels, if not 0 */
	/* For finding the minimum: as many as can be, with the most useful first. */
	bool open_ended;
};

struct palette {
	unsigned count;
	struct channel channels[VALUES_MAX];
	unsigned numbers[VALUES_MAX];
	struct values offered; /* to APs that are not pinned */
	unsigned real;         /* those from here on are imaginary: there for counting */
	bool colours;
};

bool palette_build(struct palette *palette, const struct site *site,
		   const struct palette_request *request, struct error *error);

/* The palette's count if the channel is not in it. */
unsigned palette_find(const struct palette *palette, struct channel channel);

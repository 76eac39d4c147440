/* Sums the traffic of stations that come and go into totals that only grow. */
#pragma once

#include "radio/messages.h"

/* All zeros is a good start. */
struct stations {
	struct traffic traffic;
	unsigned departures;
	struct known_station {
		struct station last;
		bool present;
	} * known;
	size_t count;
};

/* A round is stations_add() for each station that is there, and then stations_sweep(). */
void stations_add(struct stations *stations, const struct station *station);
void stations_sweep(struct stations *stations);
void stations_free(struct stations *stations);

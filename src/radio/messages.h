/* nl80211's messages as structs. These take only bytes, so that they can be fuzzed. */
#pragma once

#include <linux/nl80211.h>
#include <net/if.h>

#include "core/domain.h"
#include "core/meter.h"
#include "radio/attrs.h"

#define MAC_SIZE 6
#define RANGES_MAX 8

struct interface {
	char name[IF_NAMESIZE];
	uint32_t index;
	uint32_t wiphy;
	uint32_t type;
	struct channel channel; /* all zeros if it has none; width 0 if of an odd kind */
	bool multi_link;
};

struct station {
	uint8_t mac[MAC_SIZE];
	uint32_t rx_kbit_per_second;
	uint64_t tx_bytes, rx_bytes, rx_packets, rx_us;
};

/* A channel switch that an AP has announced. */
struct departure {
	uint8_t number;    /* of the new channel; 0 if there is none */
	uint8_t countdown; /* in beacons */
};

struct bss {
	uint8_t bssid[MAC_SIZE];
	uint32_t freq;
	uint32_t age_ms;
	double signal; /* dBm, or NAN */
	double load;   /* the utilisation that it announces, or NAN */
	uint16_t beacon_interval;
	struct departure departure;
};

/* A wiphy arrives in many messages. Set "channel" to the AP's, zero the rest, and add each. */
struct wiphy {
	struct channel channel;
	struct spectrum spectrum;
	bool can_announce;
	bool can_scan;
	struct reach { /* of the AP's radio, where a wiphy has several */
		size_t count;
		uint32_t low_khz[RANGES_MAX], high_khz[RANGES_MAX];
	} reach;
};

bool message_interface(struct attrs message, struct interface *interface);
bool message_survey(struct attrs message, struct counters *counters);
bool message_station(struct attrs message, struct station *station);
bool message_bss(struct attrs message, struct bss *bss);
void message_wiphy(struct attrs message, struct wiphy *wiphy);

/* Whether a 20 MHz channel is within the range of the AP's radio. */
bool wiphy_reaches(const struct wiphy *wiphy, unsigned freq);

/* The channel utilisation in a beacon's BSS Load element, from 0 to 1, or NAN. */
double elements_load(const uint8_t *elements, size_t size);
struct departure elements_departure(const uint8_t *elements, size_t size);
